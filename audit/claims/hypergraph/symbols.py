"""A hypergraph of degree at most three without isolated vertices, with any matching and a maximum one."""

from audit.claims.numbers import symbols as numbers
from audit.logic.claims import Setting
from audit.logic.terms import REAL, quantity, variables

ANY_DEGREES = Setting("graph", "any 3DM instance with an edge", (numbers.SETTING,), sampled_as="hypergraph")
SETTING = Setting("hypergraph", "any bounded 3DM instance with an edge and no isolated vertex", (ANY_DEGREES,))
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
