"""Everything that a verdict takes on trust, listed once."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Trusted:
    """Another author's theorem, or a rule of general mathematics."""

    name: str
    statement: str
    cited: bool = False


GAREY_JOHNSON = Trusted("Garey–Johnson", "N3DM is NP-complete when its numbers are written in unary.", True)
PETRANK = Trusted(
    "Petrank",
    "For some γ in (0, 1], on three-partite hypergraphs of degree at most 3, it is NP-hard to tell whether "
    "some set of edges covers every vertex exactly once or none covers more than a share 1 − γ so.",
    True,
)
KANN = Trusted("Kann", "Maximum 3DM of degree at most 3 is MAX SNP-complete.", True)
CHLEBIK = Trusted(
    "Chlebík–Chlebíková", "Maximum 3DM of bounded degree is APX-hard, and has no PTAS unless P = NP.", True
)
CHLEBIK_REGULAR = Trusted(
    "Chlebík–Chlebíková (degree 2, for our results only)",
    "Maximum 3DM is hard to approximate even if every vertex lies in exactly two edges. We take this as the "
    "paper cites it, and in the usual sense: it is NP-hard to tell whether K edges match or at most a fixed "
    "share of K do.",
    True,
)
KONIG_HALL = Trusted(
    "König and Hall",
    "A bipartite multigraph of degree at most 3 has a proper colouring of its edges with 3 colours, "
    "which polynomial time suffices to find.",
    True,
)
FINITE_SUMS = Trusted(
    "finite sums",
    "A finite sum is linear and monotone, has a positive term if it is positive, and may be taken in either "
    "order; so counting a set by the fibres of a map (double counting) gives its size.",
)
TELESCOPE = Trusted(
    "induction over a finite sum", "The differences of a finite sequence add up to first less last."
)
OPTIMUM = Trusted(
    "meaning of an optimum",
    "Legal tuples that ask for no item more often than it is there form a solution, items of one weight being "
    "interchangeable. Every solution is such a family. None is larger than the optimum, and one attains it.",
)
POLYNOMIAL_TIME = Trusted(
    "polynomial time",
    "A fixed number of passes, sorts and arithmetic operations over polynomially many numbers of polynomial "
    "length takes polynomial time, and such maps compose. That each map has this form is read from its code.",
)
HARDNESS = Trusted(
    "transfer of hardness",
    "A polynomial-time map that keeps yes and no instances apart carries NP-hardness, and an L-reduction "
    "carries APX-hardness. A problem whose solutions can be checked in polynomial time is in NP, and with "
    "a constant-factor algorithm in APX.",
)

TRUSTED = (
    GAREY_JOHNSON,
    PETRANK,
    KANN,
    CHLEBIK,
    CHLEBIK_REGULAR,
    KONIG_HALL,
    FINITE_SUMS,
    TELESCOPE,
    OPTIMUM,
    POLYNOMIAL_TIME,
    HARDNESS,
)
