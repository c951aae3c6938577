"""Examples of a strategy that depend on the seed alone."""

from random import Random
from typing import Any, TypeVar

import hypothesis
from hypothesis.strategies import SearchStrategy

from audit.sampling.effort import Effort

T = TypeVar("T")
BYTES, ATTEMPTS = 4096, 20
"""The bytes that one example may use, and the tries for each example that is asked for."""


def draw(strategy: SearchStrategy[T], count: int, effort: Effort) -> list[T]:
    """So many examples, or as many as the effort makes of that.

    Left to itself, hypothesis mixes in numbers from whichever source files are loaded, so a seed would give
    other samples in a checkout than in a wheel. Its entry point for fuzzers takes every choice from our bytes.
    """
    found: list[T] = []

    @hypothesis.settings(database=None, deadline=None, verbosity=hypothesis.Verbosity.quiet)
    @hypothesis.given(strategy)
    def collect(example: T) -> None:
        found.append(example)

    test: Any = collect
    chooser, wanted = Random(effort.seed), effort.count(count)
    for _ in range(ATTEMPTS * wanted):
        test.hypothesis.fuzz_one_input(chooser.randbytes(BYTES))
        if len(found) == wanted:
            return found
    raise RuntimeError(f"hypothesis gave only {len(found)} of {wanted} examples")
