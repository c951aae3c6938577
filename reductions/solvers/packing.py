"""Every problem here as one: take columns, as many as possible, within the capacity of each row.

Items of equal weight share a row. In a symmetric instance so do the three classes, which
recolouring separates again.
"""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, product

from reductions.problems.hypergraph import Edge, Matching, ThreeDM
from reductions.problems.numerical import SN3DM, Numerical, Solution
from reductions.solvers.triples import target_triples
from reductions.symmetric.recolour import recolour

Column = tuple[int, ...]


@dataclass(frozen=True)
class Packing:
    """Row capacities, the columns as the rows that they use, and the way back to a validated solution.

    `columns` yields batches, some of them empty, so that a caller can watch the clock. Where there can be
    many, `complete` gives the column that holds two rows, if there is one.
    """

    capacities: list[int]
    columns: Callable[[], Iterator[list[Column]]]
    solution: Callable[[Sequence[Column]], Matching]
    bound: int
    complete: Callable[[int, int], Column | None] | None = None
    is_hypergraph: bool = False


@dataclass
class Progress:
    """The best packing and bound so far. They are updated in place, so that they outlive an interrupt."""

    taken: list[Column]
    bound: int
    deadline: float = math.inf

    def offer(self, taken: list[Column]) -> None:
        """Keep a packing, if it is a better one."""
        if len(taken) > len(self.taken):
            self.taken = taken

    def must_stop(self) -> bool:
        """Whether the deadline, on the monotonic clock, has passed. Ctrl-C brings it forward."""
        return time.monotonic() > self.deadline

    @property
    def is_optimal(self) -> bool:
        """Whether the packing meets the bound."""
        return len(self.taken) >= self.bound

    def goes_on(self) -> bool:
        """Whether there is more to find, and time to find it."""
        return not (self.is_optimal or self.must_stop())


def packing(instance: ThreeDM | Numerical) -> Packing:
    """The instance as a packing problem."""
    if isinstance(instance, ThreeDM):
        return _of_hypergraph(instance)
    return _of_numerical(instance)


def _of_hypergraph(instance: ThreeDM) -> Packing:
    u, v, w = map(len, instance.parts)
    columns = [(i - 1, u + j - 1, u + v + k - 1) for i, j, k in instance.numbered]
    edges: dict[Column, Edge] = dict(zip(columns, instance.edges, strict=True))
    return Packing(
        [1] * (u + v + w),
        lambda: iter([list(edges)]),
        lambda taken: instance.validate(edges[column] for column in taken),
        min(u, v, w, len(edges)),
        is_hypergraph=True,
    )


def _by_weight(instance: Numerical) -> int:
    """k tuples weigh k targets, which must lie between the k lightest and the k heaviest of each class."""
    ordered = [sorted(weights) for weights in instance.classes]
    lightest = accumulate(map(sum, zip(*ordered, strict=False)))
    heaviest = accumulate(map(sum, zip(*map(reversed, ordered), strict=False)))
    ranges = enumerate(zip(lightest, heaviest, strict=True), 1)
    return max((k for k, (low, high) in ranges if low <= k * instance.target <= high), default=0)


def _completion(values: list[list[int]], target: int) -> Callable[[int, int], Column | None]:
    """For the distinct weights of three classes, or of the one that a symmetric instance has thrice."""
    entries = [(side, weight) for side, distinct in enumerate(values) for weight in distinct]
    rows, is_symmetric = {entry: row for row, entry in enumerate(entries)}, len(values) == 1

    def complete(first: int, second: int) -> Column | None:
        (side, weight), (other_side, other) = entries[first], entries[second]
        if side == other_side and not is_symmetric:
            return None
        third = rows.get((0 if is_symmetric else 3 - side - other_side, target - weight - other))
        return None if third is None else tuple(sorted((first, second, third)))

    return complete


def _of_numerical(instance: Numerical) -> Packing:
    symmetric = isinstance(instance, SN3DM)
    classes = instance.classes[:1] if symmetric else instance.classes
    values = [sorted(set(weights)) for weights in classes]
    starts = [sum(map(len, values[:k])) for k in range(len(values))]
    copies = 3 if symmetric else 1
    slots: list[list[int]] = [[] for distinct in values for _ in distinct]
    for start, distinct, weights in zip(starts, values, classes, strict=True):
        row = {weight: start + number for number, weight in enumerate(distinct)}
        for position, weight in enumerate(weights):
            slots[row[weight]] += [position] * copies

    def columns() -> Iterator[list[Column]]:
        if symmetric:
            yield from target_triples(values[0], values[0], values[0], instance.target, ascending=True)
            return
        *leading, A, B, C = values
        for head in product(*map(enumerate, leading)):
            for batch in target_triples(A, B, C, instance.target - sum(weight for _, weight in head)):
                found = [(*(at for at, _ in head), *triple) for triple in batch]
                yield [tuple(map(int.__add__, starts, column)) for column in found]

    def solution(taken: Sequence[Column]) -> Solution:
        free = [iter(positions) for positions in slots]
        items = map(next, map(free.__getitem__, chain.from_iterable(taken)))
        chosen = zip(*[items] * len(instance.classes), strict=True)
        return instance.validate(recolour(chosen) if symmetric else chosen)

    complete = _completion(values, instance.target) if len(instance.classes) == 3 else None
    return Packing(list(map(len, slots)), columns, solution, _by_weight(instance), complete)


def room(column: Column, capacities: Sequence[int]) -> int:
    """How often the column still fits."""
    return min([capacities[row] // column.count(row) for row in column])


def fill(columns: Sequence[Column], capacities: list[int]) -> list[Column]:
    """Take each column in turn as often as it fits, using up the capacities."""
    taken = []
    for column in columns:
        if not all(map(capacities.__getitem__, column)):
            continue
        times = room(column, capacities)
        taken += [column] * times
        for row in column:
            capacities[row] -= times
    return taken
