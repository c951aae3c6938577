"""A manuscript's files as one text without comments, each line of which knows where it came from."""

import re
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from reductions import InputError

MAX_BYTES, MAX_FILES, MAX_DEPTH = 16 * 2**20, 1000, 30

_HIDDEN = re.compile(
    r"\\begin\s*\{(comment|verbatim\*?|lstlisting)\}.*?\\end\s*\{\1\}"
    r"|\\iffalse\b(?:(?!\\else\b|\\if[a-z]{2}).)*?\\fi\b"
    r"|\\verb\*?([^a-zA-Z\s*])[^\n]*?\2"
    r"|\\(?:url|href)\s*\{[^{}\n]*\}"
    r"|(?P<kept>\\[\\%])|%[^\n]*",
    re.DOTALL,
)
# Neither TeX's own glyph list nor a macro's parameter names a file of the manuscript.
_INPUT = re.compile(
    r"\\(?:input|include)(?![\s{]*glyphtounicode\b)(?:\s*\{\s*([^{}#]*?)\s*\}|[ \t]+([^\s{}\\#]+))"
)


@dataclass(frozen=True)
class Source:
    """The text, and the file and line number of each of its lines."""

    text: str
    origins: list[tuple[str, int]]

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]

    def place(self, offset: int) -> tuple[str, int]:
        """The file and line of a position in the text."""
        return self.origins[min(bisect_right(self._starts, offset), len(self.origins)) - 1]

    def refuse(self, offset: int, cause: str) -> InputError:
        """The error for something at a position."""
        file, line = self.place(offset)
        return InputError(f"{file}:{line}: {cause}")


def _visible(text: str) -> str:
    """The text less what LaTeX does not typeset, with its lines where they were."""
    text = _HIDDEN.sub(lambda match: match["kept"] or "\n" * match[0].count("\n"), text)
    return re.split(r"(?m)^[ \t]*\\endinput\b", text)[0]


def load(path: Path, text_of: Callable[[Path], str]) -> Source:
    """Read a manuscript and all that it inputs. Inputs are found from its folder, and must lie inside it."""
    lines: list[str] = []
    origins: list[tuple[str, int]] = []
    sizes: list[int] = []

    def add(file: Path, text: str, first_line: int) -> None:
        for number, line in enumerate(text.split("\n"), first_line):
            lines.append(line)
            origins.append((file.as_posix(), number))

    def read(file: Path, above: tuple[Path, ...]) -> None:
        whole = text_of(file)
        sizes.append(len(whole))
        if sum(sizes) > MAX_BYTES or len(sizes) > MAX_FILES or len(above) > MAX_DEPTH:
            raise InputError(
                f"{path}: its inputs pass the limit of 16 MiB, {MAX_FILES} files or {MAX_DEPTH} levels"
            )
        text, done, line = _visible(whole), 0, 1
        for match in _INPUT.finditer(text):
            add(file, text[done : match.start()], line)
            line += text.count("\n", done, match.end())
            chain = (*above, file.resolve())
            read(_located(path.parent, match[1] or match[2] or "", f"{file}:{line}", chain), chain)
            done = match.end()
        add(file, text[done:], line)

    read(path, ())
    return Source("\n".join(lines), origins)


def _located(folder: Path, name: str, place: str, above: tuple[Path, ...]) -> Path:
    options = [folder / f"{name}.tex", folder / name]
    try:
        if not all(option.resolve().is_relative_to(folder.resolve()) for option in options):
            raise InputError(f"{place}: the input {name} lies outside the manuscript's folder; move it inside")
        found = next((option for option in options if option.is_file()), None)
    except (OSError, RuntimeError) as error:
        raise InputError(f"{place}: the input {name[:80]} cannot be opened; check its name") from error
    if found is None:
        raise InputError(f"{place}: the input {name} is missing; add the file or correct its name")
    if found.resolve() in above:
        raise InputError(f"{place}: the input {name} is cyclic: it is being read already")
    return found
