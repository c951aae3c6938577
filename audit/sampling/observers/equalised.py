"""A hypergraph and its three rotated copies, counted on the real code."""

from collections import Counter
from fractions import Fraction
from itertools import combinations

from audit.claims.hypergraph import symbols as hypergraph
from audit.claims.part2.equalised_symbols import (
    decoded,
    e,
    edge_copy,
    end,
    gamma,
    matched,
    q,
    saturating,
    saturation,
    size,
    vertex,
    vertex_copy,
)
from audit.sampling.world import World
from reductions.gap.equalise import Equalisation, rotated
from reductions.problems.hypergraph import Matching


def observe(
    world: World,
    stage: Equalisation,
    matching: Matching,
    optimum: int,
    saturated: tuple[tuple[int, ...], ...] | None = None,
) -> None:
    """Record G, H and a matching of H; `optimum` is H's. The gap is taken as large as G allows.

    `saturated` holds numbered edges that attain sat*; without it, every set of edges is tried.
    """
    source = stage.source
    edges, vertices = source.numbered, sum(map(len, source.parts))

    def covered_once(chosen: tuple[tuple[int, ...], ...]) -> int:
        return list(Counter(at for edge in chosen for at in enumerate(edge)).values()).count(1)

    subsets = (chosen for count in range(len(edges) + 1) for chosen in combinations(edges, count))
    best = max(subsets, key=covered_once) if saturated is None else saturated
    world.tabulate(e, end, edges)
    world.set(q, vertices)
    world.set(saturation, covered_once(best))
    in_best, in_matching = set(best), set(matching)
    world.set(saturating, [int(edge in in_best) for edge in edges])
    world.set(gamma, 1 - Fraction(covered_once(best), vertices) or Fraction(1, 10))
    world.set(hypergraph.k, optimum)
    world.set(size, len(matching))
    world.set(decoded, len(source.validate(stage.decode(matching))))
    world.set(matched, [int(edge in in_matching) for edge in stage.instance.edges])
    for variable, part in zip(vertex, source.parts, strict=True):
        world.let_run(variable, range(1, len(part) + 1))
    _observe_copies(world, stage)


def _observe_copies(world: World, stage: Equalisation) -> None:
    source, image = stage.source, stage.instance
    world.tabulate(hypergraph.e, hypergraph.end, image.numbered)
    position = {stage.origin[edge]: number for number, edge in enumerate(image.edges)}
    for c, function in enumerate(edge_copy):
        world.set(function, [position[c, edge] for edge in source.edges])
    for s, part in enumerate(image.parts):
        world.let_run(hypergraph.vertex[s], range(1, len(part) + 1))
        world.set(hypergraph.part_size[s], len(part))
        world.set(hypergraph.degree[s], Counter(edge[s] for edge in image.numbered))
        taken = 0
        for c in range(3):
            side = rotated(range(3), c)[s]
            own = range(1, len(source.parts[side]) + 1)
            world.set(vertex_copy[c][side], {y: taken + y for y in own})
            taken += len(own)
