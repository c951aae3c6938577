"""The lock file beside a manuscript, which holds the version that was last accepted."""

import json
from pathlib import Path

from audit.edition.baseline import FORMAT, Baseline
from audit.edition.edition import version_one
from audit.files.decoding import decode, read_bytes
from audit.files.writing import dumps, write_whole
from audit.gate.format1 import migration
from audit.latex.inputs import MAX_BYTES
from audit.latex.source import Typeset
from audit.printed.formulas import mentions
from reductions import InputError

NAME = "the accepted version"


def lock_path(manuscript: Path) -> Path:
    """Where a manuscript's lock file lies."""
    return manuscript.with_suffix(".sn3dm.lock")


def write_lock(manuscript: Path, accepted: Baseline) -> None:
    """Write it whole or not at all."""
    write_whole(lock_path(manuscript), dumps(accepted.fields(), depth=2))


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
        facts = version_one().facts.changed(fields["facts"])
        if fields["format"] == FORMAT:
            lock = Baseline.from_fields(fields, facts, manuscript.as_posix(), NAME)
            _require_sound(lock)
            return lock
        units = migration.stored_units(fields["units"])
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError) as error:
        raise InputError(f"the lock file {path} is damaged ({error}); {remedy}") from None
    return migration.migrated(units, facts, typeset, NAME)
