"""The chain of Part III: the pair compiler, its padding, the one-live groups, and the decoder's work."""

from audit.logic.book import Setting
from audit.logic.terms import Term, quantity, variables
from audit.sampling.evaluate import World
from audit.settings import gadget, hypergraph
from audit.settings.coded import Coded
from audit.settings.hypergraph import e, vertex
from reductions import LReduction
from reductions.lreduction.pairs import CLASSES, KINDS, Item, PairReduction
from reductions.lreduction.separation import Separation, pad
from reductions.problems.hypergraph import Matching
from reductions.problems.numerical import Solution
from reductions.symmetric.stage import Trace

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


def observe(world: World, reduction: LReduction, solution: Solution, matching: Matching) -> None:
    """Record both stages, the lift of a matching, and the decoding of a symmetric solution."""
    if reduction.stages is None:
        raise ValueError("the setting needs a source with an edge")
    pairs, separation, symmetric = reduction.stages
    trace = symmetric.trace(solution)
    triples = pairs.instance.validate(separation.decode(trace.solution))
    indices = _indices(pairs)
    _observe_pairs(world, pairs, indices, triples)
    _observe_padding(world, pairs, indices, triples)
    _observe_groups(world, separation, triples)
    _observe_assignment(world, trace)
    reduction.instance.validate(reduction.lift(matching))
    world.set(lifted, len(pairs.instance.validate(pairs.lift(matching))))
    world.set(offset, reduction.offset)
    world.set(k_y, len(reduction.source.validate(reduction.decode(solution))))


def _indices(stage: PairReduction) -> dict[Item, int]:
    """For each item, the vertex, pair or edge that it stands for."""
    pairs = {both: number for number, both in enumerate(stage.pairs)}
    edges = {edge: number for number, edge in enumerate(stage.source.numbered)}

    def index(one: Item) -> int:
        if INDEX[one.kind] == "Pair":
            return pairs[one.i, one.j]
        return edges[one[1:]] if one.kind == "D" else max(one[1:])

    return {one: index(one) for one in stage.vectors}


def _observe_pairs(world: World, stage: PairReduction, indices: dict[Item, int], triples: Solution) -> None:
    items, instance = {one: number for number, one in enumerate(stage.vectors)}, stage.instance
    weights = [weight for weights in instance.classes for weight in weights]
    CODED.observe(world, list(stage.vectors.values()), weights, instance.target, stage.encoding)
    world.set(CODED.least, 1)

    for kind, function in item.items():
        world.set(function, {indices[one]: number for one, number in items.items() if one.kind == kind})
    world.tabulate(CODED.items[0], numbers_of, [one[1:] for one in items])
    world.tabulate(pair, pair_end, stage.pairs)
    own_pairs = [indices[Item("L", i, j)] for i, j, _ in stage.source.numbered]
    world.set(pair_of, own_pairs)
    world.set(edge_of, {own: number for number, own in enumerate(own_pairs)})
    world.set(r, len(stage.pairs))
    world.set(opt_c, world.optimum(instance))
    for symbol, group in zip(class_size, stage.items, strict=True):
        world.set(symbol, len(group))

    named = [[stage.items[k][at] for k, at in enumerate(triple)] for triple in triples]
    world.try_at(CODED.items, [[items[one] for one in triple] for triple in named])
    for variable, functions, middle, probes in [
        (left, left_at, "B", [vertex[0], vertex[1], pair]),
        (right, right_at, "C", [pair, vertex[2], e]),
        (fallback, fallback_at, "F", [pair, pair1, pair2]),
    ]:
        rows = [[indices[one] for one in triple] for triple in named if triple[1].kind == middle]
        world.tabulate(variable, functions, rows)
        world.try_at(probes, rows)
    world.set(s, len(triples))


def _observe_padding(world: World, stage: PairReduction, indices: dict[Item, int], triples: Solution) -> None:
    instance = pad(stage.instance)
    slots = range(instance.size)
    world.set(slot, slots)
    world.set(opt_p, world.optimum(instance))
    for k, items in enumerate(stage.items):
        world.set(padded[k], instance.classes[k])
        world.set(kind_at[k], [kind_number(items[at].kind) if at < len(items) else 0 for at in slots])
        for kind in CLASSES[k]:
            held = {at: indices[one] for at, one in enumerate(items) if one.kind == kind}
            any_index = min(held.values())
            world.set(slot_for[kind], {index: at for at, index in held.items()})
            world.set(key_at[kind], [held.get(at, any_index) for at in slots])
    world.tabulate(plain, plain_at, instance.validate(triples))
    world.set(plain_size, len(triples))


def _observe_groups(world: World, stage: Separation, triples: Solution) -> None:
    places = {k * stage.m + at + 1: (k, at) for k in range(3) for at in range(stage.m)}
    world.set(m, stage.m)
    world.set(side, {group: k for group, (k, _) in places.items()})
    world.set(slot_of, {group: at for group, (_, at) in places.items()})
    for k, function in enumerate(group_for):
        world.set(function, {at: group for group, (own, at) in places.items() if own == k})
    moved = stage.instance.validate(stage.lift(triples))
    world.tabulate(grouped, grouped_at, [[at + 1 for at in triple] for triple in moved])
    world.set(grouped_size, len(moved))


def _observe_assignment(world: World, trace: Trace) -> None:
    """A deleted main triple is left with the items of its own groups."""
    dropped = set(trace.dropped)
    survivors = [number for number in range(len(trace.mains)) if number not in dropped]
    given = dict(enumerate(trace.mains)) | dict(zip(survivors, trace.solution, strict=True))
    for k, function in enumerate(assigned):
        world.set(function, {number: items[k] + 1 for number, items in given.items()})
