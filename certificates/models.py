"""Finite models. Assumptions that are all true in one cannot contradict each other."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from certificates.algebra import Algebra
from certificates.steps import widened
from certificates.syntax import Exact, Tree, head, leading_name, node, operands, require, values, whole, word

FunctionTable = Mapping[tuple[Exact, ...], Tree]
"""A function's values by its arguments. A real value is a numerator and a denominator."""
Points = dict[str, list[int]]
"""A column of values for each variable."""


class Model:
    """Finite sets, and functions as tables. No set is empty, so a value that is never looked up is free."""

    def __init__(
        self, algebra: Algebra, sets: Mapping[str, Sequence[int]], tables: Mapping[str, FunctionTable]
    ):
        self.algebra, self.sets, self.tables = algebra, sets, tables
        for sort, members in sets.items():
            require(0 < len(members) == len(set(members)), f"in the model, {sort} is empty or repeats a member")
            require(all(type(x) is int for x in members), f"in the model, {sort} is not a set of integers")

    def _column(self, tree: Tree, points: Points, count: int) -> Sequence[Exact]:
        """The value of a name, function or sum at each point."""
        name, rest = leading_name(tree), operands(tree)
        if name in points:
            return points[name]
        if name == "sum":
            x, summand = rest
            terms = self._values(summand, points, count, [word(x)])
            return [sum(terms[at::count]) for at in range(count)]
        arguments = [self._values(part, points, count, []) for part in rest]
        found = [self.tables[name][row] for row in (zip(*arguments, strict=True) if rest else [()] * count)]
        if (sort := self.algebra.symbols[name][-1]) == "real":
            return [Fraction(whole(top), whole(bottom)) for top, bottom in map(node, found)]
        integers = [value for value in found if type(value) is int]
        require(len(integers) == len(found), f"in the model, {name} is not an integer")
        require(sort == "int" or set(integers) <= set(self.sets[sort]), f"in the model, {name} leaves {sort}")
        return integers

    def _values(self, tree: Tree, points: Points, count: int, more: list[str]) -> Sequence[Exact]:
        """The tree's value at each point, taken with all values of some more variables."""
        for x in more:
            require(self.algebra.is_member(x), f"no finite model can vouch for every value of {x}")
            members = self.sets[self.algebra.symbols[x][-1]]
            self.algebra.budget.for_a_model(count * len(members), tree)
            points, count = widened(points, count, x, members), count * len(members)
        return values(tree, lambda leaf: self._column(leaf, points, count), count)

    def satisfies(self, formula: Tree) -> bool:
        if head(formula) == "=>" and self.satisfies(("not", operands(formula)[0])):
            return True  # without a look at the conclusion, which may be far larger
        return all(self._values(formula, {}, 1, sorted(self.algebra.variables(formula))))
