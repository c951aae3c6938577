"""One sample of real size for each setting. Its optima come from `planted`, and its origin only names it."""

from collections.abc import Callable
from functools import partial
from random import Random

from audit.claims.direct import symbols as direct
from audit.claims.gadgets.settings import UNSEPARATED
from audit.claims.hypergraph import symbols as hypergraph
from audit.claims.part1 import copies_symbols as copies
from audit.claims.part1 import symbols as gadget
from audit.claims.part2 import equalised_symbols as equalised
from audit.claims.part2 import symbols as gap
from audit.claims.part3 import symbols as lreduction
from audit.sampling import observers, planted, regular
from audit.sampling.recipe import compilers_of, observe_gap, observe_lreduction, observe_symmetric, stages_of
from audit.sampling.strategies import overusing
from audit.sampling.world import Recipe, World
from reductions import Construction, GapReduction, LReduction, SymmetricReduction
from reductions.gap.equalise import Equalisation
from reductions.lreduction.separation import pad
from reductions.problems.numerical import Solution

SURPLUS = 1100
"""So many main triples are asked for again. No matching beats the optimum, so as many must be deleted."""


def _symmetric(world: World, reduction: SymmetricReduction, chooser: Random) -> Solution:
    """Record the symmetric stage, with a solution that asks for more than the source's optimum.

    The image's optimum is built without the reduction's own lift, so that a wrong lift refutes a claim.
    """
    source, mains = reduction.source, world.best(reduction.source)
    world.optima[reduction.instance] = planted.filling(reduction, overusing(reduction, mains, ()))
    solution = overusing(reduction, mains, chooser.sample(mains * 2, SURPLUS), chooser)
    observe_symmetric(world, reduction, solution, mains)
    world.sizes |= {
        "groups": source.size,
        "triples": len(solution),
        "deletions": int(world.values.numbers[gadget.deleted.symbol]),
        "kept": int(world.values.numbers[gadget.kept.symbol]),
        "source bits": source.target.bit_length(),
        "image bits": reduction.instance.target.bit_length(),
    }
    return solution


def _gadget(construction: Construction, chooser: Random, world: World) -> None:
    source, matching = planted.numerical_source(2950, 50, chooser)
    world.optima[source] = planted.exhausting(source, matching)
    _symmetric(world, SymmetricReduction(source, gadget=construction.gadget), chooser)


def _gap(construction: Construction, chooser: Random, world: World) -> None:
    source, perfect = planted.ring(86, [(0, 5), (1, 3)], chooser)
    chain = GapReduction(source, construction=construction)
    (four, three), copied = compilers_of(chain), chain.equalisation.instance
    world.optima[source] = planted.covering(source, perfect)
    world.optima[copied] = planted.covering(copied, chain.equalisation.lift(perfect))
    world.optima[four.instance] = planted.exhausting(four.instance, four.lift(world.best(copied)))
    world.optima[three.instance] = planted.exhausting(three.instance, three.lift(world.best(four.instance)))
    solution = _symmetric(world, chain.symmetric, chooser)
    numbers = dict(zip(source.edges, source.numbered, strict=True))
    # A perfect matching covers every vertex exactly once, so it attains sat*.
    observe_gap(world, chain, solution, tuple(numbers[edge] for edge in perfect))
    world.sizes |= {"edges": len(source.edges), "decoded": int(world.values.numbers[equalised.decoded.symbol])}


def _lreduction(construction: Construction, chooser: Random, world: World, *, apart: bool = True) -> None:
    source, perfect = planted.ring(258, [(1, 3)], chooser)
    chain = LReduction(source, construction=construction, separation=apart)
    pairs, separation, symmetric = stages_of(chain)
    world.optima[source] = planted.covering(source, perfect)
    world.optima[pairs.instance] = planted.exhausting(pairs.instance, pairs.lift(perfect))
    padded = pad(pairs.instance)
    world.optima[padded] = planted.exhausting(padded, world.best(pairs.instance))
    world.optima[separation.instance] = planted.exhausting(
        separation.instance, separation.lift(world.best(pairs.instance))
    )
    solution = _symmetric(world, symmetric, chooser)
    observe_lreduction(world, chain, solution, perfect)
    world.sizes |= {"edges": len(source.edges), "decoded": int(world.values.numbers[lreduction.k_y.symbol])}


def _hypergraph(_: Construction, chooser: Random, world: World) -> None:
    source = planted.disjoint_union(3000, chooser)
    maximum = planted.maximum_matching(source)
    observers.hypergraph.observe(world, source, maximum[1:], maximum)
    world.sizes |= {"edges": len(source.edges), "optimum": len(maximum)}


def _equalised(_: Construction, chooser: Random, world: World) -> None:
    stage = Equalisation(planted.disjoint_union(2400, chooser))
    maximum = planted.maximum_matching(stage.instance)
    observers.equalised.observe(world, stage, maximum[1:], len(maximum), planted.most_saturating(stage.source))
    world.sizes |= {
        "edges": len(stage.source.edges),
        "decoded": int(world.values.numbers[equalised.decoded.symbol]),
    }


def _copies(_: Construction, chooser: Random, world: World) -> None:
    instance, solution = planted.symmetric_source(200, 6, chooser)
    world.optima[instance] = planted.exhausting(instance, solution)
    observers.copies.observe(world, instance, solution)
    world.sizes |= {"triples": len(solution), "image bits": instance.target.bit_length()}


_FILLS: dict[str, Callable[[Construction, Random, World], None]] = {
    gap.SETTING.name: _gap,
    lreduction.SETTING.name: _lreduction,
    UNSEPARATED: partial(_lreduction, apart=False),
    gadget.SETTING.name: _gadget,
    direct.MIRROR.name: partial(regular.fill_large, is_mirror=True),
    direct.SETTING.name: partial(regular.fill_large, is_mirror=False),
    hypergraph.SETTING.name: _hypergraph,
    equalised.SETTING.name: _equalised,
    copies.SETTING.name: _copies,
}


def recipes(setting: str, construction: Construction, seed: int) -> list[Recipe]:
    """The large sample of a setting, unless it speaks of no instance."""
    if setting not in _FILLS:
        return []
    origin: dict[str, object] = {"planted": f"the large sample of the setting {setting}, with seed {seed}"}
    return [Recipe(origin, partial(_FILLS[setting], construction, Random(seed)), is_large=True)]
