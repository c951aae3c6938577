"""Large sources, and optima that follow from how they were planted. No solver runs here."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import combinations
from random import Random

from audit.claims.sharper.witnesses import WITNESSES
from audit.sampling.small import Edges, all_hypergraphs
from reductions import N3DM, SN3DM, SymmetricReduction, ThreeDM
from reductions.problems.hypergraph import Matching
from reductions.problems.numerical import Numerical, Solution
from reductions.symmetric.gadget import COPIES

HUGE = 2**70
"""Planted values lie just above this, where neither a machine word nor a float tells them apart."""
LARGEST_COMPONENT = 12
"""The most edges among which every subset is tried."""


def numerical_source(matched: int, hopeless: int, chooser: Random) -> tuple[N3DM, Solution]:
    """Triples that reach the target, and others whose A value exceeds it, with each class shuffled.

    The former are returned. They are optimal, since they use every A value below the target.
    Values are drawn from a range in which some repeat.
    """
    size, target = matched + hopeless, 3 * HUGE
    A, B = ([HUGE + chooser.randrange(size) for _ in range(size)] for _ in range(2))
    C = [target - a - b for a, b in zip(A, B, strict=True)]
    A[matched:] = [target + a for a in A[matched:]]
    places = [chooser.sample(range(size), size) for _ in range(3)]
    A, B, C = (
        [weight for _, weight in sorted(zip(place, weights, strict=True))]
        for place, weights in zip(places, (A, B, C), strict=True)
    )
    return N3DM(A, B, C, target), tuple(zip(*places, strict=True))[:matched]


def symmetric_source(kinds: int, repeats: int, chooser: Random) -> tuple[SN3DM, Solution]:
    """So many triples of weights that reach the target, each repeated, with a solution that uses all items.

    Each class hands out the items of one weight in an order of its own, so that recolouring has work to do.
    """
    weights: list[int] = []
    solution: list[tuple[int, ...]] = []
    for _ in range(kinds):
        a, b = (HUGE + chooser.randrange(10**6) for _ in range(2))
        items = [range(len(weights) + k * repeats, len(weights) + (k + 1) * repeats) for k in range(3)]
        weights += [weight for weight in (a, b, 3 * HUGE - a - b) for _ in range(repeats)]
        for turn in range(3):
            solution += zip(*(chooser.sample(items[(turn + k) % 3], repeats) for k in range(3)), strict=True)
    chooser.shuffle(solution)
    return SN3DM(weights, 3 * HUGE), tuple(solution)


def ring(size: int, offsets: Sequence[tuple[int, int]], chooser: Random) -> tuple[ThreeDM, Matching]:
    """The edges (i, i, i), and (i, i + j, i + k) modulo the size for each offset (j, k), shuffled.

    The former are returned. They cover every vertex, so no matching is larger.
    """
    perfect = tuple((i, i, i) for i in range(size))
    edges = [*perfect, *((i, (i + j) % size, (i + k) % size) for i in range(size) for j, k in offsets)]
    chooser.shuffle(edges)
    return ThreeDM(edges), perfect


def disjoint_union(size: int, chooser: Random) -> ThreeDM:
    """Small hypergraphs side by side, with at least so many edges in all, shuffled."""
    worst = [witness.source for witness in WITNESSES.values() if isinstance(witness.source, ThreeDM)]
    pieces = [*all_hypergraphs(3), *worst]
    edges: list[tuple[int, ...]] = []
    while len(edges) < size:
        start = HUGE + len(edges)
        edges += [tuple(start + vertex for vertex in edge) for edge in chooser.choice(pieces).numbered]
    chooser.shuffle(edges)
    return ThreeDM(edges)


def _components(edges: Edges) -> Iterator[list[int]]:
    """The positions of the edges in each connected component."""
    incident = defaultdict(list)
    for position, edge in enumerate(edges):
        for vertex in enumerate(edge):
            incident[vertex].append(position)
    seen = set()
    for first in range(len(edges)):
        component, waiting = [], [first]
        while waiting:
            if (position := waiting.pop()) not in seen:
                seen.add(position)
                component.append(position)
                waiting += [other for vertex in enumerate(edges[position]) for other in incident[vertex]]
        if component:
            yield component


def _covered_once(edges: Sequence[tuple[int, ...]]) -> int:
    return list(Counter(vertex for edge in edges for vertex in enumerate(edge)).values()).count(1)


def _size_if_disjoint(edges: Sequence[tuple[int, ...]]) -> int:
    return len(edges) if all(len(set(part)) == len(edges) for part in zip(*edges, strict=True)) else 0


@cache
def _best_subset(edges: Edges, worth: Callable[[Edges], int]) -> Edges:
    if len(edges) > LARGEST_COMPONENT:
        raise ValueError(f"a component has {len(edges)} edges, though only small ones were planted")
    return max((chosen for count in range(len(edges) + 1) for chosen in combinations(edges, count)), key=worth)


def _best_by_component(source: ThreeDM, worth: Callable[[Edges], int]) -> Iterator[int]:
    """The positions of a best set of edges. Components share no vertex, so each takes its own best subset."""
    for component in _components(source.numbered):
        parts = zip(*(source.numbered[position] for position in component), strict=True)
        # Renaming the vertices lets components of one shape share the search.
        shape = tuple(zip(*(map(part.index, part) for part in parts), strict=True))
        best = _best_subset(shape, worth)
        yield from (position for position, edge in zip(component, shape, strict=True) if edge in best)


def maximum_matching(source: ThreeDM) -> Matching:
    """A maximum matching of a disjoint union: the best of all subsets of each component."""
    return tuple(source.edges[position] for position in _best_by_component(source, _size_if_disjoint))


def most_saturating(source: ThreeDM) -> Edges:
    """Numbered edges of a disjoint union that cover the most vertices exactly once, found in the same way."""
    return tuple(source.numbered[position] for position in _best_by_component(source, _covered_once))


def _require_ceiling(size: int, ceiling: int) -> None:
    if size != ceiling:
        raise ValueError(f"a planted solution has size {size}, but counting shows that it should be {ceiling}")


def covering(source: ThreeDM, matching: Matching) -> Matching:
    """The matching, once it is seen to be maximum: it is valid, and covers a whole part."""
    _require_ceiling(len(source.validate(matching)), min(map(len, source.parts)))
    return matching


def exhausting(instance: Numerical, solution: Solution) -> Solution:
    """The solution, once it is seen to be optimal: it is valid, and uses up what one class can offer.

    Weights are positive, so only those below the target can be part of a solution.
    """
    usable = [sum(weight < instance.target for weight in weights) for weights in instance.classes]
    _require_ceiling(len(instance.validate(solution)), min(usable))
    return solution


def filling(reduction: SymmetricReduction, solution: Solution) -> Solution:
    """A solution of the image, once it is seen to be optimal: it is valid, and every group is full.

    Charge a filler to the group of its private items, and a main triple to a group with its A value, which
    is below the target. Fillers with port P1 draw on the three copies for each group of their own A value.
    So a group accounts for at most its fillers and, if its A value is usable, the copies of P1 that they
    leave; the most is found by trying every count of fillers that its private items can carry. This takes
    from the paper which triples are legal (`structure`), and nothing that it says of optima or defects.
    """
    gadget, source = reduction.gadget, reduction.source
    without_mains = max(map(sum, gadget.filler_vectors))
    with_mains = max(sum(vector) + COPIES - gadget.load(0, vector) for vector in gadget.filler_vectors)
    ceiling = sum(with_mains if a < source.target else without_mains for a in source.classes[0])
    _require_ceiling(len(reduction.instance.validate(solution)), ceiling)
    return solution
