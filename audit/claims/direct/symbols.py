"""A 2-regular source, its direct image and its mirror, each with any solution."""

from audit.claims.hypergraph import symbols as hypergraph
from audit.logic.claims import Setting
from audit.logic.terms import INT, Term, quantity, variables

SETTING = Setting("direct", "the direct reduction, on a source whose every degree is 2", (hypergraph.SETTING,))
MIRROR = Setting("mirror", "the mirror of the direct reduction", (SETTING,))

q = hypergraph.part_size[0]
stars = [
    [
        quantity(f"{which}_{part}", f"the {which} edge at a vertex of {part}", part, sort="Edge")
        for which in ("first", "second")
    ]
    for part in hypergraph.PARTS
]
base = quantity("B_D", "the base")
size = quantity("n_D", "the number of items")
optimum = quantity("OPT_D", "the optimum of the direct image")
lifted = quantity("v_D_lift", "the size of the lift of the matching M", of="picked")
lifted_rights = quantity("s_lift_D", "the triples (w, c, a) of an edge in that lift", "Edge", of="picked")

item, item1, item2, item3 = variables("it it′ it″ it°", "Item_D", "items of the direct image")
kind = quantity("kind_D", "an item's kind, by its place in u, v, w, c, a", "Item_D")
numbers = [
    quantity(f"number_{part}", f"an item's vertex in {part}, or any", "Item_D") for part in hypergraph.PARTS
]
digit = [quantity(f"digit_D{place}", f"an item's digit {place}", "Item_D") for place in (1, 2, 3)]
weight = quantity("wt_direct", "an item's weight", "Item_D")


def _triples(name: str, meaning: str, sorts: list[str], of: str) -> tuple[Term, list[Term]]:
    (variable,) = variables(name, name.capitalize(), meaning, of=of)
    return variable, [
        quantity(f"{name}_{place}", f"item {place} of {meaning}", name.capitalize(), sort=sort, of=of)
        for place, sort in enumerate(sorts, 1)
    ]


uvc, uvc_at = _triples("uvc", "a triple (u, v, c)", ["U", "V", "Edge"], "direct")
wca, wca_at = _triples("wca", "a triple (w, c, a)", ["W", "Edge", "Edge"], "direct")
value = quantity("v_D", "the size of a solution of the direct image", of="direct")
shared = quantity("t_D", "the triples (u, v, c) that the decoder gives an edge", "Edge", of="direct")
kept = quantity("in_M_D", "1 on the edges that the decoder keeps", "Edge", of="direct")
decoded = quantity("k_D", "the size of the decoded matching", of="direct")

at_least = quantity("K_M", "the number of edges to match")
mirror_size = quantity("n_M", "the number of the mirror's items")
mirror_optimum = quantity("OPT_M", "the optimum of the mirror")
mirror_weight = quantity("wt_M", "an item's weight in the mirror, less the shift", "Item_D")

whole, whole_at = _triples("whole", "a triple of the direct image", ["Item_D"] * 3, "whole")
whole_size = quantity("v_whole", "the size of a solution of the direct image, taken item by item", of="whole")
spare = quantity("spare", "the copies that this solution leaves of the items up to a number", INT, of="whole")
reflected = quantity("v_M_lift", "the size of its reflection in the mirror", of="whole")

plus, plus_at = _triples("plus", "a triple in the first half", ["Item_D"] * 3, "mirror")
minus, minus_at = _triples("minus", "a triple in the negated half", ["Item_D"] * 3, "mirror")
across, across_at = _triples(
    "across", "a triple with a zero and an item of each half", ["Item_D"] * 2, "mirror"
)
(zeros,) = variables("zeros", "Zeros", "a triple of three zeros", of="mirror")
mirror_value = quantity("v_M", "the size of a solution of the mirror", of="mirror")
mirror_decoded = quantity("k_mirror", "the size of the matching that is decoded from it", of="mirror")

place, place1, place2 = variables("pl pl′ pl″", "Item_M", "items of the mirror")
half = quantity("half", "0 in the first half, 1 in the negated half, and 2 for a zero", "Item_M")
original = quantity(
    "original", "the item of the direct image that it comes from, or any", "Item_M", sort="Item_D"
)
mirrored_weight = quantity("wt_M_item", "an item's weight", "Item_M")
