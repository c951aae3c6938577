"""The gate on a manuscript: what is wrong, what needs review, and the edition that it states."""

import re
from collections import Counter
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path

from audit.claims.printed import recompute
from audit.claims.printed.errata import ERRATA
from audit.claims.printed.formulas import mentions
from audit.edition.baseline import Baseline, read_lock
from audit.edition.edition import Edition, bundled, stored, version_one
from audit.edition.facts import Model
from audit.edition.findings import Coverage, Finding
from audit.edition.units import Place, Unit
from audit.gate import edits as alignment
from audit.gate.causes import Judge
from audit.gate.extract import extract
from audit.gate.loading import load
from audit.gate.losses import losses
from audit.gate.outline import Outline
from audit.latex.grammar import TooLarge, statements
from audit.latex.spans import find_spans
from reductions import InputError

LEAST_SHARE = 4
"""A manuscript is this paper if it has a quarter of the baseline's results and tables, or of its formulas."""
_KINDS = {
    "math": "a formula",
    "figure": "a number",
    "words": "a sentence",
    "row": "a row",
    "label": "an equation's label",
    "narrative": "a count, comparison or negation in a sentence",
    "macro": "a macro or conditional",
}


@lru_cache(maxsize=1 << 12)
def _numbers_in(cells: tuple[str, ...]) -> int:
    return len(re.findall("[0-9]+", " ".join(cells)))


class Gate:
    """One manuscript against one baseline."""

    def __init__(self, outline: Outline, baseline: Baseline):
        self.outline, self.baseline, printed = outline, baseline, outline.printed()
        self._require_this_paper(printed.units)
        try:
            for unit in printed.units:
                if unit.kind == "math":
                    statements(unit.text)
        except TooLarge as error:
            raise InputError(f"{unit.file}:{unit.line}: {error}, and is refused; simplify it") from None
        units, self.edits = alignment.compare(baseline.units, printed.units)
        self.printed = replace(printed, units=units)
        self.facts = extract(self.printed, baseline.facts)
        self.judge = Judge(
            self.printed,
            {(edit.unit.file, line) for edit in self.edits for line in (edit.unit.line, *edit.unit.lines)},
        )

    @classmethod
    def read(cls, path: Path) -> "Gate":
        """A manuscript against its lock file, or against version 1.0."""
        source = load(path)
        return cls(Outline(source, find_spans(source)), read_lock(path, version_one()))

    def _require_this_paper(self, units: list[Unit]) -> None:
        for kind in ("heading", "math"):
            known, present = (
                {unit.fingerprint for unit in some if unit.kind == kind}
                for some in (self.baseline.units, units)
            )
            if LEAST_SHARE * len(known & present) >= len(known):
                return
        raise self.outline.source.refuse(
            self.outline.start,
            "this is some other paper: it shares too few results, tables and formulas with "
            f"{self.baseline.name} "
            "of Chen and Hall's; give that manuscript's main file",
        )

    @cached_property
    def wrong(self) -> list[Finding]:
        """The likeliest cause first."""
        return self.judge.findings(self.facts, self.baseline.facts)

    def _name(self, label: str) -> str:
        return self.printed.places.get(label, Place("", 0)).number or label

    def _describe(self, how: str, unit: Unit) -> str:
        if unit.kind == "heading":
            return f"{self._name(unit.within)}, or its proof, is {'new' if how != 'deleted' else how}"
        within = f" of {self._name(unit.within)}" if unit.within else ""
        unread = (
            unit.kind == "math"
            and how != "deleted"
            and any(s.left is None or (s.sign and s.right is None) for s in statements(unit.text))
        )
        return (
            f"{_KINDS.get(unit.kind, 'something')}{within} is {how}"
            + ", and the reader cannot parse all of it" * unread
        )

    @cached_property
    def changed(self) -> list[Finding]:
        """The edits that are not wrong, one finding for each line."""
        faulty = {
            (found.file, found.line) for finding in self.wrong for found in (finding, *finding.consequences)
        }
        lines: dict[tuple[str, int], dict[str, None]] = {}
        whole = {(how, unit.within) for how, unit in self.edits if unit.kind == "heading" and how != "edited"}
        for how, unit in self.edits:
            own = {(unit.file, line) for line in (unit.line, *unit.lines)}
            if faulty.isdisjoint(own) and (unit.kind == "heading" or (how, unit.within) not in whole):
                lines.setdefault((unit.file, unit.line_of(unit.first_edit)), {})[self._describe(how, unit)] = (
                    None
                )
        return [
            Finding("changed", file, line, f"since {self.baseline.name}, {'; '.join(what)}; it needs review")
            for (file, line), what in lines.items()
        ]

    @cached_property
    def errata(self) -> dict[str, list[Place]]:
        """The known slips whose sentences still stand."""
        wanted = {passage: name for name, passages in stored()["errata"].items() for passage in passages}
        found: dict[str, list[Place]] = {}
        for start, end in self.outline.sentences():
            if name := wanted.get(self.outline.passage(start, end)):
                found.setdefault(name, []).append(Place(*self.outline.source.place(start)))
        return {name: list(dict.fromkeys(places)) for name, places in found.items()}

    @property
    def findings(self) -> list[Finding]:
        """Wrong, then changed, then notes."""
        notes = [
            Finding("note", place.file, place.line, f"{erratum.problem} {erratum.correction}")
            for erratum in ERRATA
            for place in self.errata.get(erratum.name, ())
        ]
        return [*self.wrong, *self.changed, *notes]

    @property
    def coverage(self) -> Coverage:
        """Over the whole manuscript."""
        recomputed = sum(_numbers_in(row.cells) for rows in self.printed.tables.values() for row in rows)
        fingerprinted, lines = 0, dict[str, list[int]]()
        for unit in self.printed.units:
            if unit.kind == "math" or (unit.kind == "figure" and (unit.scope or unit.tags)):
                covered, count = recompute.recomputed(unit)
                recomputed, fingerprinted = recomputed + covered, fingerprinted + count - covered
                if covered < count and lines.setdefault(unit.file, [])[-1:] != [unit.line]:
                    lines[unit.file].append(unit.line)
        return Coverage(recomputed, fingerprinted, lines)

    def accepted(self) -> Baseline:
        """This version as a baseline. Edited formulas get whichever checks they now pass."""
        readings = self.judge.readings(self.facts)
        edited = {unit for how, unit in self.edits if how != "deleted"}
        units = [
            unit._replace(tags=recompute.annotate(unit, readings)) if unit in edited else unit
            for unit in self.printed.units
        ]
        return Baseline(self.facts, units, "the accepted version")

    def losses(self, accepted: Baseline) -> list[str]:
        """What would no longer be checked with that baseline."""
        known = bundled().places

        def name(label: str) -> str:
            number = known.get(label, Place("", 0)).number
            return f"{number} ({label})" if number else label

        return losses(self.baseline.units, accepted.units, name)

    def edition(self) -> Edition:
        """What the manuscript says. Each constant is the value that most of its mentions have."""
        votes = Counter(
            (name, int(value)) for unit in self.printed.units for _, name, value in mentions.mentioned(unit)
        )
        constants = bundled().constants | {name: value for (name, value), _ in reversed(votes.most_common())}
        touched = [unit.within or f"{unit.file}:{unit.line}" for _, unit in self.edits]
        lines = {
            (unit.file, line)
            for _, unit in self.edits
            if unit.kind == "math"
            for line in (unit.line, *unit.lines)
        }
        touched += [label for label, place in self.printed.places.items() if place[:2] in lines]
        construction = Model.of(self.facts).construction
        around = {
            (unit.file, line): unit.within
            for unit in self.printed.units
            if unit.within
            for line in (unit.line, *unit.lines)
        }
        misprints = tuple((around.get((found.file, found.line), ""), found) for found in self.wrong)
        changed = tuple(dict.fromkeys(touched))
        return Edition(construction, constants, self.facts, self.printed, self.errata, changed, misprints)
