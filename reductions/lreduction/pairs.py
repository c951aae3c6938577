"""The pair compiler: 3DM to numerical matching with optimum r + k* (Lemmas III.9 to III.13)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reductions.errors import InputError
from reductions.problems.hypergraph import Label, Matching, ThreeDM
from reductions.problems.numerical import Numerical, Solution
from reductions.radix import ITEMS, Encoding, Ring

KINDS = "ALBCFRD"
CLASSES = ("AL", "BCF", "RD")
TARGET = (0,) * 6


class Item(NamedTuple):
    """A compiler item with its vertex numbers; one that it does not carry is 0."""

    kind: str
    i: int = 0
    j: int = 0
    k: int = 0


def left_triple(i: int, j: int) -> tuple[Item, ...]:
    """Takes a pair's two vertices."""
    return Item("A", i=i), Item("B", j=j), Item("R", i, j)


def right_triple(i: int, j: int, k: int) -> tuple[Item, ...]:
    """Takes an edge and its third vertex."""
    return Item("L", i, j), Item("C", k=k), Item("D", i, j, k)


def fallback_triple(i: int, j: int) -> tuple[Item, ...]:
    """Disposes of an unused pair."""
    return Item("L", i, j), Item("F", i, j), Item("R", i, j)


@dataclass(frozen=True)
class PairCompiler:
    """Table III.2: by kind, the multiples of 1, i, i², j, j² and k."""

    rows: tuple[tuple[int, ...], ...] = (
        (0, -1, -1, 0, 0, 0),
        (1, 1, 1, 1, 1, 0),
        (0, 0, 0, -1, -1, 0),
        (1, 0, 0, 0, 0, 1),
        (-1, -2, -2, -2, -2, 0),
        (0, 1, 1, 1, 1, 0),
        (-2, -1, -1, -1, -1, -1),
    )

    def vector(self, kind: str, i: Ring | int, j: Ring | int, k: Ring | int) -> tuple[Ring | int, ...]:
        """The six coordinates of an item."""
        row = self.rows[KINDS.index(kind)]
        return tuple(times * power for times, power in zip(row, (1, i, i * i, j, j * j, k), strict=True))


PAIRS = PairCompiler()


def class_sizes(parts: Sequence[Ring | int], pairs: Ring | int, edges: Ring | int) -> tuple[Ring | int, ...]:
    """The number of items in each class, from the sizes of U, V, W, and r and p."""
    sizes = dict(zip("ABC", parts, strict=True)) | {"L": pairs, "F": pairs, "R": pairs, "D": edges}
    return tuple(sum(sizes[kind] for kind in kinds) for kinds in CLASSES)


class PairReduction:
    """Isolated vertices are dropped. Pairs are sorted, and edges keep their order."""

    def __init__(
        self,
        source: ThreeDM,
        compiler: PairCompiler = PAIRS,
        shifts: Sequence[int] | None = None,
        base: int | None = None,
    ):
        if not source.edges:
            raise InputError("this stage needs an edge; use the whole L-reduction for an empty source")
        self.source = source.without_isolated()
        self.pairs = sorted({edge[:2] for edge in self.source.numbered})
        U, V, W = (range(1, len(part) + 1) for part in self.source.parts)
        items = {
            "A": [Item("A", i=i) for i in U],
            "B": [Item("B", j=j) for j in V],
            "C": [Item("C", k=k) for k in W],
            "D": [Item("D", *edge) for edge in self.source.numbered],
            **{kind: [Item(kind, *pair) for pair in self.pairs] for kind in "LFR"},
        }
        self.items = [[item for kind in kinds for item in items[kind]] for kinds in CLASSES]
        self.vectors = {item: compiler.vector(*item) for group in self.items for item in group}
        self.encoding = Encoding.fit(self.vectors.values(), TARGET, shifts, base)
        self.instance = Numerical(
            tuple(tuple(self.encoding.weight(self.vectors[item]) for item in group) for group in self.items),
            self.encoding.weight(TARGET, ITEMS),
        )

    def lift(self, solution: Iterable[Sequence[Label]]) -> Solution:
        """A left and a right triple for each chosen edge, and the fallback for every other pair."""
        numbers = dict(zip(self.source.edges, self.source.numbered, strict=True))
        chosen = [numbers[edge] for edge in self.source.validate(solution)]
        triples = [triple for i, j, k in chosen for triple in (left_triple(i, j), right_triple(i, j, k))]
        unused = sorted(set(self.pairs) - {edge[:2] for edge in chosen})
        triples += [fallback_triple(*pair) for pair in unused]
        position = {item: number for group in self.items for number, item in enumerate(group)}
        return tuple(tuple(position[item] for item in triple) for triple in triples)

    def decode(self, solution: Iterable[Sequence[int]]) -> Matching:
        """The edge of every pair that has both its left and its right triple."""
        ends = [(self.items[0][x], self.items[2][z]) for x, _, z in self.instance.validate(solution)]
        lefts = {(last.i, last.j) for first, last in ends if first.kind == "A"}
        U, V, W = self.source.parts
        return tuple(
            (U[i - 1], V[j - 1], W[k - 1]) for _, (kind, i, j, k) in ends if kind == "D" and (i, j) in lefts
        )
