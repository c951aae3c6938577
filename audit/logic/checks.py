"""The outcomes of the two checks of a claim."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from audit.logic.book import Figure


@dataclass
class Proof:
    """A symbolic check: `proved`, `refuted` or `undecided`, with the evidence."""

    status: str = "proved"
    problem: str = ""
    witness: dict[str, Any] | None = None
    methods: list[str] = field(default_factory=list)
    certificate: list[dict[str, Any]] = field(default_factory=list)
    neighbour: dict[str, Any] | None = None
    least: int | None = None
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
