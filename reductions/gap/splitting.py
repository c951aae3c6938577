"""From N4DM to N3DM: a quadruple is split into two triples that share a pair (Lemmas II.15, II.16)."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import gcd

from reductions.errors import InputError
from reductions.problems.numerical import N3DM, N4DM, Solution
from reductions.radix import Ring, pack

KINDS = "ALBCFDR"
CLASSES = ("AL", "BCF", "DR")
"""The kinds of item in each class, in the order in which they stand."""


@dataclass(frozen=True)
class SplitCompiler:
    """Table II.2, by kind: the role code, and the multiples of the item's value and of T₄ in its η."""

    codes: tuple[int, ...] = (20, 1, 70, 30, 89, 69, 10)
    of_value: tuple[int, ...] = (1, -1, 1, 1, 0, 1, 1)
    of_target: tuple[int, ...] = (0, 1, 0, 0, 0, 0, 0)
    code_target: int = 100
    scale: int = 300

    def vector(self, kind: str, value: Ring | int, source_target: Ring | int) -> tuple[Ring | int, Ring | int]:
        """The role code and η. The value is an N4DM weight, or for L and R the sum of a pair."""
        k = KINDS.index(kind)
        return self.codes[k], self.of_value[k] * value + self.of_target[k] * source_target

    def weight(self, kind: str, value: Ring | int, source_target: Ring | int) -> Ring | int:
        """The weight of an item."""
        return pack(self.vector(kind, value, source_target), self.scale)

    def target(self, source_target: Ring | int) -> Ring | int:
        """T_N."""
        return pack((self.code_target, source_target), self.scale)


SPLITTING = SplitCompiler()


def admissible_pairs(source: N4DM) -> list[tuple[int, int]]:
    """The positions (c, d), in order, whose weights some weights of A and B complete to the target.

    Only candidates with the right residue are tried. That misses none on any instance, and takes linear time on
    the compiler's, where R² divides all of A, R divides all of B, and a residue names a vertex.
    """
    A, B, C, D = source.classes
    firsts, of_a, of_half = set(A), gcd(*A), gcd(*A, *B)
    seconds, fourths = defaultdict(set), defaultdict(list)
    for weight in B:
        seconds[weight % of_a].add(weight)
    for d, weight in enumerate(D):
        fourths[weight % of_half].append(d)

    def is_half(total: int) -> bool:
        return any(total - weight in firsts for weight in seconds.get(total % of_a, ()))

    rests = (source.target - weight for weight in C)
    return [
        (c, d) for c, rest in enumerate(rests) for d in fourths.get(rest % of_half, ()) if is_half(rest - D[d])
    ]


class SplitReduction:
    """The classes are A then L; B, C then F; D then R. Pairs (C, D) are sorted."""

    def __init__(self, source: N4DM, compiler: SplitCompiler = SPLITTING):
        self.source = source
        A, B, C, D = source.classes
        self.pairs = admissible_pairs(source)
        if len(self.pairs) < source.size:
            raise InputError("this stage needs as many admissible pairs as items; use the whole gap chain")
        self.sums = [C[c] + D[d] for c, d in self.pairs]
        fillers = [0] * (len(self.pairs) - source.size)
        values = dict(zip(KINDS, (A, self.sums, B, C, fillers, D, self.sums), strict=True))
        X, Y, Z = (
            [compiler.weight(kind, value, source.target) for kind in kinds for value in values[kind]]
            for kinds in CLASSES
        )
        self.instance = N3DM(X, Y, Z, compiler.target(source.target))

    def lift(self, solution: Iterable[Sequence[int]]) -> Solution:
        """Two triples for each quadruple, and a filler triple for r − p of the unused pairs."""
        p, unused = self.source.size, {pair: number for number, pair in enumerate(self.pairs)}
        triples: list[tuple[int, ...]] = []
        for a, b, c, d in self.source.validate(solution):
            pair = p + unused.pop((c, d))
            triples += [(a, b, pair), (pair, p + c, d)]
        fillers = zip(range(2 * p, self.instance.size), unused.values(), strict=False)
        return (*triples, *((p + pair, filler, p + pair) for filler, pair in fillers))

    def halves(self, solution: Iterable[Sequence[int]]) -> list[tuple[tuple[int, ...], ...]]:
        """Left and right triples of equal pair sum, matched for as long as both last."""
        p = self.source.size
        lefts, rights = defaultdict(list), defaultdict(list)
        for triple in self.instance.validate(solution):
            x, _, z = triple
            if x < p:
                lefts[self.sums[z - p]].append(triple)
            elif z < p:
                rights[self.sums[x - p]].append(triple)
        return [both for total in lefts for both in zip(lefts[total], rights[total], strict=False)]

    def decode(self, solution: Iterable[Sequence[int]]) -> Solution:
        """One quadruple from each matched pair of halves."""
        return tuple((a, b, c - self.source.size, d) for (a, b, _), (_, c, d) in self.halves(solution))
