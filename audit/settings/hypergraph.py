"""A hypergraph of degree at most three without isolated vertices, with any matching and a maximum one."""

from collections import Counter, defaultdict
from fractions import Fraction

from audit.logic.book import Setting
from audit.logic.terms import REAL, quantity, variables
from audit.sampling.evaluate import World
from audit.settings import numbers
from reductions import ThreeDM
from reductions.problems.hypergraph import Matching

SETTING = Setting(
    "hypergraph", "any bounded 3DM instance with an edge and no isolated vertex", (numbers.SETTING,)
)
PARTS = "UVW"

e, e1, e2, e3, e4 = variables("e e′ e″ e° e*", "Edge", "edges")
vertex = [variables(f"{part.lower()}°", part, f"a vertex of {part}")[0] for part in PARTS]
end = [quantity(f"{part}_of", f"an edge's vertex in {part}", "Edge", sort=part) for part in PARTS]
part_size = [quantity(f"n_{part}", f"the number of vertices in {part}") for part in PARTS]
degree = [quantity(f"deg_{part}", "a vertex's degree", part) for part in PARTS]
share = [quantity(f"share_{part}", "one over a vertex's degree", part, sort=REAL) for part in PARTS]
p = quantity("p", "the number of edges")
k = quantity("k*", "the size of a maximum matching")

picked = quantity("in_M", "1 on the edges of a matching", "Edge", of="picked")
picked_size = quantity("k_M", "the size of that matching", of="picked")

best = quantity("in_M*", "1 on the edges of a maximum matching", "Edge")
cover = [quantity(f"cover_{part}", "the edges of the maximum matching at a vertex", part) for part in PARTS]
lone = [
    quantity(f"lone_{part}", "the edges at a vertex whose other vertices are uncovered", part) for part in PARTS
]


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
        world.set(vertex[part], range(1, len(labels) + 1))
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
