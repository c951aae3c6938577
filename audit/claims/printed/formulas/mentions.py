"""The headline constants wherever they are mentioned, and names that name nothing."""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import cache

from audit.claims.sharper import charges, witnesses
from audit.claims.sharper.defect import defect_rate
from audit.edition.comparison import Comparison
from audit.edition.landmarks import ASIDES
from audit.edition.units import Tags, Unit
from audit.latex.tokens import readable
from reductions import Construction

CONSTANT = "constant"
NAMES = {
    "defect": "the defect constant",
    "gap_factor": "the gap's factor",
    "gap": "the gap's denominator",
    "alpha": "α",
    "multisets": "the number of role multisets",
    "vectors": "the number of feasible filler vectors",
}
_FORMS = {
    "defect": r"(?<![0-9] )n - (\d+) d\b",
    "alpha": r"\\alpha (?:\\beta )?= (\d{3,})|1 - (\d{3,}) \\delta"
    r"|^\\OPT _ \{ \\mathrm \{ SN \} \} \\le (\d{3,}) k \^ \{ \\star \}$",
    "gap": r"\\gamma (?:/|\} \{) (\d{3,})",
    "gap_factor": r"\\varepsilon _ \{ \\mathrm \{ N \} \} (?:/|\} \{) (\d{3,})",
}
"""How a constant is recognised in a formula that the earlier version does not have."""
_RANGES = {"P": (1, 3), "Q": (1, 10), "F": (0, 9), "x": (1, 9), r"\delta": (1, 10)}


def _numbers(text: str) -> list[tuple[int, str]]:
    return [(at, token) for at, token in enumerate(text.split()) if token[0] in "0123456789"]


def annotate(unit: Unit, constants: dict[str, int]) -> Tags:
    """Tag the numbers that are constants. In the examples, 21 and 273 also count groups and items."""
    in_example = "-" in unit.scope or unit.scope in ASIDES
    names = {
        str(constants[name]): name
        for name in NAMES
        if not in_example or (name == "defect" and " d " in unit.text)
    }
    return tuple(
        f"{k}|{CONSTANT}|{names[number]}|"
        for k, (_, number) in enumerate(_numbers(unit.text))
        if number in names
    )


def mentioned(unit: Unit) -> Iterator[tuple[int, str, Fraction]]:
    """(Token position, constant, printed value) for each mention."""
    numbers, found = _numbers(unit.text), {}
    for k, side, name, _ in (tag.split("|", 3) for tag in unit.tags):
        if side == CONSTANT and name in NAMES and int(k) < len(numbers):
            found[numbers[int(k)][0]] = name
    for name, form in _FORMS.items() if unit.rewritten else ():
        for match in re.finditer(form, unit.text):
            found[unit.text.count(" ", 0, match.start(match.lastindex or 0))] = name
    tokens = unit.text.split()
    return ((at, name, Fraction(tokens[at][:1000])) for at, name in found.items())


@cache
def _bracket(name: str) -> tuple[Fraction, Fraction]:
    """A statement with a constant below the first number is false; from the second on it is true."""
    paper = Construction()
    if name == "alpha":
        return witnesses.ratio("alpha", paper), charges.worst(charges.SPLITS["tuned"])
    rate = defect_rate(paper.gadget)
    return {"defect": (rate, rate), "gap_factor": (13 * rate, 13 * rate), "gap": (Fraction(1), 12 * 13 * rate)}[
        name
    ]


def _judgement(name: str, printed: Fraction, right: int) -> str:
    if name in ("multisets", "vectors"):
        return f"{NAMES[name]} is {right}, so the statement is false"
    lower, upper = _bracket(name)
    if printed < lower:
        return f"with this value for {NAMES[name]} the statement is false: a witness needs {lower}"
    if printed < upper:
        return f"this value for {NAMES[name]} is not what this proof gives, and is not known to be true"
    return f"with this value for {NAMES[name]} the statement is true, but it is not what this proof gives"


def compare(unit: Unit, constants: dict[str, int]) -> Iterator[Comparison]:
    """Every mention of a constant and, in a renumbered formula, every name with a subscript out of range."""
    edited = bool(unit.before or unit.rewritten)
    for at, name, printed in mentioned(unit):
        reason = "" if printed == constants[name] else _judgement(name, printed, constants[name])
        yield Comparison(
            unit.scope, unit.file, unit.line_of(at), str(printed), str(constants[name]), reason, edited
        )
    if unit.renumbered and unit.scope and unit.scope != "copies":
        for match in re.finditer(r"(?<!\S)([PQFx]|\\delta) _ \{ (\d{1,9}) (?:\}|, \w+ \})", unit.text):
            first, last = _RANGES[match[1]]
            # Part III's fallback items F_11, and the items x_1 of a class, are other things.
            other = (match[1] == "F" and unit.scope.startswith("part3")) or (
                match[1] == "x" and "," not in match[0]
            )
            if not first <= int(match[2]) <= last and not other:
                line, right = (
                    unit.line_of(unit.text.count(" ", 0, match.start())),
                    f"a subscript from {first} to {last}",
                )
                yield Comparison(
                    unit.scope, unit.file, line, readable(match[0]), right, "the gadget has no such thing", True
                )
