"""Every source up to a small size."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations_with_replacement, permutations, product

from reductions import N3DM, ThreeDM
from reductions.problems.hypergraph import MAX_DEGREE

Edges = tuple[tuple[int, ...], ...]


def all_numerical(size: int) -> Iterator[N3DM]:
    """Up to `size` groups in any order, with values 1 and 2 and target 4."""
    for count in range(1, size + 1):
        for groups in combinations_with_replacement(product((1, 2), repeat=3), count):
            A, B, C = zip(*groups, strict=True)
            yield N3DM(A, B, C, 4)


def all_hypergraphs(size: int) -> Iterator[ThreeDM]:
    """Every bounded hypergraph with 1 to `size` edges and no isolated vertex, up to renaming within parts."""
    for count in range(1, size + 1):
        yield from map(ThreeDM, _with_edges(count))


@cache
def _with_edges(count: int) -> tuple[Edges, ...]:
    if count == 0:
        return ((),)
    grown = {
        min(ThreeDM(order).numbered for order in permutations((*edges, edge)))
        for edges in _with_edges(count - 1)
        for edge in product(range(1, count + 1), repeat=3)
        if edge not in edges and all(sum(old[k] == edge[k] for old in edges) < MAX_DEGREE for k in range(3))
    }
    return tuple(sorted(grown))
