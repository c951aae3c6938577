"""The chain of Part II from the equalised hypergraph on: its two compilers, and a solution of each."""

from collections.abc import Iterator
from itertools import chain

from audit.logic.book import Setting
from audit.logic.terms import Term, quantity, variables
from audit.sampling.evaluate import World
from audit.settings import equalised, gadget, hypergraph
from audit.settings.hypergraph import PARTS, e, e1, e2, e3
from reductions.gap.quadruples import QuadrupleReduction
from reductions.gap.splitting import SplitReduction
from reductions.problems.hypergraph import Matching
from reductions.problems.numerical import Solution

SETTING = Setting("gap", "the chain of Part II", (gadget.SETTING, hypergraph.SETTING, equalised.SETTING))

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


def observe(
    world: World, four: QuadrupleReduction, three: SplitReduction, matching: Matching, triples: Solution
) -> None:
    """Record both compilers, the lift of a matching, and the decoding of an N3DM solution."""
    quadruples = four.instance.validate(three.decode(triples))
    _observe_four(world, four, matching, quadruples)
    world.tabulate(pair, pair_at, list(_admitting(four, three)))
    _observe_three(world, three, quadruples, triples)


def _observe_four(world: World, stage: QuadrupleReduction, matching: Matching, quadruples: Solution) -> None:
    edges = stage.source.numbered
    world.set(radix, stage.radix)
    world.set(t4, stage.instance.target)
    world.set(opt_4, world.optimum(stage.instance))
    for k, weights in enumerate(stage.instance.classes):
        world.set(weight[k], weights)
    for k in range(3):
        world.set(is_actual[k], [int(stage.is_actual(k, number)) for number in range(len(edges))])
        world.set(chosen[k], {edge[k]: n for n, edge in enumerate(edges) if stage.is_actual(k, n)})
    world.set(lifted_4, len(stage.instance.validate(stage.lift(matching))))
    for variable, functions, wanted in [(actual, actual_at, True), (dummy, dummy_at, False)]:
        some = [row for row in quadruples if stage.is_actual(0, row[0]) == wanted]
        rows = [(*(edges[row[k]][k] for k in range(3)), row[3]) for row in some]
        world.tabulate(variable, functions, rows)
        world.try_at([*hypergraph.vertex, e], rows)
    world.try_at([e1, e2, e3, e], quadruples)
    world.set(pooled_size, len(quadruples))
    world.set(edges_back, len(stage.source.validate(stage.decode(quadruples))))


def _admitting(four: QuadrupleReduction, stage: SplitReduction) -> Iterator[tuple[int, ...]]:
    """A target quadruple for each admissible pair. The items at its own edge's vertex are tried first."""
    A, B, _, _ = stage.source.classes
    in_b = {weight: b for b, weight in enumerate(B)}
    for (c, d), both in zip(stage.pairs, stage.sums, strict=True):
        rest, nearby = stage.source.target - both, four.incident[0][four.source.numbered[d][0]]
        a = next(a for a in chain(nearby, range(len(A))) if rest - A[a] in in_b)
        yield a, in_b[rest - A[a]], c, d


def _observe_three(world: World, stage: SplitReduction, quadruples: Solution, triples: Solution) -> None:
    p, number = stage.source.size, {both: k for k, both in enumerate(stage.pairs)}
    world.set(pair_of, lambda c, d: number.get((c, d), 0))
    world.set(pair_sum, sorted(set(stage.sums)))
    world.set(sigma, stage.sums)
    world.set(r, len(stage.pairs))
    for k in range(3):
        world.set(held_edge[k], lambda group: (group - 1) % p)
        world.set(held_pair[k], lambda group: max(group - 1 - p, 0))
    world.tabulate(quad, quad_at, quadruples)
    world.set(quad_size, len(quadruples))
    world.set(lifted_3, len(stage.instance.validate(stage.lift(quadruples))))

    lefts, rights = [row for row in triples if row[0] < p], [row for row in triples if row[2] < p]
    world.tabulate(left, left_at, rows_left := [(a, b, z - p) for a, b, z in lefts])
    world.tabulate(right, right_at, rows_right := [(x - p, c - p, d) for x, c, d in rights])
    world.tabulate(filler, filler_at, rows_filler := [(x - p, z - p) for x, y, z in triples if y >= 2 * p])
    place = {triple: k for some in (lefts, rights) for k, triple in enumerate(some)}
    world.tabulate(joint, halves, [(place[a], place[b]) for a, b in stage.halves(triples)])
    world.try_at([e, e1, pair], rows_left)
    world.try_at([pair, e, e1], rows_right)
    world.try_at([pair, pair2], rows_filler)
    world.set(triple_size, len(triples))
    world.set(quads_back, len(quadruples))
