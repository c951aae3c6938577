"""Normal forms. A term is a polynomial in atoms: names, functions, brackets, maxima and sums."""

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import cache, reduce
from typing import Any

from certificates.syntax import RELATIONS, Rejected, Tree, names, require

Polynomial = dict[tuple[str, ...], Any]
Fact = tuple[str, Any]  # (">=", p), (">", p) or ("=", p) compares p with 0; ("or", cases) has lists of facts
FALSE: list[Fact] = [("or", [])]
NUMBERS = ("int", "real")
WORK_LIMIT = 8_000_000  # against input that is built to keep the checker busy


def combine(*terms: tuple[Any, Polynomial]) -> Polynomial:
    total: Polynomial = {}
    for factor, polynomial in terms:
        for monomial, coefficient in polynomial.items():
            total[monomial] = total.get(monomial, 0) + factor * coefficient
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def _choice(options: list[list[Fact]]) -> list[Fact]:
    """That one of the lists of facts holds. An option that is itself a choice adds its own cases."""
    cases: list[list[Fact]] = []
    for option in options:
        cases += option[0][1] if len(option) == 1 and option[0][0] == "or" else [option]
    if [] in cases:
        return []
    return cases[0] if len(cases) == 1 else [("or", cases)]


class Algebra:
    """Normal forms over a table that gives each symbol its argument sorts and, last, its own sort."""

    def __init__(self, symbols: Mapping[str, tuple[str, ...]]):
        self.symbols, self.work = symbols, 0
        self.atoms: dict[str, Tree] = {}
        self.real: set[str] = set()
        self.polynomial, self.facts = cache(self._polynomial), cache(self._facts)

    def spend(self, work: int) -> None:
        self.work += work
        require(self.work < WORK_LIMIT, "the certificates need more work than the checker allows")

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
        head, *arguments = term if isinstance(term, tuple) else (term,)
        _, *sorts, result = self.symbols.get(head, ("", None))
        return result == sort and all(map(self.has_sort, arguments, sorts))

    def _atom(self, head: str, arguments: list[Polynomial], tree: Tree, integral: bool) -> Polynomial:
        self.spend(sum(len(atom) for p in arguments for monomial in p for atom in monomial) // 20)
        key = head + str([sorted((m, str(c)) for m, c in p.items()) for p in arguments]).replace("'", "")
        self.atoms.setdefault(key, tree)
        if not integral:
            self.real.add(key)
        return {(key,): 1}

    def _times(self, left: Polynomial, right: Polynomial) -> Polynomial:
        terms: list[tuple[Any, Polynomial]] = []
        for first, a in left.items():
            self.spend(len(right) * (1 + len(first) + (a.numerator * a.denominator).bit_length()))
            for second, b in right.items():  # a bracket, whose key starts with "[", is its own square
                extra = [atom for atom in second if atom[0] != "[" or atom not in first]
                terms.append((a, {tuple(sorted([*first, *extra])): b}))
        return combine(*terms)

    def _polynomial(self, tree: Tree) -> Polynomial:
        match tree if isinstance(tree, tuple) else (tree,):
            case (int(number),) if number == tree:
                return {(): number} if number else {}
            case ("+", *terms) if tree != "+":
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
            case (str(name), *arguments) if name in self.symbols and bool(arguments) != (name == tree):
                require(len(arguments) == len(self.symbols[name]) - 2, f"{name} has the wrong arguments")
                integral = self.symbols[name][-1] != "real"
                return self._atom(name, [*map(self.polynomial, arguments)], tree, integral)
        raise Rejected(f"{str(tree)[:60]} is not a term")

    def _sum(self, x: str, monomial: tuple[str, ...]) -> Polynomial:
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
        require(formula[0] in RELATIONS, "a bracket holds a relation, a negation or a conjunction")
        facts = self.facts(formula, True)
        if not facts or facts[0][0] == "or":
            return {} if facts else {(): 1}
        return self._atom(f"[{facts[0][0]}]", [facts[0][1]], ("if", formula), True)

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
        constant: Fraction | int = Fraction(p.get((), 0) * up, down)
        if self.is_integer(varying):
            if sign == "=" and constant.denominator > 1:
                return FALSE
            constant = math.ceil(constant) - 1 if sign == ">" else math.floor(constant)
            sign = "=" if sign == "=" else ">="
        return [(sign, combine((1, varying), (constant, {(): 1})))]

    def _facts(self, formula: Tree, true: bool) -> list[Fact]:
        """The formula, or its negation, as a list of facts that all hold."""
        match formula:
            case ("not", inner):
                return self.facts(inner, not true)
            case ("=>", a, b):
                return self.facts(("or", ("not", a), b), true)
            case ("and" | "or" as head, *inners):
                cases = [self.facts(inner, true) for inner in inners]
                if (head == "and") == true:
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
