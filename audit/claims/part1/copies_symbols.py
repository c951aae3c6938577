"""Any symmetric instance, with one solution, one system of hyperedges and a greedy solution."""

from audit.claims.numbers import symbols as numbers
from audit.logic.claims import Setting
from audit.logic.terms import quantity, variables

SETTING = Setting("copies", "any symmetric instance", (numbers.SETTING,))

s, s2, s3 = variables("o o′ o″", "Occurrence", "items of the common set")
weight = quantity("wt", "an item's weight", "Occurrence")
target = quantity("K", "the target")
optimum = quantity("OPT", "the optimum")

(triple,) = variables("tr", "Triple", "a triple of the solution", of="triples")
size = quantity("size", "the number of triples", of="triples")
member = [
    quantity(f"item_{c}", f"a triple's item in {c}", "Triple", sort="Occurrence", of="triples") for c in "XYZ"
]

(hyperedge,) = variables("η", "Hyperedge", "a hyperedge")
slot = [quantity(f"slot{k}", f"a hyperedge's incidence {k}", "Hyperedge", sort="Occurrence") for k in (1, 2, 3)]
colour = [quantity(f"colour{k}", f"the class given to incidence {k}", "Hyperedge") for k in (1, 2, 3)]
placed = [
    quantity(f"placed_{c}", f"what recolouring puts in {c}", "Hyperedge", sort="Occurrence") for c in "XYZ"
]

(pick,) = variables("gr", "Greedy", "a triple of the greedy solution")
picked = [quantity(f"greedy_{c}", f"a greedy triple's item in {c}", "Greedy", sort="Occurrence") for c in "XYZ"]
