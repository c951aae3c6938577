"""The lift: from any matching of the source to a symmetric solution."""

from dataclasses import dataclass

from audit.claims.part1 import symbols as part1
from audit.claims.part1.incidences import Ledger
from audit.claims.part1.sources import BY_ITEM
from audit.claims.part1.structure import GROUPS, Instance, TargetTriples
from audit.claims.part1.symbols import i, j, n
from audit.logic.book import Chapter
from audit.logic.claims import Claim
from audit.logic.counting import recount
from audit.logic.schemas import Family, attained
from audit.logic.steps import point
from audit.logic.terms import Eq, total
from reductions import Gadget, forget


@dataclass(frozen=True)
class Lift:
    """The image's optimum exceeds the source's by at least the scaffold."""

    optimum: Claim


def write(chapter: Chapter, instance: Instance, targets: TargetTriples, ledger: Ledger, gadget: Gadget) -> Lift:
    """Any source matching, with the scaffold of fillers, is a symmetric solution."""
    lemma = "apx:lem:forward-partial lred:lem:sym-forward"
    full = len(gadget.roles) - 1
    at = [of(part1.match) for of in part1.matched]
    matching = instance.source.by_item.solution(
        chapter, "matching", part1.k_n, [Family(part1.match, tuple(BY_ITEM[k](at[k]) for k in range(3)))]
    )
    main, *fillers = forget(gadget.patterns)
    families = [
        Family(
            part1.match, tuple(ledger.image.kinds[role](group) for role, group in zip(main, at, strict=True))
        ),
        *(
            Family(j, tuple(ledger.image.kinds[role](j) for role in filler), times)
            for filler, times in zip(fillers, gadget.scaffold, strict=True)
        ),
    ]
    output = chapter.define(
        "lift.output",
        "The lift returns the scaffold and one main triple per source triple.",
        Eq(part1.lifted, total(f.size() for f in families)),
    )
    feasible = chapter.infer(
        "lift.feasible",
        "The scaffold and the main triples of a source matching are a symmetric solution.",
        ledger.image.feasible(families),
        [
            targets.main.at(*zip(GROUPS, at, strict=True)),
            matching.legal[0],
            matching.uses.values(),
        ],
        [local.at((i, j)) for local in targets.local.values()],
        point(j, i),
        cites=lemma,
    )
    size = chapter.claim(
        "lift.size",
        f"A source matching of size k lifts to a symmetric solution of size {full}n + k.",
        Eq(part1.lifted, full * n + part1.k_n) & (part1.lifted <= part1.opt_sn),
        [output, feasible, instance.source_size, matching.size],
        cites=lemma,
    )
    optimum = attained(
        chapter,
        "lift.optimum",
        f"The image's optimum is at least {full}n more than the source's, which is at most n.",
        (full * n + part1.opt_n <= part1.opt_sn) & (part1.opt_n <= n),
        matching.size,
        [
            size,
            matching.size,
            instance.source_size,
            matching.uses[BY_ITEM[0]].sum(i),
            recount(part1.match, i, at[0]),
        ],
        cites=lemma,
    )
    return Lift(optimum=optimum)
