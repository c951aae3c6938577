"""The stages of Part III, counted on the real code."""

from audit.claims.hypergraph.symbols import e, vertex
from audit.claims.part3.symbols import (
    CODED,
    INDEX,
    assigned,
    class_size,
    edge_of,
    fallback,
    fallback_at,
    group_for,
    grouped,
    grouped_at,
    grouped_size,
    item,
    k_y,
    key_at,
    kind_at,
    kind_number,
    left,
    left_at,
    lifted,
    m,
    numbers_of,
    offset,
    opt_c,
    opt_p,
    padded,
    pair,
    pair1,
    pair2,
    pair_end,
    pair_of,
    plain,
    plain_at,
    plain_size,
    r,
    right,
    right_at,
    s,
    side,
    slot,
    slot_for,
    slot_of,
)
from audit.sampling.observers.coded import observe_encoding
from audit.sampling.world import World
from reductions import LReduction
from reductions.lreduction.pairs import CLASSES, Item, PairReduction
from reductions.lreduction.separation import Separation, pad
from reductions.problems.hypergraph import Matching
from reductions.problems.numerical import Solution
from reductions.symmetric.stage import Trace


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
    observe_encoding(world, CODED, list(stage.vectors.values()), weights, instance.target, stage.encoding)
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
    world.let_run(slot, slots)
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
    groups = range(1, stage.instance.size + 1)
    world.set(m, stage.m)
    world.set(side, {group: (group - 1) // stage.m for group in groups})
    world.set(slot_of, {group: (group - 1) % stage.m for group in groups})
    for k, function in enumerate(group_for):
        world.set(function, [k * stage.stride + at + 1 for at in range(stage.m)])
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
