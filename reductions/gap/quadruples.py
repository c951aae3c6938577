"""From equal-part 3DM to N4DM: each edge becomes an actual or a dummy quadruple (Lemmas II.13, II.14)."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from reductions.errors import InputError
from reductions.problems.hypergraph import Label, Matching, ThreeDM
from reductions.problems.numerical import N4DM, Solution
from reductions.radix import Ring, power


@dataclass(frozen=True)
class QuadrupleCompiler:
    """For classes A, B, C: the power of R that holds the vertex, and the multiple of R³ that is added."""

    places: tuple[int, ...] = (2, 1, 0)
    actual: tuple[int, ...] = (2, 0, 0)
    dummy: tuple[int, ...] = (0, 1, 1)
    edge_top: int = 2
    target_top: int = 4
    headroom: int = 1

    def radix(self, q: Ring | int) -> Ring | int:
        """R, for parts of q vertices."""
        return q + self.headroom

    def vertex_weight(self, part: int, vertex: Ring | int, actual: bool, radix: Ring | int) -> Ring | int:
        """The weight of an item of class A, B or C."""
        return (
            vertex * power(radix, self.places[part]) + (self.actual if actual else self.dummy)[part] * radix**3
        )

    def edge_weight(self, edge: Sequence[Ring | int], radix: Ring | int) -> Ring | int:
        """The weight of an item of class D."""
        return self.edge_top * radix**3 - sum(edge[k] * power(radix, self.places[k]) for k in range(3))

    def target(self, radix: Ring | int) -> Ring | int:
        """T₄."""
        return self.target_top * radix**3


QUADRUPLES = QuadrupleCompiler()


class QuadrupleReduction:
    """Position e of every class belongs to edge e. A vertex's first edge holds its actual item."""

    def __init__(self, source: ThreeDM, compiler: QuadrupleCompiler = QUADRUPLES):
        source.require_bounded()
        if len(set(map(len, source.parts))) > 1 or source.without_isolated() != source:
            raise InputError("this stage needs equal parts and no isolated vertex; use the whole gap chain")
        self.source, self.radix = source, compiler.radix(len(source.parts[0]))
        self.incident: list[defaultdict[int, list[int]]] = [defaultdict(list) for _ in range(3)]
        for number, edge in enumerate(source.numbered):
            for k in range(3):
                self.incident[k][edge[k]].append(number)
        A, B, C = (
            [
                compiler.vertex_weight(k, edge[k], self.is_actual(k, number), self.radix)
                for number, edge in enumerate(source.numbered)
            ]
            for k in range(3)
        )
        D = [compiler.edge_weight(edge, self.radix) for edge in source.numbered]
        self.instance = N4DM(A, B, C, D, compiler.target(self.radix))

    def is_actual(self, part: int, position: int) -> bool:
        """Whether this item of class A, B or C is its vertex's actual one."""
        return self.incident[part][self.source.numbered[position][part]][0] == position

    def lift(self, solution: Iterable[Sequence[Label]]) -> Solution:
        """Actual quadruples for the matching, and dummy ones for other edges while dummies last."""
        chosen = set(self.source.validate(solution))
        dummies = [{vertex: items[1:] for vertex, items in part.items()} for part in self.incident]
        quadruples = []
        for number, edge in enumerate(self.source.numbered):
            if self.source.edges[number] in chosen:
                quadruples.append((*(self.incident[k][edge[k]][0] for k in range(3)), number))
            elif all(dummies[k][edge[k]] for k in range(3)):
                quadruples.append((*(dummies[k][edge[k]].pop() for k in range(3)), number))
        return tuple(quadruples)

    def decode(self, solution: Iterable[Sequence[int]]) -> Matching:
        """The edges of the actual quadruples."""
        quadruples = self.instance.validate(solution)
        return tuple(self.source.edges[d] for a, _, _, d in quadruples if self.is_actual(0, a))
