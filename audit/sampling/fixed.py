"""For each setting, a least sample in which no finite sort is empty. No seed affects it."""

from collections.abc import Callable
from functools import partial

from audit.claims.direct import symbols as direct
from audit.claims.direct.theorem import FOUR_EDGES
from audit.claims.gadgets.settings import UNSEPARATED
from audit.claims.hypergraph import symbols as hypergraph
from audit.claims.part1 import copies_symbols as copies
from audit.claims.part1 import symbols as gadget
from audit.claims.part2 import equalised_symbols as equalised
from audit.claims.part2 import symbols as gap
from audit.claims.part3 import symbols as lreduction
from audit.sampling import observers, regular
from audit.sampling.recipe import (
    compilers_of,
    described,
    observe_gap,
    observe_lreduction,
    observe_symmetric,
    stages_of,
)
from audit.sampling.strategies import overusing
from audit.sampling.world import Recipe, World
from reductions import N3DM, SN3DM, Construction, Gadget, GapReduction, LReduction, SymmetricReduction, ThreeDM
from reductions.gap.equalise import Equalisation
from reductions.problems.numerical import Solution
from reductions.symmetric.gadget import PORTS

ONE_ITEM = SN3DM([1], 3)
ONE_GROUP = N3DM([1], [1], [1], 3)
ONE_EDGE = ThreeDM([(1, 1, 1)])
TWO_PAIRS = ThreeDM([(1, 1, 1), (2, 1, 1)])
"""One pair gives a left and a right triple, and the other a fallback."""
BRIDGED = ThreeDM([(1, 1, 1), (1, 1, 2), (2, 2, 1)])
"""A dummy quadruple needs an edge that shares each of its vertices. Here the other two are the matching."""


def _unused(value: Gadget) -> list[tuple[int, ...]]:
    """For each filler that the scaffold might lack once its ports are short, a vector with just that."""
    held = [min(pattern) < PORTS for pattern in value.patterns[1:]]
    lacking = [p for p, count in enumerate(value.scaffold) if count <= held[p]]
    return [tuple(int(p == own) for p in range(len(value.scaffold))) for own in lacking]


def _symmetric(world: World, reduction: SymmetricReduction, mains: Solution) -> Solution:
    """The last main triple is asked for twice, so that the repair deletes one and leaves the matching."""
    free = [group for group in range(reduction.source.size) if group not in mains[-1]]
    solution = overusing(
        reduction, mains, mains[-1:], others=dict(zip(free, _unused(reduction.gadget), strict=False))
    )
    observe_symmetric(world, reduction, solution, mains)
    return solution


def _gadget(construction: Construction, world: World) -> None:
    ones = [1] * (1 + len(_unused(construction.gadget)))
    source = N3DM(ones, ones, ones, 3)
    world.origin |= described(source)
    reduction = SymmetricReduction(source, gadget=construction.gadget)
    _symmetric(world, reduction, ((0, 0, 0),))


def _gap(construction: Construction, world: World) -> None:
    chain = GapReduction(BRIDGED, construction=construction)
    four, three = compilers_of(chain)
    mains = three.lift(four.lift(chain.equalisation.lift(BRIDGED.edges[1:])))
    observe_gap(world, chain, _symmetric(world, chain.symmetric, mains))


def _lreduction(construction: Construction, world: World, *, apart: bool = True) -> None:
    chain = LReduction(TWO_PAIRS, construction=construction, separation=apart)
    matching = TWO_PAIRS.edges[:1]
    pairs, separation, symmetric = stages_of(chain)
    solution = _symmetric(world, symmetric, separation.lift(pairs.lift(matching)))
    observe_lreduction(world, chain, solution, matching)


def _hypergraph(_: Construction, world: World) -> None:
    observers.hypergraph.observe(world, ONE_EDGE, ONE_EDGE.edges, ONE_EDGE.edges)


def _equalised(_: Construction, world: World) -> None:
    stage = Equalisation(ONE_EDGE)
    observers.equalised.observe(world, stage, stage.lift(ONE_EDGE.edges), world.optimum(stage.instance))


def _copies(_: Construction, world: World) -> None:
    world.origin["solution"] = solution = ((0, 0, 0),)
    observers.copies.observe(world, ONE_ITEM, solution)


_SAMPLES: dict[str, tuple[N3DM | SN3DM | ThreeDM, Callable[[Construction, World], None]]] = {
    gap.SETTING.name: (BRIDGED, _gap),
    lreduction.SETTING.name: (TWO_PAIRS, _lreduction),
    UNSEPARATED: (TWO_PAIRS, partial(_lreduction, apart=False)),
    gadget.SETTING.name: (ONE_GROUP, _gadget),
    direct.MIRROR.name: (FOUR_EDGES, lambda _, world: regular.fill_mirror(FOUR_EDGES, 0, world)),
    direct.SETTING.name: (FOUR_EDGES, lambda _, world: regular.fill_direct(FOUR_EDGES, 0, world)),
    hypergraph.SETTING.name: (ONE_EDGE, _hypergraph),
    equalised.SETTING.name: (ONE_EDGE, _equalised),
    copies.SETTING.name: (ONE_ITEM, _copies),
}


def recipes(setting: str, construction: Construction) -> list[Recipe]:
    """The fixed sample of a setting, unless it has no finite sort."""
    if setting not in _SAMPLES:
        return []
    source, fill = _SAMPLES[setting]
    return [Recipe(described(source), partial(fill, construction))]
