"""Part I: the image has a perfect solution exactly when the source has (Theorem I.4)."""

from collections.abc import Sequence
from dataclasses import dataclass

from audit.claims.part1 import symbols as part1
from audit.claims.part1.copies import Copies
from audit.claims.part1.incidences import port_load
from audit.claims.part1.stage import Stage
from audit.claims.part1.symbols import alpha, d, i, j, n, opt_n, opt_sn
from audit.logic.book import Chapter
from audit.logic.claims import Claim
from audit.logic.counting import includes
from audit.logic.schemas import attained
from audit.logic.steps import step
from audit.logic.terms import All, Eq, pos
from audit.logic.trust import GAREY_JOHNSON, HARDNESS, POLYNOMIAL_TIME
from reductions.symmetric.gadget import PORTS


@dataclass(frozen=True)
class Exactness:
    """What a perfect solution gives. `values` runs over A, B and C."""

    values: Sequence[Claim]
    reverse: Claim


def write(
    chapter: Chapter, stage: Stage, copies: Copies, *, forced: Claim, ranges: Claim, mains: Claim
) -> Exactness:
    """Add the reverse direction at defect zero, and the theorem.

    `forced`, `ranges` and `mains` are lines of Lemma II.23, of which this direction is the case d = 0.
    """
    perfect, ledger, repair = Eq(d, 0), stage.ledger, stage.repair
    at_ports = [part1.deficit(port)(i) for port in stage.gadget.roles[:PORTS]]
    totals = [ledger.totals, ledger.deficit, ledger.deficit_split]
    slack = [*at_ports, part1.local_deficit(i)]
    full = step(
        perfect.implies(All(*(Eq(part.at(i, j), 0) for part in slack))),
        [includes(i, j, part, ledger.signs, ranges) for part in slack],
        [claim.at((i, j)) for claim in (ledger.signs, ranges)],
        totals,
    ).at((j, i))
    values = []
    for k, name in enumerate("abc"):
        used = step(perfect.implies(Eq(port_load(stage.gadget, k) + at_ports[k], 2)), full, forced)
        values.append(
            chapter.claim(
                f"exact.values.{name}",
                "In a perfect solution, the main triples ask for each value as often as "
                f"{name.upper()} holds it.",
                perfect.implies(Eq(part1.requests[k](alpha), part1.supply[k](alpha))),
                [ledger.values[k], ledger.multiplicities[k]],
                used.when(Eq(part1.value[k](i), alpha)).sum(i),
                cites="n3dm:sec:only-if",
            )
        )
    no_overuse = [
        step(perfect.implies(pos(part1.requests[k](alpha) - part1.supply[k](alpha)) <= 0), claim).sum(alpha)
        for k, claim in enumerate(values)
    ]
    recovered = chapter.claim(
        "exact.decoded",
        "A perfect solution decodes to a perfect source matching.",
        perfect.implies(part1.kept >= n),
        [*no_overuse, *totals, repair.overuse, repair.deletions, mains],
        cites="n3dm:sec:only-if",
    )
    return Exactness(values=values, reverse=write_theorem(chapter, stage, copies, recovered))


def write_theorem(chapter: Chapter, stage: Stage, copies: Copies, recovered: Claim) -> Claim:
    """Add the theorem, given that a perfect solution decodes to n triples. Return its reverse half."""
    ledger, instance, perfect = stage.ledger, stage.instance, stage.width * n
    reverse = attained(
        chapter,
        "exact.reverse",
        f"The image's optimum is at most {stage.width}n, and reaches it only for a yes-instance.",
        (opt_sn <= perfect) & Eq(opt_sn, perfect).implies(opt_n >= n),
        ledger.solution.size,
        [recovered, stage.repair.optimum, ledger.totals, ledger.deficit, ledger.deficit_split],
        cites="n3dm:sec:only-if",
    )
    chapter.claim(
        "exact.theorem",
        "The image is a yes-instance exactly when the source is, and has polynomial unary length; "
        "so SN3DM is strongly NP-complete.",
        Eq(opt_sn, perfect).iff(Eq(opt_n, n)),
        [reverse, stage.lift.optimum],
        cites="n3dm:thm:main",
        after=(instance.image_size, stage.magnitudes.size, instance.encoded.bounds, copies.perfect),
        trusts=(GAREY_JOHNSON, HARDNESS, POLYNOMIAL_TIME),
    )
    return reverse
