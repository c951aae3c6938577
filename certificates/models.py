"""Finite models. Assumptions that are all true in one cannot contradict each other."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from certificates.algebra import Algebra
from certificates.steps import widened
from certificates.syntax import Tree, require, values


class Model:
    """Finite sets, and functions as tables. No set is empty, so a value that is never looked up is free."""

    def __init__(self, algebra: Algebra, sets: Mapping[str, Sequence[int]], tables: Mapping[str, Any]):
        self.algebra, self.sets, self.tables = algebra, sets, tables
        for sort, members in sets.items():
            require(0 < len(members) == len(set(members)), f"in the model, {sort} is empty or repeats a member")
            require(all(type(x) is int for x in members), f"in the model, {sort} is not a set of integers")

    def _column(self, tree: Tree, points: dict[str, list[int]], count: int) -> Sequence[Any]:
        """The value of a name, function or sum at each point."""
        head, *rest = tree if isinstance(tree, tuple) else (tree,)
        if head in points:
            return points[head]
        if head == "sum":
            terms = self._values(rest[1], points, count, rest[:1])
            return [sum(terms[at::count]) for at in range(count)]
        arguments = [self._values(part, points, count, []) for part in rest]
        found = [self.tables[head][row] for row in (zip(*arguments, strict=True) if rest else [()] * count)]
        if (sort := self.algebra.symbols[head][-1]) == "real":
            return [Fraction(numerator, denominator) for numerator, denominator in found]
        require(all(type(value) is int for value in found), f"in the model, {head} is not an integer")
        require(sort == "int" or set(found) <= set(self.sets[sort]), f"in the model, {head} leaves {sort}")
        return found

    def _values(self, tree: Tree, points: dict[str, list[int]], count: int, more: list[str]) -> Sequence[Any]:
        """The tree's value at each point, taken with all values of some more variables."""
        for x in more:
            require(self.algebra.is_member(x), f"no finite model can vouch for every value of {x}")
            members = self.sets[self.algebra.symbols[x][-1]]
            self.algebra.spend(count * len(members) * len(str(tree)) // 200)
            points, count = widened(points, count, x, members), count * len(members)
        return values(tree, lambda leaf: self._column(leaf, points, count), count)

    def satisfies(self, formula: Tree) -> bool:
        if formula[0] == "=>" and self.satisfies(("not", formula[1])):
            return True  # without a look at the conclusion, which may be far larger
        return all(self._values(formula, {}, 1, sorted(self.algebra.variables(formula))))
