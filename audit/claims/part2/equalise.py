"""Petrank's gap, and its transfer to matchings with equal parts (Lemma II.12)."""

from dataclasses import replace

from audit.claims.hypergraph import matchings as graph
from audit.claims.hypergraph import symbols as h
from audit.claims.hypergraph.symbols import k
from audit.claims.part2 import equalised_symbols as g
from audit.claims.part2.equalised_symbols import e, end, gamma, q, saturation, vertex
from audit.logic.book import Chapter, Claim
from audit.logic.counting import at_most, counts, fibre, includes, recount, same, through
from audit.logic.schemas import attained
from audit.logic.steps import Reasons, Step, step
from audit.logic.terms import All, Eq, If, Max, Sum, Term, total
from audit.logic.trust import HARDNESS, PETRANK, POLYNOMIAL_TIME
from reductions.gap.equalise import rotated

LEMMA = "apx:lem:cyclic-equalization"
SIDES = COPIES = range(3)
EDGES = [copy(e) for copy in g.edge_copy]
PROBLEM = replace(graph.PROBLEM, name="equalised", says="Matchings of H.", setting=g.SETTING)


def _meeting(side: int, chosen: Term | int) -> Term:
    return fibre(e, end[side](e), vertex[side], chosen)


def _saturated(chosen: Term) -> Term:
    return total(Sum(vertex[s], If(Eq(_meeting(s, chosen), 1))) for s in SIDES)


def _originals(part: int) -> list[tuple[int, Term]]:
    """For each copy, the part of G that it puts into this part of H, and the copy of a vertex there."""
    sides = [rotated(SIDES, c)[part] for c in COPIES]
    return [(side, g.vertex_copy[c][side](vertex[side])) for c, side in enumerate(sides)]


def _inherited(part: int, chosen: Term | int) -> Term:
    """The chosen edges of G at the original of a vertex of H."""
    return total(
        fibre(vertex[side], copy, h.vertex[part], _meeting(side, chosen)) for side, copy in _originals(part)
    )


def _inherits(part: int, chosen: Term | int, same_ends: Step) -> Reasons:
    """As many copies of the chosen edges meet a vertex of H as chosen edges meet its original."""
    return [
        same_ends.times(chosen).sum(e),
        [
            recount(e, vertex[side], end[side](e), chosen * If(Eq(copy, h.vertex[part])))
            for side, copy in _originals(part)
        ],
    ]


def _over_copies(chapter: Chapter, weight: Term) -> Reasons:
    """A sum over the edges of H is a sum over the three copies of the edges of G."""
    return [
        chapter.book["equalise.edges"].times(weight).sum(h.e),
        [recount(e, h.e, edge, weight) for edge in EDGES],
    ]


def write(chapter: Chapter) -> None:
    """Add the theorem that is cited, and the lemma."""
    petrank = chapter.cite(
        "petrank",
        "Petrank's gap γ is a constant in (0, 1].",
        (gamma > 0) & (gamma <= 1),
        PETRANK,
        "apx:thm:petrank-quality",
    )
    same_ends = _copies(chapter)
    _degrees(chapter, same_ends)
    yes, no = _yes(chapter, same_ends), _no(chapter)
    chapter.claim(
        "equalise.gap",
        "H has a perfect matching if G is a yes-instance, and misses it by the share γ if G is a no-instance.",
        Eq(saturation, q).implies(Eq(k, q)) & (saturation <= (1 - gamma) * q).implies(k <= (1 - gamma) * q),
        yes,
        no,
        cites=LEMMA,
        after=(petrank, chapter.book["equalise.equal"], *chapter.book.under("equalise.degree")),
        trusts=(HARDNESS, POLYNOMIAL_TIME),
    )


def _copies(chapter: Chapter) -> list[Step]:
    """Define H. For each of its parts, return that a copied edge meets just the copy of its own vertex."""
    parts = chapter.define(
        "equalise.parts",
        "The numbers of vertices in G, and in each part of H.",
        All(Eq(q, total(map(Sum, vertex))), q >= 1, *map(Eq, h.part_size, map(Sum, h.vertex))),
    )
    counted = []
    for s, name in enumerate("uvw"):
        once = chapter.define(
            f"equalise.vertices.{name}",
            f"A vertex of {name.upper()} is one copy of one vertex of G.",
            Eq(total(fibre(vertex[side], copy, h.vertex[s]) for side, copy in _originals(s)), 1),
        )
        counted += [once.sum(h.vertex[s])]
        counted += [use for side, copy in _originals(s) for use in recount(vertex[side], h.vertex[s], copy)]
    chapter.claim(
        "equalise.equal",
        "All three parts of H have q vertices.",
        Eq(q, *h.part_size),
        [parts, counted],
        cites=LEMMA,
    )
    chapter.define(
        "equalise.edges",
        "An edge of H is one copy of one edge of G.",
        Eq(total(fibre(e, edge, h.e) for edge in EDGES), 1),
    )
    ends = [
        [
            (h.end[s](EDGES[c]), copy.at(vertex[side], end[side](e)))
            for c, (side, copy) in enumerate(_originals(s))
        ]
        for s in SIDES
    ]
    joins = chapter.define(
        "equalise.ends",
        "A copy of an edge joins the same copy of its three vertices, rotated.",
        All(*(Eq(own, copied) for row in ends for own, copied in row)),
    )
    return [
        step(All(*(Eq(If(Eq(own, y)), If(Eq(copied, y))) for own, copied in row)), joins)
        for row, y in zip(ends, h.vertex, strict=True)
    ]


def _degrees(chapter: Chapter, same_ends: list[Step]) -> None:
    bounded = [
        chapter.define(f"equalise.bounded.{name}", "G has degree at most three.", _meeting(side, 1) <= 3)
        for side, name in enumerate("xyz")
    ]
    for s, name in enumerate("uvw"):
        y = h.vertex[s]
        degree = h.degree[s](y)
        incident = chapter.define(
            f"equalise.incident.{name}",
            "A degree in H counts the edges at a vertex.",
            Eq(degree, fibre(h.e, h.end[s](h.e), y)),
        )
        copied = chapter.claim(
            f"equalise.copied.{name}",
            "A vertex of H has the degree of its original in G.",
            Eq(degree, _inherited(s, 1)),
            [incident, _over_copies(chapter, If(Eq(h.end[s](h.e), y))), _inherits(s, 1, same_ends[s])],
            cites=LEMMA,
        )
        chapter.claim(
            f"equalise.degree.{name}",
            "So H has degree at most three.",
            degree <= 3,
            [copied, chapter.book[f"equalise.vertices.{name}"]],
            [bounded[side].when(Eq(copy, y)).sum(vertex[side]) for side, copy in _originals(s)],
            cites=LEMMA,
        )


def _yes(chapter: Chapter, same_ends: list[Step]) -> Claim:
    book, chosen, perfect = chapter.book, If(g.saturating(e) >= 1), Eq(saturation, q)
    best = chapter.define(
        "equalise.best", "F* is a set of edges that attains sat*.", Eq(saturation, _saturated(chosen))
    )
    missed = [1 - If(Eq(_meeting(s, chosen), 1)) for s in SIDES]
    once = []
    for s, name in enumerate("xyz"):
        others = [counts(Sum(vertex[side], missed[side])) for side in SIDES if side != s]
        none_missed = step(
            perfect.implies(Sum(vertex[s], missed[s]) <= 0), best, book["equalise.parts"], others
        )
        probe = g.probe[s]
        exact = chapter.claim(
            f"equalise.perfect.{name}",
            f"For a yes-instance, F* has exactly one edge at each vertex of {name.upper()}.",
            perfect.implies(Eq(_meeting(s, chosen).at(vertex[s], probe), 1)),
            none_missed,
            includes(vertex[s], probe, missed[s]),
            cites=LEMMA,
        ).at((probe, vertex[s]))
        once.append(exact)
        chapter.claim(
            f"equalise.not-isolated.{name}",
            "A yes-instance has no isolated vertex, so a source with one may go to a fixed no-instance.",
            perfect.implies(_meeting(s, 1) >= 1),
            exact,
            at_most(e, chosen * If(Eq(end[s](e), vertex[s])), If(Eq(end[s](e), vertex[s]))),
            cites="apx:sec:n3dm-gap",
        )
    fits = []
    for s in SIDES:
        for side, copy in _originals(s):
            is_copy = If(Eq(copy, h.vertex[s]))
            at_most_one = step(perfect.implies(_meeting(side, chosen) * is_copy <= is_copy), once[side])
            fits.append(at_most_one.sum(vertex[side]))
    feasible = chapter.infer(
        "equalise.lift",
        "For a yes-instance, the three copies of F* are a matching of H.",
        PROBLEM.feasible([graph.edges(e, edge, chosen) for edge in EDGES], perfect),
        book.under("equalise.vertices"),
        [_inherits(s, chosen, same_ends[s]) for s in SIDES],
        fits,
        cites=LEMMA,
    )
    return chapter.claim(
        "equalise.yes",
        "That matching has q edges.",
        perfect.implies(k >= q),
        [feasible, book["equalise.parts"]],
        [[once[s].sum(vertex[s]), recount(e, vertex[s], end[s](e), chosen)] for s in SIDES],
        cites=LEMMA,
    )


def _restricted(chapter: Chapter, matched: Term, chosen: list[Term]) -> list[Claim]:
    """For each part of G: within one copy, a matching of H has at most one edge at a vertex."""
    book = chapter.book
    distinct = chapter.claim(
        "equalise.distinct",
        "Different edges of G have different copies.",
        All(*(fibre(e, edge, h.e) <= 1 for edge in EDGES)),
        [book["equalise.edges"], [counts(fibre(e, edge, h.e)) for edge in EDGES]],
    )
    found = []
    for side, name in enumerate("xyz"):
        y = vertex[side]
        reasons: list[Reasons] = []
        for c, edge in enumerate(EDGES):
            s, copy = rotated(SIDES, c).index(side), g.vertex_copy[c][side]
            there = matched * If(Eq(h.end[s](h.e), copy(y)))
            reasons += [
                at_most(
                    e,
                    chosen[c] * If(Eq(end[side](e), y)),
                    there.at(h.e, edge),
                    book["equalise.ends"],
                    same(copy, end[side](e), y),
                ),
                through(e, h.e, edge, there, 1, distinct),
                book.under("equalise.matched")[s].at((h.vertex[s], copy(y))),
            ]
        found.append(
            chapter.claim(
                f"equalise.disjoint.{name}",
                f"Its edges in one copy are copies of edges of G that share no vertex of {name.upper()}.",
                All(*(_meeting(side, flag) <= 1 for flag in chosen)),
                reasons,
                cites=LEMMA,
            )
        )
    return found


def _no(chapter: Chapter) -> Claim:
    matched = If(g.matched(h.e) >= 1)
    chosen = [matched.at(h.e, edge) for edge in EDGES]
    whole = chapter.define(
        "equalise.matching",
        "Take any matching of H. None is larger than the optimum, and one attains it.",
        Eq(g.size, Sum(h.e, matched)) & (g.size <= k),
        attained=g.size <= k,
    )
    for s, name in enumerate("uvw"):
        chapter.define(
            f"equalise.matched.{name}",
            "A matching of H has at most one edge at a vertex.",
            fibre(h.e, h.end[s](h.e), h.vertex[s], matched) <= 1,
            after=(whole,),
        )
    shared = chapter.claim(
        "equalise.shared",
        "Each edge of a matching of H lies in one of the copies.",
        Eq(g.size, total(Sum(e, flag) for flag in chosen)),
        [whole, _over_copies(chapter, matched)],
        cites=LEMMA,
    )
    disjoint = _restricted(chapter, matched, chosen)
    within = chapter.define(
        "equalise.within",
        "sat* is a maximum: no set of edges of G exceeds it.",
        All(*(_saturated(flag) <= saturation for flag in chosen)),
    )
    thirds = chapter.claim(
        "equalise.thirds",
        "A matching in one copy covers three vertices once for each of its edges.",
        All(*(3 * Sum(e, flag) <= saturation for flag in chosen)),
        within,
        [
            [
                at_most(vertex[s], _meeting(s, flag), If(Eq(_meeting(s, flag), 1)), disjoint[s]),
                recount(e, vertex[s], end[s](e), flag),
            ]
            for flag in chosen
            for s in SIDES
        ],
        cites=LEMMA,
    )
    largest = chapter.define(
        "equalise.decoder",
        "The decoder returns the largest of the three.",
        Eq(g.decoded, Max(*(Sum(e, flag) for flag in chosen))),
    )
    chapter.claim(
        "equalise.decoded", "It keeps at least a third of the edges.", 3 * g.decoded >= g.size, largest, shared
    )
    return attained(
        chapter,
        "equalise.no",
        "No matching of H exceeds sat*.",
        k <= saturation,
        whole,
        [thirds, shared],
        cites=LEMMA,
    )
