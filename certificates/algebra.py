"""Normal forms. A term is a polynomial in atoms: names, functions, brackets, maxima and sums."""

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import cache, reduce
from typing import Any

from certificates.syntax import RELATIONS, Rejected, Tree, names, require

Polynomial = dict[tuple[str, ...], Any]
Fact = tuple[str, Any]
"""(">=", p), (">", p) or ("=", p) compares p with 0; ("or", cases) has a list of facts for each case."""
WORK_LIMIT = 3_000_000


def combine(*terms: tuple[Any, Polynomial]) -> Polynomial:
    """A linear combination."""
    total: Polynomial = {}
    for factor, polynomial in terms:
        for monomial, coefficient in polynomial.items():
            total[monomial] = total.get(monomial, 0) + factor * coefficient
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


class Algebra:
    """Normal forms over a table that gives each symbol its argument sorts and, last, its own sort."""

    def __init__(self, symbols: Mapping[str, tuple[str, ...]]):
        self.symbols, self.work = symbols, 0
        self.atoms: dict[str, Tree] = {}
        self.real: set[str] = set()
        self.polynomial, self.facts = cache(self._polynomial), cache(self._facts)

    def spend(self, work: int) -> None:
        """Refuse input that is built to keep the checker busy."""
        self.work += work
        require(self.work < WORK_LIMIT, "the certificates need more work than the checker allows")

    def integral(self, polynomial: Polynomial) -> bool:
        """Whether every value of the polynomial is an integer."""
        return all(c.denominator == 1 and self.real.isdisjoint(m) for m, c in polynomial.items())

    def _atom(self, head: str, arguments: list[Polynomial], tree: Tree, integral: bool) -> Polynomial:
        key = head + str([sorted((m, str(c)) for m, c in p.items()) for p in arguments]).replace("'", "")
        self.spend(len(key) // 20)
        self.atoms.setdefault(key, tree)
        self.real.update([] if integral else [key])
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
                return self._atom("max", both, tree, all(map(self.integral, both)))
            case ("if", formula):
                return self._bracket(formula)
            case ("sum", str(x), body) if self.symbols.get(x, ())[:-1] == ("variable",):
                require(self.symbols[x][-1] not in ("int", "real"), f"a sum over {x} is not finite")
                return combine(*((c, self._sum(x, m)) for m, c in self.polynomial(body).items()))
            case (str(name), *arguments) if name in self.symbols and bool(arguments) != (name == tree):
                require(len(arguments) == len(self.symbols[name]) - 2, f"{name} has the wrong arguments")
                return self._atom(
                    name, [*map(self.polynomial, arguments)], tree, self.symbols[name][-1] != "real"
                )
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
        if not (varying := {m: c for m, c in p.items() if m}):
            return [] if RELATIONS[sign](p.get((), 0), 0) else [("or", [])]
        up = math.lcm(*[c.denominator for c in varying.values()])
        up *= -1 if sign == "=" and varying[min(varying)] < 0 else 1
        down = math.gcd(*[c.numerator for c in varying.values()])
        varying, constant = {m: c * up // down for m, c in varying.items()}, Fraction(p.get((), 0) * up, down)
        if self.integral(varying):
            if sign == "=" and constant.denominator > 1:
                return [("or", [])]
            whole = math.ceil(constant) - 1 if sign == ">" else math.floor(constant)
            return [(sign if sign == "=" else ">=", combine((1, varying), (whole, {(): 1})))]
        return [(sign, varying | ({(): constant} if constant else {}))]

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
                cases = [
                    c
                    for case in cases
                    for c in (case[0][1] if len(case) == 1 and case[0][0] == "or" else [case])
                ]
                return [] if [] in cases else cases[0] if len(cases) == 1 else [("or", cases)]
            case ("=", a, b) if not true:
                return self.facts(("or", ("<", a, b), (">", a, b)), True)
            case (str(sign), a, b) if sign in RELATIONS:
                difference = self.polynomial(("-", b, a) if (sign[0] == "<") == true else ("-", a, b))
                return self._compare("=" if sign == "=" else ">=" if ("=" in sign) == true else ">", difference)
        raise Rejected(f"{str(formula)[:60]} is not a formula")
