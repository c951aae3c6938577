"""Exhaustive search in integers, for small instances whose optimum a verdict rests on."""

from collections.abc import Iterator
from functools import cache
from typing import overload

from reductions.problems.hypergraph import Matching, ThreeDM
from reductions.problems.numerical import Numerical, Solution
from reductions.solvers.packing import Column, packing, room

State = tuple[int, ...]


@overload
def optimal_solutions(instance: Numerical) -> Iterator[Solution]: ...
@overload
def optimal_solutions(instance: ThreeDM) -> Iterator[Matching]: ...
def optimal_solutions(instance: ThreeDM | Numerical) -> Iterator[Matching]:
    """Every optimal solution, up to the exchange of items that have equal weights."""
    problem = packing(instance)
    columns = [column for batch in problem.columns() for column in batch]
    last_use = {row: number for number, column in enumerate(columns) for row in column}

    def choices(number: int, free: State) -> Iterator[tuple[int, State]]:
        for times in range(room(columns[number], free), -1, -1):
            left = list(free)
            for row in columns[number]:
                # A row that no later column uses is emptied, so that equal futures are met once.
                left[row] = left[row] - times if last_use[row] > number else 0
            yield times, tuple(left)

    @cache
    def best(number: int, free: State) -> int:
        if number == len(columns):
            return 0
        return max(times + best(number + 1, left) for times, left in choices(number, free))

    def completions(number: int, free: State) -> Iterator[list[Column]]:
        if number == len(columns):
            yield []
            return
        for times, left in choices(number, free):
            if times + best(number + 1, left) == best(number, free):
                for rest in completions(number + 1, left):
                    yield [columns[number]] * times + rest

    return map(problem.solution, completions(0, tuple(problem.capacities)))


def optimum(instance: ThreeDM | Numerical) -> int:
    """The optimum, with no floating-point step."""
    return len(next(optimal_solutions(instance)))
