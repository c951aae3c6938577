"""Proof steps, the ways to put an earlier statement to use, and the checker's laws."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from audit.logic.terms import Formula, Number, Term, free_variables, tree_of
from certificates.syntax import Node, Tree, head, names, node, operands

Law = Node
"""One of the checker's laws: its name and its arguments."""


class Usable(ABC):
    """A statement that a step can rest on. Each move yields a consequence that the checker rebuilds."""

    @abstractmethod
    def as_use(self) -> "Use":
        """The statement as a step names it."""

    def _then(self, *move: Tree) -> "Use":
        use = self.as_use()
        return Use(use.source, (*use.moves, move))

    def at(self, *pairs: tuple[Term, Number]) -> "Use":
        """With values in place of variables."""
        return self._then("at", *((variable.tree, tree_of(value)) for variable, value in pairs))

    def when(self, condition: Formula) -> "Use":
        """Only where a condition holds; a later sum then runs over those members."""
        return self._then("when", condition.tree)

    def times(self, factor: Number) -> "Use":
        """An equation multiplied through."""
        return self._then("times", tree_of(factor))

    def sum(self, variable: Term) -> "Use":
        """Both sides added up over a finite set."""
        return self._then("sum", variable.tree)

    def witness(self, variable: Term) -> "Use":
        """The conclusion, provided that some value of the variable meets the hypotheses."""
        return self._then("witness", variable.tree)


class Established(Usable):
    """A claim or a step: something with a formula of its own."""

    holds: Formula

    def as_use(self) -> "Use":
        return Use(self)


@dataclass(frozen=True, eq=False)
class Use(Usable):
    """A claim, a step or a law, and the moves applied to it."""

    source: Established | Law
    moves: tuple[Tree, ...] = ()

    def as_use(self) -> "Use":
        return self


Reasons = Usable | Iterable["Reasons"]
"""A claim, a step or a use; or any nesting of them in lists."""


@dataclass(frozen=True, eq=False, repr=False)
class Step(Established):
    """A statement and what it follows from. `cases` asks for an enumeration with that many cases."""

    holds: Formula
    uses: tuple[Use, ...]
    cases: int | None = None


def flatten(reasons: Reasons) -> Iterator[Use]:
    """Nested reasons as uses."""
    if isinstance(reasons, Usable):
        yield reasons.as_use()
    else:
        for reason in reasons:
            yield from flatten(reason)


def step(holds: Formula, *because: Reasons) -> Step:
    """An unnamed lemma inside a proof."""
    return Step(holds, tuple(flatten(because)))


def _law(name: str, *arguments: Number) -> Use:
    return Use((name, *map(tree_of, arguments)))


def product(a: Number, b: Number) -> Use:
    """Non-negative factors have a non-negative product, and positive ones a positive product."""
    return _law("product", a, b)


def square(a: Number) -> Use:
    """A square is not negative."""
    return _law("square", a)


def equal(variable: Term, a: Number, b: Number, body: Number) -> Use:
    """If a = b, the body has one value at both."""
    return _law("equal", variable, a, b, body)


def point(variable: Term, at: Term, body: Number = 1) -> Use:
    """A sum over the one member that equals `at` is that term."""
    return _law("point", variable, at, body)


def swap(first: Term, second: Term, body: Number) -> Use:
    """Finite sums commute."""
    return _law("swap", first, second, body)


_BINDS = {"swap": 2, "point": 1, "equal": 1}
"""How many of a law's first arguments are variables that it binds."""


def _variables(*trees: Tree) -> set[Tree]:
    return set(free_variables(("+", *trees)))


def _variables_left(use: Use) -> set[Tree]:
    """The free variables of the formula that a use yields."""
    if isinstance(use.source, Established):
        left = _variables(use.source.holds.tree)
    else:
        arguments = operands(use.source)
        left = _variables(*arguments).difference(arguments[: _BINDS.get(head(use.source), 0)])
    for move in use.moves:
        if head(move) == "at":
            filled = {x: value for x, value in map(node, operands(move)) if x in left}
            left = left.difference(filled) | _variables(*filled.values())
        elif head(move) in ("sum", "witness"):
            left = left.difference(operands(move))
        else:
            left = left | _variables(*operands(move))
    return left


def fitting(because: Reasons, need: Formula) -> list[Use]:
    """The reasons that leave no variable which a statement lacks. The checker has the last word."""
    return [use for use in flatten(because) if _variables_left(use) <= names(need.tree)]
