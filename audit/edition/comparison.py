"""One printed thing held against its right value."""

from typing import NamedTuple

from audit.latex.tabular import Bounds


class Correction(NamedTuple):
    """A formula or cell by its bounds in the typeset text: its tokens, and the tokens that would be right."""

    bounds: Bounds
    printed: str
    right: str


class Comparison(NamedTuple):
    """`reason` is empty where the two agree. `subject` is the table's label or the formula's scope."""

    subject: str
    file: str
    line: int
    printed: str
    right: str
    reason: str = ""
    correction: Correction | None = None
