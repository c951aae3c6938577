"""The greedy 3-approximation (Proposition II.24) and the exact solver."""

import math
import time
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from reductions.problems.hypergraph import ThreeDM
from reductions.problems.numerical import Numerical
from reductions.solvers.packing import Column, Progress, fill, packing


@dataclass(frozen=True)
class Solved:
    """A solution, validated in integers, and an upper bound on the optimum."""

    solution: tuple[tuple[Any, ...], ...]
    bound: int

    @property
    def value(self) -> int:
        """The size of the solution."""
        return len(self.solution)

    @property
    def optimal(self) -> bool:
        """Whether the solution meets the bound."""
        return self.value == self.bound


def solve(instance: ThreeDM | Numerical, *, greedy: bool = False, time_limit: float | None = None) -> Solved:
    """An optimal solution or, with `greedy`, a maximal one.

    At the time limit or on Ctrl-C, the best solution and bound so far. The exact bound comes from
    HiGHS, which works in floating point on small integer coefficients.
    """
    deadline = math.inf if time_limit is None else time.monotonic() + time_limit
    problem = packing(instance)
    columns, free, progress = list[Column](), list(problem.capacities), Progress([], problem.bound)
    with suppress(KeyboardInterrupt):
        for batch in problem.columns():
            progress.taken += fill(batch, free)
            if not greedy:
                columns += batch
            if time.monotonic() > deadline:
                break
        else:
            # Each tuple of an optimal solution meets a greedy one, and each item of that can be met once.
            progress.bound = min(progress.bound, sum(map(len, progress.taken)))
            if not greedy and not progress.is_optimal:
                from reductions.solvers.highs import Search

                Search(columns, problem.capacities, progress, deadline).run()
    return Solved(problem.solution(progress.taken), progress.bound)
