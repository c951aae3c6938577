"""What one edge of a maximum matching pays, for each configuration of lone edges at its vertices."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations, permutations
from itertools import product as choices
from typing import Any

from audit.claims.hypergraph.matchings import (
    SIDES,
)

PER_ITEM = 36
"""Symmetric triples for each item of the largest class."""
PER_EDGE = PER_ITEM + 1
"""Symmetric triples for each pair: its item in the largest class, and its fallback."""
SHARED = PER_EDGE + PER_ITEM
"""The most that an edge with two covered vertices costs, for those two to divide."""
UNCOVERED = [(x, y) for x, y in permutations(SIDES, 2) if y]
"""(x, y): a lone edge at part x has an uncovered vertex in part y, which is V or W and so costs."""
CONFIGURATIONS = [c for c in choices(range(3), repeat=3) if all(a + b <= 3 for a, b in combinations(c, 2))]
"""The numbers of lone edges at the three vertices of a matching edge."""


def slot_charges(split: Fraction) -> list[Fraction]:
    """What a covered vertex of U, V or W pays for an edge that is not lone."""
    return [split, SHARED - split, SHARED - split]


def fresh_vertices(own: Any, others: Any, bracket: Callable[[Any], Any]) -> Any:
    """How many vertices `own` lone edges can pay for, when `others` must share those vertices."""
    crowded = Fraction(1, 2) * bracket(own + others <= 2) + Fraction(1, 3) * bracket(own + others >= 3)
    return own * (bracket(others <= 0) + bracket(others >= 1) * crowded)


def charge(lones: Sequence[Any], split: Fraction, bracket: Callable[[Any], Any] = int) -> Any:
    """All that one matching edge pays: for itself, its lone edges, and its other neighbours."""
    vertices = 2 + sum(fresh_vertices(lones[x], lones[3 - x - y], bracket) for x, y in UNCOVERED)
    neighbours = sum(slot * (2 - count) for slot, count in zip(slot_charges(split), lones, strict=True))
    return 1 + PER_EDGE * (1 + sum(lones)) + PER_ITEM * vertices + neighbours


def worst(split: Fraction) -> Fraction:
    """The largest charge."""
    return Fraction(max(charge(configuration, split) for configuration in CONFIGURATIONS))


def best_split() -> Fraction:
    """The split with the least worst charge. Charges are linear in it, so that is where two cross."""
    lines = {(charge(c, Fraction(0)), charge(c, Fraction(1)) - charge(c, Fraction(0))) for c in CONFIGURATIONS}
    crossings = {Fraction(b - a, s - t) for (a, s), (b, t) in combinations(lines, 2) if s != t}
    return min(sorted(split for split in crossings if 0 <= split <= SHARED), key=worst)


SPLITS = {"even": Fraction(SHARED, 2), "tuned": best_split()}
