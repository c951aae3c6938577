"""The lock file beside a manuscript, which holds the version that was last accepted."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from audit.claims.printed.formulas import mentions
from audit.edition.baseline import FORMAT, Baseline, frozen
from audit.edition.edition import version_one
from audit.edition.facts import Facts, Model
from audit.files.decoding import decode, read_bytes
from audit.files.writing import dumps, write_whole
from audit.gate.format1 import migration
from audit.latex.inputs import MAX_BYTES
from audit.latex.source import Typeset
from reductions import InputError

NAME = "the accepted version"


def lock_path(manuscript: Path) -> Path:
    """Where a manuscript's lock file lies."""
    return manuscript.with_suffix(".sn3dm.lock")


def write_lock(manuscript: Path, accepted: Baseline) -> None:
    """Write it whole or not at all."""
    write_whole(lock_path(manuscript), dumps(accepted.fields(), depth=2))


def _same_shape(value: Any, model: Any) -> bool:
    if not isinstance(model, tuple):
        return type(value) is int
    return (
        isinstance(value, tuple)
        and bool(value)
        and all(any(_same_shape(part, like) for like in model) for part in value)
    )


def _facts(stored: dict[str, Any]) -> Facts:
    known = version_one().facts
    facts = {name: frozen(stored.get(name, old)) for name, old in known.items()}
    if not all(map(_same_shape, facts.values(), known.values())):
        raise ValueError("its data have another shape")
    Model.of(facts)
    return facts


def _require_sound(lock: Baseline) -> None:
    names = {m.name for passage in lock.passages for formula in passage.formulas for m in formula.mentions}
    if not lock.passages or not names <= set(mentions.NAMES):
        raise ValueError("it holds no passages, or unknown constants")
    if any(
        name not in mentions.BOUNDS or mentions.truth(name, value) is False
        for name, value in lock.stated.items()
    ):
        raise ValueError("it states a false bound")


def read_lock(manuscript: Path, typeset: Typeset) -> Baseline:
    """The manuscript's lock file or, if it has none, version 1.0."""
    path = lock_path(manuscript)
    if not path.exists():
        return version_one()
    remedy = "restore it from version control, or delete it to compare with version 1.0"
    text = decode(read_bytes(path, 4 * MAX_BYTES), str(path))[0]
    try:
        fields = json.loads(text)
        if fields["format"] not in (1, FORMAT):
            raise ValueError("or it is from a later release")
        facts = _facts(fields["facts"])
        if fields["format"] == FORMAT:
            lock = replace(Baseline.from_fields(fields, manuscript.as_posix(), NAME), facts=facts)
            _require_sound(lock)
            return lock
        units = migration.stored_units(fields["units"])
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError) as error:
        raise InputError(f"the lock file {path} is damaged ({error}); {remedy}") from None
    return migration.migrated(units, facts, typeset, NAME)
