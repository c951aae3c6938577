"""The compilers of Part II together: from the equalised hypergraph to N3DM, whatever gadget comes after."""

from dataclasses import dataclass

from audit.claims.hypergraph.matchings import Hypergraph
from audit.claims.hypergraph.symbols import p
from audit.claims.numbers.arithmetic import Arithmetic
from audit.claims.part1.symbols import n, opt_n
from audit.claims.part2 import quadruple_optima, quadruples, splitting
from audit.claims.part2.equalise import Equalisation
from audit.claims.part2.equalised_symbols import gamma, q, saturation
from audit.claims.part2.quadruples import Quadruples
from audit.claims.part2.splitting import Splitting
from audit.claims.part2.symbols import r
from audit.logic.book import Chapter
from audit.logic.claims import Claim
from audit.logic.steps import Reasons, product
from audit.logic.terms import Eq, chain
from reductions import Construction

YES, NO = Eq(saturation, q), saturation <= (1 - gamma) * q
GROWTH = 12
"""The compilers make at most so many groups for each vertex of a part."""


@dataclass(frozen=True)
class Compiled:
    """`yes` gives a perfect N3DM instance, `defect` bounds a no-instance, `scaled` multiplies sizes by γ."""

    equalisation: Equalisation
    four: Quadruples
    split: Splitting
    sizes: Claim
    yes: Reasons
    defect: Claim
    scaled: Reasons


def write(
    chapter: Chapter,
    arithmetic: Arithmetic,
    graph: Hypergraph,
    equalisation: Equalisation,
    construction: Construction,
) -> Compiled:
    """Add both compilers, and compose them."""
    four = quadruples.write(chapter, arithmetic, graph, equalisation, construction.quadruples)
    optima = quadruple_optima.write(chapter, graph, equalisation, four, construction.quadruples)
    split = splitting.write(chapter, graph, four, construction.splitting)
    sizes = chapter.claim(
        "gap.sizes",
        "The compilers grow the instance by a constant factor.",
        chain(q, p, 3 * q) & chain(p + r, 4 * p, GROWTH * q) & chain(1, n, GROWTH * q),
        [graph.parts[0], equalisation.equal, split.pairs, split.instance, graph.sizes],
        cites="apx:eq:p-bounds apx:tab:gap-ledger apx:thm:n3dm-gap",
    )
    scaled = [sizes, equalisation.petrank, product(gamma, GROWTH * q - n), product(gamma, n)]
    defect = chapter.claim(
        "gap.defect",
        "A no-instance leaves the N3DM instance a defect of γq.",
        NO.implies(chain(gamma / GROWTH * n, gamma * q, n - opt_n)),
        [equalisation.gap, optima.no, split.no],
        scaled,
        cites="apx:thm:n3dm-gap",
    )
    return Compiled(equalisation, four, split, sizes, [equalisation.gap, optima.yes, split.yes], defect, scaled)
