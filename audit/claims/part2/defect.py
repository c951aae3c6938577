"""Defect stability: the chain from the degree equations to n − 21d (Lemma II.23)."""

from collections.abc import Sequence
from dataclasses import dataclass

from audit.claims.numbers.symbols import real_fillers
from audit.claims.part1 import symbols as part1
from audit.claims.part1.fillers import Capacities
from audit.claims.part1.incidences import port_load
from audit.claims.part1.stage import Stage
from audit.claims.part1.symbols import (
    alpha,
    d,
    h,
    i,
    in_group,
    kept,
    local_deficit,
    n,
    overuse,
    private_deficit,
    total_deficit,
)
from audit.edition.edition import Edition
from audit.logic.book import Chapter
from audit.logic.claims import Claim, Constant
from audit.logic.counting import at_most, counts, recount
from audit.logic.schemas import attained
from audit.logic.steps import Reasons
from audit.logic.terms import All, Eq, If, Max, Sum, chain, pos, total

LEMMA = "apx:lem:defect-stability"
TOTALS = {"n": n, "d": d, "h": h, "kept": kept, "Delta": total_deficit, "Delta_Q": private_deficit}
TOTALS |= {str(excess): excess for excess in overuse}


@dataclass(frozen=True)
class Stability:
    """The chain of Lemma II.23. Sequences run over A, B and C."""

    forced: Claim
    ranges: Claim
    summed: Claim
    mains: Claim
    one_value: Sequence[Claim]
    overuse: Sequence[Claim]
    bound: Claim
    optima: Claim


def write_one_value(chapter: Chapter, stage: Stage, k: int) -> Claim:
    """Bound the overuse of one value of class k, for any gadget."""
    name, ledger, load = "abc"[k], stage.ledger, port_load(stage.gadget, k)
    is_value, asked, there = Eq(part1.value[k](i), alpha), part1.requests[k](alpha), part1.supply[k](alpha)
    has_value = If(is_value)
    capacity = chapter.claim(
        f"defect.capacity.{name}",
        "The ports of one value have three copies each.",
        (asked + Sum(i, has_value * load) <= 3 * there) & (asked - there <= Sum(i, has_value * (2 - load))),
        [ledger.values[k], ledger.multiplicities[k], ledger.signs.when(is_value).sum(i)],
        cites=f"{LEMMA} lred:lem:overuse-bound",
    )
    freed = Sum(i, has_value * pos(2 - load))
    return chapter.claim(
        f"defect.one-value.{name}",
        "A value is overused by no more than the fillers that its groups lack.",
        (pos(asked - there) <= freed) & (pos(Sum(i, has_value * (2 - load))) <= freed),
        [capacity, counts(freed), at_most(i, has_value * (2 - load), has_value * pos(2 - load))],
        cites="apx:eq:A-overuse-one-value lred:lem:overuse-bound",
    )


def over_all_values(stage: Stage, k: int, one_value: Claim) -> Reasons:
    """Why the overuse of class k is at most the shortage of all groups at its port."""
    shortage = pos(2 - port_load(stage.gadget, k))
    return [one_value.sum(alpha), stage.repair.overuse, recount(i, alpha, part1.value[k](i), shortage)]


def _groups(
    chapter: Chapter, capacities: Capacities, stage: Stage, edition: Edition
) -> tuple[Claim, Claim, Claim]:
    """A group strays from the scaffold only if it has a private deficit."""
    gadget, ledger = stage.gadget, stage.ledger
    system, x = [*ledger.degrees, ledger.signs, ledger.group], [port_load(gadget, k) for k in range(3)]
    surplus, shortage = [pos(load - 2) for load in x], [pos(2 - load) for load in x]
    forced = chapter.claim(
        "defect.forced",
        "A group without private deficit holds the scaffold.",
        Eq(local_deficit(i), 0).implies(All(*map(Eq, in_group(gadget), edition.forced))),
        system,
        capacities.forced.at(*zip(real_fillers(gadget), in_group(gadget), strict=True)),
        cites=f"eq:forced-multiplicities {LEMMA}",
    )
    ranged = chapter.claim(
        "defect.range",
        "A group holds 0 to 3 fillers at each port.",
        All(local_deficit(i) >= 0, *(chain(0, x[k], 3) for k in range(3))),
        system,
        cites=LEMMA,
    )
    local = chapter.claim(
        "defect.local",
        "A group strays from two fillers at a port by no more than its deficit allows.",
        All(*((surplus[k] <= local_deficit(i)) & (shortage[k] <= 2 * local_deficit(i)) for k in range(3))),
        forced,
        ranged,
        cites="apx:eq:local-positive-bound",
    )
    summed = chapter.claim(
        "defect.summed",
        "The same, over all groups.",
        All(
            *(
                (Sum(i, surplus[k]) <= private_deficit) & (Sum(i, shortage[k]) <= 2 * private_deficit)
                for k in range(3)
            )
        ),
        local.sum(i),
        ledger.totals,
        cites="apx:eq:global-filler-bounds",
    )
    return forced, ranged, summed


def _mains(chapter: Chapter, stage: Stage, summed: Claim) -> Claim:
    """The ports of the first role that fillers leave free go to main triples."""
    load = port_load(stage.gadget, 0)
    ports = n - part1.port_deficit[0]
    return chapter.claim(
        "defect.mains",
        "Few main triples are missing.",
        Eq(h, ports + Sum(i, 2 - load))
        & chain(ports - private_deficit, ports - Sum(i, pos(load - 2)), ports + Sum(i, 2 - load))
        & (h >= ports - private_deficit),
        [stage.ledger.ports[0], stage.instance.source_size, summed, at_most(i, load - 2, pos(load - 2))],
        cites="apx:eq:h-lower",
    )


def _overuse(chapter: Chapter, stage: Stage, summed: Claim) -> tuple[list[Claim], list[Claim], Claim]:
    """Bound the overuse of one value, of each class, and of all three."""
    shortage = [pos(2 - port_load(stage.gadget, k)) for k in range(3)]
    by_value = []
    by_class = []
    for k, name in enumerate("abc"):
        by_value.append(write_one_value(chapter, stage, k))
        by_class.append(
            chapter.claim(
                f"defect.overuse.{name}",
                f"The overuse of {name.upper()} is at most twice the private deficit.",
                chain(overuse[k], Sum(i, shortage[k]), 2 * private_deficit)
                & (overuse[k] <= 2 * private_deficit),
                [over_all_values(stage, k, by_value[k]), summed],
                cites="apx:eq:EBC-bound" if k else "apx:eq:EA-bound",
            )
        )
    all_overuse = chapter.claim(
        "defect.total-overuse",
        "The three classes together.",
        total(overuse) <= 6 * private_deficit,
        by_class,
        cites="apx:eq:total-overuse",
    )
    return by_value, by_class, all_overuse


def write(chapter: Chapter, capacities: Capacities, stage: Stage, edition: Edition) -> Stability:
    """Add the paper's chain, line by line."""
    instance, ledger, repair = stage.instance, stage.ledger, stage.repair
    forced, ranged, summed = _groups(chapter, capacities, stage, edition)
    mains = _mains(chapter, stage, summed)
    by_value, by_class, all_overuse = _overuse(chapter, stage, summed)
    ports = n - part1.port_deficit[0]
    premises = [mains, all_overuse, repair.deletions, ledger.deficit_split]
    survivors = chapter.claim(
        "defect.survivors",
        "All but 7Δ of n main triples survive the repair.",
        chain(n - 7 * total_deficit, ports - 7 * private_deficit, h - total(overuse), kept),
        premises,
        cites="apx:eq:surviving-main",
    )
    constant = edition.constants["defect"]
    bound = chapter.constant(
        "defect.constant",
        f"A symmetric solution with defect d decodes to at least n − {constant}d source triples.",
        Constant("defect", constant, lambda c: kept >= n - c * d, TOTALS),
        [*premises, survivors, ledger.deficit, instance.source_size, repair.optimum],
        cites=f"apx:eq:n-21d {LEMMA}",
        nontrivial=d > 0,
    )
    stable = chapter.claim(
        "defect.stability",
        "So the source has a matching of that size.",
        part1.opt_n >= Max(0, n - constant * d),
        bound,
        repair.optimum,
        cites=LEMMA,
        nontrivial=d > 0,
    )
    optima = attained(
        chapter,
        "defect.optima",
        "The same for the two optima.",
        part1.opt_n >= n - constant * (stage.width * n - part1.opt_sn),
        ledger.solution.size,
        [stable, ledger.totals],
        cites=LEMMA,
    )
    return Stability(
        forced=forced,
        ranges=ranged,
        summed=summed,
        mains=mains,
        one_value=by_value,
        overuse=by_class,
        bound=stable,
        optima=optima,
    )
