"""The direct reduction and its mirror, counted on the real code."""

from collections import Counter
from itertools import accumulate

from audit.claims.direct import symbols as direct
from audit.claims.hypergraph.symbols import e, vertex
from audit.sampling.observers import hypergraph
from audit.sampling.world import World
from reductions import DirectReduction, MirrorReduction, forget
from reductions.direct import stage
from reductions.problems.hypergraph import Matching
from reductions.problems.numerical import Solution


def _items(world: World, reduction: DirectReduction) -> None:
    """Items count from 1."""
    rows = [
        (stage.KINDS.index(kind), *numbers, *stage.digits(kind, *numbers), weight)
        for (kind, *numbers), weight in zip(reduction.items(), reduction.instance.weights, strict=True)
    ]
    world.let_run(direct.item, range(1, len(rows) + 1))
    for column, function in enumerate([direct.kind, *direct.numbers, *direct.digit, direct.weight]):
        world.set(function, {number: row[column] for number, row in enumerate(rows, 1)})
    world.set(direct.size, len(rows))
    world.set(direct.base, reduction.base)


def observe(world: World, reduction: DirectReduction, solution: Solution, matching: Matching) -> None:
    """Record the source with a matching, and the image with a solution."""
    source, q = reduction.source, reduction.q
    hypergraph.observe(world, source, matching, world.best(source))
    for y, functions, stars in zip(vertex, direct.stars, reduction.stars, strict=True):
        for which, function in enumerate(functions):
            world.set(function, {number: star[which] for number, star in enumerate(stars, 1)})
        world.try_at([y, e], [(number, edge) for number, star in enumerate(stars, 1) for edge in star])
    _items(world, reduction)
    world.set(direct.optimum, world.optimum(reduction.instance))
    lifted = reduction.instance.validate(reduction.lift(matching))
    world.set(direct.lifted, len(lifted))
    world.set(direct.lifted_rights, reduction.counts(lifted)[1])
    triples, decoded = forget(solution), set(source.validate(reduction.decode(solution)))
    world.tabulate(direct.uvc, direct.uvc_at, [(u + 1, v - q + 1, c - 3 * q) for u, v, c in triples if u < q])
    world.tabulate(
        direct.wca, direct.wca_at, [(w - 2 * q + 1, c - 3 * q, a - 5 * q) for w, c, a in triples if w >= q]
    )
    world.try_at([direct.item, direct.item1, direct.item2], [[at + 1 for at in triple] for triple in solution])
    world.set(direct.value, len(solution))
    world.set(direct.shared, reduction.counts(solution)[0])
    world.set(direct.kept, [int(edge in decoded) for edge in source.edges])
    world.set(direct.decoded, len(decoded))


def observe_mirror(world: World, reduction: MirrorReduction, solution: Solution, matching: Matching) -> None:
    """Record the mirror with a solution. The direct image's is its larger half."""
    half, weights = reduction.half, reduction.instance.weights
    larger = max(reduction.halves(solution), key=len)
    observe(world, reduction.direct, larger, matching)
    world.set(direct.at_least, reduction.at_least)
    world.set(direct.mirror_size, len(weights))
    world.set(direct.mirror_optimum, world.optimum(reduction.instance))
    world.set(direct.mirror_weight, {at + 1: weights[at] - reduction.shift for at in range(half)})
    places = [(min(at // half, 2), at % half + 1, weight) for at, weight in enumerate(weights)]
    world.tabulate(direct.place, [direct.half, direct.original, direct.mirrored_weight], places)
    world.try_at([direct.place, direct.place1, direct.place2], solution)
    by_kinds: dict[tuple[int, ...], list[list[int]]] = {}
    for triple in forget(solution):
        by_kinds.setdefault(tuple(places[at][0] for at in triple), []).append([places[at][1] for at in triple])
    world.tabulate(direct.plus, direct.plus_at, by_kinds.get((0, 0, 0), []))
    world.tabulate(direct.minus, direct.minus_at, by_kinds.get((1, 1, 1), []))
    world.tabulate(direct.across, direct.across_at, by_kinds.get((0, 1, 2), []))
    world.tabulate(direct.zeros, [], by_kinds.get((2, 2, 2), []))
    world.set(direct.mirror_value, len(solution))
    world.set(direct.mirror_decoded, len(reduction.source.validate(reduction.decode(solution))))
    uses = Counter(at for triple in larger for at in triple)
    world.tabulate(direct.whole, direct.whole_at, [[at + 1 for at in triple] for triple in larger])
    world.set(direct.whole_size, len(larger))
    world.set(direct.spare, list(accumulate((3 - uses[at] for at in range(half)), initial=0)))
    world.set(direct.reflected, len(reduction.instance.validate(reduction.reflect(larger))))
