"""The tokens that wait to be read, and the ways in which a command takes its arguments from them."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from audit.latex.source import File, Token

FREE_WORK = 300_000
"""Macros may put back so many tokens, and one more for each character that is read."""
_OPTIONS = r"(?:\[[^]\n]{0,99}\])?"
_VERBATIM = (
    rf"\\(?:(?:sp)?verb\*?|(?:Verb\*?|lstinline){_OPTIONS}|mint(?:inline)?{_OPTIONS}\{{[^{{}}\n]{{1,40}}\}})"
)
_BRACED = r"\{(?:[^{}\n]|\{[^{}\n]{0,999}\}){0,999}+\}"
_TOKEN = re.compile(
    rf"(?P<verbatim>{_VERBATIM}(?:(?P<bar>[^a-zA-Z\s*{{[])[^\n]{{0,999}}?(?P=bar)|\s*{_BRACED})"
    rf"|\\(?:url|href|path|nolinkurl)\s*\{{[^{{}}\n]{{0,999}}\}}|\\url(?P<end>[|!+])[^\n]{{0,999}}?(?P=end))"
    r"|(?P<word>\\[a-zA-Z@]+)[ \t]*(?:\n(?![ \t]*\n)[ \t]*)?"
    r"|(?P<comment>%[^\n]*)(?:\n[ \t]*)?"
    r"|\\.?|#[#1-9]?|[][{}$&]|[^][\\%#{}$&]{1,2000}",
    re.DOTALL,
)


def joined(tokens: Iterable[Token]) -> str:
    """The tokens' text, without the space round it."""
    return "".join(token.text for token in tokens).strip()


@dataclass
class Frame:
    """A file that is being read. Its inputs are looked for in `folders`, from the last one back."""

    file: File
    path: Path
    folders: tuple[Path, ...]
    is_package: bool = False
    offset: int = 0
    waiting: list[Token] = field(default_factory=list)


class Stream:
    """The open files, the innermost last. `on_comment` is told of each comment that is passed."""

    def __init__(self, on_comment: Callable[[Token], None]):
        self.frames: list[Frame] = []
        self.on_comment, self.work = on_comment, FREE_WORK

    def open(self, frame: Frame) -> None:
        """Go on in another file, and come back at its end."""
        self.frames.append(frame)
        self.work += len(frame.file.text)

    def next(self) -> Token | None:
        """The next token of the innermost file; None at its end."""
        frame = self.frames[-1]
        if frame.waiting:
            return frame.waiting.pop()
        while match := _TOKEN.match(frame.file.text, frame.offset):
            start, frame.offset, kind = frame.offset, match.end(), match.lastgroup
            if kind == "comment":
                self.on_comment(Token(match["comment"], frame.file, start))
            elif kind == "verbatim":
                return Token(" ", frame.file, start)
            else:
                return Token(match["word"] or match[0], frame.file, start)
        return None

    def back(self, *tokens: Token) -> None:
        """Return tokens that were only looked at."""
        self.frames[-1].waiting += reversed(tokens)

    def spend(self, work: int, cause: Token) -> None:
        """Count work against the limit."""
        self.work -= work
        if self.work < 0:
            raise cause.refuse(f"the expansion of {cause.text[:40]} does not end, or is too long; simplify it")

    def push(self, tokens: Sequence[Token], cause: Token) -> None:
        """Put what a command expands to before all else."""
        self.spend(2 + sum(1 + len(token.text) // 16 for token in tokens), cause)
        self.back(*tokens)

    def character(self) -> Token | None:
        """The next token, but of a run of text only its first character."""
        token = self.next()
        if token and token.text[0] not in "\\#" and token.text[1:]:
            self.back(Token(token.text[1:], token.file, token.offset + 1, token.call))
            return token._replace(text=token.text[0])
        return token

    def visible(self) -> Token | None:
        """The next character that is no space."""
        token = self.character()
        while token and token.text.isspace():
            token = self.character()
        return token

    def take(self, wanted: str) -> Token | None:
        """Pass a character if it is the next visible one."""
        passed = []
        while (token := self.next()) and token.text.isspace():
            passed.append(token)
        if token:
            self.back(token)
            if token.text.lstrip().startswith(wanted):
                return self.visible()
        self.back(*passed)
        return None

    def match(self, pattern: re.Pattern[str]) -> str:
        """Pass the start of the next token, as far as a pattern matches it."""
        token = self.next()
        if token is None:
            return ""
        found = None if token.text[0] == "\\" else pattern.match(token.text)
        length = found.end() if found else 0
        if token.text[length:]:
            self.back(Token(token.text[length:], token.file, token.offset + length, token.call))
        return token.text[:length]

    def until(self, closing: str, opening: Token) -> list[Token]:
        """The tokens before the next closing one that is outside braces."""
        tokens: list[Token] = []
        depth, read = 0, self.next if closing in "]}{" or closing[0] == "\\" else self.character
        while token := read():
            if not depth and token.text == closing:
                return tokens
            depth += (token.text == "{") - (token.text == "}")
            if depth < 0:
                break
            tokens.append(token)
        raise opening.refuse(f"broken LaTeX: this {opening.text[:40]} is not closed by {closing}")

    def argument(self) -> list[Token]:
        """A group's content, or one character. Nothing, if a group or the file ends first."""
        token = self.visible()
        if token and token.text == "}":
            self.back(token)
        elif token:
            return self.until("}", token) if token.text == "{" else [token]
        return []

    def optional(self, opening: str = "[", closing: str = "]") -> list[Token] | None:
        """The content of brackets, if they come next."""
        token = self.take(opening)
        return self.until(closing, token) if token else None

    def skip_past(self, ending: re.Pattern[str]) -> bool:
        """Pass everything up to a pattern, whatever it holds; false if the file ends first."""
        frame, seen = self.frames[-1], ""
        while frame.waiting:
            seen = seen[-200:] + frame.waiting.pop().text
            if ending.search(seen):
                return True
        found = ending.search(frame.file.text, frame.offset)
        frame.offset = found.end() if found else len(frame.file.text)
        return bool(found)
