"""The symmetric stage and its decoder, counted on the real code."""

from collections import Counter, defaultdict
from fractions import Fraction

from audit.claims.part1.symbols import (
    CODED,
    accuracy,
    alpha,
    d,
    deficit,
    deleted,
    edge,
    end,
    epsilon,
    f,
    group_of,
    h,
    i,
    item,
    j,
    j2,
    k_n,
    kept,
    largest,
    largest_at,
    lifted,
    local_deficit,
    match,
    matched,
    moment,
    n,
    opt_n,
    opt_sn,
    overuse,
    port_deficit,
    private_deficit,
    remaining,
    requests,
    role_of,
    supply,
    survives,
    t,
    total_deficit,
    v,
    value,
    victim,
    x,
)
from audit.sampling.countdown import Countdown
from audit.sampling.observers.coded import observe_encoding
from audit.sampling.world import World
from reductions import SymmetricReduction, forget
from reductions.problems.numerical import Solution
from reductions.radix import Encoding
from reductions.symmetric.gadget import PORTS


def observe(
    world: World, reduction: SymmetricReduction, solution: Solution, matching: Solution, optimum: int
) -> None:
    """Record the instance, a lift and a decoding. `optimum` is the image's."""
    _observe_instance(world, reduction)
    world.set(opt_sn, optimum)
    world.set(opt_n, best := world.optimum(reduction.source))
    world.try_among(epsilon, [1 - Fraction(best, reduction.source.size), Fraction(1, 50)])
    world.try_among(accuracy, [1 - Fraction(len(solution), optimum), Fraction(1, 10**6)])
    world.tabulate(match, matched, [[at + 1 for at in triple] for triple in matching])
    world.set(k_n, len(matching))
    world.set(lifted, len(reduction.instance.validate(reduction.lift(matching))))
    _observe_decoding(world, reduction, solution)


def _observe_instance(world: World, reduction: SymmetricReduction) -> None:
    source, image, width = reduction.source, reduction.instance, len(reduction.gadget.roles)
    groups, vectors = range(1, source.size + 1), list(reduction.vectors())
    observe_encoding(world, CODED, vectors, image.weights, image.target, reduction.encoding)
    world.set(
        CODED.least, int(reduction.encoding == Encoding.fit(vectors, reduction.gadget.target(source.target)))
    )
    world.let_run(i, groups)
    world.let_run(alpha, sorted({weight for weights in source.classes for weight in weights}))
    world.set(n, source.size)
    world.set(t, source.target)
    for k, weights in enumerate(source.classes):
        world.set(value[k], dict(zip(groups, weights, strict=True)))
        world.set(supply[k], Counter(weights))
    tops = list(map(max, *source.classes))
    world.set(largest, max(source.target, *tops))
    world.set(largest_at, 1 + tops.index(max(tops)))
    for role, function in enumerate(map(item, reduction.gadget.roles)):
        world.set(function, {group: width * (group - 1) + role for group in groups})
    world.set(role_of, list(range(width)) * source.size)
    world.set(group_of, [group for group in groups for _ in range(width)])


def _observe_decoding(world: World, reduction: SymmetricReduction, solution: Solution) -> None:
    source, width, trace = reduction.source, len(reduction.gadget.roles), reduction.trace(solution)
    source.validate(trace.solution)
    ledger = reduction.totals(trace)
    by_name = {"v": v, "d": d, "f": f, "h": h, "Delta": total_deficit, "Delta_Q": private_deficit}
    for name, symbol in {**by_name, "deleted": deleted, "kept": kept}.items():
        world.set(symbol, ledger[name])

    by_roles: defaultdict[tuple[int, ...], list[tuple[int, ...]]] = defaultdict(list)
    places = [(at % width, at // width + 1) for at in range(reduction.instance.size)]
    for triple in solution:
        (role, group), (role2, group2), (role3, group3) = sorted(map(places.__getitem__, triple))
        by_roles[role, role2, role3].append((group, group2, group3))
    for p, pattern in enumerate(forget(reduction.gadget.patterns)):
        rows = by_roles[pattern]
        world.tabulate(edge(p), end(p), rows)
        world.try_at([i, j, j2], rows[:1] if pattern[0] >= PORTS and not world.is_large else rows)
    world.try_at(CODED.items, solution[::5])
    for p in range(len(reduction.gadget.scaffold)):  # groups and deletions are numbered from 1
        world.set(x(p + 1), [0, *(row[p] for row in trace.fillers)])
    for role, function in enumerate(map(deficit, reduction.gadget.roles)):
        world.set(function, [0, *trace.deficits[role::width]])
    world.set(local_deficit, lambda group: sum(trace.deficits[width * (group - 1) + PORTS : width * group]))

    world.let_run(moment, range(1, len(trace.dropped) + 1))
    world.set(victim, [0, *trace.dropped])
    dropped = set(trace.dropped)
    world.set(survives, lambda main: int(main not in dropped))
    for k, name in enumerate("ABC"):
        asked = [source.classes[k][main[k]] for main in trace.mains]
        world.set(requests[k], Counter(asked))
        world.set(remaining[k], Countdown(asked, [asked[main] for main in trace.dropped]))
        world.set(overuse[k], ledger[f"E_{name}"])
        world.set(port_deficit[k], ledger[f"Delta_P{k + 1}"])
