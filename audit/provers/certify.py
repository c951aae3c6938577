"""Finding a certificate for one step: case splits with a linear combination at every leaf."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from audit.provers.simplex import Box, Conflict, Simplex
from certificates.algebra import Algebra, Choice, Fact, Monomial, Polynomial
from certificates.steps import premise
from certificates.syntax import RELATIONS, Tree, head, operands

MAX_BRANCHES, MAX_DEPTH = 20_000, 100


class NoCertificate(Exception):
    """The search met a point that satisfies every fact, or ran out of room."""


@dataclass(eq=False)
class _Node:
    """A fact with an identity, so that it can be numbered once the proof is known."""

    sign: str  # `or` for a choice
    polynomial: Polynomial = field(default_factory=dict)
    cases: list[list["_Node"]] = field(default_factory=list)
    bounds: Box["_Node"] | None = None


class _Split(NamedTuple):
    """A refutation of each case of a choice."""

    choice: _Node
    branches: list["_Split | Conflict[_Node]"]


def _nodes(facts: list[Fact]) -> list[_Node]:
    return [
        _Node("or", cases=list(map(_nodes, fact.cases))) if isinstance(fact, Choice) else _Node(*fact)
        for fact in facts
    ]


def _monomials(nodes: list[_Node]) -> Iterator[Monomial]:
    for node in nodes:
        yield from sorted(node.polynomial)
        for case in node.cases:
            yield from _monomials(case)


class _Search:
    def __init__(self, algebra: Algebra, goal: Tree, premises: list[tuple[Tree, Tree]]):
        self.algebra, self.goal, self.simplex, self.branches = algebra, goal, Simplex(), 0
        self.denial = _nodes(algebra.facts(goal, False))
        self.sources = {use: _nodes(algebra.facts(formula, True)) for use, formula in premises}
        self.monomials: dict[Monomial, None] = {}
        self._unfold([*self.denial, *(node for nodes in self.sources.values() for node in nodes)])

    def _law(self, *law: Tree) -> list[_Node]:
        if (law,) not in self.sources:
            self.sources[(law,)] = _nodes(
                self.algebra.facts(premise(self.algebra, (law,), {}, self.goal), True)
            )
        return self.sources[(law,)]

    def _product(self, monomial: Monomial) -> Tree:
        trees = [self.algebra.atoms[atom] for atom in monomial]
        return trees[0] if len(trees) == 1 else ("*", 1, *trees) if trees else 1

    def _unfold(self, nodes: list[_Node]) -> None:
        """Add the laws that say what each bracket and maximum is."""
        for monomial in _monomials(nodes):
            if monomial in self.monomials:
                continue
            self.monomials[monomial] = None
            for at, atom in enumerate(monomial):
                tree = self.algebra.atoms[atom]
                if head(tree) == "max":
                    self._unfold(self._law("max", *operands(tree)))
                elif head(tree) == "if":
                    others = self._product(monomial[:at] + monomial[at + 1 :])
                    self._unfold(self._law("if", *operands(tree), others))
                    break

    def _bounds(self, node: _Node) -> Box[_Node]:
        if node.bounds is None:
            node.bounds = self.simplex.bounds(node.sign, node.polynomial, node)
        return node.bounds

    def _holds(self, node: _Node) -> bool:
        if node.sign == "or":
            return any(all(map(self._holds, case)) for case in node.cases)
        value, epsilon = self.simplex.value(node.polynomial)
        return RELATIONS[node.sign](value or epsilon, 0)

    def _assume(self, bounds: Box[_Node], nodes: list[_Node]) -> tuple[Box[_Node], Conflict[_Node] | None]:
        bounds = dict(bounds)
        for node in nodes:
            if node.sign != "or" and (conflict := self.simplex.tighten(bounds, self._bounds(node))):
                return bounds, conflict
        return bounds, None

    def _open_cases(self, node: _Node, bounds: Box[_Node]) -> list[Box[_Node]]:
        return [within for within, clash in (self._assume(bounds, case) for case in node.cases) if not clash]

    def _choose(self, splits: list[_Node], bounds: Box[_Node]) -> _Node:
        """A split that the current point breaks, with as few cases as possible that do not close at once."""
        broken = {}
        for node in splits:
            if not self._holds(node):
                broken[node] = self._open_cases(node, bounds)
                if not broken[node]:
                    return node
        chosen = min(broken, key=lambda node: len(broken[node])) if broken else self._fractional()
        if len(broken.get(chosen, ())) > 1:
            wide = [node for node in splits if len(node.cases) > 3]
            for node, cases in broken.items():
                if len(cases) > 3 and all(any(not self._open_cases(w, case) for w in wide) for case in cases):
                    return node
        return chosen

    def _fractional(self) -> _Node:
        for monomial in self.monomials:
            value, epsilon = self.simplex.value({monomial: 1})
            if self.algebra.is_integer({monomial: 1}) and (value.denominator > 1 or epsilon):
                floor = math.ceil(value) - 1 if epsilon < 0 else math.floor(value)
                return self._law("either", ("<=", self._product(monomial), floor))[0]
        raise NoCertificate("the premises do not give it by linear reasoning")

    def refute(
        self, bounds: Box[_Node], splits: list[_Node], new: list[_Node], depth: int
    ) -> tuple[_Split | Conflict[_Node], set[_Node]]:
        """A proof that the branch is closed, and the facts that it uses."""
        self.branches += 1
        if self.branches > MAX_BRANCHES or depth > MAX_DEPTH:
            raise NoCertificate("the search for a certificate ran out of room")
        bounds, conflict = self._assume(bounds, new)
        if conflict := conflict or self.simplex.check(bounds):
            return conflict, {reason for reason, _ in conflict}
        splits = splits + [node for node in new if node.sign == "or"]
        chosen = self._choose(splits, bounds)
        rest, proofs, used = [node for node in splits if node is not chosen], [], {chosen}
        for case in chosen.cases:
            proof, needed = self.refute(bounds, rest, case, depth + 1)
            if needed.isdisjoint(case):
                return proof, needed
            proofs.append(proof)
            used |= needed
        return _Split(chosen, proofs), used


def _numbered(proof: _Split | Conflict[_Node], facts: list[_Node]) -> Tree:
    if isinstance(proof, _Split):
        known = (facts + case for case in proof.choice.cases)
        return ("cases", facts.index(proof.choice), *map(_numbered, proof.branches, known))
    scale = math.lcm(*(c.denominator for _, c in proof))
    return ("add", *sorted((facts.index(node), int(c * scale)) for node, c in proof))


def find_combination(algebra: Algebra, goal: Tree, premises: list[tuple[Tree, Tree]]) -> tuple[Tree, Tree]:
    """The uses and the proof of a `combination` step, from (use, formula) pairs."""
    search = _Search(algebra, goal, premises)
    start = [*search.denial, *(node for nodes in search.sources.values() for node in nodes)]
    proof, used = search.refute({}, [], start, 0)
    kept = {use: nodes for use, nodes in search.sources.items() if not used.isdisjoint(nodes)}
    return tuple(kept), _numbered(proof, [*search.denial, *(node for nodes in kept.values() for node in nodes)])
