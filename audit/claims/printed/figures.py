"""Every table and formula that the paper prints and the real code can recompute."""

from collections.abc import Iterable
from functools import cache, partial

from audit.claims.printed import recompute
from audit.claims.printed.examples import Examples
from audit.claims.printed.formulas.contexts import Readings
from audit.claims.printed.tables import cells
from audit.edition import landmarks
from audit.edition.comparison import Comparison
from audit.edition.edition import Edition
from audit.edition.findings import Finding
from audit.logic.book import Chapter, Figure, Follows


def _misprint(found: Finding) -> Figure:
    """A figure that never agrees, also where no right value can be named."""
    right, place = None if found.right == found.printed else found.right, f"{found.file}:{found.line}"
    return Figure(
        "the printed value", right or "another value", found.printed, place=place, complaint=found.message
    )


def _figures(comparisons: Iterable[Comparison]) -> list[Figure]:
    return [
        _misprint(Finding.wrong(c)) if c.reason else Figure("the printed value", c.right, c.printed)
        for c in comparisons
    ]


def write(chapter: Chapter, worked: Examples, edition: Edition) -> None:
    """Add one claim for each table, and one for the formulas of each part and example."""
    printed = edition.printed
    readings = cache(partial(Readings, edition.model, edition.constants, lambda: chapter.book))

    def table(label: str) -> list[Figure]:
        clashes = (clash for clash in cells.clashes(printed.tables) if clash.subject == label)
        return _figures([*recompute.table(label, printed, edition.model, edition.constants), *clashes])

    def formulas(scope: str, follows: Follows) -> list[Figure]:
        return _figures(
            recompute.units(
                (unit for unit in printed.units if unit.scope == scope and (unit.tags or unit.rewritten)),
                readings(follows),
            )
        )

    # A result whose statement or proof prints something wrong does not hold as printed.
    for number, (label, found) in enumerate(edition.misprints, 1):
        says = "What the manuscript prints here is right."
        chapter.calculate(f"printed.misprint.{number}", says, partial(list, [_misprint(found)]), label)
    for label in printed.tables:
        name = label.replace("tab:", "").replace(":", "-")
        chapter.calculate(
            f"printed.table.{name}",
            "Every cell of the table is what the real code computes.",
            partial(table, label),
            label,
        )
    for scope in dict.fromkeys(unit.scope for unit in printed.units if unit.tags):
        after = tuple(
            worked.optimal[name] for name in landmarks.EXAMPLES if scope in (name, f"{name[:5]}-both")
        )
        says = f"The recomputed formulas and figures in {scope or 'the front and back matter'} are right."
        chapter.recompute(
            f"printed.formulas.{scope or 'summaries'}",
            says,
            partial(formulas, scope),
            landmarks.EXAMPLES.get(scope, ""),
            after=after,
        )
