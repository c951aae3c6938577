"""Terms and formulas as nested tuples: their variables, substitution, value and printed form."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import Any

Tree = Any


def implies(hypothesis: bool, conclusion: bool) -> bool:
    return conclusion or not hypothesis


RELATIONS = {"=": operator.eq, "<=": operator.le, "<": operator.lt, ">=": operator.ge, ">": operator.gt}
FOLDS: dict[str, Callable[..., Any]] = {"+": sum, "*": math.prod, "and": all, "or": any, "max": max}
OPERATIONS: dict[str, Callable[..., Any]] = {"-": operator.sub, "/": Fraction, "^": pow, "if": int}
OPERATIONS |= {"not": operator.not_, "=>": implies, **RELATIONS, **FOLDS}
_BINDING = {"=>": 1, "or": 2, "and": 3, **dict.fromkeys(RELATIONS, 4), "+": 5, "-": 5, "*": 6, "/": 6, "^": 7}
_FORMS = {"if": "[{}]", "not": "¬({})", "sum": "Σ_{}({})"}
_SIGNS = {"=>": " ⇒ ", "or": " ∨ ", "and": " ∧ ", "<=": " ≤ ", ">=": " ≥ ", "*": "·", "/": "/", "^": "^"}


class Rejected(Exception):
    """A certificate does not prove what it says."""


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Rejected(complaint)


@lru_cache(maxsize=1 << 16)
def names(tree: Tree) -> frozenset[str]:
    """The constants and free variables."""
    if not isinstance(tree, tuple):
        return frozenset([tree] if isinstance(tree, str) else [])
    inside = frozenset[str]().union(*map(names, tree[1:]))
    return inside - {tree[1]} if tree[0] == "sum" else inside


@lru_cache(maxsize=1 << 16)
def words(tree: Tree) -> frozenset[str]:
    """Every string in a tree, so also its functions and bound variables."""
    return frozenset[str]().union(*map(words, tree)) if isinstance(tree, tuple) else names(tree)


def substitute(tree: Tree, terms: Mapping[str, Tree]) -> Tree:
    """Replace free variables, all at once; refuse to move a variable under a sum that binds it."""
    terms = {name: terms[name] for name in names(tree) if name in terms}
    if not terms or isinstance(tree, str):
        return terms[tree] if terms else tree
    if tree[0] == "sum":
        require(all(tree[1] not in names(term) for term in terms.values()), "a sum captures a variable")
    return (tree[0], *(substitute(part, terms) for part in tree[1:]))


def parts(formula: Tree) -> list[Tree]:
    """The conjuncts."""
    return [leaf for part in formula[1:] for leaf in parts(part)] if formula[0] == "and" else [formula]


def values(tree: Tree, leaf: Callable[[Tree], Sequence[Any]], count: int) -> Sequence[Any]:
    """The exact values at `count` points; `leaf` supplies those of names, functions and sums."""
    if type(tree) is int:
        return [tree] * count
    if isinstance(tree, str) or tree[0] not in OPERATIONS:
        return leaf(tree)
    columns = [values(part, leaf, count) for part in tree[1:]]
    if tree[0] == "^":
        require(all((x.numerator * x.denominator).bit_length() < 4096 for x in columns[0]), "an absurd power")
    if tree[0] in FOLDS:
        return list(map(FOLDS[tree[0]], zip(*columns, strict=True) if columns else [()] * count))
    return list(map(OPERATIONS[tree[0]], *columns))


def show(tree: Tree, outer: int = 0) -> str:
    """The tree in ordinary notation. [A] is 1 where A holds, else 0."""
    if not isinstance(tree, tuple):
        return f"({tree})" if type(tree) is int and tree < 0 and outer > _BINDING["+"] else str(tree)
    head, *rest = tree
    if head in _FORMS:
        return _FORMS[head].format(*map(show, rest))
    if head not in _BINDING or not rest:
        return {"and": "true", "or": "false", "+": "0"}.get(head) or f"{head}({', '.join(map(show, rest))})"
    if head == "and" and rest[1:] and all(a[0] == b[0] == "<=" and a[2] == b[1] for a, b in pairwise(rest)):
        return show(("<=", rest[0][1], *(link[2] for link in rest)), outer)  # a chain, a ≤ b ≤ c
    level = _BINDING[head]
    first = show(rest[0], level + 1 if head in ("=>", "^") else level)
    text = _SIGNS.get(head, f" {head} ").join([first, *(show(part, level + 1) for part in rest[1:])])
    return f"({text})" if level < outer else text
