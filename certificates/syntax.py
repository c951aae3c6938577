"""Terms and formulas as nested tuples: their variables, substitution, value and printed form."""

import math
import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import TypeAlias

Tree: TypeAlias = int | str | tuple["Tree", ...]
"""An integer, a name, or a head and its operands."""
Node = tuple[Tree, ...]
Exact = int | Fraction
"""A value. A truth value is 0 or 1."""


def implies(hypothesis: Exact, conclusion: Exact) -> Exact:
    return conclusion or not hypothesis


RELATIONS: dict[str, Callable[[Exact, Exact], bool]] = {
    "=": operator.eq,
    "<=": operator.le,
    "<": operator.lt,
    ">=": operator.ge,
    ">": operator.gt,
}
FOLDS: dict[str, Callable[[Iterable[Exact]], Exact]] = {
    "+": sum,
    "*": math.prod,
    "and": all,
    "or": any,
    "max": max,
}
OPERATIONS: dict[str, Callable[..., Exact]] = {"-": operator.sub, "/": Fraction, "^": pow, "if": int}
OPERATIONS |= {"not": operator.not_, "=>": implies, **RELATIONS, **FOLDS}
_BINDING = {"=>": 1, "or": 2, "and": 3, **dict.fromkeys(RELATIONS, 4), "+": 5, "-": 5, "*": 6, "/": 6, "^": 7}
_FORMS = {"if": "[{}]", "not": "¬({})", "sum": "Σ_{}({})"}
_EMPTY = {"and": "true", "or": "false", "+": "0"}
_SIGNS = {"=>": " ⇒ ", "or": " ∨ ", "and": " ∧ ", "<=": " ≤ ", ">=": " ≥ ", "*": "·", "/": "/", "^": "^"}


class Rejected(Exception):
    """A certificate does not prove what it says."""


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Rejected(complaint)


def node(tree: Tree) -> Node:
    """A tree that must be a list."""
    if not isinstance(tree, tuple):
        raise Rejected(f"malformed: {tree!r:.60} is not a list")
    return tree


def word(tree: Tree) -> str:
    """A tree that must be a string."""
    if not isinstance(tree, str):
        raise Rejected(f"malformed: {tree!r:.60} is not a name")
    return tree


def whole(tree: Tree) -> int:
    """A tree that must be an integer."""
    if not isinstance(tree, int):
        raise Rejected(f"malformed: {tree!r:.60} is not an integer")
    return tree


def head(tree: Tree) -> str:
    """The operation or function at the root. A number or a name has none."""
    return first if isinstance(tree, tuple) and tree and isinstance(first := tree[0], str) else ""


def operands(tree: Tree) -> Node:
    """What the head is applied to."""
    return tree[1:] if isinstance(tree, tuple) else ()


def leading_name(tree: Tree) -> str:
    """A name itself, or the head of anything else."""
    return tree if isinstance(tree, str) else head(tree)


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
    if isinstance(tree, str):
        return terms.get(tree, tree)
    terms = {name: terms[name] for name in names(tree) if name in terms}
    if not terms or isinstance(tree, int):
        return tree
    if tree[0] == "sum":
        require(all(tree[1] not in names(term) for term in terms.values()), "a sum captures a variable")
    return (tree[0], *(substitute(part, terms) for part in tree[1:]))


def parts(formula: Tree) -> list[Tree]:
    """The conjuncts."""
    if head(formula) != "and":
        return [formula]
    return [leaf for part in operands(formula) for leaf in parts(part)]


def values(tree: Tree, leaf: Callable[[Tree], Sequence[Exact]], count: int) -> Sequence[Exact]:
    """The exact values at `count` points; `leaf` supplies those of names, functions and sums."""
    if isinstance(tree, int):
        return [tree] * count
    if (operation := head(tree)) not in OPERATIONS:
        return leaf(tree)
    columns = [values(part, leaf, count) for part in operands(tree)]
    if operation == "^":
        require(all((x.numerator * x.denominator).bit_length() < 4096 for x in columns[0]), "an absurd power")
    if operation in FOLDS:
        return list(map(FOLDS[operation], zip(*columns, strict=True) if columns else [()] * count))
    return list(map(OPERATIONS[operation], *columns))


def _chain(conjuncts: Node) -> Tree | None:
    """a ≤ b and b ≤ c, as a ≤ b ≤ c."""
    links = [operands(part) for part in conjuncts if head(part) == "<="]
    if len(links) == len(conjuncts) > 1 and all(left[1] == right[0] for left, right in pairwise(links)):
        return ("<=", links[0][0], *(link[1] for link in links))
    return None


def show(tree: Tree, outer: int = 0) -> str:
    """The tree in ordinary notation. [A] is 1 where A holds, else 0."""
    if not isinstance(tree, tuple):
        return f"({tree})" if isinstance(tree, int) and tree < 0 and outer > _BINDING["+"] else str(tree)
    operation, rest = word(tree[0]), tree[1:]
    if operation in _FORMS:
        return _FORMS[operation].format(*map(show, rest))
    if operation not in _BINDING or not rest:
        return _EMPTY.get(operation) or f"{operation}({', '.join(map(show, rest))})"
    if operation == "and" and (chain := _chain(rest)):
        return show(chain, outer)
    level = _BINDING[operation]
    first = show(rest[0], level + 1 if operation in ("=>", "^") else level)
    text = _SIGNS.get(operation, f" {operation} ").join([first, *(show(part, level + 1) for part in rest[1:])])
    return f"({text})" if level < outer else text
