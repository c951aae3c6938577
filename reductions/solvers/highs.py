"""A packing problem in HiGHS. It works in floating point, so each packing is checked in integers.

On the paper's instances the linear relaxation is nearly tight and takes milliseconds, while HiGHS's own
branch and cut spends seconds at the root. So a dive and a short search through the relaxation come first.
"""

import math
import threading
import time
from collections import Counter
from contextlib import suppress
from itertools import chain
from typing import Any

import highspy
import numpy

from reductions.solvers.packing import Column, Progress

TOLERANCE = 1e-6
RELAXATIONS, CANDIDATES = 200, 4
"""The short search gives up after so many relaxations, and tries so many counts before each branching."""
GRACE = 1.0
"""Seconds to wait for HiGHS past the deadline or Ctrl-C. Some of its phases heed neither."""


class _GiveUp(Exception):
    """The relaxation was not solved, or the search is out of time or budget."""


class Search:
    """One problem, with a deadline on the monotonic clock."""

    def __init__(self, columns: list[Column], capacities: list[int], progress: Progress, deadline: float):
        self.columns, self.capacities, self.progress, self.deadline = columns, capacities, progress, deadline
        table = numpy.array(columns)
        self.upper: list[float] = numpy.array(capacities, dtype=float)[table].min(axis=1).tolist()
        model = highspy.HighsLp()
        model.num_col_, model.num_row_, model.sense_ = len(columns), len(capacities), highspy.ObjSense.kMaximize
        model.col_cost_, model.col_lower_, model.col_upper_ = (
            [1.0] * len(columns),
            [0.0] * len(columns),
            self.upper,
        )
        model.row_lower_, model.row_upper_ = [-math.inf] * len(capacities), list(map(float, capacities))
        same = table[:, :, None] == table[:, None, :]
        first = ~numpy.tril(same, -1).any(axis=2)  # a row that a column uses twice is one entry
        model.a_matrix_.start_ = [0, *first.sum(axis=1).cumsum().tolist()]
        model.a_matrix_.index_, model.a_matrix_.value_ = table[first].tolist(), same.sum(axis=2)[first].tolist()
        self.model = model

    def _solver(self, **options: Any) -> highspy.Highs:
        highs = highspy.Highs()
        highs.silent()
        for name, value in {
            "threads": 1,
            "time_limit": max(self.deadline - time.monotonic(), 0.0),
            **options,
        }.items():
            highs.setOptionValue(name, value)
        highs.passModel(self.model)
        return highs

    def _offer(self, values: Any) -> None:
        """Keep a point, rounded down, if that is a better packing."""
        counts = numpy.floor(numpy.asarray(values) + TOLERANCE).astype(int).tolist()
        if sum(counts) > len(self.progress.taken):
            taken = [column for column, times in zip(self.columns, counts, strict=True) for _ in range(times)]
            used = Counter(chain.from_iterable(taken))
            if all(times <= self.capacities[row] for row, times in used.items()):
                self.progress.taken = taken

    def _limit(self, bound: float) -> None:
        if len(self.progress.taken) - TOLERANCE <= bound < self.progress.bound:
            self.progress.bound = math.floor(bound + TOLERANCE)

    def run(self) -> None:
        """Improve the progress until it is optimal or the time is up."""
        self.relaxation, self.budget = self._solver(presolve="off"), math.inf
        self.ranges = [(0.0, upper) for upper in self.upper]
        with suppress(_GiveUp):
            self._limit(root := self._relaxed())
            self._dive(root)
            if not self.progress.is_optimal:
                for column, upper in enumerate(self.upper):
                    self._restrict(column, 0.0, upper)
                self.budget = RELAXATIONS
                self._branch({})
                self.progress.bound = len(self.progress.taken)
        if not self.progress.is_optimal and time.monotonic() < self.deadline:
            self._branch_and_cut()

    def _restrict(self, column: int, low: float, high: float) -> None:
        if self.ranges[column] != (low, high):
            self.ranges[column] = low, high
            self.relaxation.changeColBounds(column, low, high)

    def _relaxed(self) -> float:
        """The relaxation's optimum within the current ranges; −1 if it is infeasible."""
        self.budget -= 1
        self.relaxation.run()
        status, known = self.relaxation.getModelStatus(), highspy.HighsModelStatus
        if (
            status not in (known.kOptimal, known.kInfeasible)
            or self.budget < 0
            or time.monotonic() > self.deadline
        ):
            raise _GiveUp
        return self.relaxation.getObjectiveValue() if status == known.kOptimal else -1.0

    def _promises(self, value: float) -> bool:
        return value + TOLERANCE >= len(self.progress.taken) + 1 and not self.progress.is_optimal

    def _fractional(self) -> list[tuple[int, float]]:
        """The counts that are not whole, the nearest to rounding up first. With none, the point is offered."""
        point = numpy.array(self.relaxation.getSolution().col_value)
        fractions = point - numpy.floor(point + TOLERANCE)
        (columns,) = numpy.nonzero(fractions > TOLERANCE)
        if not columns.size:
            self._offer(point)
        columns = columns[numpy.argsort(-fractions[columns], kind="stable")]
        return list(zip(columns.tolist(), numpy.floor(point[columns]).tolist(), strict=True))

    def _sides(self, column: int, down: float, enough: float = math.inf) -> list[tuple[float, float, float]]:
        """(Optimum, low, high) for rounding up and, unless that reaches `enough`, down; the better first."""
        low, high = self.ranges[column]
        sides = []
        for side in ((down + 1, high), (low, down)):
            self._restrict(column, *side)
            sides.append((self._relaxed(), *side))
            if sides[0][0] >= enough:
                return sides
        self._restrict(column, low, high)
        return sorted(sides, reverse=True)

    def _dive(self, value: float) -> None:
        """Round one count after another the way that costs least."""
        while self._promises(value) and (fractional := self._fractional()):
            column, down = fractional[0]
            (value, *side), *other = self._sides(column, down, math.floor(value + TOLERANCE) - TOLERANCE)
            if other:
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

    def _branch_and_cut(self) -> None:
        """HiGHS's own search, from the best packing so far, on a thread so that this one can hear Ctrl-C."""
        self.model.integrality_ = [highspy.HighsVarType.kInteger] * len(self.columns)
        highs, start, counts = (
            self._solver(mip_rel_gap=0.0),
            highspy.HighsSolution(),
            Counter(self.progress.taken),
        )
        start.col_value = [float(counts[column]) for column in self.columns]
        highs.setSolution(start)
        highs.HandleUserInterrupt = True
        highs.cbMipImprovingSolution += lambda event: self._offer(numpy.round(event.data_out.mip_solution))
        done = threading.Event()

        def work() -> None:
            try:
                highs.run()
            finally:
                done.set()

        threading.Thread(target=work, daemon=True).start()
        with suppress(KeyboardInterrupt):
            while not done.wait(0.1) and time.monotonic() < self.deadline:
                pass
        highs.cancelSolve()
        if done.wait(GRACE):
            found, info = highs.getSolution(), highs.getInfo()
            if found.value_valid:
                self._offer(numpy.round(found.col_value))
            if info.valid and info.mip_node_count >= 0:
                self._limit(info.mip_dual_bound)
