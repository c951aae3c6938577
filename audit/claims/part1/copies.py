"""Any symmetric instance: forgetting and restoring the labels."""

from dataclasses import dataclass

from audit.claims.part1.copies_symbols import (
    SETTING,
    colour,
    hyperedge,
    member,
    optimum,
    placed,
    s,
    s2,
    size,
    slot,
    target,
    triple,
    weight,
)
from audit.logic.book import Chapter
from audit.logic.claims import Claim
from audit.logic.counting import at_most, counts, fibre, includes, recount, same
from audit.logic.schemas import AnySolution, Family, Kind, Problem
from audit.logic.steps import step
from audit.logic.terms import All, Eq, Formula, If, Sum, chain, total
from audit.logic.trust import KONIG_HALL, POLYNOMIAL_TIME

LEMMA = "n3dm:lem:copy-forgetting apx:lem:partial-recoloring lred:lem:partial-recolor"
CLASSES = tuple(Kind(name, side, s, weight(s)) for side, name in enumerate("XYZ"))
PROBLEM = Problem(
    "symmetric", "A symmetric instance, with its three labelled classes.", SETTING, optimum, CLASSES, target
)


@dataclass(frozen=True)
class Copies:
    """A solution of any symmetric instance, and both directions of the copy-forgetting lemma."""

    solution: AnySolution
    forget: Claim
    perfect: Claim
    recolour: Claim


def write(chapter: Chapter) -> Copies:
    """Add both directions of the lemma."""
    solution = PROBLEM.solution(
        chapter,
        "copies.solution",
        size,
        [Family(triple, tuple(CLASSES[k](member[k](triple)) for k in range(3)))],
    )
    forgotten, perfect = _forget(chapter, solution)
    recoloured = _recolour(chapter)
    return Copies(solution=solution, forget=forgotten, perfect=perfect, recolour=recoloured)


def _forget(chapter: Chapter, solution: AnySolution) -> tuple[Claim, Claim]:
    degree = total(fibre(triple, at(triple), s) for at in member)
    bounded = chapter.claim(
        "copies.forget",
        "Without its labels, a solution puts degree at most 3 on every item.",
        degree <= 3,
        solution.uses.values(),
        cites=LEMMA,
    )
    incidences = step(
        Eq(Sum(s, degree), 3 * size),
        solution.size,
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
    return bounded, counted


def _recolour(chapter: Chapter) -> Claim:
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
    return recoloured
