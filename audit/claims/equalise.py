"""Petrank's gap, and its transfer to matchings with equal parts (Lemma II.12)."""

from audit.logic.book import Chapter, Claim
from audit.logic.counting import at_most, counts, fibre, includes, recount
from audit.logic.schemas import Family, Kind, Problem, attained
from audit.logic.steps import step
from audit.logic.terms import All, Eq, If, Sum, Term, total
from audit.logic.trust import HARDNESS, PETRANK, POLYNOMIAL_TIME
from audit.settings import equalised as g
from audit.settings import hypergraph
from audit.settings.equalised import e, end, gamma, q, saturation, vertex
from audit.settings.hypergraph import k
from reductions.gap.equalise import rotated

LEMMA = "apx:lem:cyclic-equalization"
SIDES = range(3)


def _meeting(side: int, chosen: Term | int) -> Term:
    return fibre(e, end[side](e), vertex[side], chosen)


def _saturated(chosen: Term) -> Term:
    return total(Sum(vertex[s], If(Eq(_meeting(s, chosen), 1))) for s in SIDES)


def write(chapter: Chapter) -> None:
    """Add the theorem that is cited, and the lemma."""
    petrank = chapter.cite(
        "petrank",
        "Petrank's gap γ is a constant in (0, 1].",
        (gamma > 0) & (gamma <= 1),
        PETRANK,
        "apx:thm:petrank-quality",
    )
    sizes = [Sum(y) for y in vertex]
    parts = chapter.define(
        "equalise.parts",
        "Each part of H takes one part of G from each rotated copy.",
        All(
            Eq(q, total(sizes)),
            q >= 1,
            *(Eq(hypergraph.part_size[s], total(rotated(sizes, c)[s] for c in SIDES)) for s in SIDES),
        ),
    )
    chapter.claim(
        "equalise.equal",
        "All three parts of H have q vertices.",
        Eq(q, *hypergraph.part_size),
        parts,
        cites=LEMMA,
    )
    for s, part in enumerate("uvw"):
        own = hypergraph.degree[s](hypergraph.vertex[s])
        originals = total(Sum(vertex[side], If(Eq(_meeting(side, 1), own))) for side in SIDES)
        copied = chapter.define(
            f"equalise.copied.{part}", "A vertex of H has the degree of some vertex of G.", originals >= 1
        )
        if s == 0:
            bounded = [
                chapter.define(
                    f"equalise.bounded.{name}", "G has degree at most three.", _meeting(side, 1) <= 3
                )
                for side, name in enumerate("xyz")
            ]
        none = [
            step((own > 3).implies(If(Eq(_meeting(side, 1), own)) <= 0), bounded[side]).sum(vertex[side])
            for side in SIDES
        ]
        chapter.claim(
            f"equalise.degree.{part}", "So H has degree at most three.", own <= 3, copied, none, cites=LEMMA
        )
    yes, no = _yes(chapter), _no(chapter)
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


def _yes(chapter: Chapter) -> Claim:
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
        exact = step(
            perfect.implies(Eq(_meeting(s, chosen).at(vertex[s], probe), 1)),
            none_missed,
            includes(vertex[s], probe, missed[s]),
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
    kinds = [
        [Kind(f"{part}{c}", rotated(SIDES, c).index(s), vertex[s]) for s, part in enumerate(g.PARTS)]
        for c in SIDES
    ]
    families = [Family(e, rotated([kinds[c][s](end[s](e)) for s in SIDES], c), chosen) for c in SIDES]
    by_side = sorted((kind for row in kinds for kind in row), key=lambda kind: kind.side)
    says = "Matchings of H, whose edges are three rotated copies of those of G."
    problem = Problem("equalised", says, g.SETTING, k, tuple(by_side), edges=tuple(families))
    feasible = chapter.infer(
        "equalise.lift",
        "For a yes-instance, the three copies of F* are a matching of H.",
        problem.feasible(families, perfect),
        once,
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


def _no(chapter: Chapter) -> Claim:
    chosen = [If(flag(e) >= 1) for flag in g.in_copy]
    whole = chapter.define(
        "equalise.matching",
        "A matching of H is a matching of G in each copy.",
        Eq(g.size, total(Sum(e, flag) for flag in chosen)) & (g.size <= k),
        attained=g.size <= k,
    )
    disjoint = [
        chapter.define(
            f"equalise.disjoint.{name}",
            "It has at most one edge at a vertex.",
            All(*(_meeting(s, flag) <= 1 for flag in chosen)),
            after=(whole,),
        )
        for s, name in enumerate("xyz")
    ]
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
        All(*(g.decoded >= Sum(e, flag) for flag in chosen)),
    )
    chapter.claim(
        "equalise.decoded", "It keeps at least a third of the edges.", 3 * g.decoded >= g.size, largest, whole
    )
    return attained(
        chapter,
        "equalise.no",
        "No matching of H exceeds sat*.",
        k <= saturation,
        whole,
        [thirds, whole],
        cites=LEMMA,
    )
