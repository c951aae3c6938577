"""Cyclic equalisation: three rotated copies of a hypergraph have parts of one size (Lemma II.12)."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from reductions.problems.hypergraph import Label, Matching, ThreeDM

T = TypeVar("T")


def rotated(triple: Sequence[T], copy: int) -> tuple[T, ...]:
    """What the given copy puts in U, V and W."""
    return tuple(triple[(k - copy) % 3] for k in range(3))


class Equalisation:
    """3DM to 3DM with equal parts. Copy 0 comes first; vertices are renamed 1 to q in each part."""

    def __init__(self, source: ThreeDM):
        self.source = source
        taken = [0, 0, 0]
        self.origin: dict[tuple[Label, ...], tuple[int, tuple[Label, ...]]] = {}
        for copy in range(3):
            for edge, numbers in zip(source.edges, source.numbered, strict=True):
                image = tuple(taken[k] + number for k, number in enumerate(rotated(numbers, copy)))
                self.origin[image] = copy, edge
            taken = [taken[k] + len(part) for k, part in enumerate(rotated(source.parts, copy))]
        self.instance = ThreeDM(self.origin, *(range(1, size + 1) for size in taken))

    def lift(self, solution: Iterable[Sequence[Label]]) -> Matching:
        """The matching in all three copies."""
        chosen = set(self.source.validate(solution))
        return tuple(image for image, (_, edge) in self.origin.items() if edge in chosen)

    def restrictions(self, solution: Iterable[Sequence[Label]]) -> list[Matching]:
        """The source matching that each copy holds."""
        chosen = [self.origin[image] for image in self.instance.validate(solution)]
        return [tuple(edge for home, edge in chosen if home == copy) for copy in range(3)]

    def decode(self, solution: Iterable[Sequence[Label]]) -> Matching:
        """The largest restriction, which has at least a third of the edges."""
        return max(self.restrictions(solution), key=len)
