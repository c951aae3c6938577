"""The edges round one edge e3 of a maximum matching, its *owner*.

An edge is *lone* if the matching covers just one of its vertices. Lone edges at different vertices of
one owner must meet, so they share their uncovered vertices and there are few of them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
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
from audit.claims.hypergraph.symbols import best, cover, degree, e, e1, e2, e3, end, lone, share, vertex
from audit.claims.sharper.charges import UNCOVERED, fresh_vertices
from audit.logic.book import Chapter
from audit.logic.claims import Claim
from audit.logic.counting import at_most, counts, fibre, includes, same
from audit.logic.steps import Reasons, Step, Use, point, product, step
from audit.logic.terms import All, Eq, Formula, If, Sum, Term, chain, total
from certificates.syntax import parts

NAMES = "uvw"


def is_possible(lones: Sequence[Term]) -> Formula:
    """The numbers of lone edges at an owner's three vertices are one of the configurations."""
    return All(*(chain(0, count, 2) for count in lones), *(a + b <= 3 for a, b in combinations(lones, 2)))


def is_uncovered(side: int, edge: Term) -> Term:
    """1 if the matching misses the edge's vertex in a part."""
    return 1 - covered(side, edge)


def is_lone(side: int, edge: Term = e) -> Term:
    """1 if the matching misses its two other vertices."""
    first, second = (is_uncovered(other, edge) for other in SIDES if other != side)
    return first * second


def _hangs(side: int, edge: Term) -> Formula:
    """The edge is lone at this vertex of the matching edge e3."""
    return All(
        Eq(end[side](edge), end[side](e3)), *(~(cover[o](end[o](edge)) >= 1) for o in SIDES if o != side)
    )


OWNER = best(e3) >= 1
LONES = [lone[side](end[side](e3)) for side in SIDES]


def paid_shares(x: int, y: int, at: Term) -> Term:
    """The shares of their vertices in part y that the lone edges at a vertex of part x pay."""
    return fibre(e, end[x](e), at, is_lone(x) * share[y](end[y](e)))


@dataclass(frozen=True)
class Surroundings:
    """Definitions by part: the `lone` edges at a vertex, and the `shares` into which its edges divide it.

    `owns` says that an owner's vertices are covered just once.
    """

    graph: Hypergraph
    maximality: Maximality
    lone: Sequence[Claim]
    shares: Sequence[Claim]
    owns: Step


@dataclass(frozen=True)
class LoneEdges:
    """Which numbers of lone edges are `possible` at an owner, and how many vertices they are `paying` for."""

    around: Surroundings
    possible: Claim
    paying: Sequence[Claim]


def _define(chapter: Chapter, graph: Hypergraph, maximality: Maximality) -> Surroundings:
    lones, shares = [], []
    for s, name in enumerate(NAMES):
        y = vertex[s]
        counted = Eq(lone[s](y), fibre(e, end[s](e), y, is_lone(s)))
        lones.append(chapter.define(f"sharper.lone.{name}", "The lone edges at a vertex.", counted))
        says = "A vertex is divided evenly among its edges."
        shares.append(chapter.define(f"sharper.share.{name}", says, Eq(degree[s](y) * share[s](y), 1)))
    covers_itself: Reasons = [
        [at_end(claim, s, e3), includes(e, e3, BEST * If(Eq(end[s](e), end[s](e3))))]
        for s, claim in enumerate(graph.covers)
    ]
    owns = step(OWNER.implies(All(*(Eq(cover[s](end[s](e3)), 1) for s in SIDES))), covers_itself)
    return Surroundings(graph, maximality, lones, shares, owns)


def _exchange(chapter: Chapter, around: Surroundings, x: int, z: int) -> Claim:
    """If lone edges at the parts x and z did not meet, the matching could grow by one."""
    y, graph = 3 - x - z, around.graph
    hanging, meet = All(OWNER, _hangs(x, e1), _hangs(z, e2)), Eq(end[y](e1), end[y](e2))
    conditions = [*map(Formula, parts(hanging.tree)), ~meet]
    swap = If(total(map(If, conditions)) >= len(conditions))  # 1 if all conditions hold, else 0
    larger = chapter.infer(
        f"sharper.alpha.swap.{NAMES[x]}{NAMES[z]}",
        "Two disjoint lone edges could replace their matching edge.",
        PROBLEM.feasible(
            [edges(e, e, BEST - swap * If(Eq(e3, e))), edges(None, e1, swap), edges(None, e2, swap)]
        ),
        [around.owns, same(best, e, e3), step((swap >= 1).implies(All(*conditions)))],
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


def _crowding(chapter: Chapter, around: Surroundings, meet: Claim, x: int, z: int) -> Claim:
    """Any two lone edges at the parts x and z `meet`, so the degree of one vertex bounds them all."""
    y, graph = 3 - x - z, around.graph

    def meeting(first: Term, second: Term) -> Use:
        return meet.at((e1, first), (e2, second)) if x < z else meet.at((e1, second), (e2, first))

    both, there = All(OWNER, _hangs(x, e1), _hangs(z, e2)), If(Eq(end[y](e), end[y](e1)))
    here = [is_lone(s) * If(Eq(end[s](e), end[s](e3))) for s in (x, z)]
    inside = step(
        both.implies(total(here) <= there),
        meeting(e1, e2),
        meeting(e1, e),
        meeting(e, e2),
        around.maximality.meets.at((e1, e)),
    )
    claim = (LONES[x] + LONES[z]) <= degree[y](end[y](e1))
    counted = step(
        both.implies(claim),
        inside.sum(e),
        at_end(graph.degrees[y], y, e1),
        [at_end(around.lone[s], s, e3) for s in (x, z)],
    )
    return chapter.claim(
        f"sharper.alpha.crowding.{NAMES[x]}{NAMES[z]}",
        "If both vertices have lone edges, all of them pass through one vertex of the third part.",
        All(OWNER, _hangs(x, e1), LONES[z] >= 1).implies(claim),
        counted.at((e2, e)).witness(e),  # a lone edge at z exists, and serves as e2
        at_end(around.lone[z], z, e3),
    )


def _at_most_two(around: Surroundings, s: int) -> Step:
    """Of the three edges at a vertex of the owner, one is the owner."""
    here = If(Eq(end[s](e), end[s](e3)))
    meanings = [at_end(claims[s], s, e3) for claims in (around.lone, around.graph.covers, around.graph.degrees)]
    never_both = at_most(e, (is_lone(s) + BEST) * here, here, around.owns.at((e3, e)))
    holds = OWNER.implies(chain(0, LONES[s], 2))
    return step(holds, around.owns, meanings, counts(Sum(e, is_lone(s) * here)), never_both)


def _at_most_three(around: Surroundings, crowding: Claim, x: int, z: int) -> Use:
    """If both parts have a lone edge, all pass through one vertex, whose degree is at most 3."""
    y = 3 - x - z
    holds = All(OWNER, _hangs(x, e1), LONES[z] >= 1).implies(LONES[x] + LONES[z] <= 3)
    return step(holds, crowding, at_end(around.graph.degrees[y], y, e1)).at((e1, e)).witness(e)


def _vertices(
    chapter: Chapter, around: Surroundings, crowding: Claim, possible: Claim, x: int, y: int
) -> Claim:
    """A vertex of degree d gives each edge the share 1/d, and crowding forces its degree up."""
    z, at = 3 - x - y, vertex[y]
    part, size = share[y](at), degree[y](at)
    small = step(
        All(part <= 1, *((size >= d).implies(d * part <= 1) for d in (2, 3))),
        [
            around.shares[y],
            around.graph.degrees[y],
            product(size, -part),
            [product(size - d, part) for d in (1, 2, 3)],
        ],
    )
    reasons = [small.at((at, end[y](e))), crowding.at((e1, e))]
    crowds = {1: All(), **{d: (LONES[z] >= 1) & (LONES[x] + LONES[z] >= d) for d in (2, 3)}}
    sums = [
        step(All(OWNER, crowd, _hangs(x, e)).implies(d * share[y](end[y](e)) <= 1), reasons).sum(e)
        for d, crowd in crowds.items()
    ]
    return chapter.claim(
        f"sharper.alpha.vertices.{NAMES[x]}{NAMES[y]}",
        "Lone edges pay only their share of the vertices that they have in common.",
        OWNER.implies(paid_shares(x, y, end[x](e3)) <= fresh_vertices(LONES[x], LONES[z])),
        [sums, possible, at_end(around.lone[x], x, e3)],
    )


def write(chapter: Chapter, graph: Hypergraph, maximality: Maximality) -> LoneEdges:
    """The structure round one owner."""
    around = _define(chapter, graph, maximality)
    meets = {(x, z): _exchange(chapter, around, x, z) for x, z in combinations(SIDES, 2)}
    crowding = {
        (x, z): _crowding(chapter, around, meets[min(x, z), max(x, z)], x, z) for x, z in permutations(SIDES, 2)
    }
    possible = chapter.claim(
        "sharper.alpha.possible",
        "A vertex of a matching edge has at most two lone edges, and two of its vertices at most three.",
        OWNER.implies(is_possible(LONES)),
        [_at_most_two(around, s) for s in SIDES],
        [_at_most_three(around, crowding[x, z], x, z) for x, z in combinations(SIDES, 2)],
        [at_end(claim, s, e3) for s, claim in enumerate(around.lone)],
    )
    paying = [_vertices(chapter, around, crowding[x, 3 - x - y], possible, x, y) for x, y in UNCOVERED]
    return LoneEdges(around, possible, paying)
