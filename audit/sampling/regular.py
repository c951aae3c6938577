"""The samples of the direct reduction and its mirror: sources in which every vertex lies in two edges."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import product
from random import Random

from hypothesis import strategies as st

from audit.claims.direct.theorem import FOUR_EDGES
from audit.sampling import observers
from audit.sampling.drawing import draw
from audit.sampling.effort import Effort
from audit.sampling.recipe import described
from audit.sampling.strategies import seeds
from audit.sampling.world import Recipe, World
from reductions import SN3DM, Construction, DirectReduction, MirrorReduction, ThreeDM
from reductions.problems.numerical import Solution

TWINS = ThreeDM([(1, 1, 1), (1, 1, 2), (2, 2, 1), (2, 2, 2)])
"""Each pair has two edges."""
LARGE = 40


def source_of(q: int, chooser: Random) -> ThreeDM:
    """A source with q ≥ 2 vertices in each part."""
    while True:
        edges = list(zip(*(chooser.sample([*range(q)] * 2, 2 * q) for _ in range(3)), strict=True))
        if len(set(edges)) == len(edges):
            return ThreeDM(edges, range(q), range(q), range(q))


def disturbed(instance: SN3DM, solution: Solution, chooser: Random) -> Solution:
    """A solution with some triples dropped, and then any that fit added, judging by the weights alone."""
    kept, weights = (
        chooser.sample(solution, chooser.randint(len(solution) // 2, len(solution))),
        instance.weights,
    )
    free = [sorted({*range(instance.size)} - {triple[side] for triple in kept}) for side in range(3)]
    thirds = defaultdict(list)
    for z in chooser.sample(free[2], len(free[2])):
        thirds[weights[z]].append(z)
    for x in chooser.sample(free[0], len(free[0])):
        if fitting := [y for y in free[1] if thirds.get(instance.target - weights[x] - weights[y])]:
            free[1].remove(y := chooser.choice(fitting))
            kept.append((x, y, thirds[instance.target - weights[x] - weights[y]].pop()))
    return tuple(kept)


def _solution(world: World, instance: SN3DM, seed: int) -> Solution:
    world.optima[instance] = world.solver(instance)
    best = world.best(instance)
    return disturbed(instance, best, Random(seed)) if seed % 3 else best


def fill_direct(source: ThreeDM, seed: int, world: World) -> None:
    """With the solver's solution, or one that departs from it."""
    reduction, world.optima[source] = DirectReduction(source), world.solver(source)
    solution = _solution(world, reduction.instance, seed)
    observers.direct.observe(world, reduction, solution, world.best(source)[seed % 2 :])


def fill_mirror(source: ThreeDM, seed: int, world: World) -> None:
    """The same, for any K. With the seed 0 the solution is a lift that holds each kind of triple."""
    q, world.optima[source] = len(source.parts[0]), world.solver(source)
    reduction = MirrorReduction(source, q - seed // 3 % (q + 1) if seed else 0)
    world.origin["at_least"] = reduction.at_least
    world.optima[reduction.direct.instance] = world.solver(reduction.direct.instance)
    solution = _solution(world, reduction.instance, seed)
    matching = world.best(source)
    observers.direct.observe_mirror(world, reduction, solution if seed else reduction.lift(matching), matching)


def recipes(_: Construction, effort: Effort, *, is_mirror: bool) -> Iterator[Recipe]:
    """Whatever the seed, some sources have no perfect matching, and some two edges on one pair."""

    def recipe(source: ThreeDM, seed: int) -> Recipe:
        return Recipe(described(source), partial(fill_mirror if is_mirror else fill_direct, source, seed))

    def drawn(q: int, seed: int) -> Recipe:
        return recipe(source_of(q, Random(seed)), seed)

    sizes = st.integers(2, 8 if effort.thorough else 5)
    yield from draw(st.tuples(sizes, seeds), 10 if is_mirror else 24, effort, drawn)
    yield from (
        recipe(source, seed) for source, seed in product((FOUR_EDGES, TWINS), range(1, 6 if is_mirror else 12))
    )


def fill_large(_: Construction, chooser: Random, world: World, *, is_mirror: bool) -> None:
    """Its optima are the solver's, so it is smaller than the other large samples."""
    source = source_of(LARGE // (1 + is_mirror), chooser)
    (fill_mirror if is_mirror else fill_direct)(source, 1, world)
    world.sizes |= {"edges": len(source.edges), "optimum": world.optimum(source)}
