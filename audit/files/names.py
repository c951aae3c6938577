"""The names under which other programs and people write the things that an instance has."""

import re
from collections.abc import Sequence

PARTS = ("uvw", "abc", "xyz", "wxy", "ijk")
"""Of the three parts or classes. U, V, W are always vertices."""
TARGETS = ("target", "targetsum", "targetvalue", "targetweight", "bound", "t", "b", "sum", "capacity", "goal")
EDGES = ("edges", "triples", "triplets", "hyperedges", "tuples", "t", "m")
WEIGHTS = ("weights", "weight", "sizes", "size", "values", "value", "numbers", "items")
COUNTS = ("n", "m", "q", "count", "size", "groups", "edges", "triples", "numedges", "numtriples", "numgroups")
ROW_NUMBERS = ("", "id", "index", "no", "no.", "#", "row")
REACH = 12
"""A header with any of these names is among a table's first so many lines."""


def plain(name: str) -> str:
    """A name without its letter case, and without what joins its words."""
    return re.sub(r"[\s_-]", "", name.lower())


def naming(found: Sequence[str]) -> str | None:
    """The first of PARTS whose three letters are each found once."""
    return next((parts for parts in PARTS if all(found.count(letter) == 1 for letter in parts)), None)
