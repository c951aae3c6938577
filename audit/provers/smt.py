"""One step as an SMT-LIB 2 problem.

Function values and sums are unknowns of their own. Products are expanded by sympy, so that this
path shares with the certificate checker only its naming of sums.
"""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

import sympy

from certificates.algebra import Algebra
from certificates.syntax import FOLDS, OPERATIONS, RELATIONS, Tree, show, values, words

_ARITHMETIC = ("+", "-", "*", "/", "^")


def value(tree: Tree, leaf: Callable[[Tree], Any]) -> Any:
    """The exact value at one point."""
    return values(tree, lambda part: [leaf(part)], 1)[0]


def _is_number(tree: Tree) -> bool:
    return type(tree) is int or (
        isinstance(tree, tuple) and tree[0] in _ARITHMETIC and all(map(_is_number, tree[1:]))
    )


@lru_cache(maxsize=1 << 14)
def expand(tree: Tree) -> list[tuple[Fraction, list[Tree]]]:
    """A term as coefficients and products of whatever is not arithmetic."""
    leaves: dict[Tree, Any] = {}

    def convert(part: Tree) -> Any:
        if type(part) is int:
            return sympy.Integer(part)
        if isinstance(part, str) or part[0] not in _ARITHMETIC:
            return leaves.setdefault(part, sympy.Symbol(f"x{len(leaves)}"))
        operands = [convert(operand) for operand in part[1:]]
        if part[0] in FOLDS:
            return FOLDS[part[0]](operands)
        return operands[0] / operands[1] if part[0] == "/" else OPERATIONS[part[0]](*operands)

    expression = convert(tree)
    if not leaves:
        return [(Fraction(expression.p, expression.q), [])]
    polynomial = sympy.ring(list(leaves.values()), sympy.QQ)[0](expression)
    return [
        (
            Fraction(int(coefficient.numerator), int(coefficient.denominator)),
            [leaf for leaf, power in zip(leaves, powers, strict=True) for _ in range(power)],
        )
        for powers, coefficient in polynomial.terms()
    ]


def _numeral(number: Fraction | int, real: bool) -> str:
    top, point = abs(number.numerator), ".0" * real
    text = f"(/ {top}.0 {number.denominator}.0)" if number.denominator > 1 else f"{top}{point}"
    return f"(- {text})" if number < 0 else text


class Script:
    """The assertions. A relation is over the integers unless it holds a fraction or a real unknown."""

    def __init__(self, algebra: Algebra, formulas: list[Tree]):
        self.algebra, self.formulas = algebra, formulas
        self.unknowns: dict[str, str] = {}
        self.products: dict[tuple[str, ...], str] = {}
        self.assertions: list[str] = []
        for formula in formulas:
            assertion = f"(assert {self._formula(formula)})"
            self.assertions.append(assertion)

    def _is_real(self, tree: Tree) -> bool:
        head, *rest = tree if isinstance(tree, tuple) else (tree,)
        if head in self.algebra.symbols:
            return self.algebra.symbols[head][-1] == "real"
        return head == "/" or (head != "if" and any(map(self._is_real, rest)))

    def _formula(self, tree: Tree) -> str:
        head, *rest = tree
        if head in RELATIONS:
            real = self._is_real(tree)
            return f"({head} {self._term(rest[0], real)} {self._term(rest[1], real)})"
        if not rest:
            return "true" if head == "and" else "false"
        inner = list(map(self._formula, rest))
        return inner[0] if len(inner) == 1 and head != "not" else f"({head} {' '.join(inner)})"

    def _term(self, tree: Tree, real: bool) -> str:
        if _is_number(tree):
            return _numeral(tree if type(tree) is int else value(tree, int), real)
        head, *rest = tree if isinstance(tree, tuple) else ("",)
        if head == "if":
            return self._monomial([tree], real)
        if head == "max":
            a, b = (self._term(part, real) for part in rest)
            return f"(let ((a {a}) (b {b})) (ite (>= a b) a b))"
        if head in ("+", "-", "/") or (head == "*" and sum(not _is_number(part) for part in rest) == 1):
            operands = [self._term(part, real) for part in rest]
        else:
            terms = self._expanded(tree) if head in _ARITHMETIC else self._atoms(tree)
            head, operands = "+", [self._scaled(c, self._monomial(m, real), real) for c, m in terms]
        return (
            f"({head} {' '.join(operands)})" if operands[1:] else operands[0] if operands else _numeral(0, real)
        )

    @staticmethod
    def _scaled(coefficient: Fraction | int, text: str, real: bool) -> str:
        return text if coefficient == 1 else f"(* {_numeral(coefficient, real)} {text})"

    def _atoms(self, tree: Tree) -> list[tuple[Any, list[Tree]]]:
        polynomial = sorted(self.algebra.polynomial(tree).items())
        return [(c, [self.algebra.atoms[atom] for atom in monomial]) for monomial, c in polynomial]

    def _expanded(self, tree: Tree) -> list[tuple[Any, list[Tree]]]:
        terms = []
        for coefficient, leaves in expand(tree):
            partial: list[tuple[Any, list[Tree]]] = [(coefficient, [])]
            for leaf in leaves:
                options = self._atoms(leaf) if isinstance(leaf, tuple) and leaf[0] == "sum" else [(1, [leaf])]
                partial = [(a * b, m + n) for a, m in partial for b, n in options]
            terms += partial
        return terms

    def _monomial(self, factors: list[Tree], real: bool) -> str:
        for at, factor in enumerate(factors):
            rest = factors[:at] + factors[at + 1 :]
            if isinstance(factor, tuple) and factor[0] == "if":
                return f"(ite {self._formula(factor[1])} {self._monomial(rest, real)} {_numeral(0, real)})"
            if isinstance(factor, tuple) and factor[0] == "max" and not rest:
                return self._term(factor, real)
        keys = tuple(sorted(next(iter(self.algebra.polynomial(factor)))[0] for factor in factors))
        for key in keys:
            if key not in self.unknowns:
                self.unknowns[key] = name = f"x{len(self.unknowns)}"
                if key.startswith("max["):
                    meaning = self._term(self.algebra.atoms[key], key in self.algebra.real)
                    self.assertions.append(f"(assert (= {name} {meaning}))")
        if len(keys) > 1:
            self.products.setdefault(keys, f"m{len(self.products)}")
        return self._name(keys, real) if keys else _numeral(1, real)

    def _name(self, keys: tuple[str, ...], real: bool) -> str:
        name = self.products[keys] if keys[1:] else self.unknowns[keys[0]]
        return f"(to_real {name})" if real and self.algebra.real.isdisjoint(keys) else name

    def linearising(self) -> list[str]:
        """Unknowns that, once fixed, leave every product linear."""
        chosen, products = [], [list(keys) for keys in self.products]
        while products := [keys for keys in products if keys[1:]]:
            chosen.append(Counter(key for keys in products for key in keys).most_common(1)[0][0])
            products = [[key for key in keys if key != chosen[-1]] for keys in products]
        return chosen

    def text(
        self, fixed: Mapping[str, Fraction] | None = None, barred: Sequence[tuple[str, Fraction]] = ()
    ) -> str:
        """The problem, with some unknowns fixed, and some values barred.

        A product of two unfixed unknowns is one more unknown, and the problem is linear.
        """
        lines, fixed = ["(set-logic ALL)"], fixed or {}
        for keys in [*((key,) for key in self.unknowns), *self.products]:
            real = not self.algebra.real.isdisjoint(keys)
            name, meaning = self._name(keys, real), " * ".join(show(self.algebra.atoms[key]) for key in keys)
            lines.append(f"(declare-const {name} {'Real' if real else 'Int'}) ; {' '.join(meaning.split())}")
            loose = [self._name((key,), real) for key in keys if key not in fixed]
            if len(loose) < min(2, len(keys)):
                known = _numeral(math.prod(fixed[key] for key in keys if key in fixed), real)
                lines.append(f"(assert (= {name} (* {_numeral(1, real)} {' '.join([known, *loose])})))")
        for key, number in barred:
            lines.append(
                f"(assert (distinct {self.unknowns[key]} {_numeral(number, key in self.algebra.real)}))"
            )
        return "\n".join([*lines, *self.assertions, "(check-sat)", ""])

    def _evaluator(self, model: dict[str, Fraction]) -> Callable[[Tree], Any]:
        def atom(key: str) -> Any:
            return value(self.algebra.atoms[key], leaf) if key.startswith(("[", "max[")) else model.get(key, 0)

        @cache
        def leaf(tree: Tree) -> Any:
            return sum(c * math.prod(map(atom, m)) for m, c in self.algebra.polynomial(tree).items())

        return lambda tree: value(tree, leaf)

    def satisfied_by(self, model: dict[str, Fraction]) -> bool:
        """Whether every formula holds at these values, in exact arithmetic."""
        whole = all(number.denominator == 1 for key, number in model.items() if key not in self.algebra.real)
        return whole and all(map(self._evaluator(model), self.formulas))

    def is_realised_by(self, model: dict[str, Fraction]) -> bool:
        """Whether functions and sums exist that have these values.

        A function must have one value at one point. For a sum, nothing here can tell, so the answer is no.
        """
        evaluate, tables = self._evaluator(model), dict[tuple[Any, ...], Fraction]()
        for key, number in model.items():
            if isinstance(tree := self.algebra.atoms[key], tuple):
                if "sum" in words(tree):
                    return False
                if tables.setdefault((tree[0], *map(evaluate, tree[1:])), number) != number:
                    return False
        return True
