"""The JSON that the suite writes, and writing a file all at once."""

import json
import os
import shutil
import tempfile
import time
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from reductions import N3DM, SN3DM, InputError, ThreeDM

FORMAT = 1
DRAFTS = ".writing-"


def instance_fields(instance: ThreeDM | N3DM | SN3DM) -> dict[str, Any]:
    """An instance's fields. Weights are strings, because they pass 2^53."""
    if isinstance(instance, ThreeDM):
        return {"edges": instance.edges, **dict(zip("UVW", instance.parts, strict=True))}
    names = ["weights"] if isinstance(instance, SN3DM) else list("ABC")
    classes = {name: list(map(str, weights)) for name, weights in zip(names, instance.classes, strict=False)}
    return {**classes, "target": str(instance.target)}


def solution_fields(instance: object, solution: Iterable[Sequence[Any]]) -> dict[str, Any]:
    """A solution's fields. Positions count from 1."""
    if isinstance(instance, ThreeDM):
        return {"edges": list(solution)}
    return {"triples": [(x + 1, y + 1, z + 1) for x, y, z in solution]}


def dumps(fields: dict[str, Any], depth: int = 1) -> str:
    """A file's text: one line for each field or, at depth 2, for each entry of a field."""

    def flat(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False, separators=(", ", ": ") if depth == 1 else (",", ":"))

    def spread(value: Any) -> str:
        if depth == 1 or not value or not isinstance(value, list | dict):
            return flat(value)
        if isinstance(value, list):
            return "[\n" + ",\n".join(f"  {flat(entry)}" for entry in value) + "\n ]"
        return "{\n" + ",\n".join(f"  {flat(key)}: {flat(entry)}" for key, entry in value.items()) + "\n }"

    return (
        "{\n"
        + ",\n".join(f" {flat(key)}: {spread(value)}" for key, value in {"format": FORMAT, **fields}.items())
        + "\n}\n"
    )


def require_writable(path: Path) -> None:
    """Refuse a place that cannot be written before long work is done for it."""
    if os.path.isdir(path) or not os.path.isdir(path.parent):  # noqa: PTH112 (Path.is_dir raises on odd names)
        raise InputError(
            f"cannot write {path}: it is a folder, or its folder does not exist; choose another place"
        )


def _sweep(place: Path) -> None:
    """Remove the drafts of runs that were killed. A live run holds its lock before it writes a draft."""
    from filelock import FileLock

    for folder in place.glob(f"{DRAFTS}*"):
        with suppress(OSError):  # which a lock that is held raises too
            names = {path.name for path in folder.iterdir()}
            is_begun = "draft" in names or time.time() - folder.stat().st_mtime > 60
            if is_begun and names <= {"draft", "lock"} and not folder.is_symlink():
                with FileLock(folder / "lock", blocking=False):
                    (folder / "draft").unlink(missing_ok=True)
                shutil.rmtree(folder)


def _drafted(target: Path, data: bytes, cleanup: ExitStack) -> Path:
    """A file beside the target that can take its place."""
    from filelock import FileLock

    _sweep(target.parent)
    folder = cleanup.enter_context(tempfile.TemporaryDirectory(dir=target.parent, prefix=DRAFTS))
    cleanup.enter_context(FileLock(Path(folder, "lock")))
    draft = Path(folder, "draft")
    draft.write_bytes(data)
    if target.is_file():
        if not os.access(target, os.W_OK):
            raise PermissionError(13, "the file is read-only")
        shutil.copymode(target, draft)
    return draft


def write_whole(path: Path, text: str) -> None:
    """Replace a file in one move, so that a failure leaves the old one, or none."""
    data = text.encode(errors="backslashreplace")  # half a surrogate pair goes back as its JSON escape
    try:
        if path.exists() and not path.is_file() and not path.is_dir():  # a pipe or a device cannot be replaced
            path.write_bytes(data)
            return
        with ExitStack() as cleanup:
            _drafted(path.resolve(), data, cleanup).replace(path.resolve())
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}; choose another place") from error


def rewrite_all(contents: Mapping[Path, bytes]) -> None:
    """Replace several files, or none: if one cannot be replaced, the earlier ones are put back."""
    path = Path()
    try:
        with ExitStack() as cleanup, ExitStack() as undo:
            drafts = {}
            for path, data in contents.items():
                target = path.resolve()
                drafts[path] = _drafted(target, data, cleanup), _drafted(target, target.read_bytes(), cleanup)
            for path, (draft, copy) in drafts.items():
                draft.replace(path.resolve())
                undo.callback(copy.replace, path.resolve())
            undo.pop_all()
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}; no file was changed") from error
