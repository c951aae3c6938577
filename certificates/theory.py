"""What a folder says: its symbols, scopes and statements, and what each statement rests on.

Nothing is proved here. That is the job of `folder.check`.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from certificates.algebra import Algebra
from certificates.reading import fields
from certificates.rules import Problem
from certificates.steps import WrittenStep
from certificates.symbols import Declaration, check_declarations, inhabited_sets, refuse_look_alikes
from certificates.syntax import Rejected, Tree, head, operands, parts, require, word, words

INDEX = "index.json"
Json = Mapping[str, Any]


class Scope(NamedTuple):
    """The kind of object that some statements speak of."""

    says: str
    reach: frozenset[str]  # itself, and the scopes whose statements it may use


@dataclass(frozen=True, eq=False)
class Statement:
    """It is a formula that `holds`, or a packing `problem`, or the sentence that a set is `inhabited`."""

    id: str
    scope: str = ""
    says: str = ""
    assumed: str = ""  # the reason, if it has no proof
    holds: Tree = ()
    problem: Problem | None = None
    inhabited: str = ""
    attained: Tree = ()  # one of its bounds, which it assumes that some solution attains
    rule: Tree = ()
    needs: tuple[Tree, ...] = ()  # what its steps must prove, unless a rule says that
    steps: tuple[WrittenStep, ...] = ()
    words: frozenset[str] = frozenset()  # all strings in it and in its proof
    beneath: frozenset["Statement"] = frozenset()  # all that it rests on


@contextmanager
def blaming(place: str) -> Iterator[None]:
    """Whatever cannot be read or evaluated proves nothing."""
    try:
        yield
    except Rejected as error:
        raise Rejected(f"{place}: {error}") from None
    except Exception as error:
        raise Rejected(f"{place}: malformed: {error!r}") from None


def _without(data: Json, *names: str) -> Json:
    return {name: value for name, value in data.items() if name not in names}


class Theory:
    """A folder's content. `load` gives the content of a file by its name."""

    def __init__(self, load: Callable[[str], Json]):
        self.load = load
        self.files = {INDEX}
        self.coverage = "partial"
        self.scopes: dict[str, Scope] = {}
        self.symbols: dict[str, Declaration] = {}
        self.statements: dict[str, Statement] = {}
        with blaming(INDEX):
            index = load(INDEX)
            self.format = index["format"]
            require(self.format in (1, 2), "it is in an unknown format")
            self._read_tables(index)
            entries = [(entry["id"], _without(entry, "id")) for entry in index["statements"]]
        self.algebra = Algebra({name: symbol.signature for name, symbol in self.symbols.items()})
        for name, entry in entries:
            with blaming(name):
                is_new = name not in self.statements and name != "index"
                require(re.fullmatch(r"[a-z0-9.-]+", name) and is_new, "a bad id")
                stated = self._format_one(name, entry) if self.format == 1 else self._format_two(name, entry)
                self.statements[name] = self._with_proof(stated)

    def file(self, name: str, *wanted: str) -> list[Any]:
        """Some fields of another file of the folder."""
        self.files.add(name)
        version, *found = fields(self.load(name), "format", *wanted)
        require(version == self.format, f"{name} is in another format than the index")
        return found

    def solutions(self, mentioned: Iterable[str]) -> set[str]:
        """The solutions that some symbols describe."""
        return {self.symbols[name].of for name in self.symbols.keys() & mentioned} - {""}

    def is_condition(self, statement: Statement) -> bool:
        """Whether it is assumed of two solutions. It then ties them together, so neither is arbitrary."""
        return bool(statement.assumed) and len(self.solutions(statement.words)) > 1

    def _read_tables(self, index: Json) -> None:
        if self.format == 1:
            _, symbols, _ = fields(index, "format", "symbols", "statements")
            self.symbols = {name: Declaration(signature) for name, signature in symbols.items()}
        else:
            _, self.coverage, scopes, symbols, _ = fields(
                index, "format", "coverage", "scopes", "symbols", "statements"
            )
            for name, data in scopes.items():
                self._read_scope(name, *fields(data, "says", "includes"))
            for name, data in symbols.items():
                self.symbols[name] = Declaration(*fields(data, "is", "of", "says"))
        check_declarations(self.symbols)
        for name, sentence in inhabited_sets(self.symbols).items():
            self.statements[name] = Statement(
                name, assumed="declaration", inhabited=sentence, words=frozenset([name])
            )
        self._inhabited = list(self.statements.values())
        if self.format > 1:
            refuse_look_alikes(self.symbols)

    def _read_scope(self, name: str, says: str, included: Iterable[str]) -> None:
        require(re.fullmatch(r"[a-z][a-z-]*", name), "a scope has a bad name")
        reach = frozenset([name]).union(*(self.scopes[inner].reach for inner in included))
        self.scopes[name] = Scope(says, reach)

    def _format_one(self, name: str, entry: Json) -> Statement:
        statement = Statement(name, holds=entry["holds"], words=words(entry["holds"]))
        if set(entry) == {"holds"}:
            return replace(statement, needs=(statement.holds,))
        _, reason, needs = fields(entry, "holds", "assumed", "needs")
        require(reason.strip(), "an assumption has no reason")
        return replace(statement, assumed=reason, needs=needs)

    def _format_two(self, name: str, entry: Json) -> Statement:
        statement = Statement(name, entry["scope"], entry["says"], entry.get("assumed", ""))
        require(statement.scope in self.scopes, "its scope is not declared")
        entry = _without(entry, "scope", "says", "assumed")
        statement = replace(statement, words=words(tuple(entry.values())))
        if statement.assumed and "problem" in entry:
            (problem,) = fields(entry, "problem")
            require(not self.solutions(statement.words), "a problem depends on a solution")
            return replace(statement, problem=Problem(self.algebra, problem))
        if statement.assumed:
            (holds,) = fields(_without(entry, "attained"), "holds")
            bound = entry.get("attained", ())
            require(not bound or bound in parts(holds), "what is attained is not one of its bounds")
            return replace(statement, holds=holds, attained=bound)
        if "rule" in entry:
            rule, holds = fields(entry, "rule", "holds")
            require(rule, "the rule is unknown")
            return replace(statement, holds=holds, rule=rule)
        (holds,) = fields(entry, "holds")
        return replace(statement, holds=holds, needs=(holds,))

    def _with_proof(self, statement: Statement) -> Statement:
        """With its steps, and all that they and its rule name."""
        has_proof = statement.needs or statement.rule
        (steps,) = self.file(f"{statement.id}.json", "steps") if has_proof else [()]
        uses = tuple(use for step in steps for use in step.get("uses", ()))
        named = [source for source, *_ in uses if isinstance(source, str)]
        if head(statement.rule) in ("feasible", "attained"):
            named.append(word(operands(statement.rule)[0]))
        mentioned = statement.words.union(*(words(step["holds"]) for step in steps), *map(words, uses))
        beneath = {assumption for assumption in self._inhabited if assumption.id in mentioned}
        for name in dict.fromkeys(named):
            earlier = self._earlier(statement, name)
            beneath |= {earlier, *earlier.beneath}
        return replace(statement, steps=tuple(steps), words=mentioned, beneath=frozenset(beneath))

    def _earlier(self, statement: Statement, name: str) -> Statement:
        require(name in self.statements, f"{name} is not an earlier statement")
        earlier = self.statements[name]
        if self.format > 1:
            require(earlier.scope in self.scopes[statement.scope].reach, f"{name} is out of scope")
        return earlier
