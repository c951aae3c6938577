"""A random walk through the packings: put a column on a free row, and push out what is in its way.

Most steps trade one column for another. They move the free rows about until three of them fit together.
"""

import math
from collections import Counter
from random import Random

from reductions.solvers.packing import Column, Packing, Progress

PATIENCE = 30
"""A walk ends after so many steps without a gain, times its rows, times its distance from the bound."""
SETBACK = 0.004
"""How often a step is taken that pushes out two columns. Without any, the walk would get stuck."""
WIDE_GAP = 20
"""The further the walk is from the bound, up to this, the longer it waits for a gain."""
STEPS_PER_LOOK = 200
"""It looks at the clock once in so many steps."""


def is_dense(problem: Packing, columns: list[Column]) -> bool:
    """Whether two rows have a fair chance of a column. If none is listed, there are too many."""
    return bool(problem.complete) and not 0 < len(columns) < 2 * len(problem.capacities)


class Walk:
    """It draws from the `columns`, if they are listed, and from the problem's way to complete two rows."""

    def __init__(self, problem: Packing, columns: list[Column], progress: Progress, start: list[Column]):
        self.progress, self.chooser = progress, Random(0)
        self.complete = problem.complete if is_dense(problem, columns) else None
        self.through: list[list[Column]] = [[] for _ in problem.capacities]
        for column in columns:
            for row in set(column):
                self.through[row].append(column)
        self.free, self.size = list(problem.capacities), 0
        self.holders: list[list[Column]] = [[] for _ in self.free]
        self.open = [row for row, own in enumerate(self.through) if own or not columns]
        self.place = {row: at for at, row in enumerate(self.open)}
        for column in start:
            self._add(column)

    def _add(self, column: Column) -> None:
        self.size += 1
        for row in column:
            self.holders[row].append(column)
            self.free[row] -= 1
            if not self.free[row]:
                at, last = self.place.pop(row), self.open.pop()
                if last != row:
                    self.open[at], self.place[last] = last, at

    def _remove(self, column: Column) -> None:
        self.size -= 1
        for row in column:
            self.holders[row].remove(column)
            if not self.free[row]:
                self.place[row] = len(self.open)
                self.open.append(row)
            self.free[row] += 1

    def _proposal(self) -> Column | None:
        random, rows = self.chooser.random, self.open
        row = rows[int(random() * len(rows))]
        if self.complete:
            other = rows[int(random() * len(rows))] if random() < 0.9 else int(random() * len(self.free))
            return self.complete(row, other)
        return self.through[row][int(random() * len(self.through[row]))]

    def _in_the_way(self, column: Column) -> list[Column] | None:
        """Columns whose removal makes room for it; None if a row is too small for it, or by bad luck."""
        found: list[Column] = []
        for row in column:
            lack = column.count(row) - self.free[row]
            if lack > 0 and lack > sum(other.count(row) for other in found):
                if not (holders := self.holders[row]):
                    return None
                if (holder := holders[int(self.chooser.random() * len(holders))]) in found:
                    return None
                found.append(holder)
        return found

    def _keep(self) -> None:
        if self.size > len(self.progress.taken):
            uses = Counter(column for holders in self.holders for column in holders)
            self.progress.taken = [
                column for column, count in uses.items() for _ in range(count // len(column))
            ]

    def _step(self) -> None:
        if not (column := self._proposal()) or (leaving := self._in_the_way(column)) is None:
            return
        if len(leaving) > 1:
            if len(leaving) > 2 or self.chooser.random() > SETBACK:
                return
            self._keep()
        for other in leaving:
            self._remove(other)
        self._add(column)

    def run(self, steps: float = math.inf) -> None:
        """Walk until the bound is met, the time or the steps are used up, or the last gain is too long ago."""
        progress, best, waited = self.progress, self.size, 0
        while waited < PATIENCE * len(self.free) * min(progress.bound - best, WIDE_GAP):
            if not self.open or steps <= 0 or progress.must_stop():
                break
            for _ in range(STEPS_PER_LOOK):
                if self.open:
                    self._step()
                if self.size > best:
                    best, waited = self.size, 0
            waited, steps = waited + STEPS_PER_LOOK, steps - STEPS_PER_LOOK
        self._keep()
