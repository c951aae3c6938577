"""The chain of Part III: the pair compiler, the one-live groups, and the combined decoder's work."""

from collections import Counter

from audit.logic.book import Setting
from audit.logic.terms import Term, quantity, variables
from audit.sampling.evaluate import World
from audit.settings import gadget, hypergraph
from audit.settings.coded import Coded
from audit.settings.hypergraph import e, vertex
from reductions import LReduction
from reductions.lreduction.pairs import KINDS, Item, PairReduction
from reductions.lreduction.separation import Separation
from reductions.problems.hypergraph import Matching
from reductions.problems.numerical import Solution

SETTING = Setting(
    "l-reduction", "the chain of Part III, on a source with an edge", (gadget.SETTING, hypergraph.SETTING)
)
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
offset = quantity("Γ", "the offset")
side = quantity("side", "the class whose item a group carries, from 0", "Group")
carried = quantity("carried", "the weight that a group carries", "Group")
carried_item = quantity("item", "the compiler's item that a group carries, if any", "Group", sort="Item_N")
stock = [quantity(f"stock_{c}", f"how often {c}_N holds a weight", "Value") for c in "XYZ"]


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

plain, plain_at = _triples("plain", "a compiler triple, by weight", ["Value"] * 3, "plain")
plain_size = quantity("s′", "the size of a solution of the compiler's instance", of="plain")
grouped, grouped_at = _triples("grouped", "a triple of the groups, by value", ["Value"] * 3, "grouped")
grouped_size = quantity("s″", "the size of a solution on the groups", of="grouped")


def observe(world: World, reduction: LReduction, solution: Solution, matching: Matching) -> None:
    """Record both stages, the lift of a matching, and the decoding of a symmetric solution."""
    if reduction.stages is None:
        raise ValueError("the setting needs a source with an edge")
    pairs, separation, symmetric = reduction.stages
    triples = pairs.instance.validate(separation.decode(symmetric.decode(solution)))
    _observe_pairs(world, pairs, triples)
    _observe_groups(world, separation, triples)
    reduction.instance.validate(reduction.lift(matching))
    world.set(lifted, len(pairs.instance.validate(pairs.lift(matching))))
    world.set(offset, reduction.offset)
    world.set(k_y, len(reduction.source.validate(reduction.decode(solution))))


def _observe_pairs(world: World, stage: PairReduction, triples: Solution) -> None:
    items, edges, instance = list(stage.vectors), stage.source.numbered, stage.instance
    weights = [weight for weights in instance.classes for weight in weights]
    CODED.observe(world, list(stage.vectors.values()), weights, instance.target, stage.encoding)
    world.set(CODED.least, 1)

    def index(one: Item) -> int:
        if INDEX[one.kind] == "Pair":
            return stage.pairs.index((one.i, one.j))
        return edges.index(one[1:]) if one.kind == "D" else max(one[1:])

    for kind, function in item.items():
        world.set(function, {index(one): number for number, one in enumerate(items) if one.kind == kind})
    world.tabulate(CODED.items[0], numbers_of, [one[1:] for one in items])
    world.tabulate(pair, pair_end, stage.pairs)
    world.set(pair_of, [stage.pairs.index(edge[:2]) for edge in edges])
    world.set(edge_of, {stage.pairs.index(edge[:2]): number for number, edge in enumerate(edges)})
    world.set(r, len(stage.pairs))
    world.set(opt_c, world.optimum(instance))
    for symbol, group in zip(class_size, stage.items, strict=True):
        world.set(symbol, len(group))

    named = [[stage.items[k][at] for k, at in enumerate(triple)] for triple in triples]
    world.try_at(CODED.items, [map(items.index, triple) for triple in named])
    for variable, functions, middle, probes in [
        (left, left_at, "B", [vertex[0], vertex[1], pair]),
        (right, right_at, "C", [pair, vertex[2], e]),
        (fallback, fallback_at, "F", [pair, pair1, pair2]),
    ]:
        rows = [list(map(index, triple)) for triple in named if triple[1].kind == middle]
        world.tabulate(variable, functions, rows)
        world.try_at(probes, rows)
    world.set(s, len(triples))


def _observe_groups(world: World, stage: Separation, triples: Solution) -> None:
    classes, size = stage.source.classes, stage.m
    starts = [sum(map(len, classes[:k])) for k in range(3)]
    places = {k * size + at + 1: (k, at) for k in range(3) for at in range(size)}
    world.set(m, size)
    world.set(side, {group: k for group, (k, _) in places.items()})
    world.set(carried, {group: stage.instance.classes[k][group - 1] for group, (k, _) in places.items()})
    world.set(
        carried_item, {group: starts[k] + min(at, len(classes[k]) - 1) for group, (k, at) in places.items()}
    )
    for symbol, weights in zip(stock, classes, strict=True):
        world.set(symbol, Counter(weights))
    world.tabulate(plain, plain_at, [[classes[k][at] for k, at in enumerate(triple)] for triple in triples])
    world.set(plain_size, len(triples))
    moved = stage.instance.validate(stage.lift(triples))
    world.tabulate(
        grouped, grouped_at, [[stage.instance.classes[k][at] for k, at in enumerate(row)] for row in moved]
    )
    world.set(grouped_size, len(moved))
