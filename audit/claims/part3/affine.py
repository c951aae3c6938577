"""On one-live groups, missing fillers pay for all overuse (III.21, III.23)."""

from collections.abc import Sequence
from dataclasses import dataclass

from audit.claims.part1 import symbols as part1
from audit.claims.part1.fillers import pays_one_port
from audit.claims.part1.incidences import ends
from audit.claims.part1.repair import asked
from audit.claims.part1.stage import Stage
from audit.claims.part1.symbols import alpha, i, in_group, n, opt_n, opt_sn, t, value
from audit.claims.part3.separation import Separation
from audit.claims.part3.symbols import m
from audit.logic.book import Chapter
from audit.logic.claims import Claim
from audit.logic.counting import at_most, counts, fibre, recount
from audit.logic.schemas import attained
from audit.logic.steps import Reasons, Use, step
from audit.logic.terms import All, Eq, If, Max, Sum, Term, chain, pos, total

CLASSES = range(3)


def _never(over: Term, key: Term, *because: Reasons) -> Use:
    """No member asks for a value above the target."""
    return step((alpha > t).implies(If(Eq(key, alpha)) <= 0), because).sum(over)


@dataclass(frozen=True)
class AffineIdentity:
    """On one-live groups, the symmetric stage adds exactly the scaffold."""

    decoder: Claim
    optima: Claim


def write_overuse(
    chapter: Chapter, stage: Stage, separated: Separation, *, one_port: Use, one_value: Sequence[Claim]
) -> Claim:
    """Bound the overuse by the missing fillers.

    `one_port` is the inequality of one port for group i, and `one_value` bounds the overuse of one value in
    A, B and C, as in Lemma II.23.
    """
    lemma, instance, ledger, repair = "lred:lem:overuse-bound", stage.instance, stage.ledger, stage.repair
    fillers = in_group(stage.gadget)
    missing, shortage = stage.gadget.missing(fillers), stage.gadget.shortages(fillers, Max)
    local = chapter.claim(
        "affine.one-port",
        "In every group, the missing fillers cover the shortage at any one port.",
        pays_one_port(stage.gadget, fillers),
        [one_port, ledger.degrees, ledger.signs],
        cites="lred:eq:key-local",
    )
    live = [If(value[k](i) <= t) for k in CLASSES]
    small = chapter.claim(
        "affine.barrier",
        "No main triple holds a barrier.",
        All(*(asked(k) <= t for k in CLASSES)),
        [repair.legal, [instance.positive.at((i, group)) for group in ends(0)]],
        cites="lred:lem:repair",
    )
    by_class = []
    for k, name in enumerate("abc"):
        excess, usable = pos(part1.requests[k](alpha) - part1.supply[k](alpha)), If(alpha <= t)
        reasons = [
            one_value[k],
            ledger.multiplicities[k],
            _never(part1.edge(0), asked(k), small),
            counts(fibre(i, value[k](i), alpha)),
        ]
        by_class.append(
            chapter.claim(
                f"affine.overuse.{name}",
                "The overuse of a class is paid by the groups that are live in it.",
                chain(part1.overuse[k], Sum(i, live[k] * shortage[k]), Sum(i, live[k] * missing))
                & (part1.overuse[k] <= Sum(i, live[k] * missing)),
                at_most(alpha, excess, usable * fibre(i, value[k](i), alpha, shortage[k]), reasons),
                [
                    recount(i, alpha, value[k](i), usable * shortage[k]),
                    repair.overuse,
                    local.when(value[k](i) <= t).sum(i),
                ],
                cites=lemma,
            )
        )
    charged = [at_most(i, total(flag * missing for flag in live), missing, local, separated.one_live)]
    return chapter.claim(
        "affine.total-overuse",
        "No group is live twice, so the missing fillers pay for all overuse.",
        chain(total(part1.overuse), Sum(i, total(live) * missing), Sum(i, missing))
        & (total(part1.overuse) <= (stage.width - 1) * n - part1.f),
        [by_class, charged, ledger.totals, instance.source_size],
        cites=f"{lemma} lred:eq:total-overuse-new",
    )


def write(chapter: Chapter, stage: Stage, separated: Separation, paid: Claim) -> AffineIdentity:
    """Derive the affine identity, from a claim by which the missing fillers pay for all overuse."""
    theorem, full, ledger, repair = "lred:thm:symmetric-affine", stage.width - 1, stage.ledger, stage.repair
    decoder = chapter.claim(
        "affine.decoder",
        f"A symmetric solution of size v decodes to at least v − {full}n triples.",
        All(
            part1.h - total(part1.overuse) >= part1.v - full * n,
            part1.kept >= Max(0, part1.v - full * n),
            Eq(Max(0, part1.v - full * n), Max(0, part1.v - full * separated.per_slot * m)),
            part1.kept <= opt_n,
            part1.v <= full * n + opt_n,
        ),
        [paid, repair.deletions, repair.optimum, ledger.main_or_filler, separated.sizes],
        cites=f"{theorem} lred:eq:sym-decoder",
    )
    upper = attained(
        chapter,
        "affine.upper",
        f"So the image's optimum exceeds the source's by at most {full}n.",
        opt_sn <= full * n + opt_n,
        ledger.solution.size,
        [decoder, repair.optimum],
        cites=theorem,
    )
    optima = chapter.claim(
        "affine.identity",
        f"On these groups, the symmetric stage adds exactly {full}n to the optimum.",
        Eq(opt_sn, full * n + opt_n, full * separated.per_slot * m + opt_n),
        [upper, stage.lift.optimum, separated.sizes],
        cites=f"{theorem} lred:eq:sym-affine",
    )
    return AffineIdentity(decoder=decoder, optima=optima)
