"""One weight, position or label, as a file spells it."""

import re
import unicodedata
from typing import Any

from reductions import InputError

MAX_DIGITS = 4200
"""Of any number that is read. A source may have about a quarter of that: its image has four times as many."""
MAX_SOURCE_DIGITS = 1000
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:([,.'’_ \u00a0\u2009\u202f])[0-9]{3})(?:\1[0-9]{3})*")


class Decimal(str):
    """A JSON number with a point or an exponent, as it was written."""


def _short(value: Any) -> str:
    text = "empty" if value in (None, "") else str(value)[:200]
    if isinstance(value, bool):
        text = text.lower()
    return text if len(text) <= 40 else f"{text[:40]}…"


def integer(value: Any, place: str, least: int = 1) -> int:
    """A whole number of at least `least`, from a JSON value or a cell."""
    if isinstance(value, str):
        value = _parsed(value.strip(), place)
    if type(value) is not int:
        raise InputError(f"{place}: {_short(value)} is not a number; write a whole number in digits")
    if value < least:
        raise InputError(f"{place}: {_short(value)} is not positive; write a whole number of at least {least}")
    return value


def _parsed(text: str, place: str) -> int | str:
    if len(text) > MAX_DIGITS:
        raise InputError(
            f"{place}: a number is longer than the limit of {MAX_DIGITS} digits; use smaller numbers"
        )
    text = text.replace("−", "-")
    if re.fullmatch(r"[+-]?[0-9]+", text):
        return int(text)
    if re.fullmatch(r"[+-]?[0-9.,]+[eE][+-]?[0-9]+", text):
        raise InputError(
            f"{place}: {_short(text)} has been rounded to an exponent form, and its digits are lost; "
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
            f"{place}: {_short(text)} is fractional, or rounded; write whole numbers in full, scaling them "
            "all if need be"
        )
    return text


def integers(values: Any, place: str) -> list[int]:
    """A JSON list of positive whole numbers. The common, clean case takes the short way."""
    if not isinstance(values, list):
        raise InputError(f"{place} is not a list; write it in square brackets")
    if all(type(value) is str and value.isascii() and value.isdigit() and len(value) < 99 for value in values):
        numbers = list(map(int, values))
        if 0 not in numbers:
            return numbers
    return [integer(value, f"{place}, entry {number}") for number, value in enumerate(values, 1)]


def label(value: Any, place: str) -> int | str:
    """A vertex label from JSON, as given."""
    if type(value) is int or (type(value) is str and value.strip()):
        return value
    raise InputError(f"{place}: {_short(value)} is not a vertex label; write an integer or a string")


def plain_label(given: int | str) -> str:
    """A label without the differences that are seldom meant: letter case, spaces, and 1 against 01 or 1.0."""
    text = unicodedata.normalize("NFKC", str(given)).strip().casefold()
    return re.sub(r"^0*([0-9]+)(?:[.,]0+)?$", r"\1", text)


def cell_label(text: str, place: str) -> int | str:
    """A vertex label from a table: an integer if it would be written back the same, else the text."""
    return int(text) if re.fullmatch(r"0|-?[1-9][0-9]{0,17}", text) else label(text, place)
