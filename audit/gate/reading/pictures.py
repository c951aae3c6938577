"""Fingerprints of what a manuscript draws. The words and formulas in a picture are passages as well."""

import re

from audit.gate.reading.manuscript import Manuscript
from audit.gate.reading.prose import fingerprint
from audit.latex.source import Spot
from audit.latex.spans import Span

_DRAWING = re.compile(r"tikzpicture|tikzcd|pspicture|picture|forest|overpic")
_COMMAND = re.compile(
    r"\\(?:includegraphics\*?|tikzset)\s*(?:\[[^]]{0,999}\])?\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*+\})*+\}"
)
_COMMENT = re.compile(r"(?<!\\)%.*")
_TOLD_ELSEWHERE = re.compile(r"\$(?!\()[^$]*\$|\\\(.*?\\\)|\\(?:ref|label|cite)\{[^{}]*\}|[\s{}]", re.DOTALL)


def _drawn(document: Manuscript, span: Span) -> str:
    text = re.sub(r"\$(\([^$]*)\$", r"\1", document.text[span.start : span.end])  # `$(` is a coordinate
    return _TOLD_ELSEWHERE.sub("", text)


def pictures(document: Manuscript) -> dict[str, Spot]:
    """Each drawing, included graphic and TikZ style, by its fingerprint."""
    found = {
        fingerprint(_drawn(document, span)): document.typeset.spot(span.start)
        for span in document.spans
        if _DRAWING.fullmatch(span.name)
    }
    for file in dict.fromkeys(document.typeset.files):
        if "includegraphics" in file.text or "tikzset" in file.text:
            live = _COMMENT.sub(lambda comment: " " * len(comment[0]), file.text)
            found |= {fingerprint("".join(m[0].split())): file.spot(m.start()) for m in _COMMAND.finditer(live)}
    return found
