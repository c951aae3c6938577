"""Checking a folder: each statement from the earlier ones of its scope, and each scope on its model."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

from certificates import rules
from certificates.algebra import Algebra
from certificates.reading import Symbol, check_symbols, fields, read
from certificates.steps import check_step, widened
from certificates.syntax import Rejected, Tree, parts, require, show, values, words


@dataclass(eq=False)
class Statement:
    id: str
    scope: str = ""
    says: str = ""
    assumed: str = ""  # the reason, if it has no proof
    holds: Any = None  # a formula, a problem, or a sentence about a declaration
    attained: Tree = ()  # one of its bounds, which it assumes that some solution attains
    is_derived: bool = False  # by steps alone, so that it is true in every model of what is beneath it
    words: set[str] = field(default_factory=set)  # those in it and in its proof
    beneath: set["Statement"] = field(default_factory=set)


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


class Folder:
    """A folder that has been checked; the constructor raises Rejected for one that does not hold."""

    def __init__(self, path: Path):
        self.path, self.place, self.files = path, "index.json", {"index.json"}
        self.statements: dict[str, Statement] = {}
        self.scopes: dict[str, tuple[str, set[str]]] = {}  # what each is about, and those that it may use
        try:
            self._check(read(path / "index.json"))
        except Exception as error:  # whatever cannot be read or evaluated proves nothing
            cause = error if isinstance(error, Rejected) else f"malformed: {error!r}"
            raise Rejected(f"{self.place}: {cause}") from None

    def _check(self, index: dict[str, Any]) -> None:
        self.format = index.pop("format")
        require(self.format in (1, 2), "it is in an unknown format")
        symbols, entries = index.pop("symbols"), index.pop("statements")
        if self.format == 1:
            fields(index)
            self.symbols = {name: Symbol(signature) for name, signature in symbols.items()}
        else:
            self.coverage, scopes = fields(index, "coverage", "scopes")
            self.symbols = {name: Symbol(*fields(data, "is", "of", "says")) for name, data in symbols.items()}
            for name, data in scopes.items():
                says, included = fields(data, "says", "includes")
                require(re.fullmatch(r"[a-z][a-z-]*", name), "a scope has a bad name")
                self.scopes[name] = says, {name}.union(*(self.scopes[inner][1] for inner in included))
        for name, inhabited in check_symbols(self.symbols, self.format):
            self.statements[name] = Statement(name, assumed="declaration", holds=inhabited, words={name})
        self.algebra = Algebra({name: symbol.signature for name, symbol in self.symbols.items()})
        for entry in entries:
            self.place = name = entry.pop("id")
            require(re.fullmatch(r"(?!index$)[a-z0-9.-]+", name) and name not in self.statements, "a bad id")
            self.statements[name] = (self._format_one if self.format == 1 else self._format_two)(name, entry)
        for scope in self.scopes:
            self._check_model(scope)
        self.place = "index.json"
        require(len(self.files) > 1, "it lists no certificate")
        for path in self.path.glob("*.json"):
            require(path.name in self.files, f"{path.name} is not listed")

    def _file(self, name: str, *wanted: str) -> list[Any]:
        self.files.add(name)
        version, *found = fields(read(self.path / name), "format", *wanted)
        require(version == self.format, f"{name} is in another format than the index")
        return found

    def _use(self, statement: Statement, name: str) -> Statement:
        require(name in self.statements, f"{name} is not an earlier statement")
        earlier = self.statements[name]
        require(self.format == 1 or earlier.scope in self.scopes[statement.scope][1], f"{name} is out of scope")
        statement.beneath |= {earlier, *earlier.beneath}
        return earlier

    def _prove(self, statement: Statement, needs: list[Tree], holds: Tree) -> None:
        self.algebra.facts(holds, True)
        statement.holds = holds
        steps = self._file(f"{statement.id}.json", "steps")[0] if needs else ()
        known: dict[str | int, Tree] = {}
        for number, step in enumerate(steps):
            uses = step.get("uses", ())
            known |= {use[0]: self._use(statement, use[0]).holds for use in uses if isinstance(use[0], str)}
            check_step(self.algebra, step, known)
            known[number] = step["holds"]
            statement.words |= words((step["holds"], uses))
        statement.beneath |= {s for s in self.statements.values() if s.id in statement.words and not s.scope}
        require(set(needs) <= {step["holds"] for step in steps}, "no step proves what the statement needs")

    def _format_one(self, name: str, entry: dict[str, Any]) -> Statement:
        statement = Statement(name, words={*words(entry["holds"])})
        needs = [entry["holds"]]
        if set(entry) != {"holds"}:
            _, why, needs = fields(entry, "holds", "assumed", "needs")
            require(why.strip(), "an assumption has no reason")
            statement.assumed = why + "".join(f"; needs {show(need)}" for need in needs)
        self._prove(statement, needs, entry["holds"])
        return statement

    def _format_two(self, name: str, entry: dict[str, Any]) -> Statement:
        statement = Statement(name, entry.pop("scope"), entry.pop("says"), entry.pop("assumed", ""))
        require(statement.scope in self.scopes, "its scope is not declared")
        statement.words |= words(tuple(entry.values()))
        if statement.assumed and "problem" in entry:
            statement.holds = rules.Problem(self.algebra, *fields(entry, "problem")[0])
            require(not self.solutions(statement.words), "a problem depends on a solution")
        elif statement.assumed:
            statement.attained = bound = entry.pop("attained", ())
            require(not bound or bound in parts(entry["holds"]), "what is attained is not one of its bounds")
            self._prove(statement, [], *fields(entry, "holds"))
        elif "rule" in entry:
            self._apply_rule(statement, *fields(entry, "rule", "holds"))
        else:
            statement.is_derived = True
            self._prove(statement, [entry["holds"]], *fields(entry, "holds"))
        return statement

    def _apply_rule(self, statement: Statement, rule: Tree, holds: Tree) -> None:
        match rule:
            case ("feasible", problem, *given):
                needs, gives = self._use(statement, problem).holds.feasible(*given)
            case ("attained", solution):
                needs, gives = rules.attained(self.algebra, self._use(statement, solution).attained, holds)
            case ("telescope", *given):
                needs, gives = rules.telescope(self.algebra, *given)
            case _:
                raise Rejected("the rule is unknown")
        require(holds == gives, "it is not what its rule gives")
        self._prove(statement, needs, holds)
        if rule[0] == "attained":  # taking another solution must change neither the goal nor a third solution
            chosen = self.solutions(self.statements[rule[1]].words)
            require(len(chosen) == 1 and not chosen & self.solutions(words(holds)), "it speaks of the solution")
            for earlier in statement.beneath:
                tied = earlier.assumed and chosen < self.solutions(earlier.words)
                require(not tied, f"it rests on {earlier.id}, under which the solution is not arbitrary")

    def solutions(self, mentioned: set[str] | frozenset[str]) -> set[str]:
        """The solutions that some symbols describe. An assumption is made of every such solution."""
        return {self.symbols[name].of for name in self.symbols.keys() & mentioned} - {""}

    def _check_model(self, scope: str) -> None:
        self.place = f"model_{scope}.json"
        sets, rows = self._file(self.place, "sets", "values")
        model = Model(self.algebra, sets, {name: {row[:-1]: row[-1] for row in rows[name]} for name in rows})
        for name, statement in self.statements.items():
            if statement.scope in self.scopes[scope][1] and isinstance(statement.holds, tuple):
                require(statement.is_derived or model.satisfies(statement.holds), f"{name} is false in it")
