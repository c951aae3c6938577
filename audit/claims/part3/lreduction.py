"""Part III's conclusions: the chain to α = 764, β = 1, the size p⁴⁸, and what follows for approximation."""

from dataclasses import dataclass

from audit.claims.hypergraph.branches import Branches
from audit.claims.hypergraph.matchings import Hypergraph, Maximality
from audit.claims.hypergraph.symbols import k, p
from audit.claims.numbers.arithmetic import Arithmetic, raised
from audit.claims.numbers.encoding import BASE_FACTOR
from audit.claims.part1 import structure
from audit.claims.part1 import symbols as part1
from audit.claims.part1.greedy import Greedy
from audit.claims.part1.incidences import Ledger
from audit.claims.part1.structure import Instance, Magnitudes
from audit.claims.part1.symbols import accuracy, epsilon, i, largest, largest_at, n, opt_sn, v
from audit.claims.part3 import padding, pairs
from audit.claims.part3.affine import AffineIdentity
from audit.claims.part3.assignment import Assignment
from audit.claims.part3.completion import Completion
from audit.claims.part3.padding import Padding
from audit.claims.part3.pairs import PairInstance
from audit.claims.part3.separation import Separation
from audit.claims.part3.symbols import CODED, k_y, m, offset, r, s, slot, slot_of
from audit.edition.edition import Edition
from audit.logic.book import Chapter, Claim, Constant
from audit.logic.steps import product
from audit.logic.terms import All, Eq, Max, chain
from audit.logic.trust import CHLEBIK, HARDNESS, KANN, POLYNOMIAL_TIME


@dataclass(frozen=True)
class Conclusions:
    """The image's optimum, as the offset plus the source's."""

    affine: Claim


def write(
    chapter: Chapter,
    arithmetic: Arithmetic,
    graph: Hypergraph,
    maximality: Maximality,
    instance: Instance,
    magnitudes: Magnitudes,
    greedy: Greedy,
    ledger: Ledger,
    branches: Branches,
    compiled: PairInstance,
    completed: Completion,
    padded_classes: Padding,
    separated: Separation,
    affine_identity: AffineIdentity,
    assignment: Assignment,
    edition: Edition,
) -> Conclusions:
    """Add both L-inequalities and their consequences."""
    alpha, beta = edition.constants["alpha"], edition.constants["beta"]
    gamma = chapter.define(
        "alpha.offset", "The offset is the scaffold and one triple per pair.", Eq(offset, 36 * m + r)
    )
    affine = chapter.claim(
        "alpha.affine",
        "The image's optimum is the offset plus the source's.",
        Eq(opt_sn, 36 * m + r + k, offset + k),
        [gamma, affine_identity.optima, separated.optimum, completed.identity],
        cites="lred:eq:full-affine",
    )
    premises = [affine, separated.few, compiled.few, maximality.edge_bound]
    lines = chapter.claim(
        "alpha.chain",
        "Substitute m ≤ 3p and r ≤ p, and then p ≤ 7k*.",
        chain(36 * m + r + k, 108 * p + p + k, 109 * (7 * k) + k),
        premises,
        cites="lred:eq:alpha764",
    )
    first = chapter.constant(
        "alpha.constant",
        f"The image's optimum is at most {alpha} times the source's.",
        Constant("alpha", alpha, lambda c: opt_sn <= c * k),
        [*premises, lines],
        cites="lred:eq:alpha764 lred:eq:lred1 lred:thm:main",
    )
    handed = chapter.define(
        "beta.handover",
        "The complete-pair decoder is given what the symmetric one returns.",
        Eq(s, part1.kept),
        after=(assignment.feasible, separated.decoded, padded_classes.decoded),
    )
    decoded = chapter.claim(
        "beta.decoder",
        "A symmetric solution of size v decodes to at least v − Γ edges.",
        (s >= Max(0, v - 36 * m))
        & (k_y >= Max(0, v - 36 * m - r))
        & Eq(Max(0, v - 36 * m - r), Max(0, v - offset)),
        [handed, gamma, affine_identity.decoder, completed.recovery],
        cites="lred:eq:combined-decoder",
    )
    cases = chapter.claim(
        "beta.cases",
        "Above the offset the errors compare directly; below it, the image's error exceeds k*.",
        (v >= offset).implies(k - k_y <= k - (v - offset))
        & (v < offset).implies((k - k_y <= k) & (k < offset + k - v)),
        decoded,
        cites="lred:subsec:second-l",
    )
    second = chapter.constant(
        "beta.constant",
        "The decoded matching is no further from its optimum than the symmetric solution is from its own.",
        Constant("beta", beta, lambda c: k - k_y <= c * (opt_sn - v)),
        [cases, affine, ledger.solution.size],
        cites="lred:eq:beta1 lred:eq:lred2 lred:thm:main",
    )
    within_optima = chain(0, k_y, k) & (v <= opt_sn)
    theorem = chapter.claim(
        "lreduction.theorem",
        "The two maps are an L-reduction from bounded Max-3DM to unary Max-SN3DM: both inequalities hold, "
        "and neither error is negative.",
        All(opt_sn <= alpha * k, k - k_y <= beta * (opt_sn - v), within_optima),
        [first, second, completed.recovery, ledger.solution.size],
        cites="lred:thm:main",
        after=(
            _size(
                chapter, arithmetic, graph, instance, magnitudes, compiled, padded_classes, separated, edition
            ),
            branches.empty,
            greedy.approximation,
        ),
        trusts=(KANN, CHLEBIK, HARDNESS, POLYNOMIAL_TIME),
    )
    near = (accuracy >= 0) & (v >= (1 - accuracy) * opt_sn)
    transfer = chapter.claim(
        "lreduction.ptas",
        "A share δ lost in the image is at most a share αδ in the source.",
        near.implies(
            chain(opt_sn - v, accuracy * opt_sn, alpha * accuracy * k) & (k_y >= (1 - alpha * accuracy) * k)
        ),
        [theorem, product(accuracy, alpha * k - opt_sn)],
        cites="lred:cor:ptas-transfer",
    )
    scheme = chapter.claim(
        "lreduction.accuracy",
        "Accuracy ϵ/α in the image gives accuracy ϵ in the source, so the maps are a PTAS-reduction.",
        ((epsilon >= 0) & (v >= (1 - epsilon / alpha) * opt_sn)).implies(k_y >= (1 - epsilon) * k),
        transfer.at((accuracy, epsilon / alpha)),
        cites="lred:cor:ptas-transfer lred:thm:main",
    )
    chapter.claim(
        "lreduction.complete",
        "The L-reduction makes Max-SN3DM APX-hard, and would carry a PTAS back to bounded Max-3DM. "
        "With the greedy factor 3, Max-SN3DM is APX-complete.",
        theorem.holds & scheme.holds,
        [theorem, scheme],
        cites="lred:cor:apx-complete",
        after=(greedy.approximation,),
    )
    return Conclusions(affine=affine)


def _size(
    chapter: Chapter,
    arithmetic: Arithmetic,
    graph: Hypergraph,
    instance: Instance,
    magnitudes: Magnitudes,
    compiled: PairInstance,
    padded_classes: Padding,
    separated: Separation,
    edition: Edition,
) -> Claim:
    section = "lred:subsec:unary-size"
    top = (BASE_FACTOR * pairs.scale(edition.construction.pairs)) ** len(CODED.coordinates)
    default, largest_slot = Eq(CODED.least, 1), slot_of(largest_at)
    numbers = chapter.claim(
        "lreduction.numbers",
        "The groups' numbers are below an explicit multiple of p¹².",
        default.implies(chain(1, largest, top * p**12)),
        [magnitudes.largest, separated.sizes],
        [claim.at((i, largest_at)) for claim in (separated.values, instance.positive)],
        [claim.at((slot, largest_slot)) for claim in padded_classes.slots],
        [compiled.size.at((CODED.items[0], item)) for item in padding.items_at(largest_slot)],
        cites=section,
    )
    factor = BASE_FACTOR * structure.scale(edition.construction.gadget)
    limit, weight = factor * (top + 9**2) * p**12, part1.CODED.weight(part1.CODED.items[0])
    return chapter.claim(
        "lreduction.size",
        "The image's numbers are below an explicit multiple of p⁴⁸.",
        (default & Eq(part1.CODED.least, 1)).implies(All(weight < limit**4, part1.CODED.target < limit**4)),
        [numbers, magnitudes.size, separated.few, instance.source_size, graph.sizes],
        [
            raised(arithmetic, factor * (largest + n**2), limit, 4),
            raised(arithmetic, n, 9 * p, 2),
            raised(arithmetic, 0, n, 2),
        ],
        [
            raised(arithmetic, 1, p, 6),
            raised(arithmetic, p, p**6, 2),
            [product(p - 1, p**power) for power in range(1, 6)],
        ],
        cites=f"{section} lred:thm:main",
    )
