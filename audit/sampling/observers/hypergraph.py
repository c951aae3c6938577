"""A bounded hypergraph and two matchings, counted on the real code."""

from collections import Counter, defaultdict
from fractions import Fraction

from audit.claims.hypergraph.symbols import (
    best,
    cover,
    degree,
    e,
    e1,
    e2,
    e3,
    end,
    k,
    lone,
    p,
    part_size,
    picked,
    picked_size,
    share,
    vertex,
)
from audit.sampling.world import World
from reductions import ThreeDM
from reductions.problems.hypergraph import Matching


def observe(world: World, source: ThreeDM, matching: Matching, maximum: Matching) -> None:
    """Record the hypergraph and the two matchings."""
    edges = source.numbered
    in_matching, in_maximum = set(matching), set(maximum)
    chosen = {number: edges[number] for number, edge in enumerate(source.edges) if edge in in_maximum}
    covered = [Counter(edge[part] for edge in chosen.values()) for part in range(3)]
    world.tabulate(e, end, edges)
    world.set(p, len(edges))
    world.set(k, len(source.validate(maximum)))
    world.set(picked_size, len(source.validate(matching)))
    world.set(picked, [int(edge in in_matching) for edge in source.edges])
    world.set(best, [int(edge in in_maximum) for edge in source.edges])
    touched = [[part for part in range(3) if covered[part][edge[part]]] for edge in edges]
    for part, labels in enumerate(source.parts):
        degrees = Counter(edge[part] for edge in edges)
        world.let_run(vertex[part], range(1, len(labels) + 1))
        world.set(part_size[part], len(labels))
        world.set(degree[part], degrees)
        world.set(share[part], {y: Fraction(1, count) for y, count in degrees.items()})
        world.set(cover[part], covered[part])
        world.set(
            lone[part], Counter(edge[part] for edge, at in zip(edges, touched, strict=True) if at == [part])
        )
    hanging_at = defaultdict(list)
    for number, at in enumerate(touched):
        if len(at) == 1:
            hanging_at[at[0], edges[number][at[0]]].append(number)
    swaps = []
    for owner, edge in chosen.items():
        hanging = sorted(number for place in enumerate(edge) for number in hanging_at[place])
        swaps += [(owner, first, second) for first in hanging for second in hanging]
    world.try_at([e3, e1, e2], swaps)
