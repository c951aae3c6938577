"""A world, which is one sample, and the exact value of a term or formula in it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from audit.logic.terms import Term
from audit.sampling.tables import Values, table
from certificates.syntax import Tree
from reductions import ThreeDM, solve
from reductions.problems.numerical import Numerical

T = TypeVar("T")

SPREAD = 200
"""Where a large world cannot try every assignment, it tries so many of each kind."""


def spread(members: Sequence[T], count: int) -> Sequence[T]:
    """At most so many members at even distances, from the first to the last."""
    if len(members) <= count:
        return members
    return [members[step * (len(members) - 1) // (count - 1)] for step in range(count)]


def _solved(instance: ThreeDM | Numerical) -> int:
    return solve(instance).value


@dataclass
class World:
    """One sample: the value of every symbol, counted from real objects.

    `points` are assignments worth trying, such as the triples that reach the target, which blind
    choice would seldom meet. `origin` lets a reader rebuild the sample. `optimum` gives the optimum of an
    instance: by default from the exact solver, and for a planted source from how it was planted.
    A large world has thousands of members, and records in `sizes` what it reached.
    """

    origin: dict[str, Any]
    values: Values = field(default_factory=dict)
    points: list[Values] = field(default_factory=list)
    optimum: Callable[[ThreeDM | Numerical], int] = _solved
    is_large: bool = False
    sizes: dict[str, int] = field(default_factory=dict)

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
        if self.is_large:
            rows = spread(list(rows), SPREAD)
        self.points += [{symbol.tree: v for symbol, v in zip(symbols, row, strict=True)} for row in rows]


def evaluator(tree: Tree) -> Callable[[Values], Any]:
    """The tree as a function of a world's values, which must include those of its variables."""
    rows = table((tree,), ())
    return lambda values: rows(values, [()])[0][0]
