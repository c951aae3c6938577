"""Any symmetric instance: forgetting and restoring the labels, and the greedy 3-approximation."""

from audit.claims.part1.copies_symbols import (
    SETTING,
    colour,
    hyperedge,
    member,
    optimum,
    pick,
    picked,
    placed,
    s,
    s2,
    s3,
    size,
    slot,
    target,
    triple,
    weight,
)
from audit.logic.book import Chapter
from audit.logic.counting import at_most, counts, fibre, includes, recount, same, through
from audit.logic.schemas import Family, Kind, Problem, attained
from audit.logic.steps import step
from audit.logic.terms import All, Eq, Formula, If, Sum, chain, total
from audit.logic.trust import HARDNESS, KONIG_HALL, POLYNOMIAL_TIME

LEMMA = "n3dm:lem:copy-forgetting apx:lem:partial-recoloring lred:lem:partial-recolor"
GREEDY = "apx:prop:apx-membership lred:prop:apx-membership"
CLASSES = tuple(Kind(name, side, s, weight(s)) for side, name in enumerate("XYZ"))
PROBLEM = Problem(
    "symmetric", "A symmetric instance, with its three labelled classes.", SETTING, optimum, CLASSES, target
)


def write(chapter: Chapter) -> None:
    """Add both directions of the lemma, and the greedy bound."""
    PROBLEM.solution(
        chapter,
        "copies.solution",
        size,
        [Family(triple, tuple(CLASSES[k](member[k](triple)) for k in range(3)))],
    )
    _forget(chapter)
    _recolour(chapter)
    _greedy(chapter)


def _forget(chapter: Chapter) -> None:
    book, degree = chapter.book, total(fibre(triple, at(triple), s) for at in member)
    bounded = chapter.claim(
        "copies.forget",
        "Without its labels, a solution puts degree at most 3 on every item.",
        degree <= 3,
        book.under("copies.solution.uses"),
        cites=LEMMA,
    )
    incidences = step(
        Eq(Sum(s, degree), 3 * size),
        book["copies.solution.size"],
        [recount(triple, s, at(triple)) for at in member],
    )
    lacking = Sum(s, 3 - degree)
    counted = chapter.claim(
        "copies.perfect",
        "A solution is perfect exactly when the degrees lack nothing in all.",
        Eq(size, Sum(s)).iff(Eq(lacking, 0)),
        incidences,
        cites="n3dm:lem:copy-forgetting",
        after=(bounded,),
    )
    chapter.claim(
        "copies.exact-degree",
        "So a perfect solution puts degree exactly 3 on every item.",
        Eq(size, Sum(s)).implies(Eq(degree.at(s, s2), 3)),
        [counted, bounded.at((s, s2)), includes(s, s2, 3 - degree, bounded)],
        cites="n3dm:lem:copy-forgetting",
    )


def _recolour(chapter: Chapter) -> None:
    slots, colours, row = ([function(hyperedge) for function in group] for group in (slot, colour, placed))
    degree = total(fibre(hyperedge, at, s) for at in slots)
    system = chapter.define(
        "copies.hyperedges", "The hyperedges put degree at most 3 on every item.", degree <= 3
    )
    legal = chapter.define(
        "copies.hyperedges-legal", "Every hyperedge reaches the target.", Eq(total(map(weight, slots)), target)
    )

    def in_class(k: int) -> list[Formula]:
        return [Eq(at, s) & Eq(shade, k) for at, shade in zip(slots, colours, strict=True)]

    once = All(*(Sum(hyperedge, total(map(If, in_class(k)))) <= 1 for k in range(3)))
    distinct = All(
        *(chain(0, shade, 2) for shade in colours), *(~Eq(colours[k], colours[k - 1]) for k in range(3))
    )
    bounded = Sum(s, If(degree > 3)) <= 0
    konig = [
        chapter.define(
            f"copies.konig.{name}",
            f"If no item has a degree above 3, the colouring of the incidences is proper at the {name}.",
            bounded.implies(proper),
            trusts=(KONIG_HALL,),
        )
        for name, proper in (("items", once), ("hyperedges", distinct))
    ]
    applies = step(bounded, at_most(s, If(degree > 3), 0, system))
    at_items = chapter.claim(
        "copies.colouring",
        "The incidences can be coloured so that no item sees a colour twice.",
        once,
        [konig[0], applies],
    )
    at_edges = chapter.claim(
        "copies.colours", "The same colouring gives a hyperedge three colours.", distinct, [konig[1], applies]
    )
    placing = chapter.define(
        "copies.placing",
        "An incidence goes to the class of its colour.",
        All(
            *(
                Eq(shade, k).implies(Eq(row[k], at))
                for at, shade in zip(slots, colours, strict=True)
                for k in range(3)
            )
        ),
    )
    recoloured = chapter.infer(
        "copies.recolour",
        "Target hyperedges of degree at most 3, parallel or with repeats, form a solution of the same size.",
        PROBLEM.feasible([Family(hyperedge, tuple(CLASSES[k](row[k]) for k in range(3)))]),
        step(
            Eq(total(map(weight, row)), target),
            legal,
            at_edges,
            placing,
            [same(weight, a, b) for a in row for b in slots],
        ),
        at_items,
        [
            at_most(hyperedge, If(Eq(row[k], s)), total(map(If, in_class(k))), at_edges, placing)
            for k in range(3)
        ],
        cites=LEMMA,
        trusts=(POLYNOMIAL_TIME,),
    )
    chapter.claim(
        "copies.restore",
        "If the hyperedges leave no item below degree 3, the instance has a perfect solution.",
        (Sum(s, If(degree < 3)) <= 0).implies(optimum >= Sum(s)),
        [
            recoloured,
            at_most(s, 3 - degree, 3 * If(degree < 3), [counts(fibre(hyperedge, at, s)) for at in slots]),
        ],
        [recount(hyperedge, s, at) for at in slots],
        cites="n3dm:lem:copy-forgetting",
    )


def _greedy(chapter: Chapter) -> None:
    book, used = chapter.book, [fibre(pick, at(pick), s) for at in picked]
    legal = chapter.define(
        "greedy.legal",
        "Greedy takes only triples that reach the target.",
        Eq(total(weight(at(pick)) for at in picked), target),
    )
    disjoint = chapter.define(
        "greedy.disjoint", "Greedy takes no item of a class twice.", All(*(times <= 1 for times in used))
    )
    feasible = chapter.infer(
        "greedy.feasible",
        "So its triples are a solution, and no more than the optimum.",
        PROBLEM.feasible([Family(pick, tuple(CLASSES[k](picked[k](pick)) for k in range(3)))]),
        [legal, disjoint],
        cites=GREEDY,
    )
    maximal = chapter.define(
        "greedy.maximal",
        "Greedy stops only when every triple that reaches the target meets one that it took.",
        Eq(weight(s) + weight(s2) + weight(s3), target).implies(
            total(u.at(s, one) for u, one in zip(used, (s, s2, s3), strict=True)) >= 1
        ),
    )
    ends = [at(triple) for at in member]
    charged = chapter.claim(
        "greedy.charging",
        "Each triple of any solution meets a greedy triple, and at most three meet the same one.",
        size <= 3 * Sum(pick),
        book["copies.solution.size"],
        at_most(
            triple,
            1,
            total(used[k].at(s, ends[k]) for k in range(3)),
            maximal.at(*zip((s, s2, s3), ends, strict=True)),
            book["copies.solution.legal.0"],
        ),
        [
            through(triple, s, ends[k], used[k], 1, book[f"copies.solution.uses.{c}"], counts(used[k]))
            for k, c in enumerate("xyz")
        ],
        [recount(pick, s, at(pick)) for at in picked],
        cites=GREEDY,
    )
    factor = attained(
        chapter,
        "greedy.factor",
        "The greedy solution has at least a third of the optimum.",
        optimum <= 3 * Sum(pick),
        book["copies.solution.size"],
        charged,
        cites=GREEDY,
        trusts=(POLYNOMIAL_TIME,),
    )
    chapter.claim(
        "greedy.approximation",
        "Greedy always returns a solution within a factor 3 of the optimum, so Max-SN3DM is in APX.",
        chain(Sum(pick), optimum, 3 * Sum(pick)),
        [feasible, factor],
        cites=f"{GREEDY} apx:cor:gap-apx lred:thm:main lred:cor:apx-complete",
        trusts=(HARDNESS,),
    )
