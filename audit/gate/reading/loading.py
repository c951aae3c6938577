"""A manuscript from its files."""

from collections.abc import Mapping
from pathlib import Path

from audit.files.decoding import decode, read_bytes
from audit.latex.expansion import typeset
from audit.latex.inputs import MAX_BYTES
from audit.latex.source import Typeset


def load(path: Path, drafts: Mapping[str, str] | None = None) -> Typeset:
    """The main file with all that it inputs, in whatever encoding each has. `drafts` stand in for files."""

    def text_of(file: Path) -> str:
        if drafts and file.as_posix() in drafts:
            return drafts[file.as_posix()]
        return decode(read_bytes(file, MAX_BYTES), str(file))[0]

    return typeset(path, text_of)
