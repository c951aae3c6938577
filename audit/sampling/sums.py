"""The shapes of sum that can be evaluated for all values of their free variables in one pass."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from audit.logic.terms import Symbol, free_variables
from certificates.syntax import Tree, head, names, operands, parts


@dataclass
class Factors:
    """A summand over x, as Π outside · Π inside(x) · Π [key(x) = wanted]. Only `inside` and `keys` hold x."""

    outside: list[Tree] = field(default_factory=list)
    inside: list[Tree] = field(default_factory=list)
    keys: list[Tree] = field(default_factory=list)
    wanted: list[Tree] = field(default_factory=list)


def _factors(tree: Tree) -> Iterator[Tree]:
    match tree:
        case ("*", *factors):
            for factor in factors:
                yield from _factors(factor)
        case ("if", condition):
            yield from (("if", part) for part in parts(condition))
        case _:
            yield tree


def _equation(factor: Tree, variable: Symbol) -> tuple[Tree, Tree] | None:
    """The two sides of [key(x) = wanted], in that order."""
    match factor:
        case ("if", ("=", left, right)):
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
    match tree:
        case ("sum", Symbol() as variable, summand):
            return [variable, *nested_variables(summand)]
    return []


def lagged_reads(tree: Tree, moment: Symbol, variable: Symbol) -> list[tuple[Symbol, int]] | None:
    """Each f and lag with f(moment − lag, variable) in the tree, if the moment occurs in no other way."""
    if moment not in names(tree):
        return []
    if tree == moment or head(tree) == "sum":
        return None
    match tree:
        case (Symbol() as function, when, member) if (when, member) == (moment, variable):
            return [(function, 0)]
        case (Symbol() as function, ("-", when, int(lag)), member) if (when, member) == (moment, variable):
            return [(function, lag)]
    reads = []
    for part in operands(tree):
        if (inner := lagged_reads(part, moment, variable)) is None:
            return None
        reads += inner
    return reads
