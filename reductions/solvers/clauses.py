"""Asking a SAT solver for a matching that leaves few vertices out.

If the vertices of a hypergraph all have one degree, its relaxation is perfect and so bounds nothing. Clause
learning settles a small one several times faster than a search through the relaxation does.
"""

from collections import defaultdict
from itertools import combinations

from pysat.solvers import Minicard

from reductions.solvers.packing import Column, Progress

CONFLICTS_PER_LOOK = 25_000
"""The solver looks at the clock once in so many."""


def _load(solver: Minicard, edges: list[Column], size: int) -> None:
    """Variable k takes edge k, and each later one leaves a vertex out."""
    last = len(edges)
    for part in zip(*edges, strict=True):
        through = defaultdict(list)
        for number, vertex in enumerate(part, 1):
            through[vertex].append(number)
        left_out = list(range(last + 1, last + 1 + len(through)))
        for own, spare in zip(through.values(), left_out, strict=True):
            solver.add_clause(choices := [*own, spare])
            for first, second in combinations(choices, 2):
                solver.add_clause([-first, -second])
        solver.add_atmost(left_out, len(through) - size)
        last += len(through)


def settle(edges: list[Column], size: int, progress: Progress, looks: int) -> bool:
    """Find a matching of this size, or lower the bound below it. False if so many looks are not enough."""
    with Minicard() as solver:
        _load(solver, edges, size)
        for _ in range(looks):
            solver.conf_budget(CONFLICTS_PER_LOOK)
            if exists := solver.solve_limited(expect_interrupt=True):  # the flag lets other threads run
                truths = solver.get_model()
                progress.offer([edge for edge, truth in zip(edges, truths, strict=False) if truth > 0])
                return True
            if exists is False:
                progress.bound = size - 1
                return True
            if progress.must_stop():
                break
    return False
