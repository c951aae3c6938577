"""Mutants of a manuscript: one digit of one number in the mathematics of its parts.

Numbers are found here by a pattern of their own, not by the gate's tokeniser. A changed digit moves nothing, so
the mutants share one pylatexenc parse; everything after it is the gate as `check-paper` runs it.
"""

import re
from functools import cache
from random import Random
from typing import NamedTuple

from audit.edition.edition import version_one
from audit.gate.gate import Gate
from audit.gate.loading import load
from audit.gate.outline import Outline
from audit.latex.source import Source
from audit.latex.spans import find_spans

NOT_MATHEMATICS = r"\\label\{[^}]*\}|\\\\\[[^\]]*\]"
IN_FORMULA, IN_TEXT = (
    re.compile(rf"{NOT_MATHEMATICS}|(\d+(?:{comma}\d{{3}})*)") for comma in (r"\{,\}", r"(?:\{,\}|,)")
)
OUTCOMES = ("wrong at its line", "wrong elsewhere", "only changed", "missed")


class Mutant(NamedTuple):
    offset: int
    in_table: bool


@cache
def parsed(path):
    source = load(path)
    return Outline(source, spans := find_spans(source)), spans


def mutants(path, seed):
    outline, chooser = parsed(path)[0], Random(seed)
    ranges = [(span.body, span.close, IN_FORMULA) for span in outline.formulas]
    cells = [cell for rows in outline.grids.values() for row, _ in rows for cell in row]
    ranges += [(start, end, IN_TEXT) for start, end in cells if "$" not in outline.text[start:end]]
    found = []
    for start, end, pattern in sorted(ranges, key=lambda bounds: bounds[0]):
        for match in pattern.finditer(outline.text, start, end) if outline.scope[start] else ():
            if match[1]:
                digits = [at for at in range(*match.span(1)) if outline.text[at].isdigit()]
                found.append(Mutant(chooser.choice(digits), bool(outline.tabulated[start])))
    return found


def hunt(path, mutant):
    """The outcome, and the mutant's line."""
    (outline, spans), at = parsed(path), mutant.offset
    text = f"{outline.text[:at]}{(int(outline.text[at]) + 1) % 10}{outline.text[at + 1 :]}"
    gate, place = (
        Gate(Outline(Source(text, outline.source.origins), spans), version_one()),
        outline.source.place(at),
    )
    if gate.wrong:
        return OUTCOMES[(gate.wrong[0].file, gate.wrong[0].line) != place], place[1]
    return OUTCOMES[2 if gate.changed else 3], place[1]
