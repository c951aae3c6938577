"""A world, which is one sample, and the exact value of a term or formula in it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from audit.logic.terms import Term
from audit.sampling.tables import Values, table
from certificates.syntax import Tree
from reductions import ThreeDM
from reductions.problems.numerical import Numerical
from reductions.solvers.search import solve_fully

T = TypeVar("T")

SPREAD = 200
"""Where a large world cannot try every assignment, it tries so many of each kind."""


def spread(members: Sequence[T], count: int) -> Sequence[T]:
    """At most so many members at even distances, from the first to the last."""
    if len(members) <= count:
        return members
    return [members[step * (len(members) - 1) // (count - 1)] for step in range(count)]


Instance = ThreeDM | Numerical
Tuples = tuple[tuple[Any, ...], ...]


@dataclass(frozen=True)
class Recipe:
    """A sample's origin, as a failure reports it, and the function that fills its world.

    One that was drawn can `shrink`: give the simplest recipe like it that still meets a test.
    """

    origin: dict[str, Any]
    fill: Callable[["World"], object]
    is_large: bool = False
    shrink: Callable[[Callable[["Recipe"], bool]], "Recipe"] | None = None


@dataclass
class World:
    """One sample: the value of every symbol, counted from real objects.

    `points` are assignments worth trying, such as the triples that reach the target, which blind
    choice would seldom meet. `origin` lets a reader rebuild the sample. `optima` holds the optimal
    solutions that it relies on. A small world gets them from the `solver`. A large one has thousands of
    members, knows them from how it was planted, and records in `sizes` what it reached.
    """

    origin: dict[str, Any]
    values: Values = field(default_factory=dict)
    points: list[Values] = field(default_factory=list)
    optima: dict[Instance, Tuples] = field(default_factory=dict)
    solver: Callable[[Instance], Tuples] = solve_fully
    recipe: Recipe | None = None
    is_large: bool = False
    sizes: dict[str, int] = field(default_factory=dict)

    def best(self, instance: Instance) -> Tuples:
        """An optimal solution."""
        if not self.is_large and instance not in self.optima:
            self.optima[instance] = self.solver(instance)
        return self.optima[instance]

    def optimum(self, instance: Instance) -> int:
        """Its size."""
        return len(self.best(instance))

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
