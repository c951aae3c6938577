"""The best defect constant that one group's filler vectors give, for any gadget. For the paper's it is 3/2."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from audit.claims.numbers.symbols import fillers
from audit.claims.part1 import symbols as part1
from audit.claims.part1.fillers import feasible
from audit.claims.part1.incidences import port_load
from audit.claims.part1.stage import Stage
from audit.claims.part1.symbols import d, i, in_group, kept, n, opt_n, opt_sn
from audit.claims.part2.defect import Stability
from audit.claims.part2.equalised_symbols import gamma
from audit.claims.part2.numerical import GROWTH, NO
from audit.logic.book import Chapter
from audit.logic.claims import Claim, Constant
from audit.logic.counting import at_most
from audit.logic.schemas import attained
from audit.logic.terms import All, AnyOf, Eq, Formula, Max, Term, pos, term, total, tree_of
from reductions import N3DM, Gadget
from reductions.radix import Ring
from reductions.symmetric.gadget import COPIES, PORTS

CANCELLED, ONE_MORE_LINE = "sharper.defect.one-more-line", 15
"""The claim that takes the first step down from 21, and its constant."""
MOST_LISTED = 20
"""A statement lists the vectors of positive excess only if they are so few."""


def private_deficit(gadget: Gadget, counts: Sequence[Ring | int]) -> Ring | int:
    """The unused copies of a group's private items."""
    return sum(COPIES - gadget.load(role, tuple(counts)) for role in range(PORTS, len(gadget.roles)))


def local_rate(gadget: Gadget) -> Fraction:
    """The most excess that a unit of private deficit can buy."""
    rates = [Fraction(gadget.excess(x), max(private_deficit(gadget, x), 1)) for x in gadget.gaining_vectors]
    return max(rates, default=Fraction(0))


def defect_rate(gadget: Gadget) -> Fraction:
    """Source triples lost for each missing triple: itself, and the excess that its three copies buy."""
    return 1 + COPIES * local_rate(gadget)


def gap_denominator(gadget: Gadget) -> Fraction:
    """γ over this is the symmetric gap: the compilers' growth, a group's items and the rate, rounded up."""
    return Fraction(math.ceil(GROWTH * len(gadget.roles) * defect_rate(gadget)))


def has_gap(gadget: Gadget) -> Formula:
    """The image of a no-instance lacks that share."""
    return NO.implies(opt_sn <= (1 - gamma / gap_denominator(gadget)) * len(gadget.roles) * n)


def image_ceiling(source: N3DM, best: int, gadget: Gadget) -> int:
    """The most that the image can reach, since every missing triple costs the source at most the rate."""
    return len(gadget.roles) * source.size - math.ceil((source.size - best) / defect_rate(gadget))


@dataclass(frozen=True)
class SharperRate:
    """The rate: for the overuse, for any solution, and for the two optima."""

    overuse: Claim
    bound: Claim
    optima: Claim


def write_cancellation(chapter: Chapter, stage: Stage, paper: Stability) -> Claim:
    """One more line in the paper's chain: the equality in (II.31) cancels the bound on E_A in (II.33)."""
    load, ledger, excess = port_load(stage.gadget, 0), stage.ledger, part1.overuse[0]
    cancelled = chapter.claim(
        "sharper.defect.cancelled",
        "The fillers that are missing at the ports P1 add as many main triples as they can overuse A.",
        part1.h - excess >= n - part1.port_deficit[0] - part1.private_deficit,
        [paper.mains, paper.overuse[0], paper.summed],
        at_most(i, pos(2 - load) - (2 - load), pos(load - 2)),
    )
    return chapter.constant(
        CANCELLED,
        f"With that line, the paper's chain gives n − {ONE_MORE_LINE}d.",
        Constant("cancelled", ONE_MORE_LINE, lambda c: kept >= n - c * d),
        [cancelled, paper.overuse[1:], stage.repair.deletions, ledger.deficit_split, ledger.deficit],
        nontrivial=d > 0,
    )


def write_local(chapter: Chapter, name: str, gadget: Gadget) -> Claim:
    """The rate for one group, over all feasible vectors. The ids start with `name`."""
    counts, gaining = fillers(gadget), gadget.gaining_vectors
    excess, rate = term(gadget.excess(counts, Max)), local_rate(gadget)
    holds = excess <= rate * private_deficit(gadget, counts)
    says = f"No filler vector has an excess above {f'{rate} of its private deficit' if rate else 0}."
    if 0 < len(gaining) <= MOST_LISTED:
        holds &= (excess > 0).implies(AnyOf(*(All(*map(Eq, counts, vector)) for vector in gaining)))
        says = (
            f"Only the listed vectors have positive excess, and none more than {rate} of its private deficit."
        )
    return chapter.claim(
        f"{name}.vectors", says, feasible(gadget).implies(holds), cases=len(gadget.filler_vectors)
    )


def write(chapter: Chapter, name: str, stage: Stage, vectors: Claim, by_class: Sequence[Claim]) -> SharperRate:
    """Sum the local rate, and carry it to the optima. `by_class` bounds each overuse by the shortages."""
    gadget, ledger, repair = stage.gadget, stage.ledger, stage.repair
    local, rate = local_rate(gadget), defect_rate(gadget)
    in_groups = chapter.claim(
        f"{name}.local",
        "Every group of a solution keeps to that rate.",
        gadget.excess(in_group(gadget), Max) <= local * part1.local_deficit(i),
        vectors.at(*zip(fillers(gadget), in_group(gadget), strict=True)),
        [ledger.degrees, ledger.signs, ledger.group],
    )
    overuse = chapter.claim(
        f"{name}.overuse",
        "So the overuse exceeds the missing fillers by at most that share of the private deficit.",
        total(part1.overuse) <= (stage.width - 1) * n - part1.f + local * part1.private_deficit,
        [in_groups.sum(i), by_class, ledger.totals, stage.instance.source_size],
    )
    lost = Term(("*", tree_of(rate), d.tree))  # the checker looks for a factor, also if it is 1
    bound = chapter.claim(
        f"{name}.constant",
        f"A symmetric solution with defect d decodes to at least n − ({rate})d source triples.",
        kept >= n - lost,
        [overuse, repair.deletions, ledger.main_or_filler, ledger.deficit, ledger.deficit_split, ledger.totals],
        nontrivial=d > 0,
    )
    stability = chapter.claim(
        f"{name}.stability",
        "So the source has a matching of that size.",
        opt_n >= Max(0, n - lost),
        [bound, repair.optimum],
        nontrivial=d > 0,
    )
    optima = attained(
        chapter,
        f"{name}.optima",
        "The same for the two optima.",
        opt_n >= n - rate * (stage.width * n - opt_sn),
        ledger.solution.size,
        [stability, ledger.totals],
    )
    return SharperRate(overuse=overuse, bound=bound, optima=optima)
