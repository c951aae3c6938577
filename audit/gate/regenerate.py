"""`python -m audit.gate.regenerate FILE`: rewrite the bundled edition from version 1.0's source."""

import re
import sys
from pathlib import Path
from typing import Any

from audit.claims.printed import recompute
from audit.claims.printed.errata import ERRATA
from audit.edition.baseline import Baseline
from audit.edition.edition import BUNDLED, version_one
from audit.edition.units import Printed
from audit.files.writing import dumps, write_whole
from audit.gate.causes import Judge
from audit.gate.extract import extract
from audit.gate.loading import load
from audit.gate.outline import Outline
from audit.latex.spans import find_spans
from audit.latex.tokens import loose

CONSTANTS = {
    "defect": r"\\max \\\{ 0 , n - (\d+) d",
    "numerical_gap": r"\\frac \{ \\gamma \} \{ (\d+) \}$",
    "gap_factor": r"\\frac \{ \\varepsilon _ \{ \\mathrm \{ N \} \} \} \{ (\d{3}) \}",
    "gap": r"\\gamma / (\d{4})",
    "alpha": r"\\alpha = (\d{3})",
    "beta": r"\\beta = (\d+)",
    "multisets": r"\\binom .* = (\d+)$",
    "vectors": r"^(5\d{3})$",
}
"""The first formula that matches prints the constant."""


def _constants(printed: Printed) -> dict[str, int]:
    texts = [loose(unit.text) for unit in printed.units if unit.kind == "math"]
    return {
        name: int(next(m[1] for text in texts if (m := re.search(form, text))))
        for name, form in CONSTANTS.items()
    }


def _passages(outline: Outline) -> dict[str, dict[str, int]]:
    """For each slip, the fingerprint and first line of every sentence that has it."""
    sentences = [
        (outline.source.place(a)[1], outline.source.place(b - 1)[1], a, b) for a, b in outline.sentences()
    ]
    return {
        erratum.name: {
            outline.passage(start, end): first
            for line in erratum.lines
            for first, last, start, end in sentences
            if first <= line <= last and re.search(erratum.cue, " ".join(outline.text[start:end].split()))
        }
        for erratum in ERRATA
    }


def fields(path: Path) -> dict[str, Any]:
    """The content of the bundled file. Of the old one, only the names of the facts are used."""
    source = load(path)
    outline = Outline(source, find_spans(source))
    printed = outline.printed()
    facts = extract(printed, version_one().facts, strict=True)
    readings = Judge(printed, set()).readings(facts)
    units = [unit._replace(tags=recompute.annotate(unit, readings)) for unit in printed.units]
    return {
        "constants": _constants(printed),
        **Baseline(facts, units, "").fields(),
        "rows": [
            [label, row.lines[0], int(row.is_header), *row.cells]
            for label, rows in printed.tables.items()
            for row in rows
        ],
        "places": {label: place[1:] for label, place in printed.places.items()},
        "errata": _passages(outline),
    }


if __name__ == "__main__":
    write_whole(BUNDLED, dumps(fields(Path(sys.argv[1])), depth=2))
