"""Hypothesis strategies for sources, and for solutions that are really defective.

Deleting triples from a lifted solution never causes overuse. These solutions instead give groups any
feasible filler vector, attach fillers to the ports of other groups, and then add main triples for as long
as ports have room.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from random import Random

from hypothesis import strategies as st

from reductions import N3DM, SN3DM, Gadget, SymmetricReduction, ThreeDM, forget, recolour
from reductions.problems.hypergraph import MAX_DEGREE
from reductions.problems.numerical import Solution
from reductions.symmetric.gadget import COPIES, PORTS

Plan = tuple[dict[int, tuple[int, ...]], int]
"""The groups that depart from the scaffold, with their filler vectors; and a seed for the remaining choices."""
Ports = list[defaultdict[int, list[int]]]
"""For each class and value, the port items with a free copy, once for each copy."""

seeds = st.integers(0, 2**32 - 1)


def between(low: int, high: int) -> st.SearchStrategy[int]:
    """An integer in a range. From given bytes, older releases of hypothesis draw well only from 0."""
    return st.sampled_from(range(low, high + 1))


def shuffled(values: Sequence[int]) -> st.SearchStrategy[list[int]]:
    """The values in any order."""
    return seeds.map(lambda seed: Random(seed).sample(values, len(values)))


@st.composite
def numerical_sources(draw: st.DrawFn, smallest: int, largest: int, *, perfect: bool = False) -> N3DM:
    """Few distinct values, so that they repeat; with `perfect`, a yes-instance."""
    size, top = draw(between(smallest, largest)), draw(between(2, 5))
    values = st.lists(between(1, top), min_size=size, max_size=size)
    A, B = draw(values), draw(values)
    if perfect:
        return N3DM(A, B, draw(shuffled([2 * top + 1 - a - b for a, b in zip(A, B, strict=True)])))
    return N3DM(A, B, draw(values), draw(between(top + 1, top + 3)))


def bounded(edges: list[tuple[int, ...]]) -> ThreeDM:
    """The edges that fit, taken in order, under the degree bound."""
    kept, degree = [], Counter[tuple[int, int]]()
    for edge in dict.fromkeys(edges):
        if all(degree[end] < MAX_DEGREE for end in enumerate(edge)):
            degree.update(enumerate(edge))
            kept.append(edge)
    return ThreeDM(kept)


@st.composite
def hypergraphs(draw: st.DrawFn, largest: int) -> ThreeDM:
    """Dense enough for edges to meet; some have a perfect matching planted."""
    size = draw(between(1, largest))
    vertex = between(1, draw(between(2, max(2, (size + 1) // 2))))
    planted = [(k, k, k) for k in range(1, 1 + draw(st.integers(0, min(3, size - 1))))]
    rest = size - len(planted)
    return bounded([*planted, *draw(st.lists(st.tuples(vertex, vertex, vertex), min_size=rest, max_size=rest))])


@st.composite
def clusters(draw: st.DrawFn) -> ThreeDM:
    """An edge, and neighbours that each share one vertex with it and mostly meet each other."""
    vertex = st.sampled_from([2, 2, 2, 3])
    hanging = draw(
        st.lists(st.tuples(st.integers(0, 2), st.tuples(vertex, vertex, vertex)), min_size=2, max_size=4)
    )
    return bounded(
        [(1, 1, 1), *(tuple(1 if k == side else y for k, y in enumerate(edge)) for side, edge in hanging)]
    )


def lacking(gadget: Gadget, filler: int) -> tuple[int, ...]:
    """The scaffold less one filler."""
    return tuple(x - (p == filler) for p, x in enumerate(gadget.scaffold))


def at_port(gadget: Gadget, port: int, counts: Sequence[int]) -> int:
    """The position of a filler that holds a port, among those that a group has."""
    return next(p for p, pattern in enumerate(gadget.patterns[1:]) if port in pattern and counts[p] > 0)


def short_at(gadget: Gadget, port: int) -> tuple[int, ...]:
    """The scaffold less one filler at a port."""
    return lacking(gadget, at_port(gadget, port, gadget.scaffold))


@cache
def unaided(gadget: Gadget) -> tuple[tuple[int, ...], ...]:
    """The filler vectors that need no port of another group."""
    holders = [sum(port in pattern for pattern in gadget.patterns[1:]) for port in range(PORTS)]
    if max(holders) == 1:
        return gadget.filler_vectors
    return tuple(
        x for x in gadget.filler_vectors if all(gadget.load(port, x) <= COPIES for port in range(PORTS))
    )


@cache
def crowding(gadget: Gadget, port: int) -> list[tuple[int, ...]]:
    """Those that take the most of a port, the fullest first."""
    loads = {x: gadget.load(port, x) for x in unaided(gadget)}
    most = max(loads.values())
    return sorted((x for x in loads if loads[x] == most), key=sum, reverse=True)


def plans(gadget: Gadget, most: int) -> st.SearchStrategy[Plan]:
    """Departures from the scaffold: any feasible vector, or one that frees or crowds the ports."""
    every, short = unaided(gadget), [short_at(gadget, port) for port in range(PORTS)]
    crowded = [x for port in range(PORTS) for x in crowding(gadget, port) if gadget.missing(x) < 2]
    gaining = [x for x in gadget.gaining_vectors if x in every]
    vector = st.one_of([st.sampled_from(pool) for pool in (every, [*short, *gaining], crowded or short)])
    return st.tuples(st.dictionaries(st.integers(0, 999), vector, max_size=most), seeds)


@st.composite
def symmetric_cases(draw: st.DrawFn, largest: int) -> tuple[SN3DM, Solution]:
    """Any small symmetric instance, with a solution that may repeat items and triples."""
    weights = draw(st.lists(between(1, 4), min_size=1, max_size=largest))
    target = draw(st.sampled_from([6, 7, 8, 3 * weights[0]]))
    columns = [draw(shuffled(range(len(weights)))) for _ in range(3)]
    solution, free = [], [list(column) for column in columns]
    for x in columns[0]:
        for y, z in ((y, z) for y in free[1] for z in free[2]):
            if weights[x] + weights[y] + weights[z] == target:
                solution.append((x, y, z))
                free[1].remove(y)
                free[2].remove(z)
                break
    return SN3DM(weights, target), tuple(solution)


def _fillers(
    reduction: SymmetricReduction, vectors: Mapping[int, Sequence[int]], chooser: Random | None
) -> tuple[list[list[int]], Ports]:
    """Each group's fillers, on any ports of the right values, and the ports that they leave free."""
    source, gadget = reduction.source, reduction.gadget
    width, patterns = len(gadget.roles), forget(gadget.patterns[1:])
    ports: Ports = [defaultdict(list) for _ in range(PORTS)]
    for k, weights in enumerate(source.classes):
        copies = [group for group in range(source.size) for _ in range(COPIES)]
        if chooser:
            chooser.shuffle(copies)
        for group in copies:
            ports[k][weights[group]].append(width * group + k)
    hyperedges = [
        [
            ports[role][source.classes[role][group]].pop() if role < PORTS else width * group + role
            for role in pattern
        ]
        for group in range(source.size)
        for pattern, times in zip(patterns, vectors.get(group, gadget.scaffold), strict=True)
        for _ in range(times)
    ]
    return hyperedges, ports


def defective(reduction: SymmetricReduction, plan: Plan, mains: Solution = ()) -> Solution:
    """A solution with the planned fillers, the given main triples where they fit, and then any that do."""
    source, chooser = reduction.source, Random(plan[1])
    vectors = {group % source.size: vector for group, vector in plan[0].items()}
    hyperedges, ports = _fillers(reduction, vectors, chooser)

    def fits(values: Sequence[int]) -> bool:
        return all(ports[k][values[k]] for k in range(PORTS))

    for main in mains:
        if fits(values := [source.classes[k][main[k]] for k in range(PORTS)]):
            hyperedges.append([ports[k][values[k]].pop() for k in range(PORTS)])
    legal = [
        [a, b, source.target - a - b] for a in ports[0] for b in ports[1] if source.target - a - b in ports[2]
    ]
    while legal := list(filter(fits, legal)):
        values = chooser.choice(legal)
        hyperedges.append([ports[k][values[k]].pop() for k in range(PORTS)])
    chooser.shuffle(hyperedges)
    return recolour(hyperedges)


def overusing(
    reduction: SymmetricReduction,
    mains: Solution,
    again: Sequence[tuple[int, ...]],
    chooser: Random | None = None,
    others: Mapping[int, Sequence[int]] | None = None,
) -> Solution:
    """A solution with a matching's main triples and some of them again, each in place of three fillers.

    Without a chooser nothing is shuffled, and the repeated triples come last. `others` holds the fillers of
    some more groups.
    """
    source = reduction.source
    vectors: defaultdict[int, list[int]] = defaultdict(lambda: list(reduction.gadget.scaffold))
    for main in again:
        for port, group in enumerate(main):
            vectors[group][at_port(reduction.gadget, port, vectors[group])] -= 1
    hyperedges, ports = _fillers(reduction, {**(others or {}), **vectors}, chooser)
    for main in (*mains, *again):
        hyperedges.append([ports[k][source.classes[k][main[k]]].pop() for k in range(PORTS)])
    if chooser:
        chooser.shuffle(hyperedges)
    return recolour(hyperedges)
