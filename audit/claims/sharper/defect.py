"""The decoder loses at most 3/2 source triples for each missing triple, not 21."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any

from audit.claims.numbers.symbols import fillers
from audit.claims.part1 import symbols as part1
from audit.claims.part1.fillers import feasible
from audit.claims.part1.incidences import Ledger, in_group
from audit.claims.part1.repair import Repair
from audit.claims.part1.structure import Instance
from audit.claims.part1.symbols import d, i, kept, n, opt_n, opt_sn
from audit.claims.part2.defect import Stability
from audit.claims.part2.equalised_symbols import gamma, q, saturation
from audit.claims.part2.gap import Gap
from audit.edition.edition import Edition
from audit.logic.book import Chapter, Claim
from audit.logic.schemas import attained
from audit.logic.terms import All, AnyOf, Eq, Max, total
from reductions import N3DM, Gadget
from reductions.symmetric.gadget import COPIES, PORTS


def excess(counts: Sequence[Any], maximum: Any = max) -> Any:
    """The port capacity that a group frees, less the fillers that it gives up."""
    return sum(maximum(0, 2 - counts[k]) for k in range(PORTS)) - (12 - sum(counts))


def private_deficit(gadget: Gadget, counts: Sequence[Any]) -> Any:
    """The unused copies of a group's private items."""
    return sum(COPIES - gadget.load(role, tuple(counts)) for role in range(PORTS, len(gadget.roles)))


@cache
def gaining_vectors(gadget: Gadget) -> list[tuple[int, ...]]:
    """The feasible filler vectors of positive excess."""
    return [vector for vector in gadget.filler_vectors if excess(vector) > 0]


def local_rate(gadget: Gadget) -> Fraction:
    """The most excess that a unit of private deficit can buy."""
    rates = [
        Fraction(excess(vector), max(private_deficit(gadget, vector), 1)) for vector in gaining_vectors(gadget)
    ]
    return max(rates, default=Fraction(0))


def defect_rate(gadget: Gadget) -> Fraction:
    """Source triples lost for each missing triple: itself, and the excess that its three copies buy."""
    return 1 + COPIES * local_rate(gadget)


def image_ceiling(source: N3DM, best: int, rate: Fraction) -> int:
    """The most that the image can reach, if every missing triple costs the source at most `rate`."""
    return 13 * source.size - math.ceil((source.size - best) / rate)


@dataclass(frozen=True)
class LocalRate:
    """The rate that every feasible filler vector keeps to."""

    vectors: Claim


@dataclass(frozen=True)
class SharperRate:
    """The sharper rate, for the two optima."""

    optima: Claim


def write_local(chapter: Chapter, edition: Edition) -> LocalRate:
    """The rate for one group, over all feasible vectors."""
    gadget = edition.construction.gadget
    listed = AnyOf(*(All(*map(Eq, fillers, vector)) for vector in gaining_vectors(gadget)))
    vectors = chapter.claim(
        "sharper.defect.vectors",
        f"Only the listed vectors have positive excess, and none more than {local_rate(gadget)} of its "
        "private deficit.",
        feasible(gadget).implies(
            (excess(fillers, Max) <= local_rate(gadget) * private_deficit(gadget, fillers))
            & (excess(fillers, Max) > 0).implies(listed)
        ),
        cases=len(gadget.filler_vectors),
    )
    return LocalRate(vectors=vectors)


def write(
    chapter: Chapter,
    instance: Instance,
    ledger: Ledger,
    repair: Repair,
    stability: Stability,
    local_bound: LocalRate,
    edition: Edition,
) -> SharperRate:
    """Sum the local rate, and carry it to the optima."""
    gadget = edition.construction.gadget
    local, rate = local_rate(gadget), defect_rate(gadget)
    in_groups = chapter.claim(
        "sharper.defect.local",
        "Every group of a solution keeps to that rate.",
        excess(in_group(), Max) <= local * part1.local_deficit(i),
        local_bound.vectors.at(*zip(fillers, in_group(), strict=True)),
        [ledger.degrees, ledger.signs, ledger.group],
    )
    overuse = chapter.claim(
        "sharper.defect.overuse",
        "So the overuse exceeds the missing fillers by at most that share of the private deficit.",
        total(part1.overuse) <= 12 * n - part1.f + local * part1.private_deficit,
        [in_groups.sum(i), stability.overuse, ledger.totals, instance.source_size],
    )
    bound = chapter.claim(
        "sharper.defect.constant",
        f"A symmetric solution with defect d decodes to at least n − ({rate})d source triples.",
        kept >= n - rate * d,
        [
            overuse,
            repair.deletions,
            ledger.main_or_filler,
            ledger.deficit,
            ledger.deficit_split,
            ledger.totals,
        ],
        bites=d > 0,
    )
    optima = attained(
        chapter,
        "sharper.defect.optima",
        "The same for the two optima.",
        opt_n >= n - rate * (13 * n - opt_sn),
        ledger.solution.size,
        [bound, repair.optimum, ledger.totals],
    )
    return SharperRate(optima=optima)


def gap_denominator(gadget: Gadget) -> Fraction:
    """γ over this is the symmetric gap: 12 for the compilers, 13 items for each group, and the rate."""
    return 12 * 13 * defect_rate(gadget)


def write_gap(chapter: Chapter, gap: Gap, sharper_rate: SharperRate, edition: Edition) -> None:
    """The gap that the sharper rate gives."""
    denominator = gap_denominator(edition.construction.gadget)
    chapter.claim(
        "sharper.gap",
        f"The symmetric gap is at least γ/{denominator}.",
        (saturation <= (1 - gamma) * q).implies(opt_sn <= (1 - gamma / denominator) * 13 * n),
        [gap.numerical, sharper_rate.optima],
    )
