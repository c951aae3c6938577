"""Any symmetric solution, counted: the degree equations with deficits, and what the ports carry."""

from audit.claims.part1 import symbols as g
from audit.claims.part1.fillers import private_loads
from audit.claims.part1.structure import GROUPS
from audit.claims.part1.symbols import CODED, ROLES, alpha, deficit, edge, end, i, n, value, x
from audit.logic.book import Book, Chapter
from audit.logic.counting import counts, fibre, recount
from audit.logic.schemas import Family, Kind, Pool, Problem, demand
from audit.logic.steps import Step, step
from audit.logic.terms import All, Eq, If, Sum, Term, total
from reductions import Gadget, forget
from reductions.symmetric.gadget import COPIES, PORTS

KINDS = tuple(Kind(name, 0, i, CODED.weight(g.item[role](i)), COPIES) for role, name in enumerate(ROLES))
EQUATIONS = ["12", "12", "34", "34", "56", "56", "7", "8", "9", "10"]
"""The paper's labels for the equations of Q1 to Q10 end in these."""


def image(book: Book) -> Problem:
    """The symmetric instance without its labels, which the copy-forgetting lemma allows."""
    return Problem(
        "image",
        "The image without its class labels: three copies of every item, any three of which may form a triple.",
        g.SETTING,
        g.opt_sn,
        KINDS,
        CODED.target,
        after=(book["copies.forget"], book["copies.recolour"]),
        pool=Pool(CODED.items, CODED.weight, g.role_of),
    )


def ends(p: int) -> list[Term]:
    """The groups of the three incidences of a hyperedge of pattern p; the last is a filler's own."""
    return [at(edge[p]) for at in end[p]]


def in_group() -> list[Term]:
    """The nine filler counts of group i."""
    return [count(i) for count in x]


def _locality(book: Book, p: int) -> Step:
    first, second, home = ends(p)
    holds = Eq(home, second) & (Eq(value[p - 1](first), value[p - 1](home)) if p <= PORTS else Eq(home, first))
    return step(
        holds,
        book[f"structure.locality.{p}"].at(*zip(GROUPS, ends(p), strict=True)),
        book[f"solution.legal.{p}"],
    )


def write(chapter: Chapter, gadget: Gadget) -> None:
    """Introduce a solution and its ledger, and derive the counting identities."""
    book, patterns = chapter.book, forget(gadget.patterns)
    families = [
        Family(edge[p], tuple(KINDS[role](at) for role, at in zip(pattern, ends(p), strict=True)))
        for p, pattern in enumerate(patterns)
    ]
    image(book).solution(chapter, "solution", g.v, families, book["structure.patterns"])
    fillers = [
        chapter.define(
            f"ledger.fillers.{p}",
            f"x counts the F{p} hyperedges of a group.",
            Eq(x[p - 1](i), fibre(edge[p], ends(p)[2], i)),
        )
        for p in range(1, len(patterns))
    ]
    deficits = [
        chapter.define(
            f"ledger.deficit.{kind.name.lower()}",
            f"The deficit of {kind.name} is what its degree lacks of 3.",
            Eq(deficit[role](i), COPIES - demand(kind, families)),
            "apx:eq:item-deficit",
        )
        for role, kind in enumerate(KINDS)
    ]
    local = chapter.define(
        "ledger.group",
        "A group's private deficits add up to Δ_i.",
        Eq(g.local_deficit(i), total(of(i) for of in deficit[PORTS:])),
    )
    totals = chapter.define(
        "ledger.totals",
        "The totals of the ledger.",
        All(
            Eq(g.d, 13 * n - g.v),
            Eq(g.h, Sum(edge[0])),
            Eq(g.f, Sum(i, total(in_group()))),
            Eq(g.total_deficit, Sum(i, total(of(i) for of in deficit))),
            Eq(g.private_deficit, Sum(i, g.local_deficit(i))),
            *(Eq(g.port_deficit[k], Sum(i, deficit[k](i))) for k in range(PORTS)),
        ),
        "apx:eq:Delta-Q",
    )
    signs = chapter.claim(
        "count.signs",
        "No deficit and no filler count is negative.",
        All(*(of(i) >= 0 for of in (*deficit, *x))),
        deficits,
        fillers,
        book.under("solution.uses"),
        [counts(fibre(edge[p], ends(p)[2], i)) for p in range(1, len(patterns))],
    )
    for role, load in enumerate(private_loads(gadget, in_group()), PORTS):
        holders = [
            (p, at)
            for p, pattern in enumerate(patterns)
            for at, held in zip(ends(p), pattern, strict=True)
            if held == role and p
        ]
        label = EQUATIONS[role - PORTS]
        chapter.claim(
            f"count.degree.{ROLES[role].lower()}",
            f"The fillers of a group account for the whole degree of its {ROLES[role]}.",
            Eq(load, COPIES - deficit[role](i)),
            deficits[role],
            [
                [
                    fillers[p - 1],
                    step(Eq(If(Eq(at, i)), If(Eq(ends(p)[2], i))), _locality(book, p)).sum(edge[p]),
                ]
                for p, at in holders
            ],
            cites=f"apx:eq:def-q{label} n3dm:eq:q{label} lred:eq:capacity-system",
        )
    by_group = [[fillers[p - 1].sum(i), recount(edge[p], i, ends(p)[2])] for p in range(1, len(patterns))]
    split = chapter.claim(
        "count.value",
        "A hyperedge is main or a filler.",
        Eq(g.v, g.f + g.h),
        book["solution.size"],
        totals,
        by_group,
    )
    for k, name in enumerate("abc"):
        chapter.claim(
            f"count.ports.{name}",
            f"Main triples and F{k + 1} fillers use up the ports P{k + 1}, but for their deficit.",
            Eq(g.h + Sum(i, x[k](i)), COPIES * n - g.port_deficit[k]),
            [deficits[k].sum(i), totals, book["source.size"], by_group[k]],
            [recount(edge[0], i, ends(0)[k]), recount(edge[k + 1], i, ends(k + 1)[0])],
            cites="apx:lem:defect-stability",
        )
        _values(chapter, k)
    chapter.claim(
        "count.deficit",
        "Every missing triple leaves three copies unused.",
        Eq(g.total_deficit, 3 * g.d),
        [totals, split, book["source.size"], book.under("count.ports")],
        [claim.sum(i) for claim in book.under("count.degree")],
        cites="apx:eq:total-deficit",
    )
    chapter.claim(
        "count.deficit-split",
        "The deficit is the sum of its non-negative parts at ports and private items.",
        Eq(g.total_deficit, total(g.port_deficit) + g.private_deficit)
        & All(*(part >= 0 for part in (*g.port_deficit, g.private_deficit))),
        totals,
        local.sum(i),
        signs.sum(i),
        cites="apx:eq:surviving-main",
    )


def _values(chapter: Chapter, k: int) -> None:
    book, name, of, p = chapter.book, "abc"[k], value[k], k + 1
    has_value = If(Eq(of(i), alpha))
    meaning = chapter.define(
        f"ledger.values.{name}",
        f"The multiplicity of a value in {name.upper()}, and the main triples that ask for it.",
        Eq(g.supply[k](alpha), fibre(i, of(i), alpha))
        & Eq(g.requests[k](alpha), fibre(edge[0], of(ends(0)[k]), alpha)),
    )
    port, _, home = ends(p)
    chapter.claim(
        f"count.values.{name}",
        "The ports of one value serve the main triples that ask for it and the fillers of its groups.",
        Eq(g.requests[k](alpha) + Sum(i, has_value * (x[k](i) + deficit[k](i))), COPIES * g.supply[k](alpha)),
        meaning,
        [book[f"ledger.{part}"].times(has_value).sum(i) for part in (f"deficit.p{p}", f"fillers.{p}")],
        [
            recount(edge[0], i, ends(0)[k], has_value),
            recount(edge[p], i, port, has_value),
            recount(edge[p], i, home, has_value),
        ],
        step(Eq(has_value.at(i, port), has_value.at(i, home)), _locality(book, p)).sum(edge[p]),
        cites="apx:lem:defect-stability lred:lem:overuse-bound",
    )
