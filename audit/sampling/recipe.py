"""How a sample names its source, and the observers that the samples of a stage or chain share."""

from functools import cache

from audit.sampling import observers
from audit.sampling.small import Edges
from audit.sampling.world import World
from reductions import GapReduction, LReduction, SymmetricReduction, ThreeDM
from reductions.gap.quadruples import QuadrupleReduction
from reductions.gap.splitting import SplitReduction
from reductions.lreduction.chain import Stages
from reductions.problems.hypergraph import Matching
from reductions.problems.numerical import SN3DM, Numerical, Solution


def described(source: Numerical | ThreeDM) -> dict[str, object]:
    """A small source as an origin."""
    if isinstance(source, ThreeDM):
        return {"instance": {"edges": source.edges}}
    if isinstance(source, SN3DM):
        return {"instance": {"weights": source.weights, "target": source.target}}
    return {"instance": {**dict(zip("ABC", source.classes, strict=True)), "target": source.target}}


def compilers_of(chain: GapReduction) -> tuple[QuadrupleReduction, SplitReduction]:
    """The compilers of a source without isolated vertices."""
    if chain.compilers is None:
        raise ValueError("a source without isolated vertices took the branch for them")
    return chain.compilers


def stages_of(chain: LReduction) -> Stages:
    """The stages of a source with edges."""
    if chain.stages is None:
        raise ValueError("a source with edges took the branch for none")
    return chain.stages


def observe_symmetric(
    world: World, reduction: SymmetricReduction, solution: Solution, matching: Solution
) -> None:
    """Record the symmetric stage."""
    # Every observer and chain decodes this one solution, and would trace it again.
    reduction.trace = cache(reduction.trace)  # type: ignore[method-assign, assignment]
    if not world.is_large:
        world.origin["solution"] = solution
    observers.gadget.observe(world, reduction, solution, matching, world.optimum(reduction.instance))


def observe_gap(world: World, chain: GapReduction, solution: Solution, saturated: Edges | None = None) -> None:
    """Record what lies above the symmetric stage in the chain of Part II."""
    (four, three), copied = compilers_of(chain), chain.equalisation.instance
    triples, maximum = chain.symmetric.decode(solution), world.best(copied)
    chain.source.validate(chain.decode(solution))
    chain.instance.validate(chain.lift(world.best(chain.source)))
    observers.equalised.observe(
        world, chain.equalisation, four.decode(three.decode(triples)), len(maximum), saturated
    )
    observers.hypergraph.observe(world, copied, maximum, maximum)
    observers.gap.observe(world, four, three, maximum, triples)


def observe_lreduction(world: World, chain: LReduction, solution: Solution, matching: Matching) -> None:
    """Record what lies above the symmetric stage in the chain of Part III."""
    observers.hypergraph.observe(world, chain.source, matching, world.best(chain.source))
    observers.lreduction.observe(world, chain, solution, matching)
