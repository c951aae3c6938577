"""What is wrong in a manuscript, and which wrong thing caused the others.

Data that differ from the baseline's are either a decision or a typo. They count as a typo if fewer things
are wrong with the old value in their place; what is wrong only under the new value is then a consequence.
"""

from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any

from audit.claims.catalogue import MalformedConstruction, catalogue
from audit.claims.printed import recompute
from audit.claims.printed.formulas.contexts import Readings
from audit.claims.printed.tables import cells
from audit.edition.comparison import Comparison
from audit.edition.edition import Edition, bundled, version_one
from audit.edition.facts import Facts, Model
from audit.edition.findings import Finding
from audit.edition.units import Place, Printed
from audit.logic.book import Book
from certificates.algebra import Algebra
from certificates.syntax import Tree

CONSTRUCTION = ("roles", "patterns", "target", "quadruples", "splitting", "pairs", "multipliers")
"""The facts that the proofs depend on."""


def _edition(facts: tuple[tuple[str, Any], ...]) -> Edition:
    whole = version_one().facts | dict(facts)
    return replace(bundled(), construction=Model.of(whole).construction, facts=whole)


@lru_cache(maxsize=8)
def _book(facts: tuple[tuple[str, Any], ...]) -> Book:
    return catalogue(_edition(facts))


def _proof_facts(facts: Facts) -> tuple[tuple[str, Any], ...]:
    return tuple((name, facts[name]) for name in CONSTRUCTION if facts[name] != version_one().facts[name])


def _follows(algebra: Algebra, goal: Tree, premises: list[Tree]) -> bool:
    """The solver loads only for an edited formula, so that a clean run stays quick."""
    from audit.provers.decide import follows

    return follows(algebra, goal, premises)


@lru_cache(maxsize=8)
def _readings(model: Model) -> Readings:
    return Readings(model, bundled().constants, lambda: _book(_proof_facts(dict(model.rest))), _follows)


@lru_cache(maxsize=64)
def _unproved(facts: tuple[tuple[str, Any], ...]) -> tuple[tuple[str, ...], str, str] | None:
    """The labels, wording and problem of the first claim that no longer holds for changed data."""
    from audit.provers.prove import prove

    try:
        book = _book(facts)
    except MalformedConstruction as error:
        return (), "The construction has the paper's shape.", str(error)
    for claim in book.differing(_book(())):
        if (
            claim.goals
            and not claim.id.startswith("sharper.")
            and (proof := prove(book, claim, quick=True)).status != "proved"
        ):
            witness = ", ".join(
                f"{name} = {value}" for name, value in (proof.witness or {}).items() if value != "0"
            )
            return claim.labels, claim.says, f"{proof.problem[:200]}{witness and f' ({witness[:200]})'}"
    return None


@cache
def _settled() -> set[tuple[str, tuple[str, ...]]]:
    """The formulas that the audit has checked under version 1.0's data."""
    return {(unit.text, unit.tags) for unit in version_one().units}


@dataclass(frozen=True)
class Judge:
    """Checks one manuscript under any facts. `edited` holds the lines that differ from the baseline."""

    printed: Printed
    edited: set[tuple[str, int]]

    def readings(self, facts: Facts) -> Readings:
        """The readings of the notation under these facts."""
        return _readings(Model.of(facts))

    def _mismatches(self, facts: Facts) -> list[Comparison]:
        readings, known = self.readings(facts), _settled() if facts == version_one().facts else set()
        units = (
            u
            for u in self.printed.units
            if u.rewritten or (u.tags and (u.before or (u.text, u.tags) not in known))
        )
        found = [
            c
            for label in self.printed.tables
            for c in recompute.table(label, self.printed, readings.model, readings.constants)
        ]
        try:
            found += recompute.units(units, readings)
        except MalformedConstruction:
            return [*(c for c in found if c.reason), *self._refutation(facts)]
        return [comparison for comparison in found if comparison.reason]

    def _refutation(self, facts: Facts) -> list[Comparison]:
        if not (changed := _proof_facts(facts)) or not (failure := _unproved(changed)):
            return []
        labels, says, problem = failure
        first = self.printed.units[0]
        place = next(
            (self.printed.places[label] for label in labels if label in self.printed.places),
            Place(first.file, first.line),
        )
        return [
            Comparison(
                "proof",
                place.file,
                place.line,
                f"the claim “{says}”",
                "",
                f"it fails for the manuscript's data: {problem}",
            )
        ]

    def findings(self, facts: Facts, baseline: Facts) -> list[Finding]:
        """Everything that is wrong, with edited lines first."""
        as_read = found = self._mismatches(facts)
        differing = [name for name in facts if facts[name] != baseline[name]]
        if not found:
            as_read = found = self._refutation(facts)
        for names in (
            [differing, *([name] for name in differing if differing[1:])] if found and differing else ()
        ):
            trial = facts | {name: baseline[name] for name in names}
            if trial != facts and 0 < len(wrong := [*self._refutation(trial), *self._mismatches(trial)]) <= len(
                found
            ):
                facts, found = trial, wrong
        if found is as_read and found and found[0].subject != "proof":
            as_read = found = [*self._refutation(facts), *found]
        return self._folded(found, as_read)

    def _folded(self, found: list[Comparison], as_read: list[Comparison]) -> list[Finding]:
        clashes = list(cells.clashes(self.printed.tables))
        at_fault = {(c.file, c.line) for c in found}
        own = [c for c in clashes if (c.file, c.line) in self.edited - at_fault]
        if not own and not any(c.subject in labels for c in found for labels in cells.COLOURINGS):
            own = clashes
        causes = sorted(dict.fromkeys([*found, *own]), key=lambda c: (c.file, c.line) not in self.edited)
        findings = list(
            {(c.file, c.line, c.printed, c.right): Finding.wrong(c) for c in reversed(causes)}.values()
        )[::-1]
        if findings:
            lines = {(c.file, c.line) for c in causes}
            findings[0].consequences = [
                Finding.wrong(c) for c in dict.fromkeys([*as_read, *clashes]) if (c.file, c.line) not in lines
            ]
        return findings
