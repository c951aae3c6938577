"""z3's answer to one step. A countermodel counts only once it is confirmed in exact arithmetic."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

import z3

from audit.provers.smt import Script
from certificates.algebra import Algebra
from certificates.syntax import Tree, show

RESOURCE_LIMIT = 2_000_000
"""z3's own count of work, which unlike a time limit gives the same answer on every machine."""

FURTHER_GUESSES = 8

Unknowns = dict[str, Fraction]


@dataclass(frozen=True)
class Answer:
    """`proved`, `refuted` or `unknown`. A refutation has a countermodel if that respects functions and sums."""

    status: str
    model: dict[str, str] | None = None


@cache
def context() -> z3.Context:
    """One context for many steps, since making it takes longer than most of them do."""
    return z3.Context()


def start_afresh() -> None:
    """Drop z3's state, so that later countermodels do not depend on what this process has proved so far."""
    context.cache_clear()


def check(solver: z3.Solver | z3.Optimize) -> str:
    """`sat`, `unsat`, or `unknown` at the resource limit. Ctrl-C and lack of memory are no answers."""
    solver.set(rlimit=RESOURCE_LIMIT, ctrl_c=False)
    status = str(solver.check())
    if status == "unknown" and "mem" in solver.reason_unknown():
        raise MemoryError
    return status


def _ask(
    script: Script, fixed: Unknowns | None = None, barred: Sequence[tuple[str, Fraction]] = ()
) -> tuple[str, Unknowns]:
    solver = z3.SimpleSolver(context())
    solver.from_string(script.text(fixed, barred).encode("ascii", "replace").decode())
    if (status := check(solver)) != "sat":
        return status, {}
    found = solver.model()
    given = {declaration.name(): found[declaration] for declaration in found.decls()}
    return status, {
        key: Fraction(given[x].as_string() if x in given else 0) for key, x in script.unknowns.items()
    }


def _guesses(script: Script, fixed: Unknowns, key: str, first: Fraction) -> Iterator[Fraction]:
    """Values to try for a factor: a few usual ones, and then others that the linear problem allows."""
    tried = list(dict.fromkeys([first, *map(Fraction, (1, 2, 3, 1000))]))
    yield from tried
    for _ in range(FURTHER_GUESSES):
        status, model = _ask(script, fixed, [(key, value) for value in tried])
        if status != "sat":
            return
        tried.append(model[key])
        yield model[key]


def _repaired(script: Script, model: Unknowns) -> Unknowns | None:
    """Make the products true by fixing one factor after another, each time solving a linear problem."""
    fixed: Unknowns = {}
    for key in script.linearising():
        for guess in _guesses(script, fixed, key, model[key]):
            status, found = _ask(script, fixed | {key: guess})
            if status == "sat":
                fixed, model = fixed | {key: guess}, found
                break
        else:
            return None
        if script.satisfied_by(model):
            return model
    return None


def decide(algebra: Algebra, goal: Tree, premises: list[Tree]) -> Answer:
    """Whether the premises give the goal. z3 gets linear problems only.

    Its non-linear search does not count all its work, so only a clock could stop it.
    """
    script = Script(algebra, [*premises, ("not", goal)])
    status, model = _ask(script)
    if status == "sat" and not script.satisfied_by(model):
        repaired = _repaired(script, model)
        status, model = ("unknown", {}) if repaired is None else (status, repaired)
    if status == "sat" and script.satisfied_by(model):
        shown = {show(algebra.atoms[key]): str(v) for key, v in model.items() if algebra.kind(key) != "max"}
        return Answer("refuted", dict(sorted(shown.items())) if script.is_realised_by(model) else None)
    return Answer("proved" if status == "unsat" else "unknown")


def follows(algebra: Algebra, goal: Tree, premises: list[Tree]) -> bool:
    """Whether the premises give the goal by linear reasoning."""
    return decide(algebra, goal, premises).status == "proved"
