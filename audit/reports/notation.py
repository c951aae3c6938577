"""Terms and formulas as TeX, in the paper's notation.

The TeX holds no bar, brace sign, star or angle, so that it can stand between dollar signs in a Markdown table.
"""

from collections.abc import Mapping, Sequence

from certificates.syntax import Tree, node, word

SYMBOLS: dict[str, str] = {
    "k*": r"k^{\star}",
    "Δ_i": r"\Delta",
    "kept": r"\mathrm{kept}",
    **{f"Δ_P{port}": rf"\Delta_{{P_{port}}}" for port in (1, 2, 3)},
    **{f"OPT_{of}": rf"\mathrm{{OPT}}_{{\mathrm{{{of}}}}}" for of in ("SN", "N", "C")},
    **dict(zip(("c₁", "c₂", "c₃", "z₁", "z₂", "z₃"), (r"\alpha", r"\beta", r"\gamma", *"ijk"), strict=True)),
    **{f"n_{part}": rf"\lvert {part} \rvert" for part in "UVW"},
    "j′": "k",
}
_SIGNS = {"=": "=", "<=": r"\le", "<": r"\lt", ">=": r"\ge", ">": r"\gt"}
_SUM, _PRODUCT, _POWER = 1, 2, 3


def symbol(name: str) -> str:
    """A quantity, or a role such as Q10."""
    if name in SYMBOLS:
        return SYMBOLS[name]
    stem, below = {"Δ": r"\Delta", "Γ": r"\Gamma"}.get(name[0], name[0]), name[1:].removeprefix("_")
    return f"{stem}_{{{below}}}" if below else stem


def _applied(name: str, arguments: list[str]) -> str:
    """The paper writes a function's arguments as subscripts."""
    stem, _, below = symbol(name).partition("_")
    return f"{stem}_{{{','.join(filter(None, [below.strip('{}'), *arguments]))}}}"


def _product(factors: list[str]) -> str:
    text = "-" if factors[0] == "-1" else factors[0]
    for factor in factors[1:]:
        if factor[0].isdigit():
            text += r" \cdot "
        elif text[-1].isalpha():
            text += " "
        text += factor
    return text


def tex(tree: Tree, short: Mapping[Tree, str] | None = None, outer: int = 0) -> str:
    """A term or a relation. `short` has a name for some of its parts."""
    if short and tree in short:
        return short[tree]
    if isinstance(tree, int):
        return f"({tree})" if tree < 0 and outer > _PRODUCT else str(tree)
    if isinstance(tree, str):
        return symbol(tree)
    head, rest = word(tree[0]), tree[1:]
    if head in _SIGNS:
        return f"{tex(rest[0], short)} {_SIGNS[head]} {tex(rest[1], short)}"
    if head == "max" and rest[0] == 0:
        return f"({tex(rest[1], short)})_{{+}}"
    if head == "^":
        return f"{tex(rest[0], short, _POWER + 1)}^{{{rest[1]}}}"
    if head == "/":
        return rf"\frac{{{tex(rest[0], short)}}}{{{rest[1]}}}"
    if head == "sum":
        return rf"\sum_{{{tex(rest[0])}}} {tex(rest[1], short, _PRODUCT)}"
    if head == "*" and rest[1:] and rest[-1] == rest[-2]:
        square = ("^", rest[-1], 2)
        return tex(("*", *rest[:-2], square) if rest[2:] else square, short, outer)
    if head == "*":
        text = _product([tex(rest[0], short, _PRODUCT), *(tex(part, short, _POWER) for part in rest[1:])])
        return f"({text})" if outer > _PRODUCT else text
    if head in ("+", "-"):
        later = [tex(part, short, _SUM if head == "+" else _PRODUCT) for part in rest[1:]]
        text = f" {head} ".join([tex(rest[0], short, _SUM), *later]).replace("+ -", "- ")
        return f"({text})" if outer > _SUM else text
    return _applied(head, [tex(part, short) for part in rest])


def relations(trees: Sequence[Tree], short: Mapping[Tree, str] | None = None) -> str:
    """Some relations on one line. One that starts where the one before ends is joined to it."""
    text, end = "", None
    for sign, left, right in map(node, trees):
        if left != end:
            text += rf", \quad {tex(left, short)}" if text else tex(left, short)
        text, end = f"{text} {_SIGNS[word(sign)]} {tex(right, short)}", right
    return text
