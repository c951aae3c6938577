"""Where the paper's constants give something away: each row repairs one step and keeps the repairs above it."""

import operator
from fractions import Fraction
from typing import NamedTuple

from audit.claims.sharper import charges, defect
from audit.claims.sharper.charges import PAPER
from reductions import Gadget
from reductions.symmetric.gadget import COPIES, PORTS


class Repair(NamedTuple):
    """A step of the paper's argument, what replaces it, and the constant that is then left."""

    step: str
    change: str
    value: Fraction


def defect_repairs(gadget: Gadget) -> list[Repair]:
    """From 21 to the sharper rate."""
    uses = [sum(role >= PORTS for role in pattern) for pattern in gadget.patterns[1:]]
    copies = COPIES * (len(gadget.roles) - PORTS)
    cases = {(x[:PORTS], max(copies - sum(map(operator.mul, uses, x)), 1)) for x in gadget.filler_vectors}
    surplus = max(Fraction(ports[0] - 2, deficit) for ports, deficit in cases)
    shortage = max(Fraction(2 - min(ports), deficit) for ports, deficit in cases)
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
    unshared = 1 + PAPER.per_edge * (1 + lone_edges) + PAPER.per_item * (2 + 2 * len(charges.UNCOVERED))
    return [
        Repair(
            "m ≤ 3p",
            "A vertex that the matching covers is counted once, not once for each edge.",
            Fraction(unshared),
        ),
        Repair(
            "p ≤ 7k*",
            "The matching is maximum, not just maximal: edges that touch it once must meet each other.",
            PAPER.worst(PAPER.splits["even"]),
        ),
        Repair(
            "even charges",
            f"An edge between two matching edges charges {PAPER.splits['tuned']} of its {PAPER.shared} to "
            "the vertex in U.",
            PAPER.worst(PAPER.splits["tuned"]),
        ),
    ]
