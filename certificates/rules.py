"""The three ways to justify a step."""

from collections.abc import Mapping, Sequence
from itertools import compress
from typing import Any

from certificates.algebra import Algebra, Fact, combine
from certificates.inference import premise
from certificates.syntax import RELATIONS, Rejected, Tree, names, parts, require, values


def _refute(facts: list[Fact], proof: Tree) -> None:
    """Accept only a proof that the facts cannot all hold."""
    match proof:
        case ("cases", int(at), *branches) if 0 <= at < len(facts) and facts[at][0] == "or":
            require(len(branches) == len(facts[at][1]), "a split has a missing or extra case")
            for case, branch in zip(facts[at][1], branches, strict=True):
                _refute(facts + case, branch)
        case ("add", *lines):
            for at, times in lines:
                require(0 <= at < len(facts) and facts[at][0] != "or", f"fact {at} is not a relation")
                require(times > 0 or facts[at][0] == "=", "an inequality has a multiplier that is not positive")
            strict = any(facts[at][0] == ">" for at, _ in lines)
            total = combine(*[(times, facts[at][1]) for at, times in lines])
            constant = total.pop((), 0)
            require(not total and (constant < 0 or (strict and not constant)), "a sum is no contradiction")
        case _:
            raise Rejected(f"{str(proof)[:60]} is not a proof")


def holds_at(formula: Tree, columns: Mapping[str, Sequence[int]]) -> Sequence[bool]:
    """The formula's truth at each point; the columns give each variable's value there."""
    return values(formula, columns.__getitem__, max(map(len, columns.values())))


def cases(algebra: Algebra, guard: Tree) -> dict[str, list[int]]:
    """Every point that meets a guard, which bounds each integer variable x by low <= x and x <= high."""
    low = {p[2]: p[1] for p in parts(guard) if p[0] == "<=" and type(p[1]) is int}
    high = {p[1]: p[2] for p in parts(guard) if p[0] == "<=" and type(p[2]) is int}
    columns, count = dict[str, list[int]](), 1
    for x in (order := sorted(names(guard))):
        require(x in low and x in high and algebra.symbols[x] == ("variable", "int"), f"{x} is not bounded")
        waiting = ("and", *(p for p in parts(guard) if max(names(p), default=order[0]) == x))
        algebra.spend(max(count, 1) * max(high[x] - low[x] + 1, 0) * len(str((order, waiting))) // 50)
        span = range(low[x], high[x] + 1)
        columns = {y: column * len(span) for y, column in columns.items()} | {x: sorted([*span] * count)}
        kept = holds_at(waiting, columns)
        columns, count = {y: list(compress(column, kept)) for y, column in columns.items()}, sum(kept)
    return columns


def check_step(algebra: Algebra, step: Mapping[str, Any], known: Mapping[str | int, Tree]) -> None:
    """Reject unless the step's statement follows, for all values of its variables."""
    goal, fields = step.get("holds"), set(step) - {"holds", "rule"}
    denial = algebra.facts(goal, False)
    if step.get("rule") == "identity" and not fields:
        require(all(p[0] in RELATIONS and not algebra.facts(p, True) for p in parts(goal)), "not an identity")
    elif step.get("rule") == "combination" and fields == {"uses", "proof"}:
        premises = [premise(algebra, use, known, goal) for use in step["uses"]]
        _refute(denial + [fact for formula in premises for fact in algebra.facts(formula, True)], step["proof"])
    elif step.get("rule") == "enumeration" and fields == {"count"} and step["holds"][0] == "=>":
        _, guard, body = step["holds"]
        require(names(guard) and names(body) <= names(guard), "the guard does not bound every variable")
        columns = cases(algebra, guard)
        algebra.spend((count := max(map(len, columns.values()))) * len(str(body)) // 50)
        require(count == step["count"] > 0, f"there are {count} cases, not {step['count']}")
        require(all(holds_at(body, columns)), "the statement fails in one of the cases")
    else:
        raise Rejected("a step has an unknown rule, or fields that its rule does not take")
