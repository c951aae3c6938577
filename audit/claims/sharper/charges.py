"""What one edge of a maximum matching pays, for each configuration of lone edges at its vertices."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations, permutations
from itertools import product as choices

from audit.claims.hypergraph.matchings import SIDES
from audit.claims.numbers.symbols import lone
from audit.logic.terms import If, Term, total
from certificates.syntax import Exact, values
from reductions import GADGET

UNCOVERED = [(x, y) for x, y in permutations(SIDES, 2) if y]
"""(x, y): a lone edge at part x has an uncovered vertex in part y, which is V or W and so costs."""
CONFIGURATIONS = [c for c in choices(range(3), repeat=3) if all(a + b <= 3 for a, b in combinations(c, 2))]
"""The numbers of lone edges at the three vertices of a matching edge."""


def fresh_vertices(own: Term, others: Term) -> Term:
    """How many vertices `own` lone edges can pay for, when `others` must share those vertices."""
    crowded = Fraction(1, 2) * If(own + others <= 2) + Fraction(1, 3) * If(own + others >= 3)
    return own * (If(others <= 0) + If(others >= 1) * crowded)


@dataclass(frozen=True)
class Charging:
    """For an image with `per_item` symmetric triples for each item of the largest class."""

    per_item: int

    @property
    def per_edge(self) -> int:
        """Symmetric triples for each pair: its item in the largest class, and its fallback."""
        return self.per_item + 1

    @property
    def shared(self) -> int:
        """The most that an edge with two covered vertices costs, for those two to divide."""
        return self.per_edge + self.per_item

    def slot_charges(self, split: Fraction) -> list[Fraction]:
        """What a covered vertex of U, V or W pays for an edge that is not lone."""
        return [split, self.shared - split, self.shared - split]

    def charge(self, lones: Sequence[Term], split: Fraction) -> Term:
        """All that one matching edge pays: for itself, its lone edges, and its other neighbours."""
        vertices = 2 + sum(fresh_vertices(lones[x], lones[3 - x - y]) for x, y in UNCOVERED)
        neighbours = sum(
            slot * (2 - count) for slot, count in zip(self.slot_charges(split), lones, strict=True)
        )
        return 1 + self.per_edge * (1 + total(lones)) + self.per_item * vertices + neighbours

    def charges(self, split: Fraction) -> Sequence[Exact]:
        """That of each of the CONFIGURATIONS."""
        columns = dict(zip((count.tree for count in lone), zip(*CONFIGURATIONS, strict=True), strict=True))
        return values(self.charge(lone, split).tree, columns.__getitem__, len(CONFIGURATIONS))

    @cached_property
    def _lines(self) -> set[tuple[Exact, Exact]]:
        """A configuration's charge is linear in the split: its value at 0, and its slope."""
        ends = zip(self.charges(Fraction(0)), self.charges(Fraction(1)), strict=True)
        return {(start, after - start) for start, after in ends}

    def worst(self, split: Fraction) -> Fraction:
        """The largest charge."""
        return max(start + slope * split for start, slope in self._lines)

    @cached_property
    def splits(self) -> dict[str, Fraction]:
        """The even one, and that with the least worst charge, at which two lines cross."""
        crossings = {Fraction(b - a, s - t) for (a, s), (b, t) in combinations(self._lines, 2) if s != t}
        best = min(sorted(split for split in crossings if 0 <= split <= self.shared), key=self.worst)
        return {"even": Fraction(self.shared, 2), "tuned": best}

    @property
    def alpha(self) -> Fraction:
        """The best bound. If the middle class is not the largest, six edges for each matching edge give one."""
        return max(self.worst(self.splits["tuned"]), Fraction(6 * self.shared + 1))


PAPER = Charging(len(SIDES) * sum(GADGET.scaffold))
