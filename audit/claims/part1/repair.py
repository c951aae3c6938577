"""The repair of overuse: from any symmetric solution to a matching of the source."""

from dataclasses import dataclass

from audit.claims.part1 import symbols as part1
from audit.claims.part1.incidences import Ledger, ends
from audit.claims.part1.sources import BY_VALUE
from audit.claims.part1.structure import GROUPS, Instance, TargetTriples
from audit.claims.part1.symbols import alpha, edge, moment, remaining, supply, t, value
from audit.logic.book import Chapter, Claim
from audit.logic.counting import at_most, counts, fibre, recount
from audit.logic.schemas import Family, telescope
from audit.logic.steps import point
from audit.logic.terms import All, Eq, If, Sum, Term, chain, pos, total
from audit.logic.trust import POLYNOMIAL_TIME

MAIN = edge(0)
REPAIR = "lred:lem:repair apx:lem:defect-stability"


def asked(k: int, main: Term = MAIN) -> Term:
    """The value that a main triple asks of class k."""
    return value[k](part1.end(0)[k](main))


@dataclass(frozen=True)
class Repair:
    """The decoder's repair, and what survives it."""

    overuse: Claim
    end: Claim
    flag: Claim
    deletions: Claim
    legal: Claim
    optimum: Claim


def write(chapter: Chapter, instance: Instance, targets: TargetTriples, ledger: Ledger) -> Repair:
    """Define the repair by its states, and bound its deletions by the overuse."""
    classes, taken = range(3), [asked(k, part1.victim(moment)) for k in range(3)]
    overuse = chapter.define(
        "repair.overuse",
        "The overuse of a class is the excess of requests over items, value by value.",
        All(
            *(
                Eq(part1.overuse[k], Sum(alpha, pos(part1.requests[k](alpha) - supply[k](alpha))))
                for k in classes
            )
        ),
    )
    start = chapter.define(
        "repair.start",
        "The repair starts from all requests.",
        All(*(Eq(remaining[k](0, alpha), part1.requests[k](alpha)) for k in classes)),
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
        All(*(fibre(edge(0), asked(k), alpha, part1.survives(edge(0))) <= supply[k](alpha) for k in classes)),
    )
    flag = chapter.define("repair.flag", "A main triple survives or not.", chain(0, part1.survives(edge(0)), 1))
    victims = chapter.define(
        "repair.victims",
        "It survives unless a deletion takes it.",
        Eq(part1.survives(edge(0)), 1 - fibre(moment, part1.victim(moment), edge(0))),
    )
    output = chapter.define(
        "repair.output",
        "The decoder returns the survivors, and counts its deletions.",
        Eq(part1.kept, Sum(edge(0), part1.survives(edge(0)))) & Eq(part1.deleted, Sum(moment)),
    )
    tally = chapter.claim(
        "repair.tally",
        "Each deletion costs the decoder one main triple.",
        Eq(part1.kept, Sum(edge(0), part1.survives(edge(0))), part1.h - part1.deleted)
        & Eq(part1.deleted, Sum(moment)),
        [output, victims.sum(edge(0)), ledger.totals, recount(moment, edge(0), part1.victim(moment))],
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
        telescope(moment, potential, part1.deleted),
        [
            chapter.define("repair.moments", "Deletions are numbered from 1.", chain(1, moment, part1.deleted)),
            tally,
        ],
    )
    deletions = chapter.claim(
        "repair.deletions",
        "The repair deletes no more triples than the total overuse.",
        part1.kept >= part1.h - total(part1.overuse),
        [progress.sum(moment), fall, tally, overuse],
        [counts(Sum(alpha, excess[k].at(moment, part1.deleted))) for k in classes],
        [
            at_most(alpha, excess[k].at(moment, 0), pos(part1.requests[k](alpha) - supply[k](alpha)), start)
            for k in classes
        ],
        cites=REPAIR,
        bites=part1.deleted > 0,
    )
    legal = chapter.claim(
        "repair.legal",
        "The values of every main triple reach the source's target.",
        Eq(total(map(asked, classes)), t),
        targets.main.at(*zip(GROUPS, ends(0), strict=True)),
        ledger.solution.legal[0],
        cites=REPAIR,
    )
    survivors = Family(edge(0), tuple(BY_VALUE[k](asked(k)) for k in classes), part1.survives(edge(0)))
    feasible = chapter.infer(
        "repair.feasible",
        "The survivors are a source matching.",
        instance.source.by_value.feasible([survivors]),
        [flag, legal, final],
        cites=REPAIR,
        trusts=(POLYNOMIAL_TIME,),
    )
    optimum = chapter.claim(
        "repair.optimum",
        "So the decoder returns no more than the source's optimum.",
        chain(0, part1.kept, part1.opt_n),
        feasible,
        tally,
        flag.sum(edge(0)),
        cites=REPAIR,
    )
    return Repair(overuse=overuse, end=final, flag=flag, deletions=deletions, legal=legal, optimum=optimum)
