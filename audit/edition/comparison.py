"""One printed thing held against its right value."""

from typing import NamedTuple


class Comparison(NamedTuple):
    """`reason` is empty where the two agree. `subject` is the table's label or the formula's scope."""

    subject: str
    file: str
    line: int
    printed: str
    right: str
    reason: str = ""
    edited: bool = False
