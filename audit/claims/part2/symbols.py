"""The chain of Part II from the equalised hypergraph on: its two compilers, and a solution of each."""

from audit.claims.hypergraph import symbols as hypergraph
from audit.claims.hypergraph.symbols import PARTS
from audit.claims.numbers import symbols as numbers
from audit.claims.part1 import symbols as part1
from audit.claims.part2 import equalised_symbols as equalised
from audit.logic.claims import Setting
from audit.logic.terms import Term, quantity, variables

COMPILERS = Setting(
    "compilers",
    "the two compilers of Part II",
    (hypergraph.ANY_DEGREES, equalised.SETTING, numbers.SETTING),
    sampled_as="gap",
)
SETTING = Setting("gap", "the chain of Part II", (part1.SETTING, COMPILERS))

radix = quantity("R", "the radix of the four-class compiler")
t4 = quantity("T_4", "its target")
opt_4 = quantity("OPT_4", "the optimum of the N4DM instance")
weight = [quantity(f"wt_{c}", f"the weight of an edge's item in {c}", "Edge") for c in "ABCD"]
is_actual = [quantity(f"actual_{c}", f"1 if an edge's item in {c} is actual", "Edge") for c in "ABC"]
chosen = [
    quantity(f"τ_{part}", "the edge that holds a vertex's actual item", part, sort="Edge") for part in PARTS
]
probe = [variables(f"{part.lower()}′", part, f"a vertex of {part}")[0] for part in PARTS]
lifted_4 = quantity("v4_lift", "the size of the lift of the matching M", of="picked")


def _tuples(name: str, meaning: str, sorts: list[str], of: str) -> tuple[Term, list[Term]]:
    (variable,) = variables(name, name.upper(), meaning, of=of)
    return variable, [
        quantity(f"{name}_{k}", f"item {k} of {meaning}", name.upper(), sort=sort, of=of)
        for k, sort in enumerate(sorts, 1)
    ]


actual, actual_at = _tuples("qa", "an actual quadruple", [*PARTS, "Edge"], "pooled")
dummy, dummy_at = _tuples("qd", "a dummy quadruple", [*PARTS, "Edge"], "pooled")
pooled_size = quantity("v4", "the size of an N4DM solution", of="pooled")
edges_back = quantity("k4", "the size of the matching that it decodes to", of="pooled")

quad, quad_at = _tuples("qu", "a quadruple", ["Edge"] * 4, "quadruples")
quad_size = quantity("v4′", "the size of an N4DM solution", of="quadruples")
lifted_3 = quantity("v3_lift", "the size of its lift", of="quadruples")

pair, pair2 = variables("P P′", "Admissible", "admissible pairs")
pair_at = [
    quantity(f"{c}_P", f"the item in {c} of a quadruple that admits a pair", "Admissible", sort="Edge")
    for c in "ABCD"
]
pair_of = quantity("pair_CD", "the pair of two items, if it is admissible", "Edge", "Edge", sort="Admissible")
(pair_sum,) = variables("σ", "PairSum", "the sum of a pair")
sigma = quantity("σ_P", "the sum of a pair's weights", "Admissible", sort="PairSum")
r = quantity("r_4", "the number of admissible pairs")
held_edge = [
    quantity(f"edge_{c}", f"the N4DM item at a position of {c}_N", "Group", sort="Edge") for c in "XYZ"
]
held_pair = [
    quantity(f"pair_{c}", f"the pair at a position of {c}_N", "Group", sort="Admissible") for c in "XYZ"
]

left, left_at = _tuples("tl", "an (A, B, R) triple", ["Edge", "Edge", "Admissible"], "triples3")
right, right_at = _tuples("tt", "an (L, C, D) triple", ["Admissible", "Edge", "Edge"], "triples3")
filler, filler_at = _tuples("tf", "an (L, F, R) triple", ["Admissible", "Admissible"], "triples3")
joint, halves = _tuples("jn", "a matched pair of halves", ["TL", "TT"], "triples3")
triple_size = quantity("v3", "the size of an N3DM solution", of="triples3")
quads_back = quantity("k3", "the quadruples that it decodes to", of="triples3")
