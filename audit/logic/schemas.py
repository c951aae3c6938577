"""The general rules as schemas. Each works out its own conditions, so a claim cannot choose them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import Any

from audit.logic.book import Chapter, Claim, Inference
from audit.logic.steps import Reasons
from audit.logic.terms import (
    All,
    AnyOf,
    Eq,
    Formula,
    If,
    Number,
    Sum,
    Symbol,
    Term,
    chain,
    symbols_in,
    term,
    total,
    variables,
)
from audit.logic.trust import OPTIMUM, TELESCOPE


@dataclass(frozen=True)
class Kind:
    """Items of one kind: for each value of `index`, `supply` interchangeable items of one weight.

    `side` is the class that they belong to; None if any three items may form a triple.
    """

    name: str
    side: int | None
    index: Term | None
    weight: Number = 0
    supply: Number = 1

    def __call__(self, key: Term | None = None) -> "Item":
        return self, key


Item = tuple[Kind, Term | None]


@dataclass(frozen=True)
class Family:
    """For each value of `over` (or just once), `count` copies of a tuple of items."""

    over: Term | None
    items: tuple[Item, ...]
    count: Number = 1

    def size(self, weight: Number = 1) -> Term:
        """The number of tuples, or their total weight."""
        each = term(self.count) * weight
        return each if self.over is None else Sum(self.over, each)


def demand(kind: Kind, families: Sequence[Family]) -> Term:
    """How often the families ask for the item of a kind at its index."""
    return total(
        family.size(1 if key is None or kind.index is None else If(Eq(key, kind.index)))
        for family in families
        for asked, key in family.items
        if asked is kind
    )


def weight(*items: Item) -> Term:
    """The total weight of some items."""
    return total(
        kind.weight if key is None or kind.index is None else term(kind.weight).at(kind.index, key)
        for kind, key in items
    )


@dataclass(frozen=True)
class Problem:
    """A packing problem. Without a target, the caller builds families from legal tuples only.

    `after` holds the claims that say why this describes the instance whose optimum is named. Where any
    three items may meet, `any_three` gives the weight and the position in `kinds` of three arbitrary items.
    """

    optimum: Term
    kinds: tuple[Kind, ...]
    target: Term | None = None
    after: tuple[Claim, ...] = ()
    any_three: tuple[tuple[Term, Term], ...] = ()

    def _sides(self) -> list[list[Kind]]:
        sides = dict.fromkeys(kind.side for kind in self.kinds)
        return [[kind for kind in self.kinds if kind.side == side] for side in sides]

    def _check(self, families: Sequence[Family]) -> None:
        sides = [kinds[0].side for kinds in self._sides()]
        for family in families:
            if [kind.side for kind, _ in family.items] != (sides * 3 if sides == [None] else sides):
                raise ValueError("a family does not take one item from each class")
            for kind, key in family.items:
                if all(kind is not known for known in self.kinds) or _sort(key) != _sort(kind.index):
                    raise ValueError(f"a family names no item of kind {kind.name}")
                if kind.index is not None and kind.index.tree in symbols_in(family.size().tree):
                    raise ValueError(f"a family reuses the index of kind {kind.name}")

    def feasible(self, families: Sequence[Family], when: Formula | None = None) -> Inference:
        """Families of legal tuples that stay within every supply are no larger than the optimum."""
        self._check(families)
        needs = [term(family.count) >= 0 for family in families if family.count != 1]
        for family in families:
            count = term(family.count).tree
            if "('/'," in repr(count) or any(symbol.sort == "real" for symbol in symbols_in(count)):
                raise ValueError("a family's count must be an integer")
            if self.target is not None:
                legal = Eq(weight(*family.items), self.target)
                needs.append(legal if family.count == 1 else (term(family.count) > 0).implies(legal))
        needs += [demand(kind, families) <= kind.supply for kind in self.kinds]
        gives = total(family.size() for family in families) <= self.optimum
        if when is not None:
            needs, gives = [when.implies(need) for need in needs], when.implies(gives)
        return Inference(OPTIMUM, tuple(needs), gives, self.after)

    def _nothing_else(self, listed: list[list[str]]) -> list[Formula]:
        if self.target is None:
            return []
        if self.kinds[0].side is not None:
            others = [kinds for kinds in product(*self._sides()) if [kind.name for kind in kinds] not in listed]
            return [~Eq(weight(*_arbitrary(kinds)), self.target) for kinds in others]
        (weights, positions), names = zip(*self.any_three, strict=True), [kind.name for kind in self.kinds]
        known = AnyOf(*(All(*map(Eq, positions, sorted(map(names.index, row)))) for row in listed))
        return [(Eq(total(weights), self.target) & chain(*positions)).implies(known)]

    def solution(
        self, chapter: Chapter, name: str, size: Term, families: Sequence[Family], *because: Reasons
    ) -> None:
        """Introduce an arbitrary solution, sorted into families by the kinds of its items.

        It must be proved that no other combination of kinds reaches the target.
        """
        self._check(families)
        listed = [[kind.name for kind, _ in family.items] for family in families]
        needs = self._nothing_else(listed)
        gives = Eq(size, total(family.size() for family in families)) & (size <= self.optimum)
        inference = Inference(OPTIMUM, tuple(needs), gives, self.after)
        whole = chapter.infer(
            f"{name}.size", "A solution holds tuples of the listed kinds only.", inference, because
        )
        for kind in self.kinds:
            says = f"A solution uses no item of kind {kind.name} more often than it is there."
            holds = demand(kind, families) <= kind.supply
            chapter.define(f"{name}.uses.{kind.name.lower()}", says, holds, after=(whole,))
        for number, family in enumerate(families):
            if self.target is not None:
                says = f"A solution's tuples of kinds {', '.join(listed[number])} reach the target."
                chapter.define(
                    f"{name}.legal.{number}", says, Eq(weight(*family.items), self.target), after=(whole,)
                )


def _sort(key: Term | None) -> str | None:
    if key is None:
        return None
    return str((key.tree[0] if isinstance(key.tree, tuple) else key.tree).sort)


@cache
def _spare(index: Symbol, side: int | None) -> Term:
    return variables(f"{index}{side}", index.sort)[0]


def _arbitrary(kinds: Sequence[Kind]) -> Iterator[Item]:
    """Any item of each kind. Two kinds with one index variable must not stand for items at one index."""
    taken = set()
    for kind in kinds:
        index = None if kind.index is None else kind.index.tree
        yield kind(_spare(index, kind.side) if index is not None and index in taken else None)
        taken.add(index)


def attained(
    chapter: Chapter, name: str, says: str, holds: Formula, solution: Claim, *because: Reasons, **more: Any
) -> Claim:
    """What holds whenever the arbitrary solution is optimal, and does not mention it, holds outright.

    `solution` is the claim that introduced it.
    """
    _, size, optimum = solution.holds.tree[-1]
    if any(symbol.of == size.of for symbol in symbols_in(holds.tree)):
        raise ValueError(f"{name} still speaks of the solution")
    inference = Inference(OPTIMUM, (Eq(Term(size), Term(optimum)).implies(holds),), holds)
    claim = chapter.infer(name, says, inference, because, **more)
    for premise in claim.beneath:
        owners = {symbol.of for symbol in symbols_in(premise.holds.tree)} - {""}
        if premise.kind == "definition" and size.of in owners and len(owners) > 1:
            raise ValueError(f"{name} rests on {premise.id}, under which the solution is not arbitrary")
    return claim


def telescope(moment: Term, potential: Term, last: Term) -> Inference:
    """`moment` runs over 1 to `last`: the drops of the potential add up to its whole fall."""
    drops = Sum(moment, potential.at(moment, moment - 1) - potential)
    return Inference(TELESCOPE, (), All(Eq(drops, potential.at(moment, 0) - potential.at(moment, last))))
