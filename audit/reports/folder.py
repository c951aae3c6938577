"""The report folder. While an audit runs it says so, and holds nothing of an earlier one."""

import json
from pathlib import Path

from audit.files.writing import dumps, write_whole
from reductions import InputError

INDEX = "audit.json"
OWN = (
    "summary.md",
    "index.html",
    "defect.md",
    "alpha.md",
    "claims.md",
    "errata.md",
    "certificates/*.json",
    "smt/*.smt2",
    "witnesses/defect.json",
    "witnesses/alpha.json",
    "witnesses/affine-identity.json",
)
"""All that an audit writes besides its index. Other files in the folder are left alone."""


def _is_report(folder: Path) -> bool:
    try:
        return {"format", "status", "claims"} <= set(json.loads((folder / INDEX).read_bytes()))
    except (OSError, ValueError, TypeError):
        return False


def begin(folder: Path) -> None:
    """Withdraw the folder's earlier report, so that a run that dies leaves no stale verdict."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        old = [path for pattern in OWN for path in sorted(folder.glob(pattern))]
        if not _is_report(folder) and (taken := [*old, *folder.glob(INDEX)]):
            raise InputError(
                f"{taken[0]} is not from an audit and would be overwritten; choose another folder with --out"
            )
        write_whole(folder / INDEX, dumps({"status": "unfinished", "claims": [], "constants": {}}))
        for path in old:
            path.unlink()
    except OSError as error:
        raise InputError(
            f"cannot use {folder} for the reports: {error.strerror}; choose another with --out"
        ) from error


def finish(folder: Path, files: dict[str, str]) -> None:
    """Write each file whole: first the evidence, last those that give the verdict."""
    last = ["index.html", "summary.md", INDEX]
    for name in sorted(files, key=lambda name: last.index(name) if name in last else -1):
        try:
            (folder / name).parent.mkdir(exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot write {folder / name}: {error.strerror}") from error
        write_whole(folder / name, files[name])
