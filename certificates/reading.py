"""Strict reading of a folder's JSON and of its symbol table, in which no name may mislead."""

import json
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from certificates.algebra import NUMBERS
from certificates.syntax import OPERATIONS, require

MAX_BYTES, MAX_DEPTH = 2_000_000, 150
RESERVED = {*OPERATIONS, "sum", "true", "false"}
FAMILIAR = RESERVED | {"min", "abs", "int", "integer", "integers", "real", "reals", "nat", "naturals"}
NAME = r"[A-Za-zαβγδϵηθλμπστωΓΔ][A-Za-z0-9_₀-₉π°′″]*\*?"
SORT = r"(?![NZQRC]$)[A-Z][A-Za-z0-9_]*"


class Symbol(NamedTuple):
    signature: tuple[str, ...]
    of: str = ""  # the solution that it describes; none if the instance fixes its value
    says: str = ""


def _frozen(data: Any, depth: int = 0) -> Any:
    require(depth < MAX_DEPTH, "nested too deeply")
    if isinstance(data, list):
        return tuple([part if type(part) in (int, str) else _frozen(part, depth + 1) for part in data])
    if isinstance(data, dict):
        return {key: _frozen(part, depth + 1) for key, part in data.items()}
    require(type(data) in (int, str), f"{data!r} is not allowed: numbers are integers")
    return data


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "a field is given twice")
    return dict(pairs)


def read(path: Path) -> Any:
    require(path.is_file(), f"{path.name} is missing")
    require(path.stat().st_size <= MAX_BYTES, f"{path.name} is larger than {MAX_BYTES} bytes")
    return _frozen(json.loads(path.read_bytes(), object_pairs_hook=_unique))


def fields(data: dict[str, Any], *wanted: str) -> list[Any]:
    require(set(data) == set(wanted), f"a missing or unknown field: {sorted(set(data) ^ set(wanted))}")
    return [data[name] for name in wanted]


def _refuse_look_alikes(spellings: Iterable[str], pattern: str) -> None:
    seen: dict[str, str] = {}
    for name in spellings:
        look = unicodedata.normalize("NFKC", name).replace("rn", "m").translate(str.maketrans("lIO", "110"))
        unusual = re.fullmatch(pattern, name) and FAMILIAR.isdisjoint([name.lower(), look])
        require(unusual and seen.setdefault(look, name) == name, f"{name!a} could be taken for another name")


def check_symbols(table: Mapping[str, Symbol], version: int) -> Iterator[tuple[str, str]]:
    """Refuse a misleading declaration, and yield what others assume about the sets of a solution."""
    owners = {s.signature[-1]: s.of for s in table.values() if s.of and s.signature[0] == "variable"}
    for name, ((kind, *sorts), of, says) in table.items():
        named = re.fullmatch(r"(?!Σ_)[^\W\d_][\w*°′″]*", name) and name not in RESERVED
        shaped = len(sorts) == 1 if kind == "variable" else kind == "function" and sorts
        require(named and shaped and all(sort.isidentifier() for sort in sorts), f"bad symbol {name!r}")
        require(re.fullmatch(r"[a-z0-9-]*", of) and "”" not in says, f"{name} has a misleading label")
        require(all(owners.get(sort, of) == of for sort in sorts), f"{name} depends on a solution")
        if kind == "function" and sorts[-1] in owners:
            require(owners.keys() & sorts[:-1], f"{name} is in a set of a solution, which may be empty")
            yield name, f"the set {sorts[-1]} is not empty, unless {' or '.join(sorts[:-1])} is"
    if version > 1:
        _refuse_look_alikes(table, NAME)
        _refuse_look_alikes((x for s in table.values() for x in s.signature[1:] if x not in NUMBERS), SORT)
