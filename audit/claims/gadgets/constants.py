"""What a gadget's α is at most, and what witnesses show that its constants are at least."""

from contextlib import suppress
from fractions import Fraction
from functools import cache

from audit.claims.sharper.charges import Charging
from audit.claims.sharper.witnesses import FREES_ALL, WITNESSES, WORST_HYPERGRAPH, Witness, ratio_of
from reductions import N3DM, Construction, Gadget, InputError, LReduction
from reductions.solvers.exhaustive import optimal_solutions
from reductions.symmetric.gadget import PORTS

NO_TRIPLE = Witness(N3DM([1], [1], [1], 4))
"""With any gadget, its image lacks one triple, as it does itself."""


def needs_separation(gadget: Gadget) -> bool:
    """Whether some group can free more than it gives up."""
    return bool(gadget.gaining_vectors)


def charging(gadget: Gadget) -> Charging:
    """For the L-reduction, with separation only if the gadget needs it."""
    return Charging((len(gadget.roles) - 1) * (PORTS if needs_separation(gadget) else 1))


@cache
def defect_witness(construction: Construction) -> Witness:
    """The best of the known witnesses whose solution is one for this gadget too."""
    ratios = [(ratio_of(NO_TRIPLE, construction), NO_TRIPLE)]
    for witness in (WITNESSES["defect"], FREES_ALL):
        if set(witness.fillers.values()) <= set(construction.gadget.gaining_vectors):
            with suppress(InputError):
                ratios.append((ratio_of(witness, construction), witness))
    return max(ratios, key=lambda pair: pair[0])[1]


def worst_chain(construction: Construction) -> LReduction:
    """The L-reduction of the worst source that is known."""
    return LReduction(
        WORST_HYPERGRAPH, construction=construction, separation=needs_separation(construction.gadget)
    )


@cache
def least_alpha(construction: Construction) -> Fraction:
    """The ratio of that source's lift to its optimum."""
    chain, best = worst_chain(construction), next(optimal_solutions(WORST_HYPERGRAPH))
    return Fraction(len(chain.instance.validate(chain.lift(best))), len(best))
