"""Part II's conclusions: the gap through the whole chain, its size, and no PTAS."""

from dataclasses import dataclass

from audit.claims.hypergraph.branches import Branches
from audit.claims.numbers.arithmetic import Arithmetic, raised
from audit.claims.numbers.encoding import BASE_FACTOR
from audit.claims.part1.exact import Exactness
from audit.claims.part1.greedy import Greedy
from audit.claims.part1.stage import Stage
from audit.claims.part1.structure import scale
from audit.claims.part1.symbols import CODED, accuracy, d, epsilon, i, largest, largest_at, n, opt_n, opt_sn, v
from audit.claims.part2.defect import Stability
from audit.claims.part2.equalised_symbols import gamma, q
from audit.claims.part2.numerical import GROWTH, NO, YES, Compiled
from audit.claims.part2.symbols import radix
from audit.edition.edition import Edition
from audit.logic.book import Chapter
from audit.logic.claims import Claim, Constant
from audit.logic.steps import product
from audit.logic.terms import All, Eq, Term, chain
from audit.logic.trust import HARDNESS, POLYNOMIAL_TIME
from reductions import Construction

HARD = (HARDNESS, POLYNOMIAL_TIME)


@dataclass(frozen=True)
class Transfer:
    """The symmetric stage keeps a gap."""

    gap: Claim


@dataclass(frozen=True)
class Gap:
    """The gaps of unary Max-N3DM and Max-SN3DM."""

    numerical: Claim
    theorem: Claim


def write_transfer(chapter: Chapter, stage: Stage, stability: Stability, edition: Edition) -> Transfer:
    """The symmetric stage keeps any gap of its source."""
    rate = edition.constants["defect"]
    chapter.claim(
        "gap.forced",
        "A smaller defect would decode to more than the source's optimum.",
        (d < epsilon / rate * n).implies(n - rate * d > (1 - epsilon) * n)
        & (opt_n <= (1 - epsilon) * n).implies(d >= epsilon / rate * n),
        stability.bound,
        cites="apx:thm:main-gap",
    )
    gap = chapter.constant(
        "gap.transfer",
        f"A source gap ϵ leaves the image a gap of ϵ over the defect constant times {stage.width}.",
        Constant(
            "gap_factor",
            edition.constants["gap_factor"],
            lambda c: ((epsilon >= 0) & (opt_n <= (1 - epsilon) * n)).implies(
                opt_sn <= (1 - epsilon / c) * stage.width * n
            ),
        ),
        [stability.optima, stage.instance.source_size, product(epsilon, n)],
        cites="apx:thm:main-gap apx:eq:epsilon-SN",
    )
    return Transfer(gap=gap)


def write_completeness(
    chapter: Chapter,
    arithmetic: Arithmetic,
    stage: Stage,
    compiled: Compiled,
    reverse: Claim,
    construction: Construction,
) -> tuple[Claim, Claim, Claim]:
    """For any gadget: the bounds on the numbers before and after it, and that a yes-instance stays one."""
    numbers, small = _size(chapter, arithmetic, stage, compiled, construction)
    complete = chapter.claim(
        "gap.complete",
        "A yes-instance stays one through every stage.",
        YES.implies(Eq(opt_n, n) & Eq(opt_sn, stage.width * n)),
        [compiled.yes, stage.lift.optimum, reverse],
        cites="apx:thm:n3dm-gap apx:thm:main-gap",
    )
    return numbers, small, complete


def write(
    chapter: Chapter,
    arithmetic: Arithmetic,
    stage: Stage,
    greedy: Greedy,
    exactness: Exactness,
    compiled: Compiled,
    branches: Branches,
    transfer: Transfer,
    edition: Edition,
) -> Gap:
    """Compose the stages."""
    constants, defect, scaled = edition.constants, compiled.defect, compiled.scaled
    numbers, small, complete = write_completeness(
        chapter, arithmetic, stage, compiled, exactness.reverse, edition.construction
    )
    numerical = chapter.constant(
        "gap.numerical",
        "So unary Max-N3DM has a gap of γ over the growth factor.",
        Constant(
            "numerical_gap", constants["numerical_gap"], lambda c: NO.implies(opt_n <= (1 - gamma / c) * n)
        ),
        [defect, scaled],
        cites="apx:thm:n3dm-gap apx:eq:epsilon-N",
        after=(complete, numbers, branches.isolated),
        trusts=HARD,
    )
    theorem = chapter.constant(
        "gap.theorem",
        "It is NP-hard to tell a perfect unary symmetric instance from one that lacks a fixed share.",
        Constant("gap", constants["gap"], lambda c: NO.implies(opt_sn <= (1 - gamma / c) * stage.width * n)),
        [
            numerical,
            transfer.gap.at((epsilon, gamma / constants["numerical_gap"])),
            scaled,
        ],
        cites="apx:thm:main-gap apx:eq:epsilon-SN",
        after=(complete, small, stage.instance.image_size),
        trusts=HARD,
    )
    _corollaries(chapter, stage, greedy, compiled, theorem, complete, gamma / constants["gap"])
    return Gap(numerical=numerical, theorem=theorem)


def _corollaries(
    chapter: Chapter,
    stage: Stage,
    greedy: Greedy,
    compiled: Compiled,
    theorem: Claim,
    complete: Claim,
    width: Term,
) -> None:
    """A gap of this width rules out a PTAS, and a fixed ratio."""
    ledger, sizes, scaled, positive = (
        stage.ledger,
        compiled.sizes,
        compiled.scaled,
        compiled.equalisation.petrank,
    )
    threshold = (1 - width) * stage.width * n
    ptas = chapter.claim(
        "gap.no-ptas",
        "A solution within less than the gap of the optimum tells yes from no, so a PTAS would give P = NP.",
        All(YES, accuracy < width, v >= (1 - accuracy) * stage.width * n).implies(v > threshold)
        & NO.implies(v <= threshold),
        [theorem, complete, ledger.solution.size, sizes, product(width - accuracy, n)],
        cites="apx:cor:no-ptas apx:cor:gap-apx",
        trusts=HARD,
    )
    ratio = chapter.claim(
        "gap.ratio",
        "On a yes-instance, a solution within the ratio 1 + gap of the optimum is above the threshold too; "
        "so that fixed ratio is NP-hard to reach.",
        (1 + width > 1) & (YES & (opt_sn <= (1 + width) * v)).implies(v > threshold),
        [complete, sizes, positive],
        [product(1 + width, threshold - v), product(gamma, n), product(gamma, gamma * n)],
        cites="apx:cor:no-ptas",
        after=(ptas,),
        trusts=HARD,
    )
    chapter.claim(
        "gap.summary",
        "A yes-instance has a perfect image, and the image of a no-instance lacks a fixed positive share. "
        "So Max-SN3DM, which is in APX, has no PTAS unless P = NP.",
        (width > 0)
        & YES.implies(Eq(opt_sn, stage.width * n))
        & NO.implies((opt_sn <= threshold) & (threshold < stage.width * n)),
        [theorem, complete, scaled],
        cites="apx:cor:gap-apx",
        after=(ratio, greedy.approximation),
        trusts=HARD,
    )


def _size(
    chapter: Chapter, arithmetic: Arithmetic, stage: Stage, compiled: Compiled, construction: Construction
) -> tuple[Claim, Claim]:
    magnitudes, equalisation, four, split = (
        stage.magnitudes,
        compiled.equalisation,
        compiled.four,
        compiled.split,
    )
    stretch = construction.quadruples.radix(1)
    top = construction.splitting.target(construction.quadruples.target(stretch))
    numbers = chapter.claim(
        "gap.numbers",
        "The N3DM instance's numbers are at most cubic in q.",
        chain(1, largest, top * q**3),
        [magnitudes.largest, split.instance, four.radix, equalisation.parts],
        [claim.at((i, largest_at)) for claim in split.positive],
        [raised(arithmetic, radix, stretch * q, 3), raised(arithmetic, 1, q, 3)],
        cites="apx:thm:n3dm-gap",
    )
    factor = BASE_FACTOR * scale(stage.gadget)
    limit, weight = factor * (top + GROWTH**2) * q**3, CODED.weight(CODED.items[0])
    size = chapter.claim(
        "gap.size",
        "The image's numbers are below an explicit polynomial of degree 12 in q.",
        Eq(CODED.least, 1).implies((weight < limit**4) & (CODED.target < limit**4)),
        [magnitudes.size, numbers, compiled.sizes, equalisation.parts],
        [
            raised(arithmetic, factor * (largest + n**2), limit, 4),
            raised(arithmetic, n, GROWTH * q, 2),
            raised(arithmetic, 0, n, 2),
            product(q - 1, q**2),
        ],
        cites="apx:thm:main-gap apx:cor:gap-apx",
    )
    return numbers, size
