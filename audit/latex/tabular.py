"""The rows and cells of a tabular."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from audit.latex.spans import Span

Bounds = tuple[int, int]
_MARK = re.compile(r"\\(?:begin|end)\{|\\end(?:first|last)?(?:head|foot)\b|\\.|[{}&]|\Z", re.DOTALL)
_NOTHING = re.compile(r"(?:[\s{}]|\\label\{[^{}]*\})*")


class TableLine(NamedTuple):
    """A row's cells. A long table repeats its head and has feet; those rows are echoes."""

    cells: list[Bounds]
    is_header: bool = False
    is_echo: bool = False


def _rows(masked: str, span: Span) -> Iterator[list[Bounds] | str]:
    """The rows, and between them the commands that end a long table's heads and feet."""
    cells: list[Bounds] = []
    start, depth = span.body, 0
    for match in _MARK.finditer(masked, span.body, span.close):
        mark = match[0]
        depth += (
            (mark == "{") - (mark == "}") + 2 * (mark == r"\begin{")
        )  # its name closes one brace, and its end the other
        ends_part = mark.endswith(("head", "foot"))
        if not mark or (not depth and (mark in ("&", "\\\\") or ends_part)):
            cells.append((start, match.start()))
            start = match.end()
            if mark != "&":
                if cells[1:] or not _NOTHING.fullmatch(masked, *cells[0]):
                    yield cells
                cells = []
            if ends_part:
                yield mark


def split(masked: str, span: Span) -> list[TableLine]:
    """The rows of a tabular, from a text whose formulas are masked. A row of one cell is never a header."""
    lines: list[TableLine] = []
    part: list[list[Bounds]] = []
    has_head = False
    for row in _rows(masked, span):
        if isinstance(row, list):
            part.append(row)
            continue
        is_head = row.endswith("head")
        lines += [TableLine(cells, is_head and len(cells) > 1, has_head or not is_head) for cells in part]
        has_head, part = has_head or is_head, []
    header = None if has_head else next((cells for cells in part if cells[1:]), None)
    return [*lines, *(TableLine(cells, cells is header) for cells in part)]
