"""α from charging every edge and vertex to the edges of a maximum matching, its owners."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from audit.claims.hypergraph.matchings import BEST, SIDES, Hypergraph, Maximality, at_end, covered
from audit.claims.hypergraph.symbols import cover, degree, e, e1, e3, end, k, p, part_size, share, vertex
from audit.claims.numbers import symbols as numbers
from audit.claims.part1.symbols import opt_sn
from audit.claims.part3.lreduction import Offset, Padded
from audit.claims.part3.separation import Separation
from audit.claims.sharper import lone_edges
from audit.claims.sharper.charges import CONFIGURATIONS, UNCOVERED, Charging
from audit.claims.sharper.lone_edges import (
    LONES,
    OWNER,
    Surroundings,
    is_lone,
    is_possible,
    is_uncovered,
    paid_shares,
)
from audit.logic.book import Chapter
from audit.logic.claims import Claim
from audit.logic.counting import at_most, fibre, recount
from audit.logic.steps import Reasons, Step, Use, point, product, step
from audit.logic.terms import Eq, If, Number, Sum, total


@dataclass(frozen=True)
class Charges:
    """What holds round a maximum matching, whatever an edge or a vertex costs.

    `each_edge` is about an edge e, `each_owner` about a matching edge e3, and `totals` about their sums.
    """

    edges: Claim
    each_edge: Reasons
    each_owner: Reasons
    totals: Reasons


def _by_owner(graph: Hypergraph, maximality: Maximality, x: int, weight: Number) -> Step:
    """Lone edges may be counted matching edge by matching edge."""
    y = vertex[x]
    body = is_lone(x) * weight
    at_vertex, is_covered = fibre(e, end[x](e), y, body), If(cover[x](y) >= 1)
    covers = graph.covers[x]
    owners = fibre(e3, end[x](e3), y, If(OWNER))
    renamed = step(
        Eq(owners, is_covered),
        covers,
        recount(e3, e, e3, BEST * If(Eq(end[x](e), y))),
        point(e3, e, 1).times(BEST * If(Eq(end[x](e), y))).sum(e),
    )
    return step(
        Eq(Sum(e, body), Sum(e3, If(OWNER) * at_vertex.at(y, end[x](e3)))),
        step(Eq(body, covered(x) * body), maximality.meets.at((e1, e))).sum(e),
        recount(e, y, end[x](e), is_covered * body),
        renamed.times(at_vertex).sum(y),
        recount(e3, y, end[x](e3), If(OWNER) * at_vertex),
    )


def _uncovered(around: Surroundings, y: int) -> Reasons:
    """The uncovered vertices of a part are as many as the shares of them that edges hold."""
    at = vertex[y]
    uncovered, part = 1 - If(cover[y](at) >= 1), share[y](at)
    counted = step(Eq(degree[y](at), fibre(e, end[y](e), at)), around.graph.degrees[y])
    return [
        around.shares[y].times(uncovered).sum(at),
        counted.times(uncovered * part).sum(at),
        recount(e, at, end[y](e), uncovered * part),
    ]


def _at_most_one(around: Surroundings, y: int) -> Use:
    """An edge's share of its vertex in a part is at most 1."""
    at = vertex[y]
    part, size = share[y](at), degree[y](at)
    return step(part <= 1, around.shares[y], around.graph.degrees[y], product(size - 1, part)).at(
        (at, end[y](e))
    )


def write(chapter: Chapter, graph: Hypergraph, maximality: Maximality) -> Charges:
    """The structure round one owner, and its sums over all owners."""
    structure = lone_edges.write(chapter, graph, maximality)
    around = structure.around
    # A sum over e3 is one over e.
    renamed: Reasons = [recount(e3, e, e3, BEST), point(e3, e, 1).times(BEST).sum(e)]
    owners = step(Eq(Sum(e3, If(OWNER)), k), graph.best, renamed)
    lone_by_owner: Reasons = [
        [_by_owner(graph, maximality, x, 1), at_end(claim, x, e3).times(If(OWNER)).sum(e3)]
        for x, claim in enumerate(around.lone)
    ]
    is_covered = [maximality.meets.at((e1, e)), around.owns.at((e3, e))]
    sizes: Reasons = [owners, maximality.incidences, graph.best, graph.sizes, lone_by_owner]
    edge_bound = chapter.claim(
        "sharper.alpha.edges",
        "There are at most six edges for each edge of a maximum matching.",
        p <= 6 * k,
        at_most(e, 2 + BEST, total(covered(s) + is_lone(s) for s in SIDES), is_covered),
        [step(OWNER.implies(total(LONES) <= 4), structure.possible).sum(e3), sizes],
    )
    shares_by_owner = [_by_owner(graph, maximality, x, share[y](end[y](e))) for x, y in UNCOVERED]
    return Charges(
        edges=edge_bound,
        each_edge=[is_covered, [_at_most_one(around, y) for y in (1, 2)]],
        each_owner=[structure.possible, structure.paying],
        totals=[[_uncovered(around, y) for y in (1, 2)], shares_by_owner, sizes],
    )


def write_charged(
    of_numbers: Chapter, chapter: Chapter, charges: Charges, charging: Charging, name: str, split: Fraction
) -> Claim:
    """Charge everything to the matching. The list of configurations goes into the `of_numbers` chapter."""
    per_edge, per_item = charging.per_edge, charging.per_item
    slots, most = charging.slot_charges(split), charging.worst(split)
    listed = of_numbers.claim(
        name.replace("charged", "configurations"),
        f"If U pays {split} of a shared edge's {charging.shared}, no configuration costs more than {most}.",
        is_possible(numbers.lone).implies(
            (charging.charge(numbers.lone, split) <= most) & (total(numbers.lone) <= 4)
        ),
        cases=len(CONFIGURATIONS),
    )
    # Each edge passes its cost to its covered vertices; each owner collects what its three vertices got.
    cost = per_edge + per_item * total(is_uncovered(y, e) * share[y](end[y](e)) for y in (1, 2))
    lone_cost = [per_edge + per_item * total(share[y](end[y](e)) for y in (1, 2) if y != x) for x in SIDES]
    split_cost = per_edge * BEST + total(
        is_lone(x) * lone_cost[x] + slots[x] * (covered(x) - is_lone(x) - BEST) for x in SIDES
    )
    around = 1 + per_edge + 2 * per_item + total((per_edge - slots[x]) * LONES[x] + 2 * slots[x] for x in SIDES)
    around += per_item * total(paid_shares(x, y, end[x](e3)) for x, y in UNCOVERED)
    at_owner = listed.at(*zip(numbers.lone, LONES, strict=True))
    return chapter.claim(
        name,
        "Charging every edge and every vertex of V and W to the matching bounds the middle class's part.",
        per_item * (part_size[1] + part_size[2]) + per_edge * p + k <= most * k,
        at_most(e, cost, split_cost, charges.each_edge),
        step(OWNER.implies(around <= most), at_owner, charges.each_owner).sum(e3),
        charges.totals,
    )


def write_bound(
    chapter: Chapter,
    name: str,
    bound: Fraction,
    charged: Sequence[Claim],
    padded: Padded,
    separated: Separation,
    shift: Offset,
) -> Claim:
    """A bound on α itself. `charged` holds the charging, and the bound on the number of edges."""
    return chapter.claim(
        name,
        f"The image's optimum is at most {bound} times the source's.",
        opt_sn <= bound * k,
        [charged, padded.graph.parts],
        [shift.affine, separated.sizes, padded.compiled.few],
    )
