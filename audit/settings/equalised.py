"""Petrank's hypergraph G, and the hypergraph H made of three rotated copies of it."""

from collections import Counter
from fractions import Fraction
from itertools import combinations

from audit.logic.book import Setting
from audit.logic.terms import REAL, quantity, variables
from audit.sampling.evaluate import World
from audit.settings import hypergraph, numbers
from reductions.gap.equalise import Equalisation, rotated
from reductions.problems.hypergraph import Matching

SETTING = Setting("equalised", "any three-partite hypergraph and its three rotated copies", (numbers.SETTING,))
PARTS = "XYZ"

(e,) = variables("e_G", "Edge_G", "an edge of G")
vertex = [variables(f"{part.lower()}_G", f"{part}_G", f"a vertex of G in {part}")[0] for part in PARTS]
probe = [variables(f"{part.lower()}′_G", f"{part}_G", f"a vertex of G in {part}")[0] for part in PARTS]
end = [quantity(f"{part}_of", f"an edge's vertex in {part}", "Edge_G", sort=f"{part}_G") for part in PARTS]
q = quantity("q", "the number of vertices of G")
gamma = quantity("γ", "Petrank's gap", sort=REAL)
saturation = quantity("sat*", "the most vertices that a set of edges of G covers exactly once")
saturating = quantity("in_F*", "1 on a set of edges that attains sat*", "Edge_G")
edge_copy = [quantity(f"edge{c}_H", f"copy {c} of an edge of G", "Edge_G", sort="Edge") for c in range(3)]
vertex_copy = [
    [
        quantity(f"{part}{c}_H", f"copy {c} of a vertex of G in {part}", f"{part}_G", sort=home)
        for part, home in zip(PARTS, rotated(hypergraph.PARTS, -c), strict=True)
    ]
    for c in range(3)
]
matched = quantity("in_M_H", "1 on the edges of a matching of H", "Edge", of="copies")
size = quantity("k_H", "the size of that matching", of="copies")
decoded = quantity("k_G", "the size of the matching of G that it decodes to", of="copies")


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
        world.set(variable, range(1, len(part) + 1))
    _observe_copies(world, stage)


def _observe_copies(world: World, stage: Equalisation) -> None:
    source, image = stage.source, stage.instance
    world.tabulate(hypergraph.e, hypergraph.end, image.numbered)
    position = {stage.origin[edge]: number for number, edge in enumerate(image.edges)}
    for c, function in enumerate(edge_copy):
        world.set(function, [position[c, edge] for edge in source.edges])
    for s, part in enumerate(image.parts):
        world.set(hypergraph.vertex[s], range(1, len(part) + 1))
        world.set(hypergraph.part_size[s], len(part))
        world.set(hypergraph.degree[s], Counter(edge[s] for edge in image.numbered))
        taken = 0
        for c in range(3):
            side = rotated(range(3), c)[s]
            own = range(1, len(source.parts[side]) + 1)
            world.set(vertex_copy[c][side], {y: taken + y for y in own})
            taken += len(own)
