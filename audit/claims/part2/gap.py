"""Part II's conclusions: the gap through the whole chain, its size, and no PTAS."""

from audit.claims.hypergraph.symbols import p
from audit.claims.numbers.arithmetic import raised
from audit.claims.numbers.encoding import BASE_FACTOR
from audit.claims.part1.structure import scale
from audit.claims.part1.symbols import CODED, accuracy, d, epsilon, i, largest, largest_at, n, opt_n, opt_sn, v
from audit.claims.part2.equalised_symbols import gamma, q, saturation
from audit.claims.part2.symbols import r, radix
from audit.edition.edition import Edition
from audit.logic.book import Chapter, Claim, Constant
from audit.logic.steps import product
from audit.logic.terms import All, Eq, chain
from audit.logic.trust import HARDNESS, POLYNOMIAL_TIME

HARD = (HARDNESS, POLYNOMIAL_TIME)


def write_transfer(chapter: Chapter, edition: Edition) -> None:
    """The symmetric stage keeps any gap of its source."""
    book, rate = chapter.book, edition.constants["defect"]
    chapter.claim(
        "gap.forced",
        "A smaller defect would decode to more than the source's optimum.",
        (d < epsilon / rate * n).implies(n - rate * d > (1 - epsilon) * n)
        & (opt_n <= (1 - epsilon) * n).implies(d >= epsilon / rate * n),
        book["defect.stability"],
        cites="apx:thm:main-gap",
    )
    chapter.constant(
        "gap.transfer",
        "A source gap ϵ leaves the image a gap of ϵ over the defect constant times 13.",
        Constant(
            "gap_factor",
            edition.constants["gap_factor"],
            lambda c: ((epsilon >= 0) & (opt_n <= (1 - epsilon) * n)).implies(
                opt_sn <= (1 - epsilon / c) * 13 * n
            ),
        ),
        [book["defect.optima"], book["source.size"], product(epsilon, n)],
        cites="apx:thm:main-gap apx:eq:epsilon-SN",
    )


def write(chapter: Chapter, edition: Edition) -> None:
    """Compose the stages."""
    book, constants, positive = chapter.book, edition.constants, [chapter.book["petrank"]]
    yes, no = Eq(saturation, q), saturation <= (1 - gamma) * q
    sizes = chapter.claim(
        "gap.sizes",
        "The compilers grow the instance by a constant factor.",
        chain(q, p, 3 * q) & chain(p + r, 4 * p, 12 * q) & chain(1, n, 12 * q),
        [
            book[name]
            for name in ("graph.part.u", "equalise.equal", "split.pairs", "split.instance", "graph.sizes")
        ],
        cites="apx:eq:p-bounds apx:tab:gap-ledger apx:thm:n3dm-gap",
    )
    small = _size(chapter, edition)
    complete = chapter.claim(
        "gap.complete",
        "A yes-instance stays one through every stage.",
        yes.implies(Eq(opt_n, n) & Eq(opt_sn, 13 * n)),
        [book[name] for name in ("equalise.gap", "four.yes", "split.yes", "lift.optimum", "exact.reverse")],
        cites="apx:thm:n3dm-gap apx:thm:main-gap",
    )
    scaled = [product(gamma, 12 * q - n), product(gamma, n)]
    defect = chapter.claim(
        "gap.defect",
        "A no-instance leaves the N3DM instance a defect of γq.",
        no.implies(chain(gamma / 12 * n, gamma * q, n - opt_n)),
        [book[name] for name in ("equalise.gap", "four.no", "split.no")],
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
        after=(complete, book["gap.numbers"], book["branch.isolated"]),
        trusts=HARD,
    )
    theorem = chapter.constant(
        "gap.theorem",
        "It is NP-hard to tell a perfect unary symmetric instance from one that lacks a fixed share.",
        Constant("gap", constants["gap"], lambda c: no.implies(opt_sn <= (1 - gamma / c) * 13 * n)),
        [
            numerical,
            book["gap.transfer"].at((epsilon, gamma / constants["numerical_gap"])),
            sizes,
            positive,
            scaled,
        ],
        cites="apx:thm:main-gap apx:eq:epsilon-SN",
        after=(complete, small, book["gadget.size"]),
        trusts=HARD,
    )
    width = gamma / constants["gap"]
    threshold = (1 - width) * 13 * n
    ptas = chapter.claim(
        "gap.no-ptas",
        "A solution within less than the gap of the optimum tells yes from no, so a PTAS would give P = NP.",
        All(yes, accuracy < width, v >= (1 - accuracy) * 13 * n).implies(v > threshold)
        & no.implies(v <= threshold),
        [theorem, complete, book["solution.size"], sizes, product(width - accuracy, n)],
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
        after=(ratio, book["greedy.approximation"]),
        trusts=HARD,
    )


def _size(chapter: Chapter, edition: Edition) -> Claim:
    book, (gadget, four, three) = (
        chapter.book,
        (edition.construction.gadget, edition.construction.quadruples, edition.construction.splitting),
    )
    stretch = four.radix(1)
    top = three.target(four.target(stretch))
    numbers = chapter.claim(
        "gap.numbers",
        "The N3DM instance's numbers are at most cubic in q.",
        chain(1, largest, top * q**3),
        [book[name] for name in ("source.largest", "split.instance", "four.radix", "equalise.parts")],
        [claim.at((i, largest_at)) for claim in book.under("split.positive")],
        [raised(chapter, radix, stretch * q, 3), raised(chapter, 1, q, 3)],
        cites="apx:thm:n3dm-gap",
    )
    factor = BASE_FACTOR * scale(gadget)
    limit, weight = factor * (top + 12**2) * q**3, CODED.weight(CODED.items[0])
    return chapter.claim(
        "gap.size",
        "The image's numbers are below an explicit polynomial of degree 12 in q.",
        Eq(CODED.least, 1).implies((weight < limit**4) & (CODED.target < limit**4)),
        [book["encoding.size"], numbers, book["gap.sizes"], book["equalise.parts"]],
        [
            raised(chapter, factor * (largest + n**2), limit, 4),
            raised(chapter, n, 12 * q, 2),
            raised(chapter, 0, n, 2),
            product(q - 1, q**2),
        ],
        cites="apx:thm:main-gap apx:cor:gap-apx",
    )
