"""Whether an instance has a solution of some size, decided by z3 in exact arithmetic."""

from collections import Counter

import z3

from reductions.errors import Unsolved
from reductions.problems.hypergraph import Matching, ThreeDM
from reductions.problems.numerical import Numerical
from reductions.solvers.packing import packing

MOST_COLUMNS, RESOURCE_LIMIT = 20_000, 5_000_000
"""Both count work, so that the answer does not depend on the machine."""


def solution_of_size(instance: ThreeDM | Numerical, size: int) -> Matching | None:
    """A validated solution of at least this size, or None if there is none. Past the limits, `Unsolved`."""
    problem = packing(instance)
    if size > problem.bound:
        return None
    columns = [column for batch in problem.columns() for column in batch]
    if len(columns) > MOST_COLUMNS:
        raise Unsolved(f"{len(columns)} kinds of tuple are too many to decide exactly")
    context = z3.Context()
    counts = [z3.Int(f"x{number}", context) for number in range(len(columns))]
    loads = [[z3.IntVal(0, context)] for _ in problem.capacities]
    for column, count in zip(columns, counts, strict=True):
        for row, times in Counter(column).items():
            loads[row].append(times * count)
    solver = z3.SimpleSolver(context)
    solver.set(rlimit=RESOURCE_LIMIT, ctrl_c=False)
    solver.add(*(count >= 0 for count in counts))
    solver.add(*(z3.Sum(load) <= capacity for load, capacity in zip(loads, problem.capacities, strict=True)))
    solver.add(z3.Sum(z3.IntVal(0, context), *counts) >= size)
    if (answer := solver.check()) == z3.unsat:
        return None
    if answer != z3.sat:
        if "mem" in solver.reason_unknown():
            raise MemoryError
        raise Unsolved(f"z3 did not decide whether there is a solution of size {size}")
    model = solver.model()
    taken = [
        column
        for column, count in zip(columns, counts, strict=True)
        for _ in range(model.eval(count, model_completion=True).as_long())
    ]
    return tuple(problem.solution(taken))
