"""CSV, TSV and whitespace-separated text as rows of cells, under a header if there is one."""

import csv
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from audit.files.values import integer
from reductions import InputError

Warn = Callable[[str], None]
HEADERS = ("uvw", "abc", "xyz", "ijk")
"""The names of three columns, in any order and letter case, among any others."""
_WEIGHTS, _TARGET = ("weights", "weight"), ("target",)
_SPREADSHEET_ERROR = re.compile(r"(?<![^,;\t|\"])#(?:N/A|NAME\?|(?:DIV/0|REF|VALUE|NUM|NULL|SPILL)!)")
_NUMBER = re.compile(r"[-+−]?[0-9][0-9.,eE+-]*")


class Line(NamedTuple):
    """The cells of a line that holds something, and its place for messages."""

    place: str
    cells: list[str]


@dataclass
class Grid:
    """`header` is one of HEADERS, "weights", or empty; `rows` hold its columns in its order."""

    header: str = ""
    rows: list[Line] = field(default_factory=list)
    targets: list[tuple[str, str]] = field(default_factory=list)


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        line = re.sub(r"\s", " ", line).strip()
    cells = next(
        csv.reader(
            [line],
            delimiter=delimiter,
            skipinitialspace=True,
            strict='"' == line.rstrip()[-1:] or line.count('"') % 2 == 1,
        )
    )
    cells = [cell.strip().strip("\u200b") for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _lines(text: str, name: str) -> list[Line]:
    kept = []
    for number, line in enumerate(text.rstrip("\x1a").split("\n"), 1):
        if error := _SPREADSHEET_ERROR.search(line):
            raise InputError(f"{name}:{number}: {error[0]} is a spreadsheet's error value; mend that cell")
        if "#" in line:  # a comment starts a line or follows a space, outside quotes
            line = re.sub(r'"(?:[^"]|"")*"|(?:^|(?<=\s))#.*', lambda m: m[0] if m[0][0] == '"' else "", line)
        if line.strip() and not re.fullmatch(r'"?sep=."?\s*', line):
            kept.append((f"{name}:{number}", re.sub(r"^\s*\((.*)\),?\s*$", r"\1", line)))
    sample = [re.sub(r'"[^"]*"', "x", line).strip() for _, line in kept[:200]]

    def fit(delimiter: str) -> tuple[int, int]:
        return sum(line.count(delimiter) >= 2 for line in sample), sum(delimiter in line for line in sample)

    delimiter = max(";\t,|", key=fit)
    if 2 * fit(delimiter)[1] < len(sample) and fit(delimiter)[0] <= sum(
        len(line.split()) == 3 for line in sample
    ):
        delimiter = " "
    lines = []
    for place, line in kept:
        try:
            if target := re.fullmatch(r"\s*target\s*[:= ]\s*([^\s,;]\S*)\s*", line, re.IGNORECASE):
                lines.append(Line(place, ["target", target[1]]))
            elif cells := _split(line, delimiter):
                lines.append(Line(place, cells))
        except csv.Error as error:
            raise InputError(
                f"{place}: the line cannot be split ({error}); close its quotes, or shorten it"
            ) from None
    return lines


def _columns(cells: list[str]) -> tuple[str, list[int]] | None:
    names = [cell.lower() for cell in cells]
    for header in HEADERS:
        if all(names.count(letter) == 1 for letter in header):
            return header, list(map(names.index, header))
    return next(
        (
            ("weights", [names.index(name)])
            for name in _WEIGHTS
            if name in names and not any(map(_NUMBER.fullmatch, names))
        ),
        None,
    )


def _is_numeric(line: Line) -> bool:
    return all(map(_NUMBER.fullmatch, line.cells))


def _is_title(line: Line) -> bool:
    return len(line.cells) != 3 and not _is_numeric(line)


def _by_rows(lines: list[Line]) -> Grid | None:
    """A table laid on its side: each line starts with the name of a class."""
    named = {
        line.cells[0].lower().rstrip(":="): line
        for line in lines
        if line.cells[1:] and _is_numeric(Line("", line.cells[1:]))
    }
    if len(named) < len([line for line in lines if line.cells[1:] and _NUMBER.fullmatch(line.cells[-1])]):
        return None
    if len(named) == 1 and (line := named.get("weights")):
        return Grid("weights", [Line(line.place, [cell]) for cell in line.cells[1:]])
    if set(named) == set("abc"):
        columns = [named[letter].cells[1:] for letter in "abc"]
        if len(set(map(len, columns))) > 1:
            raise InputError(
                f"{named['a'].place}: the classes hold {', '.join(str(len(c)) for c in columns)} weights; "
                "give each the same number"
            )
        return Grid(
            "abc",
            [
                Line(f"{named['a'].place}, entry {k}", list(row))
                for k, row in enumerate(zip(*columns, strict=True), 1)
            ],
        )
    return None


def _under_header(lines: list[Line], at: int, header: str, columns: list[int]) -> Grid:
    grid, names = Grid(header), [cell.lower() for cell in lines[at].cells]
    for place, cells in lines[at + 1 :]:
        if cells == lines[at].cells:  # files that were joined repeat their header
            continue
        if len(cells) > len(names):
            raise InputError(
                f"{place}: the row has {len(cells)} cells, but the header {len(names)}; quote cells that hold "
                "the separator"
            )
        padded = cells + [""] * (len(names) - len(cells))
        grid.targets += [(place, padded[k]) for k, name in enumerate(names) if name in _TARGET and padded[k]]
        if any(row := [padded[column] for column in columns]):
            grid.rows.append(Line(place, row))
    return grid


def _header_is_doubtful(head: Line, rest: list[Line], known: bool) -> bool:
    """Whether a first row of words could as well be an edge as a header."""
    if len(head.cells) != 3 or all(map(_is_numeric, rest)):
        return False
    recurs = any(
        a == b
        for line in rest
        if line.cells != head.cells
        for a, b in zip(head.cells, line.cells, strict=False)
    )
    if known:
        return recurs or (
            sorted("".join(head.cells).lower()) != [*"uvw"] and not all(_numbered(line) for line in rest)
        )
    return (
        not recurs
        and not any(map(str.isdigit, "".join(head.cells)))
        and len(rest) > 1
        and all(map(_numbered, rest))
    )


def _numbered(line: Line) -> bool:
    return all(any(map(str.isdigit, cell)) for cell in line.cells)


def _counted(rows: list[Line], count: Line | None) -> None:
    if count and (stated := integer(count.cells[0], count.place, 0)) != len(rows):
        raise InputError(
            f"{count.place}: the count is {stated}, but {len(rows)} rows follow; the file may be cut short, "
            "else correct the count"
        )


def _candidates(lines: list[Line]) -> Iterator[tuple[int, tuple[str, list[int]]]]:
    for at, line in enumerate(lines[:12]):
        if found := _columns(line.cells):
            yield at, found
        if len(line.cells) == 3 and _is_numeric(line):
            return


def read_grid(text: str, name: str, warn: Warn, *, numerical: bool, labelled: bool) -> Grid:
    """The table in a text. If `numerical`, it may lie on its side; if `labelled`, its cells may be words."""
    lines = _lines(text, name)
    stated = [
        line
        for line in lines
        if len(line.cells) == 2 and line.cells[0].lower() in _TARGET and _NUMBER.match(line.cells[1])
    ]
    lines = [line for line in lines if line not in stated]
    if not lines:
        raise InputError(f"{name} holds no data; check that it was saved in full")
    grid = (_by_rows(lines) if numerical and len(lines) < 12 else None) or _by_columns(lines, warn, labelled)
    grid.targets += [(line.place, line.cells[1]) for line in stated]
    return grid


def _by_columns(lines: list[Line], warn: Warn, labelled: bool) -> Grid:
    doubt = "could be a header or an edge; start the file with the header U,V,W"
    for at, (header, columns) in _candidates(lines):
        is_lower_case = "".join(lines[at].cells).islower()
        if labelled and is_lower_case and _header_is_doubtful(lines[at], lines[at + 1 :], True):
            raise InputError(f"{lines[at].place}: this line {doubt}")
        count = next((line for line in lines[:at] if len(line.cells) == 1 and line.cells[0].isdigit()), None)
        if (
            len(columns) == 3
            and lines[at + 2 :]
            and len(lines[at + 1].cells) == 1
            and len(lines[at].cells) == 3
        ):
            count, lines = lines[at + 1], [*lines[: at + 1], *lines[at + 2 :]]
        grid = _under_header(lines, at, header, columns)
        _counted(grid.rows, count)
        return grid
    while lines[1:] and _is_title(lines[0]) and (len(lines[0].cells) != 2 or _is_numeric(lines[-1])):
        warn(f"{lines[0].place}: taken as a title, and skipped")
        lines = lines[1:]
    if all(len(line.cells) == 1 for line in lines) and lines[0].cells != ["0"]:
        if lines[0].cells[0] == str(len(lines) - 1):
            raise InputError(
                f"{lines[0].place}: this number could be a count or a weight; start the file with the header "
                "weights"
            )
        return Grid("weights", lines)
    count, rows = (lines[0], lines[1:]) if len(lines[0].cells) == 1 else (None, lines)
    if rows[1:] and not any(map(_NUMBER.fullmatch, rows[0].cells)):
        if labelled and _header_is_doubtful(rows[0], rows[1:], False):
            raise InputError(f"{rows[0].place}: this line {doubt}")
        if all(map(_is_numeric, rows[1:])):
            warn(f"{rows[0].place}: taken as a header; its columns are read in their order")
            rows = rows[1:]
    for place, cells in rows:
        if len(cells) != 3:
            raise InputError(
                f"{place}: the row has {len(cells)} cells; give three, and check that the file is not cut short"
            )
    _counted(rows, count)
    return Grid("", rows)
