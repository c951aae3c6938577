"""What is kept of a manuscript: its units in order, the cells of its tables, and its places."""

from dataclasses import dataclass
from typing import NamedTuple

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

    `scope` is the part or example that it stands in, and `within` the result or table. `shape` is equal for
    two formulas that differ in numbers only. `before` is the earlier text of such an edited formula;
    any other that is edited or new is `rewritten`.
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

    def line_of(self, token: int) -> int:
        """The line of one of a formula's tokens."""
        return self.lines[token] if self.kind == "math" and self.lines else self.line

    @property
    def first_edited_line(self) -> int:
        """The line of the first number that differs from `before`, if that is known."""
        numbers = ((at, token) for at, token in enumerate(self.text.split()) if token[0].isdigit())
        earlier = (token for token in self.before.split() if token[0].isdigit())
        return next(
            (self.line_of(at) for (at, token), old in zip(numbers, earlier, strict=False) if token != old),
            self.line,
        )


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
