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


def find_spans(source: Source) -> list[Span]:
    """All spans in order of their start. Nothing inside a formula is listed."""
    _refuse_deep_nesting(source)
    context = macrospec.LatexContextDb()
    context.set_unknown_macro_spec(macrospec.MacroSpec(""))
    context.set_unknown_environment_spec(macrospec.EnvironmentSpec(""))
    text = _DEFINITION.sub(lambda match: " " * len(match[0]), source.text)
    try:
        nodes = latexwalker.LatexWalker(text, context, tolerant_parsing=False).get_latex_nodes()[0]
    except latexwalker.LatexWalkerError as error:
        opened = [entry for entry in getattr(error, "open_contexts", []) if "document" not in entry[0]]
        cause = f"broken LaTeX: {getattr(error, 'msg', error)}"
        if opened:
            cause += " (still open: {}, from {}:{})".format(opened[0][0], *source.place(opened[0][1]))
        raise source.refuse(getattr(error, "pos", None) or len(source.text), cause) from None
    except RecursionError:
        raise source.refuse(0, "formulas are nested too deeply; flatten them") from None

    spans: list[Span] = []

    def visit(children: list[Any]) -> None:
        for node in children:
            start, end = node.pos, node.pos + node.len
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
