"""A manuscript from its files."""

from pathlib import Path

from audit.files.decoding import decode, read_bytes
from audit.latex import source


def _text(file: Path) -> str:
    return decode(read_bytes(file, source.MAX_BYTES), str(file))[0]


def load(path: Path) -> source.Source:
    """The main file with all that it inputs, in whatever encoding each has."""
    return source.load(path, _text)
