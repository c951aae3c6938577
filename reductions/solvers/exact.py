"""The order in which the exact solver tries its methods, the cheapest for an instance's shape first.

Each method but the last has a budget, counted in steps and not in seconds, so that a result can be repeated.
"""

import math
from dataclasses import replace

from reductions.solvers.packing import Column, Packing, Progress
from reductions.solvers.walk import Walk, is_dense

RELAXATIONS = 200
"""The search through the relaxation gives up after so many."""
NARROW_GAP = 2
"""If a dive ends this near the bound, a walk seldom gains anything."""
FEW_COLUMNS = 600
"""Up to here a walk ends at the optimum or next to it, and what is left to do is to prove that."""
FIRST_STEPS = 20
"""With more edges the relaxation may outlast a time limit, so a walk of so many steps for each comes first."""
ROUNDS_BY_SHORTFALL = (1, 40, 40, 1)
"""The budget of clause learning, by how many vertices of a part the matching may leave out."""


def _walk_within(
    loads: list[float], problem: Packing, columns: list[Column], progress: Progress, start: list[Column]
) -> None:
    """Leave unused what the relaxation leaves. A walk seldom finds out by itself which items those must be."""
    capacities = [
        min(capacity, math.ceil(load - 0.001)) for capacity, load in zip(problem.capacities, loads, strict=True)
    ]
    usable = [column for column in columns if all(map(capacities.__getitem__, column))]
    Walk(replace(problem, capacities=capacities), usable, progress, start).run()


def _learn_clauses(problem: Packing, edges: list[Column], progress: Progress) -> None:
    """Look for a perfect matching, then walk, then raise the walk's result if it is nearly perfect."""
    from reductions.solvers.clauses import settle

    settle(edges, perfect := progress.bound, progress, ROUNDS_BY_SHORTFALL[0])
    Walk(problem, edges, progress, progress.taken).run()
    while progress.goes_on() and (spare := perfect - len(progress.taken) - 1) < len(ROUNDS_BY_SHORTFALL):
        if not settle(edges, perfect - spare, progress, ROUNDS_BY_SHORTFALL[spare]):
            return


def _perfect(edges: list[Column]) -> int:
    """The size of a matching that covers the smallest part."""
    return min(len(set(part)) for part in zip(*edges, strict=True))


def _suits_clauses(problem: Packing, columns: list[Column], bound: int) -> bool:
    return problem.is_hypergraph and len(columns) <= FEW_COLUMNS and bound == _perfect(columns)


def improve(problem: Packing, columns: list[Column], progress: Progress) -> None:
    """Work until the progress is optimal or must stop. If the columns are too many to list, only walk."""
    if dense := is_dense(problem, columns):
        Walk(problem, columns, progress, progress.taken).run()
    elif problem.is_hypergraph and len(columns) > FEW_COLUMNS:
        Walk(problem, columns, progress, progress.taken).run(FIRST_STEPS * len(columns))
    if not (columns and progress.goes_on()):
        return
    from reductions.solvers.highs import Model
    from reductions.solvers.relaxation import Relaxation

    model = Model(columns, problem.capacities, progress)
    relaxation = Relaxation(model)
    if vertex := relaxation.root():
        counts, loads = vertex
        progress.offer(rounded := model.rounded(counts))
        if dense and progress.goes_on():
            _walk_within(loads, problem, columns, progress, rounded)
        if progress.goes_on() and 2 * len(rounded) > progress.bound:  # few counts are left to round
            relaxation.dive(0)
        elif progress.goes_on() and problem.is_hypergraph and progress.bound == _perfect(columns):
            relaxation.dive(progress.bound)  # a perfect matching is often one of very few optimal vertices
    if progress.goes_on() and _suits_clauses(problem, columns, progress.bound):
        _learn_clauses(problem, columns, progress)
    else:
        if progress.goes_on() and progress.bound - len(progress.taken) > NARROW_GAP:
            Walk(problem, columns, progress, progress.taken).run()
        if vertex and progress.goes_on():
            relaxation.search(RELAXATIONS)
    if progress.goes_on():
        model.branch_and_cut(lean=len(columns) <= FEW_COLUMNS)
