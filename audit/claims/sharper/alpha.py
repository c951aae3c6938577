"""α from charging to a maximum matching.

An edge is *lone* if the matching covers just one of its vertices. Lone edges at different vertices of
one matching edge must meet, so they share their uncovered vertices and there are few of them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, permutations

from audit.claims.hypergraph.matchings import (
    BEST,
    PROBLEM,
    SIDES,
    Hypergraph,
    Maximality,
    at_end,
    covered,
    edges,
)
from audit.claims.hypergraph.symbols import (
    best,
    cover,
    degree,
    e,
    e1,
    e2,
    e3,
    end,
    k,
    lone,
    p,
    part_size,
    share,
    vertex,
)
from audit.claims.numbers import symbols as numbers
from audit.claims.part1.symbols import opt_sn
from audit.claims.part3.lreduction import Offset, Padded
from audit.claims.part3.separation import Separation
from audit.claims.sharper.charges import CONFIGURATIONS, UNCOVERED, Charging, fresh_vertices
from audit.logic.book import Chapter, Claim
from audit.logic.counting import at_most, counts, fibre, includes, recount, same
from audit.logic.steps import Reasons, Step, Use, point, product, step
from audit.logic.terms import All, Eq, Formula, If, Number, Sum, Term, chain, total
from certificates.syntax import parts

NAMES = "uvw"


@dataclass(frozen=True)
class Charges:
    """What holds round a maximum matching, whatever an edge or a vertex costs.

    `each_edge` is about an edge e, `each_owner` about a matching edge e3, and `totals` about their sums.
    """

    edges: Claim
    each_edge: Reasons
    each_owner: Reasons
    totals: Reasons


def _possible(lones: Sequence[Term]) -> Formula:
    return All(*(chain(0, count, 2) for count in lones), *(a + b <= 3 for a, b in combinations(lones, 2)))


def _free(side: int, edge: Term) -> Term:
    return 1 - covered(side, edge)


def _is_lone(side: int, edge: Term = e) -> Term:
    first, second = (_free(other, edge) for other in SIDES if other != side)
    return first * second


def _hangs(side: int, edge: Term) -> Formula:
    """The edge is lone at this vertex of the matching edge e3."""
    return All(
        Eq(end[side](edge), end[side](e3)), *(~(cover[o](end[o](edge)) >= 1) for o in SIDES if o != side)
    )


OWNER = best(e3) >= 1
LONES = [lone[side](end[side](e3)) for side in SIDES]


def _paid(x: int, y: int, at: Term) -> Term:
    """The shares of their vertices in part y that the lone edges at a vertex of part x pay."""
    return fibre(e, end[x](e), at, _is_lone(x) * share[y](end[y](e)))


def write(chapter: Chapter, graph: Hypergraph, maximality: Maximality) -> Charges:
    """The structure around one matching edge, and the totals."""
    lone_edges = []
    shares = []
    for s, name in enumerate(NAMES):
        y = vertex[s]
        lone_edges.append(
            chapter.define(
                f"sharper.lone.{name}",
                "The lone edges at a vertex.",
                Eq(lone[s](y), fibre(e, end[s](e), y, _is_lone(s))),
            )
        )
        shares.append(
            chapter.define(
                f"sharper.share.{name}",
                "A vertex is divided evenly among its edges.",
                Eq(degree[s](y) * share[s](y), 1),
            )
        )
    own = step(
        OWNER.implies(All(*(Eq(cover[s](end[s](e3)), 1) for s in SIDES))),
        [
            [at_end(claim, s, e3), includes(e, e3, BEST * If(Eq(end[s](e), end[s](e3))))]
            for s, claim in enumerate(graph.covers)
        ],
    )
    meets = {(x, z): _exchange(chapter, graph, x, z, own) for x, z in combinations(SIDES, 2)}
    crowding = {
        (x, z): _crowding(chapter, graph, maximality, lone_edges, meets, x, z)
        for x, z in permutations(SIDES, 2)
    }
    few = []
    for s in SIDES:
        here = If(Eq(end[s](e), end[s](e3)))
        rest = [at_end(claims[s], s, e3) for claims in (lone_edges, graph.covers, graph.degrees)]
        few.append(
            step(
                OWNER.implies(chain(0, LONES[s], 2)),
                own,
                rest,
                counts(Sum(e, _is_lone(s) * here)),
                at_most(e, (_is_lone(s) + BEST) * here, here, own.at((e3, e))),
            )
        )
    pairs = [
        step(
            All(OWNER, _hangs(x, e1), LONES[z] >= 1).implies(LONES[x] + LONES[z] <= 3),
            crowding[x, z],
            at_end(graph.degrees[3 - x - z], 3 - x - z, e1),
        )
        .at((e1, e))
        .witness(e)
        for x, z in combinations(SIDES, 2)
    ]
    possible = chapter.claim(
        "sharper.alpha.possible",
        "A vertex of a matching edge has at most two lone edges, and two of its vertices at most three.",
        OWNER.implies(_possible(LONES)),
        [few, pairs, [at_end(claim, s, e3) for s, claim in enumerate(lone_edges)]],
    )
    paying = [
        _vertices(chapter, graph, lone_edges, shares, crowding, possible, x, other) for x, other in UNCOVERED
    ]
    return _totals(chapter, graph, maximality, lone_edges, shares, possible, paying, own)


def _exchange(chapter: Chapter, graph: Hypergraph, x: int, z: int, own: Step) -> Claim:
    y = 3 - x - z
    hanging, meet = All(OWNER, _hangs(x, e1), _hangs(z, e2)), Eq(end[y](e1), end[y](e2))
    conditions = [*map(Formula, parts(hanging.tree)), ~meet]
    swap = If(total(map(If, conditions)) >= len(conditions))
    larger = chapter.infer(
        f"sharper.alpha.swap.{NAMES[x]}{NAMES[z]}",
        "Two disjoint lone edges could replace their matching edge.",
        PROBLEM.feasible(
            [edges(e, e, BEST - swap * If(Eq(e3, e))), edges(None, e1, swap), edges(None, e2, swap)]
        ),
        [own, same(best, e, e3), step((swap >= 1).implies(All(*conditions)))],
        [
            [
                claim,
                point(e, e3, If(Eq(end[s](e), vertex[s]))),
                same(cover[s], vertex[s], end[s](e1), end[s](e2), end[s](e3)),
            ]
            for s, claim in enumerate(graph.covers)
        ],
    )
    return chapter.claim(
        f"sharper.alpha.meet.{NAMES[x]}{NAMES[z]}",
        "The matching is maximum, so lone edges at two of its edge's vertices meet in the third part.",
        hanging.implies(meet),
        [larger, graph.best, point(e, e3)],
    )


def _crowding(
    chapter: Chapter,
    graph: Hypergraph,
    maximality: Maximality,
    lone_edges: Sequence[Claim],
    meets: Mapping[tuple[int, int], Claim],
    x: int,
    z: int,
) -> Claim:
    y = 3 - x - z
    meet = meets[min(x, z), max(x, z)]

    def meeting(first: Term, second: Term) -> Use:
        return meet.at((e1, first), (e2, second)) if x < z else meet.at((e1, second), (e2, first))

    both, there = All(OWNER, _hangs(x, e1), _hangs(z, e2)), If(Eq(end[y](e), end[y](e1)))
    here = [_is_lone(s) * If(Eq(end[s](e), end[s](e3))) for s in (x, z)]
    inside = step(
        both.implies(total(here) <= there),
        meeting(e1, e2),
        meeting(e1, e),
        meeting(e, e2),
        maximality.meets.at((e1, e)),
    )
    claim = (LONES[x] + LONES[z]) <= degree[y](end[y](e1))
    counted = step(
        both.implies(claim),
        inside.sum(e),
        at_end(graph.degrees[y], y, e1),
        [at_end(lone_edges[s], s, e3) for s in (x, z)],
    )
    return chapter.claim(
        f"sharper.alpha.crowding.{NAMES[x]}{NAMES[z]}",
        "If both vertices have lone edges, all of them pass through one vertex of the third part.",
        All(OWNER, _hangs(x, e1), LONES[z] >= 1).implies(claim),
        [counted.at((e2, e)).witness(e), at_end(lone_edges[z], z, e3)],
    )


def _vertices(
    chapter: Chapter,
    graph: Hypergraph,
    lone_edges: Sequence[Claim],
    shares: Sequence[Claim],
    crowding: Mapping[tuple[int, int], Claim],
    possible: Claim,
    x: int,
    y: int,
) -> Claim:
    z, at = 3 - x - y, vertex[y]
    part, size = share[y](at), degree[y](at)
    small = step(
        All(part <= 1, *((size >= d).implies(d * part <= 1) for d in (2, 3))),
        [
            shares[y],
            graph.degrees[y],
            product(size, -part),
            [product(size - d, part) for d in (1, 2, 3)],
        ],
    )
    reasons = [small.at((at, end[y](e))), crowding[x, z].at((e1, e))]
    crowds = {1: All(), **{d: (LONES[z] >= 1) & (LONES[x] + LONES[z] >= d) for d in (2, 3)}}
    sums = [
        step(All(OWNER, crowd, _hangs(x, e)).implies(d * share[y](end[y](e)) <= 1), reasons).sum(e)
        for d, crowd in crowds.items()
    ]
    return chapter.claim(
        f"sharper.alpha.vertices.{NAMES[x]}{NAMES[y]}",
        "Lone edges pay only their share of the vertices that they have in common.",
        OWNER.implies(_paid(x, y, end[x](e3)) <= fresh_vertices(LONES[x], LONES[z], If)),
        [sums, possible, at_end(lone_edges[x], x, e3)],
    )


def _by_owner(graph: Hypergraph, maximality: Maximality, x: int, weight: Number) -> Step:
    """Lone edges may be counted matching edge by matching edge."""
    y = vertex[x]
    body = _is_lone(x) * weight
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


def _totals(
    chapter: Chapter,
    graph: Hypergraph,
    maximality: Maximality,
    lone_edges: Sequence[Claim],
    shares: Sequence[Claim],
    possible: Claim,
    paying: Sequence[Claim],
    own: Step,
) -> Charges:
    owners = step(
        Eq(Sum(e3, If(OWNER)), k),
        graph.best,
        recount(e3, e, e3, BEST),
        point(e3, e, 1).times(BEST).sum(e),
    )
    by_owner: Reasons = [
        [_by_owner(graph, maximality, x, 1), at_end(claim, x, e3).times(If(OWNER)).sum(e3)]
        for x, claim in enumerate(lone_edges)
    ]
    given = [maximality.meets.at((e1, e)), own.at((e3, e))]
    sizes: Reasons = [owners, maximality.incidences, graph.best, graph.sizes, by_owner]
    edge_bound = chapter.claim(
        "sharper.alpha.edges",
        "There are at most six edges for each edge of a maximum matching.",
        p <= 6 * k,
        at_most(e, 2 + BEST, total(covered(s) + _is_lone(s) for s in SIDES), given),
        [step(OWNER.implies(total(LONES) <= 4), possible).sum(e3), sizes],
    )
    vertices: list[Reasons] = []
    bounded = []
    for y in (1, 2):
        at = vertex[y]
        uncovered, part, size = 1 - If(cover[y](at) >= 1), share[y](at), degree[y](at)
        counted = step(Eq(size, fibre(e, end[y](e), at)), graph.degrees[y])
        vertices.append(
            [
                shares[y].times(uncovered).sum(at),
                counted.times(uncovered * part).sum(at),
                recount(e, at, end[y](e), uncovered * part),
            ]
        )
        bounded.append(
            step(part <= 1, shares[y], graph.degrees[y], product(size - 1, part)).at((at, end[y](e)))
        )
    paid = [_by_owner(graph, maximality, x, share[y](end[y](e))) for x, y in UNCOVERED]
    return Charges(edge_bound, [given, bounded], [possible, paying], [vertices, paid, sizes])


def write_charged(
    plain: Chapter, chapter: Chapter, charges: Charges, charging: Charging, name: str, split: Fraction
) -> Claim:
    """Charge everything to the matching. The list of configurations goes into the `plain` chapter."""
    per_edge, per_item, slots, most = (
        charging.per_edge,
        charging.per_item,
        charging.slot_charges(split),
        charging.worst(split),
    )
    listed = plain.claim(
        name.replace("charged", "configurations"),
        f"If U pays {split} of a shared edge's {charging.shared}, no configuration costs more than {most}.",
        _possible(numbers.lone).implies(
            (charging.charge(numbers.lone, split, If) <= most) & (total(numbers.lone) <= 4)
        ),
        cases=len(CONFIGURATIONS),
    )
    cost = per_edge + per_item * total(_free(y, e) * share[y](end[y](e)) for y in (1, 2))
    lone_cost = [per_edge + per_item * total(share[y](end[y](e)) for y in (1, 2) if y != x) for x in SIDES]
    split_cost = per_edge * BEST + total(
        _is_lone(x) * lone_cost[x] + slots[x] * (covered(x) - _is_lone(x) - BEST) for x in SIDES
    )
    around = 1 + per_edge + 2 * per_item + total((per_edge - slots[x]) * LONES[x] + 2 * slots[x] for x in SIDES)
    around += per_item * total(_paid(x, y, end[x](e3)) for x, y in UNCOVERED)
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
