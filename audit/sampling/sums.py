"""The shapes of sum that can be evaluated for all values of their free variables in one pass."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from audit.logic.terms import Symbol, free_variables
from certificates.syntax import Tree, names, parts


@dataclass
class Factors:
    """A summand over x, as Π outside · Π inside(x) · Π [key(x) = wanted]. Only `inside` and `keys` hold x."""

    outside: list[Tree] = field(default_factory=list)
    inside: list[Tree] = field(default_factory=list)
    keys: list[Tree] = field(default_factory=list)
    wanted: list[Tree] = field(default_factory=list)


def _factors(tree: Tree) -> Iterator[Tree]:
    head = tree[0] if isinstance(tree, tuple) else None
    if head == "*":
        for part in tree[1:]:
            yield from _factors(part)
    elif head == "if":
        yield from (("if", part) for part in parts(tree[1]))
    else:
        yield tree


def _equation(factor: Tree, variable: Symbol) -> tuple[Tree, Tree] | None:
    """The two sides of [key(x) = wanted], in that order."""
    if factor[0] != "if" or factor[1][0] != "=":
        return None
    _, left, right = factor[1]
    for key, wanted in [(left, right), (right, left)]:
        if free_variables(key) == [variable] and variable not in names(wanted):
            return key, wanted
    return None


def factorised(variable: Symbol, summand: Tree) -> Factors | None:
    """The summand's factors, unless one mixes the variable with another in any way but an equation."""
    found = Factors()
    for factor in _factors(summand):
        if variable not in names(factor):
            found.outside.append(factor)
        elif free_variables(factor) == [variable]:
            found.inside.append(factor)
        elif sides := _equation(factor, variable):
            found.keys.append(sides[0])
            found.wanted.append(sides[1])
        else:
            return None
    return found


def nested_variables(tree: Tree) -> list[Symbol]:
    """The variables of sums that stand directly inside one another."""
    if isinstance(tree, tuple) and tree[0] == "sum":
        return [tree[1], *nested_variables(tree[2])]
    return []


def lagged_reads(tree: Tree, moment: Symbol, variable: Symbol) -> list[tuple[Symbol, int]] | None:
    """Each f and lag with f(moment − lag, variable) in the tree, if the moment occurs in no other way."""
    if moment not in names(tree):
        return []
    if tree == moment or tree[0] == "sum":
        return None
    if isinstance(tree[0], Symbol) and tree[2:] == (variable,):
        if tree[1] == moment:
            return [(tree[0], 0)]
        if tree[1][:2] == ("-", moment) and type(tree[1][2]) is int:
            return [(tree[0], tree[1][2])]
    reads = []
    for part in tree[1:]:
        if (inner := lagged_reads(part, moment, variable)) is None:
            return None
        reads += inner
    return reads
