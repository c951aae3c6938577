"""The classes of a lift's items, in linear time; the general recolouring may walk long paths.

An edge's triple of either kind is taken once or twice, and gives its three items three different marks. Taken
once, it puts each item in the class of its mark; taken twice, in the other two. So two triples that share an
item need different marks for it if both are taken once, and else the same mark.
"""

from collections.abc import Sequence

from reductions.problems.numerical import Solution

Stars = list[list[list[int]]]
"""For each part and each of its vertices, the positions of its edges."""


def _other(*marks: int) -> int:
    """A mark that is neither of two."""
    return 0 if 0 not in marks else 1 if 1 not in marks else 2


def coloured(
    edges: Sequence[Sequence[int]], stars: Stars, lefts: Sequence[int], rights: Sequence[int]
) -> Solution:
    """So many triples (u, v, c) and (c, w, a) for each edge."""
    q = len(stars[0])
    at_u, at_v, at_w = ([0] * len(edges) for _ in range(3))
    for e, f in stars[0]:
        at_u[f] = int(lefts[e] == lefts[f])
    for e, f in stars[1]:
        at_v[e] = _other(at_u[e], at_u[f])
        at_v[f] = _other(at_u[f], at_v[e]) if lefts[e] == lefts[f] else at_v[e]
    left_c = [_other(u, v) for u, v in zip(at_u, at_v, strict=True)]
    right_c = [(mark + (t == s)) % 3 for mark, t, s in zip(left_c, lefts, rights, strict=True)]
    for e, f in stars[2]:
        at_w[e] = at_w[f] = _other(right_c[e], right_c[f])
    triples = []
    for e, (i, j, k) in enumerate(edges):
        left, right = [3 * q + e] * 3, [5 * q + e] * 3
        left[at_u[e]], left[at_v[e]] = i - 1, q + j - 1
        right[right_c[e]], right[at_w[e]] = 3 * q + e, 2 * q + k - 1
        for (x, y, z), times in ((left, lefts[e]), (right, rights[e])):
            triples += [(x, y, z)] if times == 1 else [(y, z, x), (z, x, y)]
    return tuple(triples)
