"""Checking one claim on many worlds, and counting the samples on which it says something."""

import math
import random
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product
from typing import Any

from audit.logic.book import Claim
from audit.logic.terms import Symbol, free_variables
from audit.provers.neighbours import neighbours
from audit.results import Sampling
from audit.sampling.evaluate import Values, World, evaluator
from certificates.syntax import RELATIONS, Tree, names, parts, show

FEWEST_TELLING = 3
"""A claim fails unless each of its parts says something on this many samples."""
ASSIGNMENTS = 12
"""The most values of a claim's variables that one sample tries, and as many of the world's own points."""


def _leaves(formula: Tree, guards: tuple[Tree, ...] = ()) -> Iterator[tuple[Tree, Tree]]:
    """Each conclusion with all the hypotheses above it."""
    for part in parts(formula):
        if part[0] == "=>":
            yield from _leaves(part[2], (*guards, part[1]))
        else:
            yield ("and", *guards), part


def _assignments(world: World, free: Sequence[Symbol]) -> list[tuple[Any, ...]]:
    if not free:
        return [()]
    if (key := ("assignments", *sorted(free), *free)) not in world.values:
        chooser = random.Random(len(world.points))
        chosen = list(dict.fromkeys(tuple(p[x] for x in free) for p in world.points if p.keys() >= set(free)))
        chosen = chooser.sample(chosen, min(len(chosen), ASSIGNMENTS))
        ranges: list[Any] = [
            world.values.get(("over", x.sort), world.values.get(("over", x), ())) for x in free
        ]
        if math.prod(map(len, ranges)) <= ASSIGNMENTS * (1 + (len(free) == 1)):
            chosen += product(*ranges)
        else:
            chosen += [tuple(map(chooser.choice, ranges)) for _ in range(ASSIGNMENTS)]
        world.values[key] = chosen
    return list(world.values[key])


def _states(world: World, free: Sequence[Symbol]) -> Iterator[Values]:
    for assignment in _assignments(world, free):
        world.values.update(zip(free, assignment, strict=True))
        yield world.values


def _witness(world: World, formula: Tree) -> dict[str, Any]:
    return {"values": {name: str(world.values[name]) for name in sorted(names(formula))}, **world.origin}


def sample(claim: Claim, worlds: Sequence[World], *, thrifty: bool = False) -> Sampling:
    """Evaluate the claim on every world. With `thrifty`, only look for a failure.

    An inequality says nothing where its smaller side is not positive, unless a side is a fixed
    number; an equation says nothing where both sides vanish.
    """
    formula, result = claim.holds.tree, Sampling(samples=len(worlds))
    leaves: list[tuple[Any, ...]] = [
        (
            evaluator(guard),
            leaf,
            *(map(evaluator, leaf[1:]) if leaf[0] in RELATIONS else (evaluator(leaf), None)),
        )
        for guard, leaf in _leaves(formula)
    ]
    bites = evaluator(claim.bites.tree if claim.bites is not None else ("and",))
    tallies, free = [0] * len(leaves), free_variables(formula)
    for world in worlds:
        told = set()
        for values in _states(world, free):
            for number, (guard, leaf, left, right) in enumerate(leaves):
                if not guard(values):
                    continue
                a, b = left(values), right(values) if right else 0
                if not (RELATIONS[leaf[0]](a, b) if right else a):
                    result.status, result.witness = "failed", _witness(world, formula)
                    result.problem = f"a sample breaks {show(leaf)}" + (f": {a} against {b}" if right else "")
                    return result
                if right and leaf[0] != "=":
                    a, b = (a, b) if leaf[0][0] == "<" else (b, a)
                fixed = not right or int in map(type, leaf[1:])
                if (fixed or (a != 0 if leaf[0] == "=" else a > 0 or b < 0)) and bites(values):
                    told.add(number)
                    if right and leaf[0] != "=" and (result.least_slack is None or b - a < result.least_slack):
                        result.least_slack = Fraction(b - a)
        for number in told:
            tallies[number] += 1
    result.telling = min(tallies, default=0)
    if thrifty:
        return result
    if claim.kind != "definition" and result.telling < FEWEST_TELLING:
        leaf = leaves[tallies.index(result.telling)][1]
        result.status, result.problem = (
            "starved",
            f"only {result.telling} samples say something about {show(leaf)}",
        )
    elif claim.kind != "derived":
        result.neighbour = _refuted_neighbour(formula, worlds)
        if result.neighbour is None:
            result.status, result.problem = "starved", "no sample refutes a false neighbour"
    return result


def _refuted_neighbour(formula: Tree, worlds: Sequence[World]) -> dict[str, Any] | None:
    free = free_variables(formula)
    for how, changed in neighbours(formula):
        holds = evaluator(changed)
        for world in worlds:
            if not all(map(holds, _states(world, free))):
                return {
                    "change": how,
                    "statement": show(changed),
                    "countermodel": _witness(world, formula)["values"],
                }
    return None
