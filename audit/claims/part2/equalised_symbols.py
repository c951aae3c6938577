"""Petrank's hypergraph G, and the hypergraph H made of three rotated copies of it."""

from audit.claims.hypergraph import symbols as hypergraph
from audit.claims.numbers import symbols as numbers
from audit.logic.claims import Setting
from audit.logic.terms import REAL, quantity, variables
from reductions.gap.equalise import rotated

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
