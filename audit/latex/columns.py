"""Maths columns: their cells are typeset as if each had its own dollar signs."""

import re

from audit.latex.machine import Action, Grid, Machine
from audit.latex.source import Token
from audit.latex.stream import joined

MOST_COLUMNS = 500
_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*+\})*+\}"
_PIECE = re.compile(
    rf"\*\s*\{{?([0-9]{{1,3}})\}}?\s*({_GROUP})|([>@!<]\s*{_GROUP})|([a-zA-Z])(?:{_GROUP}|\[[^]]*\])*"
)
_NOT_A_CELL = (
    r"\multicolumn",
    r"\caption",
    r"\label",
    r"\endhead",
    r"\endfirsthead",
    r"\endfoot",
    r"\endlastfoot",
)


def _modes(specification: str, types: dict[str, str], depth: int = 0) -> list[bool]:
    """For each column, whether it is maths."""
    modes: list[bool] = []
    is_math = False
    for times, repeated, insertion, letter in _PIECE.findall(specification):
        if len(modes) > MOST_COLUMNS or depth > 2:
            break
        if repeated:
            modes += _modes(repeated[1:-1], types, depth + 1) * int(times)
        elif insertion:
            is_math |= insertion[0] == ">" and ("$" in insertion or r"\(" in insertion)
        else:
            own = _modes(types[letter], {}, depth + 1) if letter in types else []
            modes += [is_math or mode for mode in own or [False]]
            is_math = False
    return modes[:MOST_COLUMNS]


def _begin_cell(machine: Machine, grid: Grid) -> None:
    grid.start = len(machine.output)
    machine.in_math = grid.column < len(grid.is_math) and grid.is_math[grid.column]


def _end_cell(machine: Machine, grid: Grid, token: Token) -> None:
    output, was_math = machine.output, grid.column < len(grid.is_math) and grid.is_math[grid.column]
    machine.in_math = False
    if not was_math:
        return
    content = [at for at in range(grid.start, len(output)) if output[at].text.strip()]
    while content and output[content[0]].text.startswith(_NOT_A_CELL[2:]):
        content.pop(0)
    if not content or output[content[0]].text.startswith(_NOT_A_CELL):
        return
    first, last = content[0], content[-1]
    if first < last and output[first].text == output[last].text == "$":  # these leave the column's maths
        output[first], output[last] = output[first].saying(" "), output[last].saying(" ")
    elif not re.fullmatch(rf"\\text\s*{_GROUP}", joined(output[first:])):
        output.insert(first, output[first].saying(r"\("))
        machine.emit(token, r"\)")


def begin_grid(machine: Machine) -> None:
    """Read a tabular's columns, and begin its first cell."""
    machine.grids.append(Grid(_modes(machine.name()[:2000], machine.columns), len(machine.groups), 0))
    _begin_cell(machine, machine.grids[-1])


def end_grid(machine: Machine, token: Token) -> None:
    """End a tabular's last cell."""
    if machine.grids:
        _end_cell(machine, machine.grids.pop(), token)


def _boundary(machine: Machine, token: Token) -> None:
    """An `&`, or the end of a line."""
    ends_row = token.text != "&"
    if ends_row:
        machine.stream.match(re.compile(r"\*"))
        after = machine.stream.next()
        if after and after.text == "[":
            machine.stream.until("]", after)
        elif after:
            machine.stream.back(after)
    grid = machine.grids[-1] if machine.grids and machine.grids[-1].depth == len(machine.groups) else None
    if grid:
        _end_cell(machine, grid, token)
    machine.output.append(token)
    if grid:
        grid.column = 0 if ends_row else grid.column + 1
        _begin_cell(machine, grid)


def _spanning(machine: Machine, token: Token) -> None:
    count, is_math = machine.name(), any(_modes(machine.name()[:2000], machine.columns))
    machine.emit(token, r"\multicolumn ")
    machine.in_math = False
    content = machine.stream.argument()
    opening, closing = (r"\(", r"\)") if is_math else ("{", "}")
    machine.stream.push([token.saying(opening), *content, token.saying(closing)], token)
    if machine.grids and re.fullmatch("[1-9][0-9]?", count):
        machine.grids[-1].column += int(count) - 1


def _new_type(machine: Machine, _: Token) -> None:
    letter, _count = machine.name(), machine.stream.optional()
    machine.columns[letter] = joined(machine.stream.argument())[:200]


COMMANDS: dict[str, Action] = {
    "&": _boundary,
    "\\\\": _boundary,
    r"\multicolumn": _spanning,
    r"\newcolumntype": _new_type,
}
