"""Recomputing formulas. A formula that was true under some reading must stay true under it."""

import operator
import re
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from audit.claims.printed.formulas.contexts import Readings, in_scope, normal_form
from audit.claims.printed.formulas.evaluation import (
    Test,
    Unknown,
    Value,
    algebra_for,
    canonical,
    evaluate,
    names_in,
    scalar,
    shown,
)
from audit.edition.comparison import Comparison
from audit.edition.units import Tags, Unit
from audit.latex.grammar import Statement, statements
from audit.latex.tokens import LAYOUT, readable
from audit.logic.terms import Term, tree_of
from certificates.syntax import RELATIONS, Rejected
from reductions import InputError

WHOLE, LEFT, RIGHT = "whole", "left", "right"
Verdict = tuple[bool | None, str, str]
"""True, false, or None if the reading says nothing; the right value; the reason."""
NOT_GIVEN = "this is not a step that the proof gives"


def _relation(statement: Statement, readings: Readings, name: str) -> Verdict:
    left, right = (evaluate(side, readings.get(name)) for side in (statement.left, statement.right))
    if isinstance(left, Test) and statement.sign == "=":
        return left.passes(right), left.wanted, f"it should be {left.wanted}"
    try:
        a, b = scalar(left), scalar(right)
    except Unknown:
        if statement.sign != "=" or not all(isinstance(side, tuple | type(left)) for side in (left, right)):
            raise
        return canonical(left) == canonical(right), shown(left), f"the left side is {shown(left)}"
    if not isinstance(a, Term) and not isinstance(b, Term):
        holds = a != b if statement.sign == "!=" else RELATIONS[statement.sign](a, b)
        right_value = shown(b if not names_in(statement.left) and isinstance(statement.left, int) else a)
        return holds, right_value, f"the left side is {shown(a)} and the right side {shown(b)}"
    if statement.sign == "!=":
        return None, "", ""
    try:
        form = normal_form((statement.sign, tree_of(a), tree_of(b)))
    except Rejected:
        return None, "", ""
    if not form or form in readings.given:
        return True, form, ""
    defined = (
        statement.sign == "=" and statement.left[0] in ("name", "call") and len(str(a)) > 12
        if isinstance(statement.left, tuple)
        else False
    )
    return False, shown(a) if defined else "", f"the construction gives {shown(a)}" if defined else NOT_GIVEN


def _matches(value: Value, figure: Value) -> bool:
    if isinstance(figure, Test):
        return figure.passes(value)
    if isinstance(value, int | Fraction) or isinstance(figure, int | Fraction):
        return bool(value == figure)
    return bool(canonical(value, groups=False) == canonical(figure, groups=False))


def _check(statement: Statement, readings: Readings, side: str, name: str, figure: str = "") -> Verdict:
    key = (statement[:3], side, name, figure)
    if key not in readings.verdicts:
        try:
            if side == WHOLE:
                readings.verdicts[key] = _relation(statement, readings, name)
            else:
                reading = readings.get(name)
                wanted, value = (
                    reading.figures[figure],
                    evaluate(statement.left if side == LEFT else statement.right, reading),
                )
                reason = (
                    f"it should be {shown(wanted)}"
                    if isinstance(wanted, Test) or "the " not in figure
                    else f"{figure} should be {shown(wanted)}"
                )
                readings.verdicts[key] = _matches(value, wanted), shown(wanted), reason
        except Unknown as error:
            readings.verdicts[key] = None, "", f"it has no value here ({error})"
        except InputError as error:
            readings.verdicts[key] = False, "", f"the example cannot be built: {error}"
    verdict: Verdict = readings.verdicts[key]
    return verdict


def _figures(statement: Statement, readings: Readings, side: str, name: str) -> list[str]:
    """The figures that one side equals. A bare 0, 1 or 2 could be anything, and so is left alone."""
    expression = statement.left if side == LEFT else statement.right
    if expression in (0, 1, 2) or not re.search("[0-9]", str(expression)):
        return []
    try:
        reading = readings.get(name)
        value = evaluate(expression, reading)
    except (Unknown, InputError):
        return []
    return [figure for figure, wanted in reading.figures.items() if _matches(value, wanted)]


def annotate(unit: Unit, readings: Readings) -> Tags:
    """Find the readings under which each statement, or else each of its sides, is true."""
    tags: list[str] = []
    names = in_scope(unit.scope)
    for number, statement in enumerate(statements(unit.text)):
        true = [name for name in names if statement.sign and _check(statement, readings, WHOLE, name)[0]]
        tags += [
            f"{number}|{WHOLE}|{name}|"
            for name in true[:1] + [n for n in true[1:] if n[:5] == true[0][:5] and "-both" in unit.scope]
        ]
        for side in () if true else (LEFT, RIGHT):
            tags += [
                f"{number}|{side}|{name}|{figure}"
                for name in names
                for figure in _figures(statement, readings, side, name)
            ]
    return tuple(tags)


def checks(unit: Unit) -> dict[tuple[int, str], list[tuple[str, str]]]:
    """A unit's tags: for each statement and side, the readings and figures of which one must fit."""
    found = defaultdict(list)
    for tag in unit.tags:
        number, side, name, figure = tag.split("|", 3)
        if side in (WHOLE, LEFT, RIGHT):
            found[int(number), side].append((name, figure))
    return found


def _is_slip(old: list[str], new: list[str]) -> bool:
    """Whether only signs differ, or one number is dropped."""
    unsigned = ([token for token in tokens if token not in "+-"] for tokens in (old, new))
    return operator.eq(*unsigned) or any(
        token[0].isdigit() and old[:at] + old[at + 1 :] == new for at, token in enumerate(old)
    )


def carried(old: Unit, text: str) -> Tags:
    """The tags that a rewritten formula inherits: its relations are read as their forerunners were."""
    before, tagged = statements(old.text), checks(old)
    sides = [tag for tag in old.tags if tag.split("|")[1] in (LEFT, RIGHT)]
    tags = sides if sides and _is_slip(old.text.split(), text.split()) else []
    for number, statement in enumerate(statements(text)):
        alike = [
            k
            for k, other in enumerate(before)
            if statement.left == other.left or (statement.sign and statement.right == other.right)
        ]
        if not alike and all((k, WHOLE) in tagged for k in range(len(before))):
            alike = list(range(len(before)))
        if statement.sign and all((k, WHOLE) in tagged for k in alike):
            tags += [f"{number}|{WHOLE}|{name}|" for k in alike for name, _ in tagged[k, WHOLE]]
    return tuple(dict.fromkeys(tags))


def _edit(unit: Unit, statement: Statement) -> tuple[int, str, str] | None:
    """The first number in a statement that differs from the earlier text: position, new and old."""
    if not unit.before or unit.rewritten:
        return None
    now = [(at, token) for at, token in enumerate(unit.text.split()) if token not in LAYOUT]
    was = [token for token in unit.before.split() if token not in LAYOUT]
    differing = ((at, new, old) for (at, new), old in zip(now, was, strict=False) if new != old)
    return next((edit for edit in differing if statement.start <= edit[0] < statement.end), None)


def _follows(statement: Statement, readings: Readings, name: str) -> bool:
    """Whether the claims that hold without hypotheses imply a symbolic relation."""
    a, b = (tree_of(scalar(evaluate(side, readings.get(name)))) for side in (statement.left, statement.right))
    goal, premises = (statement.sign, a, b), readings.premises(name)
    return readings.follows(algebra_for((goal, *premises)), goal, premises)


def _verdict(
    unit: Unit, statement: Statement, readings: Readings, side: str, options: list[tuple[str, str]]
) -> Verdict:
    known = [(name, figure) for name, figure in options if readings.knows(name, figure)]
    verdicts = [_check(statement, readings, side, name, figure) for name, figure in known]
    if not verdicts or any(holds for holds, _, _ in verdicts):
        return next((verdict for verdict in verdicts if verdict[0]), (None, "", ""))
    failed: list[Any] = [
        (name, verdict) for (name, _), verdict in zip(known, verdicts, strict=True) if verdict[0] is False
    ]
    if unit.rewritten and (
        not failed or any(v[2] == NOT_GIVEN and _follows(statement, readings, name) for name, v in failed)
    ):
        return None, "", ""
    name, (_, right, reason) = failed[0] if failed else ("", verdicts[0])
    if reason == NOT_GIVEN and unit.before:
        reason = (
            "it is true, but not what this proof gives"
            if _follows(statement, readings, name)
            else "it does not follow from the proof's premises"
        )
    return False, right, reason


def _restored(unit: Unit, number: int, readings: Readings, side: str, options: list[tuple[str, str]]) -> str:
    """The statement that a rewritten one replaces, if that one holds."""
    earlier = statements(unit.forerunner)
    if len(earlier) != len(statements(unit.text)):
        return ""
    was, statement = unit._replace(text=unit.forerunner, rewritten=False), earlier[number]
    holds = _verdict(was, statement, readings, side, options)[0]
    return readable(" ".join(was.text.split()[statement.start : statement.end])) if holds else ""


def compare(unit: Unit, readings: Readings) -> Iterator[Comparison]:
    """Every check of a formula or of a number in the text."""
    parsed, tokens, tagged = statements(unit.text), unit.text.split(), checks(unit)
    if unit.before or unit.rewritten:
        for number, statement in enumerate(parsed):
            if statement.sign and _check(statement, readings, WHOLE, "closed")[0] is not None:
                tagged[number, WHOLE] = [("closed", "")]
            elif not statement.sign:
                _figures(statement, readings, LEFT, "closed")  # so that an absurd power is refused
    forms: dict[str, int] = {}
    for (number, side), options in tagged.items():
        if number >= len(parsed):
            continue
        statement = parsed[number]
        holds, right, reason = _verdict(unit, statement, readings, side, options)
        edit = _edit(unit, statement)
        if holds and side == WHOLE and right[:1] in ("=", ">"):  # in a system, one row typed as another
            twin = parsed[forms.setdefault(right, number)]
            if twin != statement and twin.end <= statement.start and (edit := edit or _edit(unit, twin)):
                holds, right, reason = (
                    False,
                    "",
                    "it repeats another line of the display, and one line is missing",
                )
        if holds is not None:
            printed = readable(" ".join(tokens[statement.start : statement.end]))
            at = unit.first_edit if unit.forerunner else statement.start
            line = unit.line_of(
                edit[0] if edit else at if statement.start <= at < statement.end else statement.start
            )
            if not holds and unit.forerunner and (restored := _restored(unit, number, readings, side, options)):
                is_numerical = "-" in unit.scope or options == [("closed", "")]
                right, reason = restored, reason if is_numerical else NOT_GIVEN
            if edit and not holds:
                was = unit._replace(text=unit.before, before="")
                if _verdict(was, statements(was.text)[number], readings, side, options)[0] or not right:
                    printed, right, reason = (
                        edit[1],
                        edit[2],
                        f"in {printed}, {reason}" if printed != edit[1] else reason,
                    )
            yield Comparison(
                unit.scope,
                unit.file,
                line,
                printed,
                printed if holds else right,
                "" if holds else reason,
                bool(unit.before or unit.rewritten),
            )
