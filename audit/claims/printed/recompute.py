"""All checks of a manuscript's printed mathematics under one model. The audit and the gate both use these."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from audit.claims.printed.formulas import mentions
from audit.claims.printed.formulas import relations as formulas
from audit.claims.printed.formulas.contexts import Readings
from audit.claims.printed.tables import arrays, cells, expected
from audit.edition.comparison import Comparison
from audit.edition.facts import Model
from audit.edition.units import Printed, Tags, Unit
from audit.latex.grammar import TooLarge, statements
from audit.latex.tokens import readable
from reductions import InputError

ARRAY = "0|array||"


@lru_cache(maxsize=1 << 9)
def _expected(label: str, model: Model, constants: tuple[tuple[str, int], ...]) -> tuple[cells.Cells, ...]:
    return cells.spelled_table(expected.makers(model, dict(constants))[label]())


def table(label: str, printed: Printed, model: Model, constants: dict[str, int]) -> list[Comparison]:
    """Every cell of one table. If its example cannot be built, every row counts as wrong."""
    rows, place = printed.tables[label], printed.places[label]
    try:
        found = cells.compare(label, tuple(rows), _expected(label, model, tuple(constants.items())))
    except TooLarge as error:
        raise InputError(f"{place.file}:{place.line}: in this table, {error}; simplify it") from None
    except (InputError, LookupError) as error:
        reason = f"its example cannot be built: {error}"
        return [Comparison(label, place.file, place.line, "this table", "none", reason)] * max(len(rows), 1)
    return [
        comparison if comparison.line else comparison._replace(file=place.file, line=place.line)
        for comparison in found
    ]


def _array(unit: Unit, readings: Readings) -> Iterator[Comparison]:
    try:
        pairs = arrays.pairs(unit.text, unit.scope, readings)
    except InputError as error:
        yield Comparison(
            unit.scope, unit.file, unit.line, "this array", "none", f"its example cannot be built: {error}"
        )
        return
    for at, printed, right in pairs:
        reason = "" if cells.agrees(printed, right) else "the construction gives that"
        yield Comparison(
            unit.scope,
            unit.file,
            unit.line_of(at),
            readable(printed),
            readable(right if reason else printed),
            reason,
            bool(unit.before),
        )


def units(some: Iterable[Unit], readings: Readings) -> Iterator[Comparison]:
    """Every check of some formulas and numbers. A wrong constant is the only finding in its formula."""
    for unit in some:
        try:
            found = list(mentions.compare(unit, readings.constants))
            if not any(comparison.reason for comparison in found):
                found += _array(unit, readings) if ARRAY in unit.tags else formulas.compare(unit, readings)
        except TooLarge as error:
            raise InputError(f"{unit.file}:{unit.line}: {error}, and is refused; simplify it") from None
        yield from found


def annotate(unit: Unit, readings: Readings) -> Tags:
    """What can be recomputed in a formula or number as it now stands."""
    if unit.kind not in ("math", "figure"):
        return ()
    if unit.text.startswith(arrays.OPENING) and (found := list(_array(unit, readings))):
        return () if any(comparison.reason for comparison in found) else (ARRAY,)
    own = formulas.annotate(unit, readings) if unit.scope or unit.kind == "math" else ()
    return (*own, *mentions.annotate(unit, readings.constants))


def recomputed(unit: Unit) -> tuple[int, int]:
    """How many of a unit's numbers are recomputed, and how many it has."""
    numbers = {at for at, token in enumerate(unit.text.split()) if token[0] in "0123456789"}
    if ARRAY in unit.tags or not unit.tags or not numbers:
        return len(numbers) * bool(unit.tags), len(numbers)
    parsed = statements(unit.text)
    covered = {
        at for k, _ in formulas.checks(unit) if k < len(parsed) for at in range(parsed[k].start, parsed[k].end)
    }
    return len(numbers & (covered | {at for at, _, _ in mentions.mentioned(unit)})), len(numbers)
