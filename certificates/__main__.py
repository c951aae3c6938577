"""Check a folder of certificates. Exit 0: all hold; 1: one is rejected; 2: the folder cannot be read."""

import gc
import io
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from certificates.algebra import Algebra
from certificates.rules import check_step
from certificates.syntax import OPERATIONS, Rejected, Tree, names, require, show

MAX_BYTES, MAX_DEPTH = 2_000_000, 150
RESERVED = (*OPERATIONS, "sum", "true", "false")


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


def _read(path: Path, *fields: str) -> Any:
    require(path.is_file(), f"{path.name} is missing")
    require(path.stat().st_size <= MAX_BYTES, f"{path.name} is larger than {MAX_BYTES} bytes")
    data = _frozen(json.loads(path.read_bytes(), object_pairs_hook=_unique))
    require(set(data) == {"format", *fields}, f"{path.name} has a missing or unknown field")
    require(data["format"] == 1, f"{path.name} is in an unknown format")
    return data


def check(folder: Path) -> Iterator[tuple[str, str, str]]:
    """Yield each statement as (id, why it is assumed or "", its text), or raise Rejected."""
    place, files = "index.json", {"index"}
    try:
        index = _read(folder / place, "symbols", "statements")
        for name, (kind, *sorts) in index["symbols"].items():
            plain = re.fullmatch(r"(?!Σ_)[^\W\d_][\w*°′″]*", name) and name not in RESERVED
            shaped = len(sorts) == 1 if kind == "variable" else kind == "function" and sorts
            require(plain and shaped and all(sort.isidentifier() for sort in sorts), f"bad symbol {name!r}")
        algebra, known = Algebra(index["symbols"]), dict[str | int, Tree]()
        for entry in index["statements"]:
            place, why = entry["id"], entry.get("assumed", "")
            require(
                re.fullmatch(r"[a-z0-9.-]+", place) and place not in (*known, "index"), "bad or duplicate id"
            )
            require(
                set(entry) == {"id", "holds", *(("assumed", "needs") if why else ())},
                "missing or unknown field",
            )
            require(why.isprintable() and why == why.strip(), "the reason for an assumption is not plain text")
            algebra.facts(entry["holds"], True)
            if needs := (entry["needs"] if why else [entry["holds"]]):
                files.add(place)
                steps, local = _read(folder / f"{place}.json", "steps")["steps"], dict(known)
                for number, step in enumerate(steps):
                    check_step(algebra, step, local)
                    local[number] = step["holds"]
                require(set(needs) <= {step["holds"] for step in steps}, "no step proves the index's statement")
            known[place] = entry["holds"]
            free = [x for x in sorted(names(entry["holds"])) if algebra.symbols[x][0] == "variable"]
            every = "".join(f"∀{x}:{algebra.symbols[x][1]} " for x in free)
            yield place, why, every + show(entry["holds"])
        place = "index.json"
        require(len(files) > 1, "it lists no certificate")
        for path in folder.glob("*.json"):
            require(path.stem in files, f"{path.name} is not listed")
    except RecursionError:
        raise Rejected(f"{place}: nested too deeply") from None
    except (Rejected, OSError, ValueError, TypeError, LookupError, AttributeError, ArithmeticError) as error:
        raise Rejected(f"{place}: {'' if isinstance(error, Rejected) else 'malformed: '}{error}") from None


def main(arguments: list[str]) -> int:
    """Print what is assumed and what is verified."""
    if len(arguments) != 1 or not (folder := Path(arguments[0])).is_dir():
        print("usage: python -m certificates DIR, where DIR is a folder of certificates", file=sys.stderr)
        return 0 if arguments in (["-h"], ["--help"]) else 2
    try:
        found = list(
            check(folder / "certificates" if (folder / "certificates/index.json").exists() else folder)
        )
    except Rejected as error:
        print(f"rejected: {repr(str(error))[1:-1]}", file=sys.stderr)
        return 1
    for name, why, text in sorted(found, key=lambda statement: not statement[1]):
        print(f"assumed  {name}: {text}  ({why})" if why else f"verified {name}: {text}")
    assumed = sum(bool(why) for _, why, _ in found)
    print(f"{len(found) - assumed} statements verified, {assumed} assumed")
    return 0


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    gc.disable()  # the trees hold no cycles, and looking for some takes a third of the time
    sys.exit(main(sys.argv[1:]))
