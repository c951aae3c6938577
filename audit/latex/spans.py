"""Where the formulas and environments of a typeset text lie."""

import re
from typing import NamedTuple

from audit.latex.source import Typeset

DISPLAYS = {"equation", "align", "gather", "multline", "eqnarray", "flalign", "alignat", "displaymath", "math"}
MAX_OPEN = 200
_MARK = re.compile(r"\\(begin|end)\{([^{}]*)\}|\\.|[{}$]", re.DOTALL)
_CLOSERS = {"{": "}", "$": "$", r"\(": r"\)", r"\[": r"\]"}


class Span(NamedTuple):
    """An environment by its name, or a formula by its opening delimiter; its bounds and its body's."""

    name: str
    start: int
    body: int
    close: int
    end: int

    @property
    def is_math(self) -> bool:
        """Whether the body is a formula."""
        return self.name in _CLOSERS or self.name.rstrip("*") in DISPLAYS

    @property
    def is_display(self) -> bool:
        """Whether it is a formula on lines of its own."""
        return self.is_math and self.name not in ("$", r"\(", "math")


def _closer(opening: re.Match[str]) -> str:
    return rf"\end{{{opening[2]}}}" if opening[1] else _CLOSERS[opening[0]]


def _broken(typeset: Typeset, at: int, what: str, opening: re.Match[str] | None) -> Exception:
    if opening and opening[2] != "document":
        file, line = typeset.spot(opening.start())
        what += f" (still open: {opening[0][:60]}, from {file}:{line})"
    return typeset.refuse(at, f"broken LaTeX: {what}")


def find_spans(typeset: Typeset) -> list[Span]:
    """All spans in order of their start. Nothing inside a formula is listed."""
    spans: list[Span] = []
    opened: list[re.Match[str]] = []
    for mark in _MARK.finditer(typeset.text):
        if opened and mark[0] == _closer(opened[-1]):
            opening = opened.pop()
            if opening[0] != "{":
                span = Span(opening[2] or opening[0], opening.start(), opening.end(), mark.start(), mark.end())
                while span.is_math and spans and spans[-1].start > span.start:
                    spans.pop()
                spans.append(span)
        elif mark[1] == "begin" or mark[0] in _CLOSERS:
            opened.append(mark)
            if len(opened) > MAX_OPEN:
                raise typeset.refuse(
                    mark.start(), f"formulas are nested more than {MAX_OPEN} deep; flatten them"
                )
        elif mark[1] or mark[0] in _CLOSERS.values():
            raise _broken(typeset, mark.start(), f"unexpected {mark[0][:60]}", opened[-1] if opened else None)
    if opened:
        raise _broken(typeset, len(typeset.text) - 1, r"the text ends before \end{document}", opened[-1])
    return sorted(spans, key=lambda span: (span.start, -span.end))


def group_end(text: str, start: int) -> int:
    """The position after the braces or square brackets that open at `start`; `start` itself if none do."""
    if text[start : start + 1] not in ("{", "["):
        return start
    depth, closing = 0, "}" if text[start] == "{" else "]"
    for mark in re.compile(r"\\.|[]{}]", re.DOTALL).finditer(text, start + 1):
        if not depth and mark[0] == closing:
            return mark.end()
        depth += (mark[0] == "{") - (mark[0] == "}")
        if depth < 0:
            break
    return start
