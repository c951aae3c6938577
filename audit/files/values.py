"""One weight, position or label, as a file spells it."""

import re
import unicodedata
from typing import Any

from audit.files.limits import MOST_DIGITS
from reductions import InputError

_NUMBER = re.compile(r"[-+−]?[0-9][0-9.,eE+-]*")
_INTEGER_LABEL = re.compile(r"0|-?[1-9][0-9]{0,17}")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:([,.'’_ \u00a0\u2009\u202f])[0-9]{3})(?:\1[0-9]{3})*")


class Decimal(str):
    """A JSON number with a point or an exponent, as it was written."""


def is_number(cell: str) -> bool:
    """Whether a cell is meant as a number, well written or not."""
    return cell.isdigit() or bool(_NUMBER.fullmatch(cell))


def short(value: Any) -> str:
    """A value for a message."""
    text = "empty" if value in (None, "") else str(value)[:200]
    if isinstance(value, bool):
        text = text.lower()
    return text if len(text) <= 40 else f"{text[:40]}…"


def integer(value: Any, place: str, least: int | None = 1) -> int:
    """A whole number of at least `least`, from a JSON value or a cell."""
    if isinstance(value, str):
        value = _parsed(value.strip(), place)
    if type(value) is not int:
        raise InputError(f"{place}: {short(value)} is not a number; write a whole number in digits")
    if least is not None and value < least:
        raise InputError(f"{place}: {short(value)} is not positive; write a whole number of at least {least}")
    return value


def _parsed(text: str, place: str) -> int | str:
    if len(text) > MOST_DIGITS:
        raise InputError(
            f"{place}: a number is longer than the limit of {MOST_DIGITS} digits; use smaller numbers"
        )
    if text.isascii() and text.isdigit():
        return int(text)
    text = text.replace("−", "-")
    if re.fullmatch(r"[+-]?[0-9]+", text):
        return int(text)
    if re.fullmatch(r"[+-]?[0-9.,]+[eE][+-]?[0-9]+", text):
        raise InputError(
            f"{place}: {short(text)} has been rounded to an exponent form, and its digits are lost; "
            "write all the digits (in a spreadsheet, format the column as text before entering them)"
        )
    if grouped := _GROUPED.fullmatch(text):
        if grouped[1] in ",." and text.count(grouped[1]) == 1:
            raise InputError(
                f"{place}: {text} could be a thousand times more or less; write it without the “{grouped[1]}”"
            )
        return int(text.replace(grouped[1], ""))
    if whole := re.fullmatch(r"([+-]?[0-9]{1,15})[.,]0+", text):
        return int(whole[1])
    if re.fullmatch(r"[+-]?[0-9]*[.,/][0-9]+", text):
        raise InputError(
            f"{place}: {short(text)} is fractional, or rounded; write whole numbers in full, scaling them "
            "all if need be"
        )
    return text


def weights(entries: list[Any], place: str) -> list[int]:
    """A JSON list of whole numbers. The common, clean cases take the short way."""
    if all(type(entry) is int for entry in entries):
        return entries
    if all(type(entry) is str and entry.isascii() and entry.isdigit() and len(entry) < 99 for entry in entries):
        return list(map(int, entries))
    return [integer(entry, f"{place}, entry {number}", None) for number, entry in enumerate(entries, 1)]


def label(value: Any, place: str) -> int | str:
    """A vertex label from JSON, as given."""
    if type(value) is int or (type(value) is str and value.strip()):
        return value
    if value == "":
        raise InputError(f"{place}: a vertex is empty or missing; give three, or take the row out")
    raise InputError(f"{place}: {short(value)} is not a vertex label; write an integer or a string")


def plain_label(given: int | str) -> str:
    """A label without the differences that are seldom meant: letter case, spaces, and 1 against 01 or 1.0."""
    text = unicodedata.normalize("NFKC", str(given)).strip().casefold()
    return re.sub(r"^0*([0-9]+)(?:[.,]0+)?$", r"\1", text)


def cell_label(text: str, place: str) -> int | str:
    """A vertex label from a table: an integer if it would be written back the same, else the text."""
    return int(text) if _INTEGER_LABEL.fullmatch(text) else label(text, place)
