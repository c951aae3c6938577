"""Terms and formulas as nested tuples: their variables, substitution, value and printed form."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import Any

Tree = Any
RELATIONS = {"=": operator.eq, "<=": operator.le, "<": operator.lt, ">=": operator.ge, ">": operator.gt}
FOLDS: dict[str, Callable[..., Any]] = {"+": sum, "*": math.prod, "and": all, "or": any, "max": max}
OPERATIONS: dict[str, Callable[..., Any]] = {"-": operator.sub, "/": Fraction, "^": pow, "if": int}
OPERATIONS |= {"not": operator.not_, "=>": operator.le, **RELATIONS, **FOLDS}
_BINDING = {"=>": 1, "or": 2, "and": 3, **dict.fromkeys(RELATIONS, 4), "+": 5, "-": 5, "*": 6, "/": 6, "^": 7}
_SIGNS = {"=>": " ⇒ ", "or": " ∨ ", "and": " ∧ ", "<=": " ≤ ", ">=": " ≥ ", "*": "·", "/": "/", "^": "^"}


class Rejected(Exception):
    """A certificate does not prove what it says."""


def require(condition: object, complaint: str) -> None:
    """Reject unless the condition holds."""
    if not condition:
        raise Rejected(complaint)


@lru_cache(maxsize=1 << 16)
def names(tree: Tree) -> frozenset[str]:
    """The constants and free variables."""
    if not isinstance(tree, tuple):
        return frozenset([tree] if isinstance(tree, str) else [])
    return frozenset().union(*map(names, tree[1:])) - ({tree[1]} if tree[0] == "sum" else set())


def substitute(tree: Tree, terms: Mapping[str, Tree]) -> Tree:
    """Replace free variables, all at once; refuse to move a variable under a sum that binds it."""
    terms = {name: terms[name] for name in names(tree) if name in terms}
    if not terms or isinstance(tree, str):
        return terms.get(tree, tree) if terms else tree
    require(
        tree[0] != "sum" or all(tree[1] not in names(v) for v in terms.values()), "a sum captures a variable"
    )
    return (tree[0], *(substitute(part, terms) for part in tree[1:]))


def parts(formula: Tree) -> list[Tree]:
    """The conjuncts."""
    return [leaf for part in formula[1:] for leaf in parts(part)] if formula[0] == "and" else [formula]


def values(tree: Tree, leaf: Callable[[Tree], Sequence[Any]], count: int) -> Sequence[Any]:
    """The exact values at `count` points; `leaf` supplies those of names, functions and sums."""
    if not isinstance(tree, tuple) or tree[0] not in OPERATIONS:
        return [tree] * count if type(tree) is int else leaf(tree)
    columns = [values(part, leaf, count) for part in tree[1:]]
    rows = zip(*columns, strict=True) if columns else [()] * count
    return list(map(FOLDS[tree[0]], rows) if tree[0] in FOLDS else map(OPERATIONS[tree[0]], *columns))


def show(tree: Tree, outer: int = 0) -> str:
    """The tree in ordinary notation. [A] is 1 where A holds, else 0."""
    if not isinstance(tree, tuple):
        return f"({tree})" if type(tree) is int and tree < 0 and outer > 5 else str(tree)
    head, *rest = tree
    if head in ("if", "sum", "not"):
        forms = {"if": f"[{show(rest[0])}]", "not": f"¬({show(rest[0])})"}
        return forms.get(head) or f"Σ_{rest[0]}({show(rest[1])})"
    if head not in _BINDING or not rest:
        return {"and": "true", "or": "false"}.get(head) or f"{head}({', '.join(map(show, rest))})"
    if head == "and" and all(a[0] == b[0] == "<=" and a[2] == b[1] for a, b in pairwise(rest)) and rest[1:]:
        return show(("<=", rest[0][1], *(link[2] for link in rest)), outer)  # a chain, a ≤ b ≤ c
    level = _BINDING[head]
    pieces = [show(part, level + (k > 0 or head in ("=>", "^"))) for k, part in enumerate(rest)]
    text = _SIGNS.get(head, f" {head} ").join(pieces)
    return f"({text})" if level < outer else text
