"""The chain of Part III: the pair compiler, its padding, the one-live groups, and the decoder's work."""

from audit.claims.hypergraph import symbols as hypergraph
from audit.claims.numbers import symbols as numbers
from audit.claims.numbers.coded import Coded
from audit.claims.part1 import symbols as part1
from audit.logic.claims import Setting
from audit.logic.terms import Term, quantity, variables
from reductions.lreduction.pairs import CLASSES, KINDS

PADDING = Setting(
    "padding",
    "the pair compiler and its padding, on a source with an edge",
    (hypergraph.SETTING, numbers.SETTING),
    "l-reduction",
)
SETTING = Setting("l-reduction", "the chain of Part III, on a source with an edge", (part1.SETTING, PADDING))
CODED = Coded("N", 6)
INDEX = dict(zip(KINDS, ("U", "Pair", "V", "W", "Pair", "Pair", "Edge"), strict=True))

pair, pair1, pair2, pair3 = variables("π π′ π″ π°", "Pair", "represented pairs")
pair_end = [quantity(f"{part}_π", f"a pair's vertex in {part}", "Pair", sort=part) for part in "UV"]
pair_of = quantity("pair", "an edge's pair", "Edge", sort="Pair")
edge_of = quantity("edge", "an edge that has the pair", "Pair", sort="Edge")
r = quantity("r", "the number of represented pairs")
item = {
    kind: quantity(f"item_{kind}", f"the compiler's item of kind {kind}", INDEX[kind], sort="Item_N")
    for kind in KINDS
}
numbers_of = [quantity(f"number_{name}", f"an item's vertex number {name}, or 0", "Item_N") for name in "ijk"]
class_size = [quantity(f"n_{c}", f"the number of items in {c}_N") for c in "XYZ"]
opt_c = quantity("OPT_C", "the optimum of the compiler's instance")
lifted = quantity("s_lift", "the size of the lift of the matching M", of="picked")

m = quantity("m", "the padded class size")
(slot,) = variables("sl", "Slot", "a position in the padded classes")
padded = [quantity(f"pad_{c}", f"the weight at a slot of the padded {c}_N", "Slot") for c in "XYZ"]
kind_at = [
    quantity(f"kind_{c}", f"the kind at a slot of {c}_N, by its place in {kinds}; 0 for padding", "Slot")
    for c, kinds in zip("XYZ", CLASSES, strict=True)
]
key_at = {
    kind: quantity(f"key_{kind}", f"which item of kind {kind} a slot holds, if any", "Slot", sort=INDEX[kind])
    for kind in KINDS
}
slot_for = {
    kind: quantity(f"slot_{kind}", f"the slot of an item of kind {kind}", INDEX[kind], sort="Slot")
    for kind in KINDS
}
opt_p = quantity("OPT_P", "the optimum of the padded instance")

side = quantity("side", "the class whose slot a group carries, from 0", "Group")
slot_of = quantity("slot", "the slot that a group carries", "Group", sort="Slot")
group_for = [quantity(f"group_{c}", f"the group of a slot of {c}_N", "Slot", sort="Group") for c in "XYZ"]
assigned = [
    quantity(f"given_{c}", f"the item of {c} that a main triple is given", "F0", sort="Group", of="symmetric")
    for c in "ABC"
]
offset = quantity("Γ", "the offset")


def kind_number(kind: str) -> int:
    """A kind's place among those of its class, from 1."""
    return next(kinds.index(kind) + 1 for kinds in CLASSES if kind in kinds)


def _triples(name: str, meaning: str, sorts: list[str], of: str) -> tuple[Term, list[Term]]:
    (variable,) = variables(name, name.capitalize(), meaning, of=of)
    return variable, [
        quantity(f"{name}_{c}", f"the item in {c} of {meaning}", name.capitalize(), sort=sort, of=of)
        for c, sort in zip("XYZ", sorts, strict=True)
    ]


left, left_at = _triples("left", "a left triple", [INDEX[kind] for kind in "ABR"], "compiled")
right, right_at = _triples("right", "a right triple", [INDEX[kind] for kind in "LCD"], "compiled")
fallback, fallback_at = _triples("fall", "a fallback triple", [INDEX[kind] for kind in "LFR"], "compiled")
s = quantity("s", "the size of a solution of the compiler's instance", of="compiled")
k_y = quantity("k_Y", "the size of the decoded source matching", of="compiled")

plain, plain_at = _triples("plain", "a padded triple", ["Slot"] * 3, "plain")
plain_size = quantity("s′", "the size of a solution of the padded instance", of="plain")
grouped, grouped_at = _triples("grouped", "a separated triple", ["Group"] * 3, "grouped")
grouped_size = quantity("s″", "the size of a solution of the separated instance", of="grouped")
