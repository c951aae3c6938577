"""The outcomes of the two checks of a claim."""

import traceback
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from audit.logic.book import Figure

_LIBRARIES = ("hypothesis", "sympy", "z3")


@dataclass
class Proof:
    """A symbolic check: `proved`, `refuted` or `undecided`, with the evidence.

    A constant has its `least` value, and a `countermodel` for one less. sympy and z3 find `multisets`.
    """

    status: str = "proved"
    problem: str = ""
    witness: dict[str, Any] | None = None
    methods: list[str] = field(default_factory=list)
    certificate: list[dict[str, Any]] = field(default_factory=list)
    neighbour: dict[str, Any] | None = None
    least: int | None = None
    countermodel: dict[str, str] | None = None
    multisets: list[tuple[int, ...]] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)


@dataclass
class Sampling:
    """An empirical check: `passed`, `failed` with a counterexample, or `starved` of telling samples."""

    status: str = "passed"
    samples: int = 0
    telling: int = 0
    least_slack: Fraction | None = None
    problem: str = ""
    witness: dict[str, Any] | None = None
    neighbour: dict[str, Any] | None = None
    model: dict[str, Any] = field(default_factory=dict)


def is_finding(error: Exception) -> bool:
    """Whether an error tells against the construction. Any other is the audit's own, and no verdict.

    It does if the code under audit raised it, or if the audit tripped over values that this code returned.
    """
    if isinstance(error, ImportError | MemoryError | OSError):
        return False
    packages = [
        frame.f_globals.get("__name__", "").split(".")[0] for frame, _ in traceback.walk_tb(error.__traceback__)
    ]
    is_about_values = isinstance(error, ArithmeticError | LookupError | StopIteration | ValueError)
    return "reductions" in packages or (is_about_values and packages[-1] not in _LIBRARIES)
