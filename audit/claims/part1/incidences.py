"""Any symmetric solution, counted: the degree equations with deficits, and what the ports carry."""

from collections.abc import Sequence
from dataclasses import dataclass

from audit.claims.part1 import symbols as part1
from audit.claims.part1.copies import Copies
from audit.claims.part1.fillers import private_loads
from audit.claims.part1.structure import GROUPS, Instance, TargetTriples
from audit.claims.part1.symbols import CODED, ROLES, alpha, deficit, edge, end, i, n, value, x
from audit.logic.book import Chapter, Claim
from audit.logic.counting import counts, fibre, recount
from audit.logic.schemas import AnySolution, Family, Kind, Pool, Problem, demand
from audit.logic.steps import Reasons, Step, step
from audit.logic.terms import All, Eq, If, Sum, Term, total
from reductions import Gadget, forget
from reductions.symmetric.gadget import COPIES, PORTS

KINDS = tuple(Kind(name, 0, i, CODED.weight(part1.item[role](i)), COPIES) for role, name in enumerate(ROLES))
EQUATIONS = ["12", "12", "34", "34", "56", "56", "7", "8", "9", "10"]
"""The paper's labels for the equations of Q1 to Q10 end in these."""


def image(copies: Copies) -> Problem:
    """The symmetric instance without its labels, which the copy-forgetting lemma allows."""
    return Problem(
        "image",
        "The image without its class labels: three copies of every item, any three of which may form a triple.",
        part1.SETTING,
        part1.opt_sn,
        KINDS,
        CODED.target,
        after=(copies.forget, copies.recolour),
        pool=Pool(CODED.items, CODED.weight, part1.role_of),
    )


def ends(p: int) -> list[Term]:
    """The groups of the three incidences of a hyperedge of pattern p; the last is a filler's own."""
    return [at(edge[p]) for at in end[p]]


def in_group() -> list[Term]:
    """The nine filler counts of group i."""
    return [count(i) for count in x]


def _locality(targets: TargetTriples, solution: AnySolution, p: int) -> Step:
    first, second, home = ends(p)
    holds = Eq(home, second) & (Eq(value[p - 1](first), value[p - 1](home)) if p <= PORTS else Eq(home, first))
    return step(
        holds,
        targets.locality[p].at(*zip(GROUPS, ends(p), strict=True)),
        solution.legal[p],
    )


@dataclass(frozen=True)
class Ledger:
    """Any solution of the image, counted. `degrees` runs over Q1 to Q10, other sequences over A, B and C."""

    image: Problem
    solution: AnySolution
    group: Claim
    totals: Claim
    multiplicities: Sequence[Claim]
    signs: Claim
    degrees: Sequence[Claim]
    main_or_filler: Claim
    ports: Sequence[Claim]
    values: Sequence[Claim]
    deficit: Claim
    deficit_split: Claim


def write(
    chapter: Chapter, instance: Instance, targets: TargetTriples, copies: Copies, gadget: Gadget
) -> Ledger:
    """Introduce a solution and its ledger, and derive the counting identities."""
    patterns = forget(gadget.patterns)
    families = [
        Family(edge[p], tuple(KINDS[role](at) for role, at in zip(pattern, ends(p), strict=True)))
        for p, pattern in enumerate(patterns)
    ]
    problem = image(copies)
    solution = problem.solution(chapter, "solution", part1.v, families, targets.patterns)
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
        Eq(part1.local_deficit(i), total(of(i) for of in deficit[PORTS:])),
    )
    totals = chapter.define(
        "ledger.totals",
        "The totals of the ledger.",
        All(
            Eq(part1.d, 13 * n - part1.v),
            Eq(part1.h, Sum(edge[0])),
            Eq(part1.f, Sum(i, total(in_group()))),
            Eq(part1.total_deficit, Sum(i, total(of(i) for of in deficit))),
            Eq(part1.private_deficit, Sum(i, part1.local_deficit(i))),
            *(Eq(part1.port_deficit[k], Sum(i, deficit[k](i))) for k in range(PORTS)),
        ),
        "apx:eq:Delta-Q",
    )
    signs = chapter.claim(
        "count.signs",
        "No deficit and no filler count is negative.",
        All(*(of(i) >= 0 for of in (*deficit, *x))),
        deficits,
        fillers,
        solution.uses.values(),
        [counts(fibre(edge[p], ends(p)[2], i)) for p in range(1, len(patterns))],
    )
    degrees = []
    for role, load in enumerate(private_loads(gadget, in_group()), PORTS):
        holders = [
            (p, at)
            for p, pattern in enumerate(patterns)
            for at, held in zip(ends(p), pattern, strict=True)
            if held == role and p
        ]
        label = EQUATIONS[role - PORTS]
        degrees.append(
            chapter.claim(
                f"count.degree.{ROLES[role].lower()}",
                f"The fillers of a group account for the whole degree of its {ROLES[role]}.",
                Eq(load, COPIES - deficit[role](i)),
                deficits[role],
                [
                    [
                        fillers[p - 1],
                        step(Eq(If(Eq(at, i)), If(Eq(ends(p)[2], i))), _locality(targets, solution, p)).sum(
                            edge[p]
                        ),
                    ]
                    for p, at in holders
                ],
                cites=f"apx:eq:def-q{label} n3dm:eq:q{label} lred:eq:capacity-system",
            )
        )
    by_group: list[Reasons] = [
        [fillers[p - 1].sum(i), recount(edge[p], i, ends(p)[2])] for p in range(1, len(patterns))
    ]
    split = chapter.claim(
        "count.value",
        "A hyperedge is main or a filler.",
        Eq(part1.v, part1.f + part1.h),
        solution.size,
        totals,
        by_group,
    )
    multiplicities, values = [], []
    ports = []
    for k, name in enumerate("abc"):
        ports.append(
            chapter.claim(
                f"count.ports.{name}",
                f"Main triples and F{k + 1} fillers use up the ports P{k + 1}, but for their deficit.",
                Eq(part1.h + Sum(i, x[k](i)), COPIES * n - part1.port_deficit[k]),
                [deficits[k].sum(i), totals, instance.source_size, by_group[k]],
                [recount(edge[0], i, ends(0)[k]), recount(edge[k + 1], i, ends(k + 1)[0])],
                cites="apx:lem:defect-stability",
            )
        )
        meaning, served = _values(chapter, targets, solution, k, deficits[k], fillers[k])
        multiplicities.append(meaning)
        values.append(served)
    unused = chapter.claim(
        "count.deficit",
        "Every missing triple leaves three copies unused.",
        Eq(part1.total_deficit, 3 * part1.d),
        [totals, split, instance.source_size, ports],
        [claim.sum(i) for claim in degrees],
        cites="apx:eq:total-deficit",
    )
    deficit_split = chapter.claim(
        "count.deficit-split",
        "The deficit is the sum of its non-negative parts at ports and private items.",
        Eq(part1.total_deficit, total(part1.port_deficit) + part1.private_deficit)
        & All(*(part >= 0 for part in (*part1.port_deficit, part1.private_deficit))),
        totals,
        local.sum(i),
        signs.sum(i),
        cites="apx:eq:surviving-main",
    )
    return Ledger(
        image=problem,
        solution=solution,
        group=local,
        totals=totals,
        multiplicities=multiplicities,
        signs=signs,
        degrees=degrees,
        main_or_filler=split,
        ports=ports,
        values=values,
        deficit=unused,
        deficit_split=deficit_split,
    )


def _values(
    chapter: Chapter,
    targets: TargetTriples,
    solution: AnySolution,
    k: int,
    port_deficit: Claim,
    port_fillers: Claim,
) -> tuple[Claim, Claim]:
    name, of, p = "abc"[k], value[k], k + 1
    has_value = If(Eq(of(i), alpha))
    meaning = chapter.define(
        f"ledger.values.{name}",
        f"The multiplicity of a value in {name.upper()}, and the main triples that ask for it.",
        Eq(part1.supply[k](alpha), fibre(i, of(i), alpha))
        & Eq(part1.requests[k](alpha), fibre(edge[0], of(ends(0)[k]), alpha)),
    )
    port, _, home = ends(p)
    served = chapter.claim(
        f"count.values.{name}",
        "The ports of one value serve the main triples that ask for it and the fillers of its groups.",
        Eq(
            part1.requests[k](alpha) + Sum(i, has_value * (x[k](i) + deficit[k](i))),
            COPIES * part1.supply[k](alpha),
        ),
        meaning,
        [claim.times(has_value).sum(i) for claim in (port_deficit, port_fillers)],
        [
            recount(edge[0], i, ends(0)[k], has_value),
            recount(edge[p], i, port, has_value),
            recount(edge[p], i, home, has_value),
        ],
        step(Eq(has_value.at(i, port), has_value.at(i, home)), _locality(targets, solution, p)).sum(edge[p]),
        cites="apx:lem:defect-stability lred:lem:overuse-bound",
    )
    return meaning, served
