"""Strict reading of a folder's JSON: lists become tuples, numbers are integers, and no field is spare."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from certificates.syntax import require

MAX_BYTES = 2_000_000
MAX_DEPTH = 150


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
    """The content of a file."""
    require(path.is_file(), f"{path.name} is missing")
    require(path.stat().st_size <= MAX_BYTES, f"{path.name} is larger than {MAX_BYTES} bytes")
    return _frozen(json.loads(path.read_bytes(), object_pairs_hook=_unique))


def fields(data: Mapping[str, Any], *wanted: str) -> list[Any]:
    """The values of these fields, which must be all that there are."""
    require(set(data) == set(wanted), f"a missing or unknown field: {sorted(set(data) ^ set(wanted))}")
    return [data[name] for name in wanted]
