"""One line of a table as cells, and the separator that a table uses."""

import csv
import re

from reductions import InputError

_NAMED_LIST = re.compile(r"\s*([A-Za-z]+)\s*[:=]\s*[\[({]?([-+−0-9][-+−0-9.,;\s]*?)[\])}]?[;,\s]*")


def cells_of(line: str, separator: str, place: str) -> list[str]:
    """The cells, without quotes, padding, or empty cells at the end. A space stands for any white space."""
    if '"' not in line:
        cells = line.split() if separator == " " else line.split(separator)
    else:
        line = re.sub(r"\s", " ", line).strip() if separator == " " else line
        strict = '"' == line.rstrip()[-1:] or line.count('"') % 2 == 1
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=strict))
        except csv.Error as error:
            raise InputError(
                f"{place}: the line's quotes do not pair up, or a cell is too long ({error})"
            ) from None
    cells = [cell.strip().strip("\u200b") for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def count_cells(line: str, separator: str) -> int:
    """How many cells a line or a part of one has, even if its quotes are not closed."""
    return len(cells_of(re.sub(r'"[^"]*"', "x", line).replace('"', ""), separator, ""))


def without_brackets(line: str) -> str:
    """A tuple's entries. Brackets that close before the line's end belong to a label."""
    if not (found := re.fullmatch(r"\s*(?:\((.*)\)|\[(.*)\])[,;.]?\s*", line)):
        return line
    inside, depth = found[1] or found[2] or "", 0
    for bracket in re.findall(r"[][()]", inside):
        if (depth := depth + (1 if bracket in "([" else -1)) < 0:
            return line
    return inside


def named_list(line: str) -> list[str] | None:
    """The cells of a line such as `A = [3, 4]`, which need not use the table's separator."""
    if not (found := _NAMED_LIST.fullmatch(line)):
        return None
    separator = next((mark for mark in (";", ", ", "\t", " ") if mark in found[2]), ",")
    return [f"{found[1]}:", *filter(None, map(str.strip, found[2].split(separator)))]


def separator_of(lines: list[str]) -> str:
    """The separator that gives the most lines three cells."""
    sample = [re.sub(r'"[^"]*"', "x", without_brackets(line)).strip() for line in lines]

    with_commas = [line for line in sample if "," in line]
    if with_commas and all(re.fullmatch(r"[0-9]{1,3},[0-9]{3}", line) for line in with_commas):
        return " "  # thousands, which are refused as such

    def fit(separator: str) -> tuple[int, int]:
        return sum(line.count(separator) >= 2 for line in sample), sum(separator in line for line in sample)

    best = max(";\t,|", key=fit)
    spaced = sum(len(line.split()) == 3 for line in sample)
    return " " if 2 * fit(best)[1] < len(sample) and fit(best)[0] <= spaced else best
