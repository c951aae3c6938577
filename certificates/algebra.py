"""Normal forms. A term is a polynomial in atoms: names, functions, brackets, maxima and sums."""

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import cache, reduce
from typing import NamedTuple

from certificates.costs import Budget
from certificates.syntax import RELATIONS, Exact, Rejected, Tree, head, leading_name, names, operands, require

Monomial = tuple[str, ...]
"""A product of atoms, each by its key in `Algebra.atoms`."""
Polynomial = dict[Monomial, Exact]


class Relation(NamedTuple):
    """A polynomial is =, >= or > 0."""

    sign: str
    polynomial: Polynomial


class Choice(NamedTuple):
    """In one of the cases, all facts hold."""

    cases: list[list["Fact"]]


Fact = Relation | Choice
FALSE: list[Fact] = [Choice([])]
NUMBERS = ("int", "real")


def combine(*terms: tuple[Exact, Polynomial]) -> Polynomial:
    total: Polynomial = {}
    for factor, polynomial in terms:
        for monomial, coefficient in polynomial.items():
            total[monomial] = total.get(monomial, 0) + factor * coefficient
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def _choice(options: list[list[Fact]]) -> list[Fact]:
    """That one of the lists of facts holds. An option that is itself a choice adds its own cases."""
    cases: list[list[Fact]] = []
    for option in options:
        cases += option[0].cases if len(option) == 1 and isinstance(option[0], Choice) else [option]
    if [] in cases:
        return []
    return cases[0] if len(cases) == 1 else [Choice(cases)]


class Algebra:
    """Normal forms over a table that gives each symbol its argument sorts and, last, its own sort."""

    def __init__(self, symbols: Mapping[str, tuple[str, ...]]):
        self.symbols, self.budget = symbols, Budget()
        self.atoms: dict[str, Tree] = {}
        self.real: set[str] = set()  # the atoms that need not be integers
        self.polynomial, self.facts = cache(self._polynomial), cache(self._facts)

    def kind(self, atom: str) -> str:
        """`if` for a bracket, `max`, `sum`, or the name of a function; empty for a plain name."""
        return head(self.atoms[atom])

    def is_integer(self, polynomial: Polynomial) -> bool:
        return all(c.denominator == 1 and self.real.isdisjoint(m) for m, c in polynomial.items())

    def variables(self, *trees: Tree) -> set[str]:
        return {x for tree in trees for x in names(tree) if x and self.symbols[x][0] == "variable"}

    def is_member(self, name: str) -> bool:
        """Whether the name is a variable over a finite set."""
        return self.symbols.get(name, ())[:-1] == ("variable",) and self.symbols[name][-1] not in NUMBERS

    def has_sort(self, term: Tree, sort: str) -> bool:
        polynomial = self.polynomial(term)
        if sort in NUMBERS:
            return sort == "real" or self.is_integer(polynomial)
        if (name := leading_name(term)) not in self.symbols:
            return False
        _, *sorts, result = self.symbols[name]
        return result == sort and all(map(self.has_sort, operands(term), sorts))

    def _atom(self, name: str, arguments: list[Polynomial], tree: Tree, integral: bool) -> Polynomial:
        """Two atoms are one if they have one name and arguments with the same normal forms."""
        self.budget.for_naming_an_atom(arguments)
        key = name + str([sorted((m, str(c)) for m, c in p.items()) for p in arguments]).replace("'", "")
        self.atoms.setdefault(key, tree)
        if not integral:
            self.real.add(key)
        return {(key,): 1}

    def _times(self, left: Polynomial, right: Polynomial) -> Polynomial:
        terms: list[tuple[Exact, Polynomial]] = []
        for first, a in left.items():
            self.budget.for_multiplying(a, first, right)
            for second, b in right.items():  # a bracket is its own square
                extra = [atom for atom in second if atom not in first or self.kind(atom) != "if"]
                terms.append((a, {tuple(sorted([*first, *extra])): b}))
        return combine(*terms)

    def _polynomial(self, tree: Tree) -> Polynomial:
        match tree:
            case int(number):
                return {(): number} if number else {}
            case str(name) if name in self.symbols:
                return self._applied(name, [], tree)
            case ("+", *terms):
                return combine(*((1, self.polynomial(term)) for term in terms))
            case ("-", a, b):
                return combine((1, self.polynomial(a)), (-1, self.polynomial(b)))
            case ("*", first, *factors):
                return reduce(self._times, map(self.polynomial, factors), self.polynomial(first))
            case ("/", a, int(denominator)):
                require(denominator > 0, "a denominator is zero or negative")
                return combine((Fraction(1, denominator), self.polynomial(a)))
            case ("^", a, int(exponent)) if 1 <= exponent <= 64:
                return self.polynomial(("*", 1, *[a] * exponent))
            case ("max", a, b):
                both = [self.polynomial(a), self.polynomial(b)]
                return self._atom("max", both, tree, all(map(self.is_integer, both)))
            case ("if", formula):
                return self._bracket(formula)
            case ("sum", str(x), body):
                require(self.is_member(x), f"a sum over {x} is not finite")
                return combine(*((c, self._sum(x, m)) for m, c in self.polynomial(body).items()))
            case (str(name), *arguments) if name in self.symbols and arguments:
                return self._applied(name, arguments, tree)
        raise Rejected(f"{str(tree)[:60]} is not a term")

    def _applied(self, name: str, arguments: list[Tree], tree: Tree) -> Polynomial:
        _, *sorts, result = self.symbols[name]
        require(len(arguments) == len(sorts), f"{name} has the wrong arguments")
        return self._atom(name, [*map(self.polynomial, arguments)], tree, result != "real")

    def _sum(self, x: str, monomial: Monomial) -> Polynomial:
        inside = tuple(atom for atom in monomial if x in names(self.atoms[atom]))
        tree = ("sum", x, ("*", 1, *(self.atoms[atom] for atom in inside)))
        total = self._atom(f"sum {x}", [{inside: 1}], tree, self.real.isdisjoint(inside))
        return self._times({tuple(atom for atom in monomial if atom not in inside): 1}, total)

    def _bracket(self, formula: Tree) -> Polynomial:
        match formula:
            case ("not", inner):
                return self.polynomial(("-", 1, ("if", inner)))
            case ("and", *inners):
                return self.polynomial(("*", 1, *(("if", inner) for inner in inners)))
        require(head(formula) in RELATIONS, "a bracket holds a relation, a negation or a conjunction")
        facts = self.facts(formula, True)
        if not facts:
            return {(): 1}
        if isinstance(fact := facts[0], Choice):  # a relation gives one only if it is false
            return {}
        return self._atom(f"[{fact.sign}]", [fact.polynomial], ("if", formula), True)

    def _compare(self, sign: str, p: Polynomial) -> list[Fact]:
        """p against 0, scaled to coprime coefficients; where the atoms are integers, rounded too."""
        varying = {monomial: c for monomial, c in p.items() if monomial}
        if not varying:
            return [] if RELATIONS[sign](p.get((), 0), 0) else FALSE
        up = math.lcm(*[c.denominator for c in varying.values()])
        down = math.gcd(*[c.numerator for c in varying.values()])
        if sign == "=" and varying[min(varying)] < 0:
            up = -up
        varying = {monomial: c * up // down for monomial, c in varying.items()}
        constant: Exact = Fraction(p.get((), 0) * up, down)
        if self.is_integer(varying):
            if sign == "=" and constant.denominator > 1:
                return FALSE
            constant = math.ceil(constant) - 1 if sign == ">" else math.floor(constant)
            sign = "=" if sign == "=" else ">="
        return [Relation(sign, combine((1, varying), (constant, {(): 1})))]

    def _facts(self, formula: Tree, true: bool) -> list[Fact]:
        """The formula, or its negation, as a list of facts that all hold."""
        match formula:
            case ("not", inner):
                return self.facts(inner, not true)
            case ("=>", a, b):
                return self.facts(("or", ("not", a), b), true)
            case ("and" | "or" as connective, *inners):
                cases = [self.facts(inner, true) for inner in inners]
                if (connective == "and") == true:
                    return [fact for case in cases for fact in case]
                return _choice(cases)
            case ("=", a, b) if not true:
                return self.facts(("or", ("<", a, b), (">", a, b)), True)
            case ("<" | "<=" as sign, a, b):
                return self.facts((sign.replace("<", ">"), b, a), true)
            case (">" | ">=" as sign, a, b) if not true:
                return self.facts((">=" if sign == ">" else ">", b, a), True)
            case ("=" | ">" | ">=" as sign, a, b):
                return self._compare(sign, self.polynomial(("-", a, b)))
        raise Rejected(f"{str(formula)[:60]} is not a formula")
