"""Defect stability: the chain from the degree equations to n − 21d (Lemma II.23)."""

from audit.claims.numbers.symbols import real_fillers
from audit.claims.part1 import symbols as g
from audit.claims.part1.fillers import FORCED
from audit.claims.part1.incidences import in_group
from audit.claims.part1.symbols import (
    alpha,
    d,
    h,
    i,
    kept,
    local_deficit,
    n,
    overuse,
    private_deficit,
    total_deficit,
    x,
)
from audit.edition.edition import Edition
from audit.logic.book import Chapter, Constant
from audit.logic.counting import at_most, counts, recount
from audit.logic.schemas import attained
from audit.logic.terms import All, Eq, If, Max, Sum, chain, pos, total

LEMMA = "apx:lem:defect-stability"


def write(chapter: Chapter, edition: Edition) -> None:
    """Add the paper's chain, line by line."""
    book = chapter.book
    system = [*book.under("count.degree"), book["count.signs"], book["ledger.group"]]
    surplus, shortage = [pos(x[k](i) - 2) for k in range(3)], [pos(2 - x[k](i)) for k in range(3)]
    forced = chapter.claim(
        "defect.forced",
        "A group without private deficit holds the scaffold.",
        Eq(local_deficit(i), 0).implies(All(*map(Eq, in_group(), FORCED))),
        system,
        book["fillers.forced"].at(*zip(real_fillers, in_group(), strict=True)),
        cites=f"eq:forced-multiplicities {LEMMA}",
    )
    ranged = chapter.claim(
        "defect.range",
        "A group holds 0 to 3 fillers at each port.",
        All(local_deficit(i) >= 0, *(chain(0, x[k](i), 3) for k in range(3))),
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
        book["ledger.totals"],
        cites="apx:eq:global-filler-bounds",
    )
    ports = n - g.port_deficit[0]
    mains = chapter.claim(
        "defect.mains",
        "Few main triples are missing.",
        Eq(h, ports + Sum(i, 2 - x[0](i)))
        & chain(ports - private_deficit, ports - Sum(i, surplus[0]), ports + Sum(i, 2 - x[0](i)))
        & (h >= ports - private_deficit),
        [book["count.ports.a"], book["source.size"], summed, at_most(i, x[0](i) - 2, surplus[0])],
        cites="apx:eq:h-lower",
    )
    for k, name in enumerate("abc"):
        has_value, asked, there = If(Eq(g.value[k](i), alpha)), g.requests[k](alpha), g.supply[k](alpha)
        capacity = chapter.claim(
            f"defect.capacity.{name}",
            "The ports of one value have three copies each.",
            (asked + Sum(i, has_value * x[k](i)) <= 3 * there)
            & (asked - there <= Sum(i, has_value * (2 - x[k](i)))),
            [
                book[f"count.values.{name}"],
                book[f"ledger.values.{name}"],
                book["count.signs"].when(Eq(g.value[k](i), alpha)).sum(i),
            ],
            cites=f"{LEMMA} lred:lem:overuse-bound",
        )
        freed = Sum(i, has_value * shortage[k])
        one_value = chapter.claim(
            f"defect.one-value.{name}",
            "A value is overused by no more than the fillers that its groups lack.",
            (pos(asked - there) <= freed) & (pos(Sum(i, has_value * (2 - x[k](i)))) <= freed),
            [capacity, counts(freed), at_most(i, has_value * (2 - x[k](i)), has_value * shortage[k])],
            cites="apx:eq:A-overuse-one-value lred:lem:overuse-bound",
        )
        chapter.claim(
            f"defect.overuse.{name}",
            f"The overuse of {name.upper()} is at most twice the private deficit.",
            chain(overuse[k], Sum(i, shortage[k]), 2 * private_deficit) & (overuse[k] <= 2 * private_deficit),
            [
                one_value.sum(alpha),
                book["repair.overuse"],
                summed,
                recount(i, alpha, g.value[k](i), shortage[k]),
            ],
            cites="apx:eq:EBC-bound" if k else "apx:eq:EA-bound",
        )
    all_overuse = chapter.claim(
        "defect.total-overuse",
        "The three classes together.",
        total(overuse) <= 6 * private_deficit,
        book.under("defect.overuse"),
        cites="apx:eq:total-overuse",
    )
    premises = [mains, all_overuse, book["repair.deletions"], book["count.deficit-split"]]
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
        Constant("defect", constant, lambda c: kept >= n - c * d),
        [*premises, survivors, book["count.deficit"], book["source.size"], book["repair.optimum"]],
        cites=f"apx:eq:n-21d {LEMMA}",
        bites=d > 0,
    )
    stable = chapter.claim(
        "defect.stability",
        "So the source has a matching of that size.",
        g.opt_n >= Max(0, n - constant * d),
        bound,
        book["repair.optimum"],
        cites=LEMMA,
        bites=d > 0,
    )
    attained(
        chapter,
        "defect.optima",
        "The same for the two optima.",
        g.opt_n >= n - constant * (13 * n - g.opt_sn),
        book["solution.size"],
        [stable, book["ledger.totals"]],
        cites=LEMMA,
    )
