"""Finding the triples of weights that reach a target."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

_MODULUS = 16_777_213
"""A prime. Weights outgrow machine words, so their residues sieve the pairs and integers decide."""

_FEW_PAIRS = 20_000
"""Below this many pairs, setting up the sieve costs more than it saves."""


def target_triples(
    A: Sequence[int], B: Sequence[int], C: Sequence[int], target: int, *, ascending: bool = False
) -> Iterator[list[tuple[int, ...]]]:
    """For each weight of A in turn, the positions (a, b, c) that reach the target.

    The lists are sorted and hold no weight twice. With `ascending` they are one list, and only
    a ≤ b ≤ c is reported.
    """
    if not C:
        return
    position = {weight: c for c, weight in enumerate(C)}
    sieve = len(A) * len(B) > _FEW_PAIRS
    if sieve:
        import numpy

        residues = numpy.array([weight % _MODULUS for weight in B], dtype=numpy.int64)
        present = numpy.zeros(_MODULUS, dtype=bool)
        present[[weight % _MODULUS for weight in C]] = True
    for a, weight in enumerate(A):
        rest = target - weight
        low = max(bisect_left(B, rest - C[-1]), a if ascending else 0)
        high = bisect_right(B, rest // 2 if ascending else rest - C[0])
        candidates: Sequence[int] = range(low, high)
        if sieve and candidates:
            # A negative index wraps round, which completes the reduction modulo the prime.
            candidates = (low + present[rest % _MODULUS - residues[low:high]].nonzero()[0]).tolist()
        yield [(a, b, position[rest - B[b]]) for b in candidates if rest - B[b] in position]
