"""Part II's conclusions: the gap through the whole chain, its size, and no PTAS."""

from dataclasses import dataclass

from audit.claims.hypergraph.branches import Branches
from audit.claims.hypergraph.matchings import Hypergraph
from audit.claims.hypergraph.symbols import p
from audit.claims.numbers.arithmetic import Arithmetic, raised
from audit.claims.numbers.encoding import BASE_FACTOR
from audit.claims.part1.exact import Exactness
from audit.claims.part1.greedy import Greedy
from audit.claims.part1.incidences import Ledger
from audit.claims.part1.lift import Lift
from audit.claims.part1.structure import Instance, Magnitudes, scale
from audit.claims.part1.symbols import CODED, accuracy, d, epsilon, i, largest, largest_at, n, opt_n, opt_sn, v
from audit.claims.part2.defect import Stability
from audit.claims.part2.equalise import Equalisation
from audit.claims.part2.equalised_symbols import gamma, q, saturation
from audit.claims.part2.quadruples import QuadrupleOptima, Quadruples
from audit.claims.part2.splitting import Splitting
from audit.claims.part2.symbols import r, radix
from audit.edition.edition import Edition
from audit.logic.book import Chapter, Claim, Constant
from audit.logic.steps import product
from audit.logic.terms import All, Eq, chain
from audit.logic.trust import HARDNESS, POLYNOMIAL_TIME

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


def write_transfer(chapter: Chapter, instance: Instance, stability: Stability, edition: Edition) -> Transfer:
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
        "A source gap ϵ leaves the image a gap of ϵ over the defect constant times 13.",
        Constant(
            "gap_factor",
            edition.constants["gap_factor"],
            lambda c: ((epsilon >= 0) & (opt_n <= (1 - epsilon) * n)).implies(
                opt_sn <= (1 - epsilon / c) * 13 * n
            ),
        ),
        [stability.optima, instance.source_size, product(epsilon, n)],
        cites="apx:thm:main-gap apx:eq:epsilon-SN",
    )
    return Transfer(gap=gap)


def write(
    chapter: Chapter,
    arithmetic: Arithmetic,
    graph: Hypergraph,
    instance: Instance,
    magnitudes: Magnitudes,
    greedy: Greedy,
    ledger: Ledger,
    lift: Lift,
    exactness: Exactness,
    equalisation: Equalisation,
    four: Quadruples,
    four_optima: QuadrupleOptima,
    split: Splitting,
    branches: Branches,
    transfer: Transfer,
    edition: Edition,
) -> Gap:
    """Compose the stages."""
    constants, positive = edition.constants, [equalisation.petrank]
    yes, no = Eq(saturation, q), saturation <= (1 - gamma) * q
    sizes = chapter.claim(
        "gap.sizes",
        "The compilers grow the instance by a constant factor.",
        chain(q, p, 3 * q) & chain(p + r, 4 * p, 12 * q) & chain(1, n, 12 * q),
        [graph.parts[0], equalisation.equal, split.pairs, split.instance, graph.sizes],
        cites="apx:eq:p-bounds apx:tab:gap-ledger apx:thm:n3dm-gap",
    )
    numbers, small = _size(chapter, arithmetic, magnitudes, equalisation, four, split, sizes, edition)
    complete = chapter.claim(
        "gap.complete",
        "A yes-instance stays one through every stage.",
        yes.implies(Eq(opt_n, n) & Eq(opt_sn, 13 * n)),
        [equalisation.gap, four_optima.yes, split.yes, lift.optimum, exactness.reverse],
        cites="apx:thm:n3dm-gap apx:thm:main-gap",
    )
    scaled = [product(gamma, 12 * q - n), product(gamma, n)]
    defect = chapter.claim(
        "gap.defect",
        "A no-instance leaves the N3DM instance a defect of γq.",
        no.implies(chain(gamma / 12 * n, gamma * q, n - opt_n)),
        [equalisation.gap, four_optima.no, split.no],
        [sizes, positive, scaled],
        cites="apx:thm:n3dm-gap",
    )
    numerical = chapter.constant(
        "gap.numerical",
        "So unary Max-N3DM has a gap of γ over the growth factor.",
        Constant(
            "numerical_gap", constants["numerical_gap"], lambda c: no.implies(opt_n <= (1 - gamma / c) * n)
        ),
        [defect, sizes, positive, scaled],
        cites="apx:thm:n3dm-gap apx:eq:epsilon-N",
        after=(complete, numbers, branches.isolated),
        trusts=HARD,
    )
    theorem = chapter.constant(
        "gap.theorem",
        "It is NP-hard to tell a perfect unary symmetric instance from one that lacks a fixed share.",
        Constant("gap", constants["gap"], lambda c: no.implies(opt_sn <= (1 - gamma / c) * 13 * n)),
        [
            numerical,
            transfer.gap.at((epsilon, gamma / constants["numerical_gap"])),
            sizes,
            positive,
            scaled,
        ],
        cites="apx:thm:main-gap apx:eq:epsilon-SN",
        after=(complete, small, instance.image_size),
        trusts=HARD,
    )
    width = gamma / constants["gap"]
    threshold = (1 - width) * 13 * n
    ptas = chapter.claim(
        "gap.no-ptas",
        "A solution within less than the gap of the optimum tells yes from no, so a PTAS would give P = NP.",
        All(yes, accuracy < width, v >= (1 - accuracy) * 13 * n).implies(v > threshold)
        & no.implies(v <= threshold),
        [theorem, complete, ledger.solution.size, sizes, product(width - accuracy, n)],
        cites="apx:cor:no-ptas apx:cor:gap-apx",
        trusts=HARD,
    )
    ratio = chapter.claim(
        "gap.ratio",
        "On a yes-instance, a solution within the ratio 1 + gap of the optimum is above the threshold too; "
        "so that fixed ratio is NP-hard to reach.",
        (1 + width > 1) & (yes & (opt_sn <= (1 + width) * v)).implies(v > threshold),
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
        & yes.implies(Eq(opt_sn, 13 * n))
        & no.implies((opt_sn <= threshold) & (threshold < 13 * n)),
        [theorem, complete, sizes, positive, scaled],
        cites="apx:cor:gap-apx",
        after=(ratio, greedy.approximation),
        trusts=HARD,
    )
    return Gap(numerical=numerical, theorem=theorem)


def _size(
    chapter: Chapter,
    arithmetic: Arithmetic,
    magnitudes: Magnitudes,
    equalisation: Equalisation,
    four: Quadruples,
    split: Splitting,
    sizes: Claim,
    edition: Edition,
) -> tuple[Claim, Claim]:
    construction = edition.construction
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
    factor = BASE_FACTOR * scale(construction.gadget)
    limit, weight = factor * (top + 12**2) * q**3, CODED.weight(CODED.items[0])
    size = chapter.claim(
        "gap.size",
        "The image's numbers are below an explicit polynomial of degree 12 in q.",
        Eq(CODED.least, 1).implies((weight < limit**4) & (CODED.target < limit**4)),
        [magnitudes.size, numbers, sizes, equalisation.parts],
        [
            raised(arithmetic, factor * (largest + n**2), limit, 4),
            raised(arithmetic, n, 12 * q, 2),
            raised(arithmetic, 0, n, 2),
            product(q - 1, q**2),
        ],
        cites="apx:thm:main-gap apx:cor:gap-apx",
    )
    return numbers, size
