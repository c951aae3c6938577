"""The values of a statement's variables at which a world evaluates it."""

import math
from collections.abc import Sequence
from itertools import product
from random import Random
from typing import Any

from audit.logic.terms import Symbol
from audit.sampling.evaluate import SPREAD, World, spread
from audit.sampling.tables import Row

FEW = 12
"""The most values of a claim's variables that a small world tries, and as many of its own points."""


def assignments(world: World, free: tuple[Symbol, ...], *, cheap: bool = True) -> list[Row]:
    """On a large world, a cheap statement with one variable is evaluated at every member."""
    if not free:
        return [()]
    if (key := ("assignments", free, cheap or not world.is_large)) not in world.values:
        needed = set(free)
        points = list(dict.fromkeys(tuple(p[x] for x in free) for p in world.points if p.keys() >= needed))
        ranges: list[Any] = [
            world.values.get(("over", x.sort), world.values.get(("over", x), ())) for x in free
        ]
        chooser = Random(len(world.points))
        chosen = _wide(points, ranges, chooser, cheap) if world.is_large else _few(points, ranges, chooser)
        world.values[key] = list(dict.fromkeys(chosen))
    found: list[Row] = world.values[key]
    return found


def _few(points: list[Row], ranges: list[Sequence[Any]], chooser: Random) -> list[Row]:
    chosen = chooser.sample(points, min(len(points), FEW))
    if math.prod(map(len, ranges)) <= (2 * FEW if len(ranges) == 1 else FEW):
        return [*chosen, *product(*ranges)]
    return [*chosen, *_random(ranges, FEW, chooser)]


def _wide(points: list[Row], ranges: list[Sequence[Any]], chooser: Random, cheap: bool) -> list[Row]:
    """Every member; or else the world's points, all corners, the diagonal, and some at random."""
    if not all(ranges) or (cheap and len(ranges) == 1):
        return [*points, *product(*ranges)]
    count = SPREAD if cheap else FEW
    corners = product(*(spread(members, 2) for members in ranges))
    diagonal = zip(*(spread(members, count) for members in ranges), strict=False)
    return [*spread(points, count), *corners, *diagonal, *_random(ranges, count, chooser)]


def _random(ranges: list[Sequence[Any]], count: int, chooser: Random) -> list[Row]:
    return [tuple(map(chooser.choice, ranges)) for _ in range(count)]
