"""The empirical check of an optimum that a claim gives."""

from audit.logic.claims import Figure
from reductions import SN3DM
from reductions.errors import Unsolved
from reductions.solvers.search import solve_fully


def by_the_solver(image: SN3DM, reached: int) -> Figure:
    """Whether the solver beats a validated solution. If it finds less, the fault is its own."""
    found = len(solve_fully(image))
    if found < reached:
        raise Unsolved(f"the solver takes {found} for the optimum, though a solution has {reached}")
    return Figure("the image's optimum by HiGHS", found, reached, sampled=True)
