"""A version to compare with: bundled version 1.0, or the lock file beside a manuscript."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from audit.edition.facts import Facts, Model
from audit.edition.units import Unit
from audit.files.decoding import decode, read_bytes
from audit.files.writing import FORMAT
from audit.latex.source import MAX_BYTES
from reductions import InputError


@dataclass(frozen=True)
class Baseline:
    """The facts and units of an accepted version. `name` says in a message which one."""

    facts: Facts
    units: list[Unit]
    name: str

    def fields(self) -> dict[str, Any]:
        """As JSON. Of the text, only the formulas that are recomputed are kept."""
        rows = [
            [
                unit.kind,
                unit.fingerprint,
                unit.shape,
                unit.line,
                unit.within,
                unit.scope,
                *([unit.text, unit.tags] if unit.tags else []),
            ]
            for unit in self.units
        ]
        return {"facts": self.facts, "units": rows}

    @classmethod
    def from_fields(cls, fields: dict[str, Any], file: str, name: str) -> "Baseline":
        """From JSON; `file` is where the units are said to stand."""
        units = [
            Unit(kind, print_, shape, file, *map(frozen, rest))
            for kind, print_, shape, *rest in fields["units"]
        ]
        return cls({fact: frozen(value) for fact, value in fields["facts"].items()}, units, name)


def frozen(data: Any) -> Any:
    """JSON lists as tuples."""
    return tuple(map(frozen, data)) if isinstance(data, list) else data


def lock_path(manuscript: Path) -> Path:
    """Where a manuscript's lock file lies."""
    return manuscript.with_suffix(".sn3dm.lock")


def _same_shape(value: Any, model: Any) -> bool:
    if not isinstance(model, tuple):
        return type(value) is int
    return (
        isinstance(value, tuple)
        and bool(value)
        and all(any(_same_shape(part, like) for like in model) for part in value)
    )


def _is_sound(unit: Unit) -> bool:
    texts = (unit.kind, unit.fingerprint, unit.shape, unit.within, unit.scope, unit.text, *unit.tags)
    return all(isinstance(text, str) for text in texts) and all(
        tag.count("|") >= 3 and tag.split("|")[0].isdigit() for tag in unit.tags
    )


def read_lock(manuscript: Path, bundled: Baseline) -> Baseline:
    """The manuscript's lock file or, if it has none, the bundled version."""
    path = lock_path(manuscript)
    if not path.exists():
        return bundled
    remedy = "restore it from version control, or delete it to compare with version 1.0"
    text = decode(read_bytes(path, MAX_BYTES), str(path))[0]
    try:
        fields = json.loads(text)
        if fields["format"] == FORMAT:
            lock = Baseline.from_fields(fields, str(manuscript), "the accepted version")
            facts = {name: lock.facts.get(name, old) for name, old in bundled.facts.items()}
            if all(map(_is_sound, lock.units)) and all(
                map(_same_shape, facts.values(), bundled.facts.values())
            ):
                Model.of(facts)
                return Baseline(facts, lock.units, lock.name)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"the lock file {path} is damaged ({error}); {remedy}") from None
    raise InputError(f"the lock file {path} is damaged, or from a later release; {remedy}")
