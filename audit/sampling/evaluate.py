"""The exact value of a term or formula in a world."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from operator import itemgetter
from typing import Any

from audit.logic.terms import Term, free_variables
from certificates.syntax import FOLDS, OPERATIONS, Tree
from reductions import ThreeDM, solve
from reductions.problems.numerical import Numerical

Values = dict[Any, Any]
"""By name: numbers, callables for functions, the members of each sort, and the variables in force."""


def _solved(instance: ThreeDM | Numerical) -> int:
    return solve(instance).value


@dataclass
class World:
    """One sample: the value of every symbol, counted from real objects.

    `points` are assignments worth trying, such as the triples that reach the target, which blind
    choice would seldom meet. `origin` lets a reader rebuild the sample. `optimum` gives the optimum of an
    instance: by default from the exact solver, and for a planted source from how it was planted.
    """

    origin: dict[str, Any]
    values: Values = field(default_factory=dict)
    points: list[Values] = field(default_factory=list)
    optimum: Callable[[ThreeDM | Numerical], int] = _solved

    def set(self, symbol: Term, value: Any) -> None:
        """Give a quantity its value, or a variable the values that it runs over."""
        if not symbol.tree.is_variable:
            self.values[symbol.tree] = value.__getitem__ if isinstance(value, list | tuple | dict) else value
        else:
            self.values[
                "over", symbol.tree.sort if symbol.tree.sort not in ("int", "real") else symbol.tree
            ] = value

    def tabulate(self, variable: Term, functions: Sequence[Term], rows: Sequence[Sequence[Any]]) -> None:
        """Let a variable run over the rows, with one function for each column."""
        self.set(variable, range(len(rows)))
        for k, function in enumerate(functions):
            self.set(function, [row[k] for row in rows])

    def try_at(self, symbols: Sequence[Term], rows: Any) -> None:
        """Add assignments worth trying."""
        self.points += [{symbol.tree: v for symbol, v in zip(symbols, row, strict=True)} for row in rows]


@cache
def evaluator(tree: Tree) -> Callable[[Values], Any]:
    """The tree as a function of a world's values."""
    if type(tree) is int:
        return lambda _: tree
    if isinstance(tree, str):
        return itemgetter(tree)
    head = tree[0]
    if head == "sum":
        return _sum(tree)
    inner = [evaluator(part) for part in tree[1:]]
    if head == "and":
        return lambda values: all(part(values) for part in inner)
    if head == "=>":
        return lambda values: not inner[0](values) or inner[1](values)
    if head in FOLDS and (head not in "+*" or len(inner) != 2):
        fold = FOLDS[head]
        return lambda values: fold([part(values) for part in inner])
    operation, (a, b, *_) = OPERATIONS.get(head), (*inner, inner[0])
    if head == "*":
        return lambda values: (first := a(values)) and first * b(values)
    if head == "+":
        return lambda values: a(values) + b(values)
    if operation is None:
        return lambda values: values[head](a(values)) if len(inner) == 1 else values[head](a(values), b(values))
    return (
        (lambda values: operation(a(values)))
        if len(inner) == 1
        else lambda values: operation(a(values), b(values))
    )


def _sum(tree: Tree) -> Callable[[Values], Any]:
    variable, body, free, token = tree[1], evaluator(tree[2]), free_variables(tree), object()

    def add_up(values: Values) -> Any:
        key = (token, *[values[name] for name in free])
        if key not in values:
            outer, result = values.get(variable), 0
            for member in values["over", variable.sort]:
                values[variable] = member
                result += body(values)
            values[variable], values[key] = outer, result
        return values[key]

    return add_up
