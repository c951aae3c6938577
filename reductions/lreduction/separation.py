"""Padding and one-live-port separation (Lemma III.15)."""

from collections.abc import Iterable, Sequence

from reductions.problems.numerical import N3DM, Numerical, Solution
from reductions.radix import Ring


def barrier(target: Ring) -> Ring:
    """A weight too large for any target triple."""
    return target + 1


def group_values(live: int, weight: Ring, target: Ring) -> tuple[Ring, ...]:
    """The values (a, b, c) of the group that carries one item of the given class."""
    return tuple(weight if k == live else barrier(target) for k in range(3))


def pad(source: Numerical) -> N3DM:
    """Fill the classes with barriers up to the size of the largest."""
    A, B, C = (
        (*weights, *[barrier(source.target)] * (source.size - len(weights))) for weights in source.classes
    )
    return N3DM(A, B, C, source.target)


class Separation:
    """Classes of any sizes to 3m groups, each with at most one value below the barrier."""

    def __init__(self, source: Numerical):
        self.source, self.m = source, source.size
        padded = pad(source).classes
        groups = [group_values(k, weight, source.target) for k in range(3) for weight in padded[k]]
        A, B, C = zip(*groups, strict=True)
        self.instance = N3DM(A, B, C, source.target)

    def _move(self, triples: Solution, direction: int) -> Solution:
        return tuple(tuple(at + direction * k * self.m for k, at in enumerate(triple)) for triple in triples)

    def lift(self, solution: Iterable[Sequence[int]]) -> Solution:
        """The same triples, at the groups that carry their items."""
        return self._move(self.source.validate(solution), 1)

    def decode(self, solution: Iterable[Sequence[int]]) -> Solution:
        """The same triples, at the items that their groups carry."""
        return self._move(self.instance.validate(solution), -1)
