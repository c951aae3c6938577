"""The repair of overuse, and the lift: the two bridges between the source's optimum and the image's."""

from audit.claims.part1 import incidences
from audit.claims.part1 import symbols as g
from audit.claims.part1.incidences import KINDS, ends
from audit.claims.part1.structure import GROUPS
from audit.claims.part1.symbols import alpha, edge, i, j, moment, n, remaining, supply, t, value
from audit.logic.book import Chapter
from audit.logic.counting import at_most, counts, fibre, recount
from audit.logic.schemas import Family, Kind, Problem, attained, telescope
from audit.logic.steps import point
from audit.logic.terms import All, Eq, If, Sum, Term, chain, pos, total
from audit.logic.trust import POLYNOMIAL_TIME
from reductions import Gadget, forget

BY_VALUE = tuple(Kind(name, k, alpha, alpha, supply[k](alpha)) for k, name in enumerate("ABC"))
SOURCE = Problem("source-by-value", "The source, with equal values pooled.", g.SETTING, g.opt_n, BY_VALUE, t)
BY_ITEM = tuple(Kind(name, k, i, value[k](i)) for k, name in enumerate("ABC"))
SOURCE_BY_ITEM = Problem("source", "The source, item by item.", g.SETTING, g.opt_n, BY_ITEM, t)
REPAIR = "lred:lem:repair apx:lem:defect-stability"


def asked(k: int, main: Term = edge[0]) -> Term:
    """The value that a main triple asks of class k."""
    return value[k](g.end[0][k](main))


def write(chapter: Chapter) -> None:
    """Define the repair by its states, and bound its deletions by the overuse."""
    book, classes, taken = chapter.book, range(3), [asked(k, g.victim(moment)) for k in range(3)]
    overuse = chapter.define(
        "repair.overuse",
        "The overuse of a class is the excess of requests over items, value by value.",
        All(*(Eq(g.overuse[k], Sum(alpha, pos(g.requests[k](alpha) - supply[k](alpha)))) for k in classes)),
    )
    start = chapter.define(
        "repair.start",
        "The repair starts from all requests.",
        All(*(Eq(remaining[k](0, alpha), g.requests[k](alpha)) for k in classes)),
    )
    move = chapter.define(
        "repair.move",
        "A deletion withdraws the three requests of one main triple.",
        All(
            *(
                Eq(remaining[k](moment, alpha), remaining[k](moment - 1, alpha) - If(Eq(taken[k], alpha)))
                for k in classes
            )
        ),
    )
    overused = [remaining[k](moment - 1, alpha) > supply[k](alpha) for k in classes]
    useful = [If(overused[k]).at(alpha, taken[k]) for k in classes]
    cause = chapter.define(
        "repair.cause", "A triple is deleted only for a value that is overused then.", total(useful) >= 1
    )
    final = chapter.define(
        "repair.end",
        "The repair ends when the survivors overuse no value.",
        All(*(fibre(edge[0], asked(k), alpha, g.survives(edge[0])) <= supply[k](alpha) for k in classes)),
    )
    flag = chapter.define("repair.flag", "A main triple survives or not.", chain(0, g.survives(edge[0]), 1))
    victims = chapter.define(
        "repair.victims",
        "It survives unless a deletion takes it.",
        Eq(g.survives(edge[0]), 1 - fibre(moment, g.victim(moment), edge[0])),
    )
    output = chapter.define(
        "repair.output",
        "The decoder returns the survivors, and counts its deletions.",
        Eq(g.kept, Sum(edge[0], g.survives(edge[0]))) & Eq(g.deleted, Sum(moment)),
    )
    tally = chapter.claim(
        "repair.tally",
        "Each deletion costs the decoder one main triple.",
        Eq(g.kept, Sum(edge[0], g.survives(edge[0])), g.h - g.deleted) & Eq(g.deleted, Sum(moment)),
        [output, victims.sum(edge[0]), book["ledger.totals"], recount(moment, edge[0], g.victim(moment))],
        cites=REPAIR,
    )
    excess = [pos(remaining[k](moment, alpha) - supply[k](alpha)) for k in classes]
    potential = Sum(alpha, total(excess))
    progress = chapter.claim(
        "repair.progress",
        "Every deletion lowers the total overuse by at least one.",
        potential + 1 <= potential.at(moment, moment - 1),
        cause,
        [point(alpha, taken[k], If(overused[k])) for k in classes],
        [
            at_most(
                alpha,
                excess[k] + If(Eq(taken[k], alpha)) * If(overused[k]),
                excess[k].at(moment, moment - 1),
                move,
            )
            for k in classes
        ],
        cites=REPAIR,
    )
    fall = chapter.infer(
        "repair.fall",
        "The drops of the overuse add up to its whole fall.",
        telescope(moment, potential, g.deleted),
        [
            chapter.define("repair.moments", "Deletions are numbered from 1.", chain(1, moment, g.deleted)),
            tally,
        ],
    )
    chapter.claim(
        "repair.deletions",
        "The repair deletes no more triples than the total overuse.",
        g.kept >= g.h - total(g.overuse),
        [progress.sum(moment), fall, tally, overuse],
        [counts(Sum(alpha, excess[k].at(moment, g.deleted))) for k in classes],
        [
            at_most(alpha, excess[k].at(moment, 0), pos(g.requests[k](alpha) - supply[k](alpha)), start)
            for k in classes
        ],
        cites=REPAIR,
        bites=g.deleted > 0,
    )
    legal = chapter.claim(
        "repair.legal",
        "The values of every main triple reach the source's target.",
        Eq(total(map(asked, classes)), t),
        book["structure.main"].at(*zip(GROUPS, ends(0), strict=True)),
        book["solution.legal.0"],
        cites=REPAIR,
    )
    survivors = Family(edge[0], tuple(BY_VALUE[k](asked(k)) for k in classes), g.survives(edge[0]))
    feasible = chapter.infer(
        "repair.feasible",
        "The survivors are a source matching.",
        SOURCE.feasible([survivors]),
        [flag, legal, final],
        cites=REPAIR,
        trusts=(POLYNOMIAL_TIME,),
    )
    chapter.claim(
        "repair.optimum",
        "So the decoder returns no more than the source's optimum.",
        chain(0, g.kept, g.opt_n),
        feasible,
        tally,
        flag.sum(edge[0]),
        cites=REPAIR,
    )


def write_lift(chapter: Chapter, gadget: Gadget) -> None:
    """Any source matching, with the scaffold of fillers, is a symmetric solution."""
    book, lemma = chapter.book, "apx:lem:forward-partial lred:lem:sym-forward"
    at = [of(g.match) for of in g.matched]
    SOURCE_BY_ITEM.solution(
        chapter, "matching", g.k_n, [Family(g.match, tuple(BY_ITEM[k](at[k]) for k in range(3)))]
    )
    main, *fillers = forget(gadget.patterns)
    families = [
        Family(g.match, tuple(KINDS[role](group) for role, group in zip(main, at, strict=True))),
        *(
            Family(j, tuple(KINDS[role](j) for role in filler), times)
            for filler, times in zip(fillers, gadget.scaffold, strict=True)
        ),
    ]
    output = chapter.define(
        "lift.output",
        "The lift returns the scaffold and one main triple per source triple.",
        Eq(g.lifted, total(f.size() for f in families)),
    )
    feasible = chapter.infer(
        "lift.feasible",
        "The scaffold and the main triples of a source matching are a symmetric solution.",
        incidences.image(book).feasible(families),
        [
            book["structure.main"].at(*zip(GROUPS, at, strict=True)),
            book["matching.legal.0"],
            book.under("matching.uses"),
        ],
        [local.at((i, j)) for local in book.under("structure.local")],
        point(j, i),
        cites=lemma,
    )
    size = chapter.claim(
        "lift.size",
        "A source matching of size k lifts to a symmetric solution of size 12n + k.",
        Eq(g.lifted, 12 * n + g.k_n) & (g.lifted <= g.opt_sn),
        [output, feasible, book["source.size"], book["matching.size"]],
        cites=lemma,
    )
    attained(
        chapter,
        "lift.optimum",
        "The image's optimum is at least 12n more than the source's, which is at most n.",
        (12 * n + g.opt_n <= g.opt_sn) & (g.opt_n <= n),
        book["matching.size"],
        [
            size,
            book["matching.size"],
            book["source.size"],
            book["matching.uses.a"].sum(i),
            recount(g.match, i, at[0]),
        ],
        cites=lemma,
    )
