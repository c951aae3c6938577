"""Where the formulas and environments of a text lie, as pylatexenc finds them."""

import re
from typing import Any, NamedTuple

from pylatexenc import latexwalker, macrospec

from audit.latex.source import Source
from audit.latex.tokens import GROUP

MAX_NESTING = 60
DISPLAYS = {"equation", "align", "gather", "multline", "eqnarray", "flalign", "alignat", "displaymath", "math"}
_DEFINITION = re.compile(
    rf"\\(?:(?:re)?new(?:command|environment)|newcolumntype)\*?(?:\\[a-zA-Z]+|\[[^\]]*\]|{GROUP}){{2,5}}"
)
"""A definition's body need not close what it opens, so the parser is not shown it."""
_PLAIN = r"(?:[^\\{}$%]|\\(?!begin|end)[^][()])"
_PIECE = re.compile(
    rf"(?P<plain>(?:{_PLAIN}|\{{{_PLAIN}*+\}})++)"
    r"|\\(?:begin|end)\w*(?:\s*\{[^\\{}$%]*\})?|\\.|%[^\n]*\n?|.",
    re.DOTALL,
)
"""A stretch that leaves nothing open and holds no span, or else one delimiter."""


class Span(NamedTuple):
    """An environment by its name, or `$` for a formula in delimiters; and the bounds of it and of its body."""

    name: str
    start: int
    body: int
    close: int
    end: int

    @property
    def is_math(self) -> bool:
        """Whether the body is a formula."""
        return self.name == "$" or self.name.rstrip("*") in DISPLAYS


def _refuse_deep_nesting(source: Source) -> None:
    depth = 0
    for match in re.finditer(r"\\begin\b|\\end\b|\\.|[{}]", source.text, re.DOTALL):
        depth += (match[0] in ("{", "\\begin")) - (match[0] in ("}", "\\end"))
        if depth > MAX_NESTING:
            raise source.refuse(match.start(), f"groups are nested more than {MAX_NESTING} deep; flatten them")


def _abridged(text: str) -> tuple[str, list[int]]:
    """The text with a comma for each plain stretch, and where each position in it lies in the whole text.

    pylatexenc reads one character at a time, and only the delimiters bear on the spans.
    """
    pieces, offsets, text = [], list[int](), text.rstrip()
    for match in _PIECE.finditer(text):
        pieces.append("," if match["plain"] else match[0])
        offsets += range(match.start(), match.start() + len(pieces[-1]))
    return "".join(pieces), [*offsets, len(text)]


def _parse(text: str) -> Any:
    context = macrospec.LatexContextDb()
    context.set_unknown_macro_spec(macrospec.MacroSpec(""))
    context.set_unknown_environment_spec(macrospec.EnvironmentSpec(""))
    return latexwalker.LatexWalker(text, context, tolerant_parsing=False).get_latex_nodes()[0]


def find_spans(source: Source) -> list[Span]:
    """All spans in order of their start. Nothing inside a formula is listed."""
    _refuse_deep_nesting(source)
    text, offsets = _abridged(_DEFINITION.sub(lambda match: " " * len(match[0]), source.text))
    try:
        nodes = _parse(text)
    except latexwalker.LatexWalkerError as error:
        opened = [entry for entry in getattr(error, "open_contexts", []) if "document" not in entry[0]]
        cause = f"broken LaTeX: {getattr(error, 'msg', error)}"
        if opened:
            cause += " (still open: {}, from {}:{})".format(opened[0][0], *source.place(offsets[opened[0][1]]))
        at = getattr(error, "pos", None)
        raise source.refuse(offsets[-1 if at is None else min(at, len(text))], cause) from None
    except RecursionError:
        raise source.refuse(0, "formulas are nested too deeply; flatten them") from None

    spans: list[Span] = []

    def visit(children: list[Any]) -> None:
        for node in children:
            start, end = offsets[node.pos], offsets[node.pos + node.len]
            if isinstance(node, latexwalker.LatexMathNode):
                spans.append(
                    Span("$", start, start + len(node.delimiters[0]), end - len(node.delimiters[1]), end)
                )
            elif isinstance(node, latexwalker.LatexEnvironmentNode):
                body, close = source.text.index("}", start) + 1, source.text.rfind("\\end", start, end)
                spans.append(Span(node.environmentname, start, body, close, end))
                if not spans[-1].is_math:
                    visit(node.nodelist)
            elif isinstance(node, latexwalker.LatexGroupNode):
                visit(node.nodelist)

    visit(nodes)
    return spans
