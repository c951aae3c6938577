"""The rows and cells of a table environment."""

import re
from collections.abc import Iterator

from audit.latex.spans import Span
from audit.latex.tokens import GROUP

Bounds = tuple[int, int]
TABLES = {"tabular": 1, "tabularx": 2, "tabular*": 2, "longtable": 1}
"""With the number of arguments before the first row."""
_RULES = re.compile(
    r"(?:\s|\\(?:top|mid|bottom)rule\b(?:\[[^\]]*\])?|\\hline\b|\\addlinespace\b(?:\[[^\]]*\])?|\\(?:no)?pagebreak\b"
    rf"|\\(?:rowcolor(?:\[[^\]]*\])?|noalign|specialrule)(?:{GROUP}){{1,3}}|\\(?:new|clear)page\b"
    r"|\\c(?:midrule|line)(?:\([^)]*\))?\{[^}]*\}|\\end(?:firsthead|head|lastfoot|foot)\b|\\label\s*\{[^}]*\})*"
)


def _rows(masked: str, start: int, end: int) -> Iterator[list[Bounds]]:
    cells: list[Bounds] = []
    depth = 0
    for match in re.compile(r"\\\\\*?(?:\[[^\]]*\])?|\\tabularnewline|\\.|[{}&]|\Z", re.DOTALL).finditer(
        masked, start, end
    ):
        mark = match[0]
        depth += (mark == "{") - (mark == "}")
        if not mark or (not depth and (mark == "&" or mark.startswith(("\\\\", r"\tabularnewline")))):
            if not cells and (rules := _RULES.match(masked, start, match.start())):
                start = rules.end()
            cells.append((start, match.start()))
            start = match.end()
            if mark != "&":
                yield cells
                cells = []


def split(masked: str, span: Span) -> tuple[list[list[Bounds]], list[list[Bounds]]]:
    """The header rows and the data rows, from a text whose formulas are masked. Captions are neither."""
    arguments = re.compile(rf"\s*(?:\[[^\]]*\])?(?:\s*{GROUP}){{{TABLES[span.name]}}}").match(masked, span.body)
    heads = [
        match.start()
        for match in re.compile(r"\\end(?:first|last)?(?:head|foot)\b").finditer(masked, span.body, span.close)
    ]
    rows = [
        row
        for row in _rows(masked, arguments.end() if arguments else span.body, span.close)
        if (first := masked[row[0][0] : row[0][1]].strip()) or row[1:]
        if row[1:] or not first.startswith((r"\caption", r"\multicolumn"))
    ]
    count = sum(row[0][0] < heads[-1] for row in rows) if heads else 1
    return rows[:count], rows[count:]
