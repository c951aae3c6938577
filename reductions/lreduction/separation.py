"""Padding and one-live-port separation (Lemma III.15)."""

from collections.abc import Iterable, Sequence

from reductions.problems.numerical import N3DM, Numerical, Solution
from reductions.radix import Ring


def barrier(target: Ring | int) -> Ring | int:
    """A weight too large for any target triple."""
    return target + 1


def group_values(live: int, weight: Ring | int, target: Ring | int) -> tuple[Ring | int, ...]:
    """The values (a, b, c) of the group that carries one item of the given class."""
    return tuple(weight if k == live else barrier(target) for k in range(3))


def pad(source: Numerical) -> N3DM:
    """Fill the classes with barriers up to the size of the largest."""
    A, B, C = (
        (*weights, *[barrier(source.target)] * (source.size - len(weights))) for weights in source.classes
    )
    return N3DM(A, B, C, source.target)


class Separation:
    """Classes of any sizes to 3m groups, each with at most one value below the barrier.

    If they need not be `apart`, the padded classes themselves are the m groups.
    """

    def __init__(self, source: Numerical, *, apart: bool = True):
        self.source, self.m, self.instance = source, source.size, pad(source)
        self.stride = self.m if apart else 0
        """How far the groups that carry one class lie from those of the next."""
        if apart:
            padded = self.instance.classes
            A, B, C = zip(
                *(group_values(k, w, source.target) for k in range(3) for w in padded[k]), strict=True
            )
            self.instance = N3DM(A, B, C, source.target)

    def _move(self, triples: Solution, direction: int) -> Solution:
        step = direction * self.stride
        return tuple(tuple(at + k * step for k, at in enumerate(triple)) for triple in triples)

    def lift(self, solution: Iterable[Sequence[int]]) -> Solution:
        """The same triples, at the groups that carry their items."""
        return self._move(self.source.validate(solution), 1)

    def decode(self, solution: Iterable[Sequence[int]]) -> Solution:
        """The same triples, at the items that their groups carry."""
        return self._move(self.instance.validate(solution), -1)
