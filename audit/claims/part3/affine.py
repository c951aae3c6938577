"""On one-live groups, missing fillers pay for all overuse (III.21, III.23)."""

from collections.abc import Sequence
from dataclasses import dataclass

from audit.claims.numbers.symbols import real_fillers
from audit.claims.part1 import symbols as part1
from audit.claims.part1.fillers import Capacities
from audit.claims.part1.incidences import Ledger, ends, in_group
from audit.claims.part1.lift import Lift
from audit.claims.part1.repair import Repair, asked
from audit.claims.part1.structure import Instance
from audit.claims.part1.symbols import alpha, i, n, opt_n, opt_sn, t, value
from audit.claims.part3.separation import Separation
from audit.claims.part3.symbols import (
    m,
)
from audit.logic.book import Chapter, Claim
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
    """On one-live groups, the symmetric stage adds exactly 12n."""

    decoder: Claim
    optima: Claim


def write(
    chapter: Chapter,
    capacities: Capacities,
    instance: Instance,
    ledger: Ledger,
    repair: Repair,
    lift: Lift,
    separated: Separation,
    *,
    one_value: Sequence[Claim],
) -> AffineIdentity:
    """Bound the overuse, and derive the affine identity.

    `one_value` bounds the overuse of one value in A, B and C, as in Lemma II.23.
    """
    lemma, theorem = "lred:lem:overuse-bound", "lred:thm:symmetric-affine"
    missing, shortage = 12 - total(in_group()), [pos(2 - part1.x[k](i)) for k in CLASSES]
    local = chapter.claim(
        "affine.one-port",
        "In every group, the missing fillers cover the shortage at any one port.",
        All(*(short <= missing for short in shortage)),
        [
            capacities.one_port.at(*zip(real_fillers, in_group(), strict=True)),
            ledger.degrees,
            ledger.signs,
        ],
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
            _never(part1.edge[0], asked(k), small),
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
    paid = chapter.claim(
        "affine.total-overuse",
        "No group is live twice, so the missing fillers pay for all overuse.",
        chain(total(part1.overuse), Sum(i, total(live) * missing), Sum(i, missing))
        & (total(part1.overuse) <= 12 * n - part1.f),
        [by_class, charged, ledger.totals, instance.source_size],
        cites=f"{lemma} lred:eq:total-overuse-new",
    )
    decoder = chapter.claim(
        "affine.decoder",
        "A symmetric solution of size v decodes to at least v − 12n triples.",
        All(
            part1.h - total(part1.overuse) >= part1.v - 12 * n,
            part1.kept >= Max(0, part1.v - 12 * n),
            Eq(Max(0, part1.v - 12 * n), Max(0, part1.v - 36 * m)),
            part1.kept <= opt_n,
            part1.v <= 12 * n + opt_n,
        ),
        [paid, repair.deletions, repair.optimum, ledger.main_or_filler, separated.sizes],
        cites=f"{theorem} lred:eq:sym-decoder",
    )
    upper = attained(
        chapter,
        "affine.upper",
        "So the image's optimum exceeds the source's by at most 12n.",
        opt_sn <= 12 * n + opt_n,
        ledger.solution.size,
        [decoder, repair.optimum],
        cites=theorem,
    )
    optima = chapter.claim(
        "affine.identity",
        "On one-live groups, the symmetric stage adds exactly 12n to the optimum.",
        Eq(opt_sn, 12 * n + opt_n, 36 * m + opt_n),
        [upper, lift.optimum, separated.sizes],
        cites=f"{theorem} lred:eq:sym-affine",
    )
    return AffineIdentity(decoder=decoder, optima=optima)
