"""The greedy 3-approximation (Proposition II.24) and the exact solver."""

import math
import time
from collections import Counter
from dataclasses import dataclass
from typing import Any

from reductions.problems.hypergraph import ThreeDM
from reductions.problems.numerical import Numerical
from reductions.solvers.packing import Column, fill, packing

_TOLERANCE = 1e-6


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
    columns: list[Column] = []
    taken: list[Column] = []
    free, bound = list(problem.capacities), problem.bound
    try:
        for batch in problem.columns():
            taken += fill(batch, free)
            if not greedy:
                columns += batch
            if time.monotonic() > deadline:
                break
        else:
            if taken:
                bound = min(bound, len(taken[0]) * len(taken))
                if not greedy and len(taken) < bound:
                    better, limit = _branch_and_cut(columns, problem.capacities, deadline)
                    taken, bound = max(taken, better, key=len), math.floor(min(bound, limit + _TOLERANCE))
            else:
                bound = 0
    except KeyboardInterrupt:
        pass
    return Solved(problem.solution(taken), bound)


def _branch_and_cut(
    columns: list[Column], capacities: list[int], deadline: float
) -> tuple[list[Column], float]:
    """The best packing that HiGHS finds, and its bound on all."""
    import highspy

    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = len(columns), len(capacities)
    model.sense_ = highspy.ObjSense.kMaximize
    model.col_cost_, model.col_lower_ = [1.0] * len(columns), [0.0] * len(columns)
    model.col_upper_ = [float(min(capacities[row] for row in column)) for column in columns]
    model.row_lower_, model.row_upper_ = [-math.inf] * len(capacities), list(map(float, capacities))
    model.integrality_ = [highspy.HighsVarType.kInteger] * len(columns)
    starts, rows, uses = [0], list[int](), list[float]()
    for column in map(Counter, columns):
        rows += column
        uses += column.values()
        starts.append(len(rows))
    model.a_matrix_.start_, model.a_matrix_.index_, model.a_matrix_.value_ = starts, rows, uses

    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_heuristic_run_feasibility_jump", False)  # costs more than most whole solves
    highs.setOptionValue("time_limit", max(deadline - time.monotonic(), 0.0))
    highs.passModel(model)
    highs.HandleUserInterrupt = True
    # HiGHS runs on a thread of its own so that this one can hear Ctrl-C.
    worker = highs.startSolve()
    try:
        while not highs.wait(0.1)[0]:
            pass
    except KeyboardInterrupt:
        highs.cancelSolve()
    worker.join()

    found, info = highs.getSolution(), highs.getInfo()
    counts = list(map(round, found.col_value)) if found.value_valid else []
    taken = [column for column, times in zip(columns, counts, strict=False) for _ in range(times)]
    if any(used > capacities[row] for row, used in Counter(row for c in taken for row in c).items()):
        return [], math.inf
    searched = (
        info.valid and info.mip_node_count >= 0 and info.mip_dual_bound >= max(len(taken), 1) - _TOLERANCE
    )
    return taken, info.mip_dual_bound if searched else math.inf
