"""Counts that fall step by step, stored as their changes and not as one table for each step."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence


class Countdown:
    """How often a key is left after so many steps, where step k takes away one copy of the kth taken key."""

    def __init__(self, start: Iterable[int], taken: Iterable[int]):
        self._start = Counter(start)
        self._steps: dict[int, list[int]] = {}
        for step, key in enumerate(taken, 1):
            self._steps.setdefault(key, []).append(step)

    def __call__(self, done: int, key: int) -> int:
        return self._start[key] - bisect_right(self.steps(key), done)

    def steps(self, key: int) -> Sequence[int]:
        """The only steps at which this key's count changes."""
        return self._steps.get(key, ())
