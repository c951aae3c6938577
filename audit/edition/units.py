"""What is kept of a manuscript: its units in order, the cells of its tables, and its places."""

from dataclasses import dataclass
from typing import NamedTuple

from audit.latex.tokens import LAYOUT

Tags = tuple[str, ...]
"""What is recomputed in a formula, each as "statement|side|reading|figure"."""


class Place(NamedTuple):
    """Where a label stands, and the number that the paper gives it, if any."""

    file: str
    line: int
    number: str = ""


class Unit(NamedTuple):
    """The smallest piece whose change is noticed.

    kind     what it is
    math     a formula; `text` is its tokens, and `lines` their lines if it spans several
    figure   a number in running text; `shape` stands for the words on either side of it
    words    a sentence of a definition, result or proof
    row      a row of a table whose cells are recomputed
    heading  the opening of a result, definition, proof or table
    macro    a definition of a macro
    label    an equation's label; `shape` stands for the equation
    narrative  any other sentence; `shape` leaves out its counts, comparisons and negations

    `scope` is the part or example that it stands in, and `within` the result or table. `shape` is equal for
    two formulas that differ in numbers only. `before` is the earlier text of such an edited formula;
    any other that is edited or new is `rewritten`, with the earlier text, if known, as its `forerunner`.
    `renumbered` marks any formula that differs from the one it replaces in numbers only.
    """

    kind: str
    fingerprint: str
    shape: str
    file: str
    line: int
    within: str = ""
    scope: str = ""
    text: str = ""
    tags: Tags = ()
    lines: tuple[int, ...] = ()
    before: str = ""
    rewritten: bool = False
    forerunner: str = ""
    renumbered: bool = False

    def line_of(self, token: int) -> int:
        """The line of one of a formula's tokens."""
        return self.lines[token] if self.kind == "math" and self.lines else self.line

    @property
    def first_edit(self) -> int:
        """The position of the first token that differs from the earlier text; 0 if that is not known."""
        now = [(at, token) for at, token in enumerate(self.text.split()) if token not in LAYOUT]
        was = [token for token in (self.before or self.forerunner).split() if token not in LAYOUT]
        return next((at for (at, token), old in zip(now, was, strict=False) if token != old), 0)


class Row(NamedTuple):
    """A table's row. Each cell is its formulas, spelled and parted by `$`, or else its words."""

    file: str
    lines: tuple[int, ...]
    cells: tuple[str, ...]
    is_header: bool = False


@dataclass(frozen=True)
class Printed:
    """A manuscript as the checks see it."""

    units: list[Unit]
    tables: dict[str, list[Row]]
    places: dict[str, Place]
