"""The symbol table, in which no name or label may mislead."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from certificates.algebra import NUMBERS
from certificates.syntax import OPERATIONS, require

RESERVED = {*OPERATIONS, "sum", "true", "false"}
FAMILIAR = RESERVED | {"min", "abs", "int", "integer", "integers", "real", "reals", "nat", "naturals"}
WORD = r"(?!Σ_)[^\W\d_][\w*°′″]*"
"""Any name, also in format 1."""
NAME = r"[A-Za-zαβγδϵηθλμπστωΓΔ][A-Za-z0-9_₀-₉π°′″]*\*?"
SORT = r"(?![NZQRC]$)[A-Z][A-Za-z0-9_]*"


class Declaration(NamedTuple):
    """What a symbol is: `variable` or `function`, the sorts of its arguments, and last its own sort."""

    signature: tuple[str, ...]
    of: str = ""  # the solution that it describes; none if the instance fixes its value
    says: str = ""

    @property
    def is_variable(self) -> bool:
        return self.signature[0] == "variable"

    @property
    def arguments(self) -> tuple[str, ...]:
        return self.signature[1:-1]

    @property
    def sort(self) -> str:
        return self.signature[-1]


def _owners(table: Mapping[str, Declaration]) -> dict[str, str]:
    """For each finite set that belongs to a solution, that solution."""
    return {symbol.sort: symbol.of for symbol in table.values() if symbol.of and symbol.is_variable}


def check_declarations(table: Mapping[str, Declaration]) -> None:
    """Refuse a declaration that is malformed, or that hides a dependence on a solution."""
    owners = _owners(table)
    for name, symbol in table.items():
        kind, *sorts = symbol.signature
        is_named = re.fullmatch(WORD, name) and name not in RESERVED
        is_shaped = len(sorts) == 1 if symbol.is_variable else kind == "function" and sorts
        require(is_named and is_shaped and all(sort.isidentifier() for sort in sorts), f"bad symbol {name!r}")
        require(re.fullmatch(r"[a-z0-9-]*", symbol.of), f"{name} has a misleading label")
        require("”" not in symbol.says, f"{name} has a misleading label")
        for sort in sorts:
            require(owners.get(sort, symbol.of) == symbol.of, f"{name} depends on a solution")


def inhabited_sets(table: Mapping[str, Declaration]) -> dict[str, str]:
    """What each function into a set of a solution assumes: that set could otherwise be empty."""
    owners, assumed = _owners(table), {}
    for name, symbol in table.items():
        if not symbol.is_variable and symbol.sort in owners:
            require(owners.keys() & symbol.arguments, f"{name} is in a set of a solution, which may be empty")
            assumed[name] = f"the set {symbol.sort} is not empty, unless {' or '.join(symbol.arguments)} is"
    return assumed


def _refuse_alike(spellings: Iterable[str], pattern: str) -> None:
    seen: dict[str, str] = {}
    for name in spellings:
        look = unicodedata.normalize("NFKC", name).replace("rn", "m").translate(str.maketrans("lIO", "110"))
        is_plain = re.fullmatch(pattern, name) and FAMILIAR.isdisjoint([name.lower(), look])
        is_first = seen.setdefault(look, name) == name
        require(is_plain and is_first, f"{name!a} could be taken for another name")


def refuse_look_alikes(table: Mapping[str, Declaration]) -> None:
    """Refuse names and sorts that a reader could take for one another, or for something familiar."""
    _refuse_alike(table, NAME)
    sorts = (sort for symbol in table.values() for sort in symbol.signature[1:] if sort not in NUMBERS)
    _refuse_alike(sorts, SORT)
