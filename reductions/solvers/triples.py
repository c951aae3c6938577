"""Finding the triples of weights that reach a target."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

_SMALL_PRIME, _LARGE_PRIME = 262_139, 16_777_213
"""Weights outgrow machine words, so their residues sieve the pairs and integers decide."""

_PAIRS_AT_ONCE = 30_000


def target_triples(
    A: Sequence[int], B: Sequence[int], C: Sequence[int], target: int, *, ascending: bool = False
) -> Iterator[list[tuple[int, ...]]]:
    """The positions (a, b, c) that reach the target, in order and in batches.

    The lists are sorted and hold no weight twice. With `ascending` they are one list, and only
    a ≤ b ≤ c is reported.
    """
    import numpy

    if not (B and C):
        return
    position = {weight: c for c, weight in enumerate(C)}
    prime = _SMALL_PRIME if len(C) < 500 else _LARGE_PRIME
    rests = numpy.array([(target - weight) % prime for weight in A], dtype=numpy.int64)
    residues = numpy.array([weight % prime for weight in B], dtype=numpy.int64)
    present = numpy.zeros(prime, dtype=bool)
    present[[weight % prime for weight in C]] = True
    rows = max(_PAIRS_AT_ONCE // len(B), 1)
    for first in range(0, len(A), rows):
        least, most = target - A[min(first + rows, len(A)) - 1], target - A[first]
        low = max(bisect_left(B, least - C[-1]), first if ascending else 0)
        high = bisect_right(B, most // 2 if ascending else most - C[0])
        # A negative index wraps round, which completes the reduction modulo the prime.
        hits = numpy.flatnonzero(present.take(rests[first : first + rows, None] - residues[low:high]))
        down, across = numpy.divmod(hits, max(high - low, 1))
        yield [
            (a, b, c)
            for a, b in zip((first + down).tolist(), (low + across).tolist(), strict=True)
            if (c := position.get(target - A[a] - B[b])) is not None and (not ascending or a <= b <= c)
        ]
