"""A packing problem in HiGHS. It works in floating point, so each packing is checked in integers."""

import math
import time
from collections import Counter
from itertools import chain
from typing import Any

import highspy
import numpy

from reductions.solvers.packing import Column, Progress

TOLERANCE = 1e-6
SIMPLEX_COLUMNS = 600
"""Up to here the simplex method is the quicker from the start, and is over before an interrupt could matter."""
LEAN = {
    "mip_allow_cut_separation_at_nodes": False,
    "mip_allow_restart": False,
    "mip_pscost_minreliable": 0,
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
}
"""Cuts at the root, and then cheap nodes. From a nearly optimal start, that is two or three times as fast."""


def set_option(highs: highspy.Highs, name: str, value: str | float) -> None:
    """HiGHS answers an option that it does not know with a status, and goes on without it."""
    if highs.setOptionValue(name, value) != highspy.HighsStatus.kOk:
        raise RuntimeError(f"HiGHS {highs.version()} rejects the option {name} = {value}")


class Model:
    """The linear programme of some columns, and the way from its points and bounds to the progress."""

    def __init__(self, columns: list[Column], capacities: list[int], progress: Progress):
        self.columns, self.capacities, self.progress = columns, capacities, progress
        table = numpy.array(columns, dtype=numpy.int32)
        self.upper = numpy.array(capacities, dtype=float)[table].min(axis=1)
        same = table[:, :, None] == table[:, None, :]
        first = ~numpy.tril(same, -1).any(axis=2)  # a row that a column uses twice is one entry
        starts = numpy.concatenate([[0], first.sum(axis=1).cumsum()[:-1]]).astype(numpy.int32)
        self.matrix = starts, table[first], same.sum(axis=2)[first].astype(float)

    def solver(self, *, whole: bool = False, **options: str | float) -> highspy.Highs:
        """HiGHS with the programme loaded; if `whole`, in integers. It stops when the progress must."""
        highs, count, rows = highspy.Highs(), len(self.columns), len(self.capacities)
        highs.silent()
        left = max(self.progress.deadline - time.monotonic(), 0.0)
        for name, value in {"threads": 1, "time_limit": left, **options}.items():
            set_option(highs, name, value)
        none = numpy.zeros(0, dtype=numpy.int32)
        highs.addRows(
            rows,
            numpy.full(rows, -math.inf),
            numpy.array(self.capacities, dtype=float),
            0,
            none,
            none,
            numpy.zeros(0),
        )
        highs.addCols(
            count, numpy.ones(count), numpy.zeros(count), self.upper, len(self.matrix[1]), *self.matrix
        )
        highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
        if whole:
            kinds = numpy.full(count, highspy.HighsVarType.kInteger, dtype=numpy.uint8)
            highs.changeColsIntegrality(count, numpy.arange(count, dtype=numpy.int32), kinds)
            highs.cbMipInterrupt += self._heed
        elif count > SIMPLEX_COLUMNS:
            highs.cbIpmInterrupt += self._heed
            highs.cbSimplexInterrupt += self._heed
        return highs

    def _heed(self, event: Any) -> None:
        if not self.progress.goes_on():
            event.interrupt()

    def rounded(self, point: Any) -> list[Column]:
        """A point rounded down; no column if that is not a packing."""
        counts = numpy.floor(numpy.asarray(point) + TOLERANCE).astype(int)
        taken = [self.columns[at] for at in numpy.flatnonzero(counts > 0).tolist() for _ in range(counts[at])]
        used = Counter(chain.from_iterable(taken))
        return taken if all(times <= self.capacities[row] for row, times in used.items()) else []

    def limit(self, bound: float) -> None:
        """Keep a bound, if it is a better one."""
        if len(self.progress.taken) - TOLERANCE <= bound < self.progress.bound:
            self.progress.bound = math.floor(bound + TOLERANCE)

    def branch_and_cut(self, *, lean: bool) -> None:
        """HiGHS's own search, from the best packing so far."""
        highs = self.solver(whole=True, mip_rel_gap=0.0, **(LEAN if lean else {}))
        start, counts = highspy.HighsSolution(), Counter(self.progress.taken)
        start.col_value = [float(counts[column]) for column in self.columns]
        highs.setSolution(start)

        def improved(event: Any) -> None:
            self.progress.offer(self.rounded(numpy.round(event.data_out.mip_solution)))

        highs.cbMipImprovingSolution += improved
        highs.run()
        found, info = highs.getSolution(), highs.getInfo()
        if found.value_valid:
            self.progress.offer(self.rounded(numpy.round(found.col_value)))
        if info.valid and info.mip_node_count >= 0:
            self.limit(info.mip_dual_bound)
