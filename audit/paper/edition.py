"""An edition: the paper's construction, constants, examples and places. The audit is a function of it."""

import json
from dataclasses import dataclass
from fractions import Fraction
from importlib import resources
from typing import NamedTuple

from reductions import N3DM, Construction, ThreeDM


class Place(NamedTuple):
    """Where a label stands, and the number that the paper gives it, if any."""

    file: str
    line: int
    number: str


@dataclass(frozen=True)
class Example:
    """A worked example's source, and the figures printed for it."""

    source: N3DM | ThreeDM
    printed: dict[str, int]


@dataclass(frozen=True)
class Edition:
    """What one version of the paper says."""

    construction: Construction
    constants: dict[str, int]
    multipliers: tuple[tuple[Fraction, ...], ...]
    examples: dict[str, Example]
    places: dict[str, Place]
    errata: dict[str, list[Place]]
    changed: tuple[str, ...] = ()


def bundled() -> Edition:
    """Version 1.0's printed figures, with the construction that the library runs."""
    data = json.loads(resources.files(__package__).joinpath("edition-1.0.json").read_bytes())
    return Edition(
        Construction(),
        data["constants"],
        tuple(tuple(map(Fraction, row)) for row in data["multipliers"]),
        {
            name: Example(
                (N3DM if e["kind"] == "symmetric" else ThreeDM)(**e["instance"]),
                {k: int(v) for k, v in e["printed"].items()},
            )
            for name, e in data["examples"].items()
        },
        {label: Place("sn3dm-v1.0.tex", *place) for label, place in data["places"].items()},
        {},
    )
