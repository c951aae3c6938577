"""Checking a folder: each statement from the earlier ones that it names, and each scope on its model."""

from pathlib import Path

from certificates import rules
from certificates.models import Model
from certificates.reading import read
from certificates.steps import check_step
from certificates.syntax import Rejected, Tree, require, words
from certificates.theory import INDEX, Statement, Theory, blaming


def check(path: Path) -> Theory:
    """What a folder says, if all of it holds. Raises Rejected if not."""
    theory = Theory(lambda name: read(path / name))
    for statement in theory.statements.values():
        if statement.problem is None and not statement.inhabited:
            with blaming(statement.id):
                _check_statement(theory, statement)
    for scope in theory.scopes:
        with blaming(f"model_{scope}.json"):
            _check_model(theory, scope)
    with blaming(INDEX):
        require(len(theory.files) > 1, "it lists no certificate")
        for file in path.glob("*.json"):
            require(file.name in theory.files, f"{file.name} is not listed")
    return theory


def _check_statement(theory: Theory, statement: Statement) -> None:
    theory.algebra.facts(statement.holds, True)  # which fails unless it is a formula
    needs = _conditions(theory, statement) if statement.rule else statement.needs
    known: dict[Tree, Tree] = {earlier.id: earlier.holds for earlier in statement.beneath if earlier.holds}
    for number, step in enumerate(statement.steps):
        check_step(theory.algebra, step, known)
        known[number] = step["holds"]
    proved = {step["holds"] for step in statement.steps}
    require(proved.issuperset(needs), "no step proves what the statement needs")


def _conditions(theory: Theory, statement: Statement) -> list[Tree]:
    """What must be proved for a statement's rule to give it."""
    match statement.rule:
        case ("feasible", str(name), when, *families) if problem := theory.statements[name].problem:
            needs, gives = problem.feasible(when, *families)
        case ("attained", str(name)):
            assumption = theory.statements[name]
            needs, gives = rules.attained(theory.algebra, assumption.attained, statement.holds)
            _require_arbitrary(theory, statement, theory.solutions(assumption.words))
        case ("telescope", str(x), term, last):
            needs, gives = rules.telescope(theory.algebra, x, term, last)
        case _:
            raise Rejected("the rule is unknown")
    require(statement.holds == gives, "it is not what its rule gives")
    return needs


def _require_arbitrary(theory: Theory, statement: Statement, chosen: set[str]) -> None:
    """Taking an optimal solution for the chosen one must change neither the statement nor another solution."""
    require(len(chosen) == 1, "its assumption does not introduce one solution")
    require(chosen.isdisjoint(theory.solutions(words(statement.holds))), "it speaks of the solution")
    for earlier in statement.beneath:
        is_tied = theory.is_condition(earlier) and chosen <= theory.solutions(earlier.words)
        require(not is_tied, f"it rests on {earlier.id}, under which the solution is not arbitrary")


def _check_model(theory: Theory, scope: str) -> None:
    """Evaluate the assumptions, and the conclusions of rules too, since no packing problem is solved here."""
    sets, rows = theory.file(f"model_{scope}.json", "sets", "values")
    tables = {name: {row[:-1]: row[-1] for row in rows[name]} for name in rows}
    model = Model(theory.algebra, sets, tables)
    for statement in theory.statements.values():
        in_reach = statement.scope in theory.scopes[scope].reach
        if in_reach and statement.holds and (statement.assumed or statement.rule):
            require(model.satisfies(statement.holds), f"{statement.id} is false in it")
