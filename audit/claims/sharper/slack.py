"""Where the paper's constants give something away: each row repairs one step and keeps the repairs above it."""

from fractions import Fraction
from typing import NamedTuple

from audit.claims.sharper import alpha, defect
from reductions import Gadget
from reductions.symmetric.gadget import COPIES, PORTS


class Repair(NamedTuple):
    """A step of the paper's argument, what replaces it, and the constant that is then left."""

    step: str
    change: str
    value: Fraction


def defect_repairs(gadget: Gadget) -> list[Repair]:
    """From 21 to the sharper rate."""
    deficits = [(vector, max(defect.private_deficit(gadget, vector), 1)) for vector in gadget.filler_vectors]
    surplus = max(Fraction(vector[0] - 2, deficit) for vector, deficit in deficits)
    shortage = max(Fraction(2 - vector[k], deficit) for vector, deficit in deficits for k in range(PORTS))
    return [
        Repair(
            "the local bounds",
            f"A unit of private deficit buys a surplus of at most {surplus} and a shortage of at most "
            f"{shortage}, not 1 and 2.",
            COPIES * max(Fraction(1), surplus + PORTS * shortage),
        ),
        Repair(
            "adding four worst cases",
            "No group is worst at all three ports at once, and each missing filler makes room for a main "
            "triple.",
            defect.defect_rate(gadget),
        ),
    ]


def alpha_repairs() -> list[Repair]:
    """From 764 to the sharper bound."""
    lone_edges = 2 * PORTS
    unshared = 1 + alpha.PER_EDGE * (1 + lone_edges) + alpha.PER_ITEM * (2 + 2 * len(alpha.UNCOVERED))
    return [
        Repair(
            "m ≤ 3p",
            "A vertex that the matching covers is counted once, not once for each edge.",
            Fraction(unshared),
        ),
        Repair(
            "p ≤ 7k*",
            "The matching is maximum, not just maximal: edges that touch it once must meet each other.",
            alpha.worst(alpha.SPLITS["even"]),
        ),
        Repair(
            "even charges",
            f"An edge between two matching edges charges {alpha.SPLITS['tuned']} of its {alpha.SHARED} to the "
            "vertex in U.",
            alpha.worst(alpha.SPLITS["tuned"]),
        ),
    ]
