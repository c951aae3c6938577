"""Searching through the linear relaxation.

On the paper's instances it is nearly tight and a step takes milliseconds, while HiGHS's own branch and cut
spends seconds at the root. So a dive and a short search come first.
"""

import math
from contextlib import suppress

import highspy
import numpy

from reductions.solvers.highs import SIMPLEX_COLUMNS, TOLERANCE, Model, set_option

CANDIDATES = 4
"""The search tries so many counts before each branching."""


class _GiveUp(Exception):
    """The relaxation was not solved, or the search is out of time or budget."""


class Relaxation:
    """One model, whose counts are restricted and freed again."""

    def __init__(self, model: Model):
        self.model, self.progress, self.budget = model, model.progress, math.inf
        self.highs = model.solver(presolve="off")
        self.ranges = [(0.0, upper) for upper in model.upper.tolist()]

    def root(self) -> tuple[list[float], list[float]] | None:
        """Bound the optimum. Return the counts and the rows' loads at an optimal vertex, if one is found."""
        if (
            len(self.ranges) > SIMPLEX_COLUMNS
        ):  # these programmes are so degenerate that the simplex method stalls
            set_option(self.highs, "solver", "ipm")
        try:
            self.model.limit(self._relaxed())
        except _GiveUp:
            return None
        set_option(self.highs, "solver", "simplex")
        found = self.highs.getSolution()
        return found.col_value, found.row_value

    def dive(self, least: int) -> None:
        """Round one count after another the way that costs least, while a packing of this size is in reach."""
        with suppress(_GiveUp):
            self._dive(self._relaxed(), least)
        for column, upper in enumerate(self.model.upper.tolist()):
            self._restrict(column, 0.0, upper)

    def search(self, budget: int) -> None:
        """Branch and bound to the end, unless that takes more than so many relaxations."""
        self.budget = budget
        with suppress(_GiveUp):
            self._branch({})
            self.progress.bound = len(self.progress.taken)

    def _restrict(self, column: int, low: float, high: float) -> None:
        if self.ranges[column] != (low, high):
            self.ranges[column] = low, high
            self.highs.changeColBounds(column, low, high)

    def _relaxed(self) -> float:
        """The relaxation's optimum within the current ranges; −1 if it is infeasible."""
        self.budget -= 1
        self.highs.run()
        status, known = self.highs.getModelStatus(), highspy.HighsModelStatus
        if status not in (known.kOptimal, known.kInfeasible) or self.budget < 0 or self.progress.must_stop():
            raise _GiveUp
        return self.highs.getObjectiveValue() if status == known.kOptimal else -1.0

    def _promises(self, value: float) -> bool:
        return value + TOLERANCE >= len(self.progress.taken) + 1 and not self.progress.is_optimal

    def _fractional(self) -> list[tuple[int, float]]:
        """The counts that are not whole, the nearest to rounding up first. With none, the point is offered."""
        point = numpy.array(self.highs.getSolution().col_value)
        fractions = point - numpy.floor(point + TOLERANCE)
        (columns,) = numpy.nonzero(fractions > TOLERANCE)
        if not columns.size:
            self.progress.offer(self.model.rounded(point))
        columns = columns[numpy.argsort(-fractions[columns], kind="stable")]
        return list(zip(columns.tolist(), numpy.floor(point[columns]).tolist(), strict=True))

    def _sides(self, column: int, down: float, enough: float = math.inf) -> list[tuple[float, float, float]]:
        """(Optimum, low, high) for rounding up and, unless that reaches `enough`, down; the better first."""
        low, high = self.ranges[column]
        sides = []
        for least, most in ((down + 1, high), (low, down)):
            self._restrict(column, least, most)
            sides.append((self._relaxed(), least, most))
            if sides[0][0] >= enough:
                return sides
        self._restrict(column, low, high)
        return sorted(sides, reverse=True)

    def _dive(self, value: float, least: int) -> None:
        while value + TOLERANCE >= least and self._promises(value) and (fractional := self._fractional()):
            column, down = fractional[0]
            (value, *side), *other = self._sides(column, down, math.floor(value + TOLERANCE) - TOLERANCE)
            if other and value + TOLERANCE >= least:
                self._restrict(column, *side)
                value = self._relaxed()

    def _branch(self, losses: dict[int, float]) -> None:
        """Search all of the current ranges, branching on the count whose two sides lose most."""
        if not self._promises(value := self._relaxed()):
            return
        fractional, tried = self._fractional(), {}
        if not fractional and self._promises(value):  # the whole point did not pass the check in integers
            raise _GiveUp
        for column, down in sorted(fractional, key=lambda pair: -losses.get(pair[0], math.inf))[:CANDIDATES]:
            tried[column] = self._sides(column, down)
            losses[column] = math.prod(min(value - side[0], 1) + 0.001 for side in tried[column])
            if not self._promises(tried[column][1][0]):
                tried = {column: tried[column]}
                break
        for column in sorted(tried, key=losses.__getitem__)[-1:]:
            before = self.ranges[column]
            for reachable, *side in tried[column]:
                if self._promises(reachable):
                    self._restrict(column, *side)
                    self._branch(losses)
            self._restrict(column, *before)
