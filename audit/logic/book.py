"""Claims, and the book that holds them in an order in which each rests only on earlier ones."""

import os
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from audit import ROOT
from audit.logic.steps import Reasons, Step, Usable, Use, flatten, step
from audit.logic.terms import All, Formula, Symbol, Term, free_variables, symbols_in
from audit.logic.trust import FINITE_SUMS, TRUSTED, Trusted
from certificates.syntax import Tree, names, parts


class CodeLine(NamedTuple):
    """A line of this project's source, by its path from the project's root."""

    file: str
    line: int

    @classmethod
    def at(cls, filename: str, line: int | None) -> "CodeLine":
        """From a frame's file and line."""
        return cls(filename.removeprefix(f"{ROOT}{os.sep}").replace(os.sep, "/"), line or 0)

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


def _caller() -> CodeLine:
    """The innermost call from outside this layer."""
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(__package__):
        frame = frame.f_back
    return CodeLine.at(frame.f_code.co_filename, frame.f_lineno)


@dataclass(frozen=True)
class Setting:
    """The objects that a group of claims speaks of. It may use the claims of the settings it includes.

    Its samples are those of the setting `sampled_as`, if that is another; built with the `gadget` of that name,
    if it has one, and else with the edition's.
    """

    name: str
    description: str
    includes: tuple["Setting", ...] = ()
    sampled_as: str = ""
    gadget: str = ""

    @property
    def samples(self) -> tuple[str, str]:
        """Equal for settings that share their samples."""
        return self.sampled_as or self.name, self.gadget

    @cached_property
    def reach(self) -> frozenset[str]:
        """Its own name and those of all that it includes."""
        return frozenset([self.name]).union(*(inner.reach for inner in self.includes))


@dataclass(frozen=True)
class Constant:
    """A printed constant that should be the least integer for which the premises give the statement.

    `totals` names the quantities of the countermodel for the next smaller integer.
    """

    name: str
    printed: int
    statement: Callable[[int], Formula]
    totals: Mapping[str, Term] = field(default_factory=dict)


@dataclass(frozen=True)
class Multisets:
    """The question which three codes reach a target, and the answer that a claim gives, by position."""

    codes: tuple[int, ...]
    target: int
    answer: tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Figure:
    """One comparison in a calculation. `sampled` marks a value that is not exact or not exhaustive."""

    what: str
    found: object
    expected: object
    sampled: bool = False
    place: str = ""
    complaint: str = ""
    witness: dict[str, str] | None = None


@dataclass(frozen=True)
class Declaration:
    """A packing problem, as the checker reads it. It is assumed, like a definition."""

    id: str
    says: str
    setting: Setting
    tree: Tree


@dataclass(frozen=True, eq=False, repr=False)
class Claim(Usable):
    """One statement, and how it is established.

    kind        established by
    derived     `goals`, whose one statement is the claim's
    rule        the checker's `rule`, perhaps about a `problem`, once its conditions, the `goals`, are proved
    definition  nothing: it says what a symbol means, and the real code is sampled against it
    cited       the first of `trusts`
    calculated  `figures`: exact arithmetic on fixed instances

    A definition that introduces a solution names the bound that is `attained` by one such solution.
    If a claim is marked `twice`, sympy and z3 each prove its statement again, from no premise. If that is the
    answer to a question of `multisets`, they each find the answer.
    """

    id: str
    says: str
    kind: str
    setting: Setting
    holds: Formula
    goals: tuple[Step, ...] = ()
    labels: tuple[str, ...] = ()
    trusts: tuple[Trusted, ...] = ()
    after: tuple["Claim", ...] = ()
    bites: Formula | None = None
    constant: Constant | None = None
    rule: Tree = ()
    problem: Declaration | None = None
    attained: Formula | None = None
    figures: Callable[[], Sequence[Figure]] | None = None
    twice: bool = False
    multisets: Multisets | None = None
    is_about_input: bool = False
    written_at: CodeLine = field(default_factory=_caller)

    def __repr__(self) -> str:
        return f"<claim {self.id}>"

    def as_use(self) -> Use:
        return Use(self)

    @property
    def has_formula(self) -> bool:
        """False for a calculation, and for the claim that the code runs."""
        return bool(self.holds.tree != ("and",))

    @property
    def settings(self) -> list[Setting]:
        """Its own setting, and that of its problem."""
        return [self.setting, self.problem.setting] if self.problem else [self.setting]

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The goals and the lemmas inside them, each after those that it uses."""
        ordered: dict[Step, None] = {}

        def visit(current: Step) -> None:
            for use in current.uses:
                if isinstance(use.source, Step) and use.source not in ordered:
                    visit(use.source)
            ordered[current] = None

        for goal in self.goals:
            visit(goal)
        return tuple(ordered)

    @cached_property
    def premises(self) -> tuple["Claim", ...]:
        """The claims that this one names."""
        used = (use.source for inner in self.steps for use in inner.uses if isinstance(use.source, Claim))
        return tuple(dict.fromkeys([*used, *self.after]))

    @cached_property
    def beneath(self) -> frozenset["Claim"]:
        """All that it rests on."""
        return frozenset(self.premises).union(*(premise.beneath for premise in self.premises))

    @cached_property
    def totals(self) -> tuple[Tree, ...]:
        """The parts of its statement that have no variable."""
        return tuple(part for part in parts(self.holds.tree) if not free_variables(part))

    @cached_property
    def _own_trust(self) -> set[Trusted]:
        summed = any("('sum'," in repr((s.holds.tree, [use.moves for use in s.uses])) for s in self.steps)
        return {*self.trusts, FINITE_SUMS} if summed else set(self.trusts)

    @property
    def trusted(self) -> list[Trusted]:
        """The cited theorems and general rules under it, at any depth."""
        met = self._own_trust.union(*(claim._own_trust for claim in self.beneath))
        return [entry for entry in TRUSTED if entry in met]

    @cached_property
    def outline(self) -> tuple[object, ...]:
        """All that its symbolic check depends on, to tell whether another edition's claim needs a new one."""
        uses = (use for inner in self.steps for use in inner.uses)
        sources = [
            (use.source.holds if isinstance(use.source, Claim | Step) else use.source, use.moves)
            for use in uses
        ]
        return self.holds, [(inner.holds, inner.cases) for inner in self.steps], sources

    def symbols(self) -> Iterator[Symbol]:
        """Every symbol in its statement and proof."""
        yield from symbols_in((self.holds.tree, self.rule))
        for inner in self.steps:
            yield from symbols_in((inner.holds.tree, *((use.source, use.moves) for use in inner.uses)))


@dataclass
class Book:
    """All claims, by id."""

    claims: dict[str, Claim] = field(default_factory=dict)

    def __getitem__(self, name: str) -> Claim:
        return self.claims[name]

    def differing(self, other: "Book") -> list[Claim]:
        """The claims that the other book lacks, or states or proves differently."""
        return [
            c for name, c in self.claims.items() if name not in other.claims or c.outline != other[name].outline
        ]

    def add(self, claim: Claim) -> Claim:
        """Append a claim whose premises are in the book and whose setting includes theirs."""
        if claim.id in self.claims:
            raise ValueError(f"two claims are named {claim.id}")
        for premise in claim.premises:
            if self.claims.get(premise.id) is not premise:
                raise ValueError(f"{claim.id} rests on {premise.id}, which is not an earlier claim")
        for source in (use.source for inner in claim.steps for use in inner.uses):
            if isinstance(source, Claim) and source.setting.name not in claim.setting.reach:
                raise ValueError(f"{claim.id} uses {source.id}, which belongs to another setting")
        if any(setting.name not in claim.setting.reach for setting in claim.settings):
            raise ValueError(f"{claim.id} uses a problem of another setting")
        self.claims[claim.id] = claim
        return claim

    @cached_property
    def symbols(self) -> dict[str, Symbol]:
        """Every symbol of the finished book. One name has one meaning."""
        table: dict[str, Symbol] = {}
        for claim in self.claims.values():
            for symbol in claim.symbols():
                if table.setdefault(symbol, symbol) is not symbol:
                    raise ValueError(f"two symbols are named {symbol}")
        return dict(sorted(table.items()))


@dataclass(frozen=True)
class Inference:
    """An instance of a trusted rule: what it needs, and what it then gives."""

    trusted: Trusted
    rule: Tree
    needs: tuple[Formula, ...]
    gives: Formula
    after: tuple[Claim, ...] = ()
    problem: Declaration | None = None


@dataclass(frozen=True)
class Chapter:
    """Writes the claims of one setting into a book.

    option  holds
    cites   the paper's labels, split by spaces
    after   claims that it rests on, though no step uses them
    trusts  cited theorems and general rules that it rests on
    bites   what a sample must meet to put the claim to the test

    Every id starts with the `prefix`. Claims that are not `of_the_paper` cite none of its labels.
    """

    book: Book
    setting: Setting
    prefix: str = ""
    of_the_paper: bool = True

    def define(
        self,
        name: str,
        says: str,
        holds: Formula,
        cites: str = "",
        *,
        after: Sequence[Claim] = (),
        trusts: Sequence[Trusted] = (),
        attained: Formula | None = None,
    ) -> Claim:
        """Say what a symbol means."""
        claim = Claim(name, says, "definition", self.setting, holds, attained=attained)
        return self._add(claim, cites, after, trusts)

    def cite(self, name: str, says: str, holds: Formula, source: Trusted, cites: str) -> Claim:
        """Take another author's theorem as stated."""
        return self._add(Claim(name, says, "cited", self.setting, holds), cites, trusts=(source,))

    def claim(
        self,
        name: str,
        says: str,
        holds: Formula,
        *because: Reasons,
        cites: str = "",
        after: Sequence[Claim] = (),
        trusts: Sequence[Trusted] = (),
        bites: Formula | None = None,
        cases: int | None = None,
        twice: bool = False,
        multisets: Multisets | None = None,
    ) -> Claim:
        """State what follows from earlier claims. `cases=N` proves it by enumeration instead."""
        goal = Step(holds, tuple(flatten(because)), cases)
        claim = Claim(name, says, "derived", self.setting, holds, goals=(goal,), bites=bites)
        return self._add(replace(claim, twice=twice, multisets=multisets), cites, after, trusts)

    def constant(
        self,
        name: str,
        says: str,
        constant: Constant,
        *because: Reasons,
        cites: str = "",
        after: Sequence[Claim] = (),
        trusts: Sequence[Trusted] = (),
        bites: Formula | None = None,
    ) -> Claim:
        """State a bound with its printed constant, which must be the least that the premises give."""
        holds = constant.statement(constant.printed)
        claim = Claim(
            name,
            says,
            "derived",
            self.setting,
            holds,
            goals=(step(holds, because),),
            bites=bites,
            constant=constant,
        )
        return self._add(claim, cites, after, trusts)

    def infer(
        self,
        name: str,
        says: str,
        inference: Inference,
        *because: Reasons,
        cites: str = "",
        after: Sequence[Claim] = (),
        trusts: Sequence[Trusted] = (),
    ) -> Claim:
        """Apply a trusted rule. Each of its conditions is proved from the reasons that fit its variables."""
        uses = list(flatten(because))
        goals = tuple(step(need, fitting(uses, need)) for need in inference.needs)
        claim = Claim(
            name,
            says,
            "rule",
            self.setting,
            inference.gives,
            goals=goals,
            rule=inference.rule,
            problem=inference.problem,
        )
        return self._add(claim, cites, (*inference.after, *after), (inference.trusted, *trusts))

    def calculate(
        self,
        name: str,
        says: str,
        figures: Callable[[], Sequence[Figure]],
        cites: str = "",
        *,
        after: Sequence[Claim] = (),
    ) -> Claim:
        """Compare figures that the real code computes on fixed instances."""
        return self._add(Claim(name, says, "calculated", self.setting, All(), figures=figures), cites, after)

    def report(self, name: str, says: str, figure: Figure, cites: str = "") -> Claim:
        """Record a comparison that was made on the input, a manuscript or a gadget, before any check ran."""
        claim = Claim(name, says, "calculated", self.setting, All(), figures=lambda: [figure])
        return self._add(replace(claim, is_about_input=True), cites)

    def _add(
        self, claim: Claim, cites: str, after: Sequence[Claim] = (), trusts: Sequence[Trusted] = ()
    ) -> Claim:
        name, labels = self.prefix + claim.id, tuple(cites.split()) if self.of_the_paper else ()
        return self.book.add(replace(claim, id=name, labels=labels, after=tuple(after), trusts=tuple(trusts)))


_BINDS = {"swap": 2, "point": 1, "equal": 1}
"""How many of a law's first arguments are variables that it binds."""


def fitting(because: Reasons, need: Formula) -> list[Use]:
    """The reasons that fit the variables of a statement."""
    return [use for use in flatten(because) if _fits(use, need)]


def _fits(use: Use, need: Formula) -> bool:
    """Whether a use leaves no finite variable that the need lacks. The checker has the last word."""
    if isinstance(use.source, tuple):
        name, *rest = use.source
        bound = rest[: _BINDS.get(name, 0)]
        left = set(free_variables(("+", *rest))) - set(bound)
    else:
        left = set(free_variables(use.source.holds.tree))
    for name, *rest in use.moves:
        if name == "at":
            values = [value for variable, value in rest if variable in left]
            left = (left - {variable for variable, _ in rest}) | set(free_variables(("+", *values)))
        else:
            left = left - set(rest) if name in ("sum", "witness") else left | set(free_variables(rest[0]))
    return left <= names(need.tree)
