"""Asking a SAT solver for a matching that leaves few vertices out.

If the vertices of a hypergraph all have one degree, its relaxation is perfect and so bounds nothing. Clause
learning settles a small one several times faster than a search through the relaxation does.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

import z3

from reductions.solvers.packing import Column, Progress

CONFLICTS_PER_ROUND = 25_000
"""The solver looks at the clock after each round."""


def _assertions(edges: list[Column], size: int) -> Iterator[str]:
    """In SMT-LIB, which z3 reads quickly. e0 takes edge 0, and v0 leaves vertex 0 out."""
    yield from (f"(declare-const e{number} Bool)" for number in range(len(edges)))
    for part in zip(*edges, strict=True):
        through = defaultdict(list)
        for number, vertex in enumerate(part):
            through[f"v{vertex}"].append(f"e{number}")
        for left_out, own in through.items():
            yield f"(declare-const {left_out} Bool) (assert (or {left_out} {' '.join(own)}))"
            yield from (f"(assert (not (and {a} {b})))" for a, b in combinations([*own, left_out], 2))
        yield f"(assert ((_ at-most {len(through) - size}) {' '.join(through)}))"


def settle(edges: list[Column], size: int, progress: Progress, rounds: int) -> bool:
    """Find a matching of this size, or lower the bound below it. False if so many rounds are not enough."""
    context = z3.Context()
    solver = z3.SolverFor("QF_FD", context)
    solver.set(max_conflicts=CONFLICTS_PER_ROUND, ctrl_c=False)
    solver.from_string("\n".join(_assertions(edges, size)))
    for _ in range(rounds):
        if (answer := solver.check()) == z3.sat:
            model = solver.model()
            progress.offer(
                [edge for k, edge in enumerate(edges) if z3.is_true(model[z3.Bool(f"e{k}", context)])]
            )
            return True
        if answer == z3.unsat:
            progress.bound = size - 1
            return True
        if progress.must_stop():
            break
    return False
