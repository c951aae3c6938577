"""The fillers of one group, as nine numbers: the degree equations and the capacity inequalities."""

from collections.abc import Sequence
from dataclasses import dataclass

from audit.claims.numbers.symbols import fillers, real_fillers
from audit.edition.edition import Edition
from audit.logic.book import Chapter, Claim
from audit.logic.terms import All, Eq, Formula, Term, chain, pos, term, total
from reductions import Gadget
from reductions.symmetric.gadget import COPIES, PORTS

FORCED = (2, 2, 2, 1, 1, 1, 1, 1, 1)
"""The multiplicities that the paper says are forced; the code's scaffold is a separate source."""


def private_loads(gadget: Gadget, counts: Sequence[Term]) -> list[Term]:
    """The incidences on Q1 to Q10."""
    return [term(gadget.load(role, tuple(counts))) for role in range(PORTS, len(gadget.roles))]


def feasible(gadget: Gadget) -> Formula:
    """The integer vectors that one group can hold."""
    return All(
        *(chain(0, x, COPIES) for x in fillers), *(load <= COPIES for load in private_loads(gadget, fillers))
    )


@dataclass(frozen=True)
class Capacities:
    """What the degrees of its private items allow one group."""

    forced: Claim
    one_port: Claim


def write(chapter: Chapter, edition: Edition) -> Capacities:
    """Add the claims about one group."""
    gadget, y = edition.construction.gadget, real_fillers
    loads = private_loads(gadget, y)
    forced = chapter.claim(
        "fillers.forced",
        "The ten degree equations have one solution, even over the reals.",
        All(*(Eq(load, COPIES) for load in loads)).iff(All(*map(Eq, y, FORCED))),
        cites="eq:forced-multiplicities",
    )
    capacity = All(*(count >= 0 for count in y), *(load <= COPIES for load in loads))
    bounds = [(total(y), 12), *((total(y) - y[k], 10) for k in range(PORTS))]
    labels = ["lred:eq:fi12", "lred:eq:fi-x1", "lred:eq:fi-x2", "lred:eq:fi-x3"]
    proved = []
    for number, ((left, right), row, label) in enumerate(zip(bounds, edition.multipliers, labels, strict=True)):
        printed = chapter.claim(
            f"fillers.multipliers.{number}",
            "The printed multipliers are not negative, and combine the capacities to the stated inequality.",
            Eq(total(m * (COPIES - load) for m, load in zip(row, loads, strict=True)), right - left)
            & (term(min(row)) >= 0),
            cites="lred:tab:multiplier-certificates lred:tab:multiplier-audit",
        )
        proved.append(
            chapter.claim(
                f"fillers.capacity.{number}",
                "The capacities bound the fillers. The certificate's multipliers are found afresh.",
                capacity.implies(left <= right),
                cites=f"{label} lred:lem:four-certificates",
                after=(printed,),
            )
        )
    one_port = chapter.claim(
        "fillers.one-port",
        "Each unit of capacity that is freed at one port costs a filler.",
        capacity.implies(All(*(pos(2 - y[k]) <= 12 - total(y) for k in range(PORTS)))),
        proved,
        cites="lred:cor:one-port-deficit lred:eq:key-local",
    )
    chapter.claim(
        "fillers.vectors",
        "The feasible integer vectors are as many as printed, and all meet the one-port inequality.",
        feasible(gadget).implies(All(*(pos(2 - fillers[k]) <= 12 - total(fillers) for k in range(PORTS)))),
        cases=edition.constants["vectors"],
        cites="lred:sublred:sec:audit-multipliers",
    )
    return Capacities(forced=forced, one_port=one_port)
