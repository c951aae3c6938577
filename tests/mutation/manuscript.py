"""Mutants of a manuscript: one digit of one number in the mathematics of its parts.

Numbers are found here by a pattern of their own, not by the gate's tokeniser. A changed digit moves nothing, so
the mutants share one expansion and all passages but one; the rest is the gate as `check-paper` runs it.
"""

import re
from bisect import bisect
from copy import copy
from functools import cache
from random import Random
from typing import NamedTuple

from audit.edition.edition import version_one
from audit.gate.gate import Gate
from audit.gate.reading.loading import load
from audit.gate.reading.manuscript import Manuscript

NOT_MATHEMATICS = r"\\label\{[^}]*\}|\\\\\[[^\]]*\]"
IN_FORMULA, IN_TEXT = (
    re.compile(rf"{NOT_MATHEMATICS}|(\d+(?:{comma}\d{{3}})*)") for comma in (r"\{,\}", r"(?:\{,\}|,)")
)
OUTCOMES = ("wrong at its line", "wrong elsewhere", "only changed", "missed")


class Mutant(NamedTuple):
    offset: int
    in_table: bool


@cache
def clean(path):
    return Gate(Manuscript(load(path), version_one().macros), version_one())


def mutants(path, seed):
    gate, chooser = clean(path), Random(seed)
    text, found = gate.document.text, []
    cells = [cell for rows in gate.printed.tables.values() for row in rows for cell in row.bounds]
    ranges = {(span.body, span.close, IN_FORMULA) for span in gate.document.spans if span.is_math}
    ranges |= {(start, end, IN_TEXT) for start, end in cells if "$" not in text[start:end]}
    scopes = sorted((passage.bounds[0], passage.scope) for passage in gate.printed.passages)
    tabulated = {at for start, end in cells for at in range(start, end)}
    for start, end, pattern in sorted(ranges, key=lambda bounds: bounds[0]):
        in_a_part = scopes[bisect(scopes, (start, "~")) - 1][1]
        for match in pattern.finditer(text, start, end) if in_a_part else ():
            if match[1] and not gate.document.typeset.origin(match.start()).call:  # not the 3 of a macro's 3DM
                digits = [at for at in range(*match.span(1)) if text[at].isdigit()]
                found.append(Mutant(chooser.choice(digits), start in tabulated))
    return found


def mutated(document, at):
    passages, changed = document.passages, copy(document)
    digit = str((int(document.text[at]) + 1) % 10)
    changed.text = f"{document.text[:at]}{digit}{document.text[at + 1 :]}"
    if document.masked[at].isdigit():
        changed.masked = f"{document.masked[:at]}{digit}{document.masked[at + 1 :]}"
    stretch = next(one for one in document.stretches if one.start <= at < one.end)
    position = next((j for j, passage in enumerate(passages) if passage.bounds == stretch[1:3]), None)
    if position is None:
        del changed.passages
    else:
        passage = changed.passage(stretch)._replace(labels=passages[position].labels)
        changed.passages = [*passages[:position], passage, *passages[position + 1 :]]
    return changed


def hunt(path, mutant):
    """The outcome, and the mutant's line."""
    document = clean(path).document
    gate, spot = Gate(mutated(document, mutant.offset), version_one()), document.typeset.spot(mutant.offset)
    if gate.wrong:
        return OUTCOMES[(gate.wrong[0].file, gate.wrong[0].line) != spot], spot.line
    return OUTCOMES[2 if gate.changed else 3], spot.line
