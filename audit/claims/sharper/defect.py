"""The decoder loses at most 3/2 source triples for each missing triple, not 21."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import Any

from audit.claims.numbers.symbols import fillers
from audit.claims.part1 import symbols as g
from audit.claims.part1.fillers import feasible
from audit.claims.part1.incidences import in_group
from audit.claims.part1.symbols import d, i, kept, n, opt_n, opt_sn
from audit.claims.part2.equalised_symbols import gamma, q, saturation
from audit.edition.edition import Edition
from audit.logic.book import Chapter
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


def write_local(chapter: Chapter, edition: Edition) -> None:
    """The rate for one group, over all feasible vectors."""
    gadget = edition.construction.gadget
    listed = AnyOf(*(All(*map(Eq, fillers, vector)) for vector in gaining_vectors(gadget)))
    chapter.claim(
        "sharper.defect.vectors",
        f"Only the listed vectors have positive excess, and none more than {local_rate(gadget)} of its "
        "private deficit.",
        feasible(gadget).implies(
            (excess(fillers, Max) <= local_rate(gadget) * private_deficit(gadget, fillers))
            & (excess(fillers, Max) > 0).implies(listed)
        ),
        cases=len(gadget.filler_vectors),
    )


def write(chapter: Chapter, edition: Edition) -> None:
    """Sum the local rate, and carry it to the optima."""
    book, gadget = chapter.book, edition.construction.gadget
    local, rate = local_rate(gadget), defect_rate(gadget)
    in_groups = chapter.claim(
        "sharper.defect.local",
        "Every group of a solution keeps to that rate.",
        excess(in_group(), Max) <= local * g.local_deficit(i),
        book["sharper.defect.vectors"].at(*zip(fillers, in_group(), strict=True)),
        [book.under("count.degree"), book["count.signs"], book["ledger.group"]],
    )
    overuse = chapter.claim(
        "sharper.defect.overuse",
        "So the overuse exceeds the missing fillers by at most that share of the private deficit.",
        total(g.overuse) <= 12 * n - g.f + local * g.private_deficit,
        [in_groups.sum(i), book.under("defect.overuse"), book["ledger.totals"], book["source.size"]],
    )
    bound = chapter.claim(
        "sharper.defect.constant",
        f"A symmetric solution with defect d decodes to at least n − ({rate})d source triples.",
        kept >= n - rate * d,
        [
            overuse,
            *(
                book[name]
                for name in (
                    "repair.deletions",
                    "count.value",
                    "count.deficit",
                    "count.deficit-split",
                    "ledger.totals",
                )
            ),
        ],
        bites=d > 0,
    )
    attained(
        chapter,
        "sharper.defect.optima",
        "The same for the two optima.",
        opt_n >= n - rate * (13 * n - opt_sn),
        book["solution.size"],
        [bound, book["repair.optimum"], book["ledger.totals"]],
    )


def gap_denominator(gadget: Gadget) -> Fraction:
    """γ over this is the symmetric gap: 12 for the compilers, 13 items for each group, and the rate."""
    return 12 * 13 * defect_rate(gadget)


def write_gap(chapter: Chapter, edition: Edition) -> None:
    """The gap that the sharper rate gives."""
    book, denominator = chapter.book, gap_denominator(edition.construction.gadget)
    chapter.claim(
        "sharper.gap",
        f"The symmetric gap is at least γ/{denominator}.",
        (saturation <= (1 - gamma) * q).implies(opt_sn <= (1 - gamma / denominator) * 13 * n),
        [book["gap.numerical"], book["sharper.defect.optima"]],
    )
