"""One step: the earlier statements and laws that it may take as known, and the three ways to justify it."""

from collections.abc import Mapping, Sequence
from itertools import chain, compress
from typing import Any

from certificates.algebra import Algebra, Fact, combine
from certificates.syntax import RELATIONS, Rejected, Tree, names, parts, require, substitute, values


def _instance(algebra: Algebra, tree: Tree, pairs: Tree) -> Tree:
    for x, term in pairs:
        require(algebra.symbols.get(x, [""])[0] == "variable", f"{x} is not a variable")
        require(algebra.has_sort(term, algebra.symbols[x][-1]), f"a value for {x} has the wrong sort")
    return substitute(tree, dict(pairs))


def _law(algebra: Algebra, law: Tree) -> Tree:
    match law:
        case ("either", formula):
            return ("or", formula, ("not", formula))
        case ("product", a, b):
            return ("and", *(("=>", ("and", (s, a, 0), (s, b, 0)), (s, ("*", a, b), 0)) for s in (">=", ">")))
        case ("square", a):
            return (">=", ("*", a, a), 0)
        case ("max", a, b):
            return ("and", (">=", law, a), (">=", law, b), ("or", ("<=", law, a), ("<=", law, b)))
        case ("if", formula, term):
            product = ("*", ("if", formula), term)
            return ("or", ("and", formula, ("=", product, term)), ("and", ("not", formula), ("=", product, 0)))
        case ("equal", str(x), a, b, term):
            return ("=>", ("=", a, b), ("=", substitute(term, {x: a}), substitute(term, {x: b})))
        case ("point", str(x), at, term) if x not in names(at):
            return ("=", ("sum", x, ("*", ("if", ("=", at, x)), term)), _instance(algebra, term, [(x, at)]))
        case ("swap", x, y, term):
            return ("=", ("sum", x, ("sum", y, term)), ("sum", y, ("sum", x, term)))
    raise Rejected(f"unknown law {str(law)[:60]}")


def _apply(algebra: Algebra, formula: Tree, move: Tree, weight: Tree = 1) -> Tree:
    match move, formula:
        case ("at", *pairs), _:
            return _instance(algebra, formula, pairs)
        case ("when", condition), _:
            return ("=>", condition, formula)
        case ("sum" | "times", _), ("and", *conjuncts):
            return ("and", *(_apply(algebra, part, move, weight) for part in conjuncts))
        case ("times", term), ("=", a, b):
            return ("=", ("*", term, a), ("*", term, b))
        case ("sum", x), ("=" | "<=" | ">=" as sign, a, b):
            return (sign, ("sum", x, ("*", weight, a)), ("sum", x, ("*", weight, b)))
        case ("sum" | "witness" as name, str(x)), ("=>", guard, body):
            fixed = [part for part in parts(guard) if x not in names(part)]
            weight = ("*", weight, *(("if", part) for part in parts(guard) if x in names(part)))
            if name == "sum":
                return ("=>", ("and", *fixed), _apply(algebra, body, move, weight))
            require(x not in names(body), f"the conclusion still speaks of the witness {x}")
            return ("=>", ("and", *fixed, (">", ("sum", x, weight), 0)), body)
    raise Rejected(f"the move {str(move)[:60]} is unknown or does not apply")


def premise(algebra: Algebra, use: Tree, known: Mapping[str | int, Tree], goal: Tree) -> Tree:
    """The formula that a use yields: a source, then moves applied to it in turn."""
    source, *moves = use
    require(isinstance(source, tuple) or source in known, f"{source} is not an earlier statement")
    algebra.spend(len(str(source)) ** 2 // 500)
    formula = _law(algebra, source) if isinstance(source, tuple) else known[source]
    for move in moves:
        algebra.spend(len(str(formula)) * len(str(move)) // 500)  # a bound on the size of what it yields
        free = names(formula)
        if move[0] in ("at", "sum", "witness"):
            free = free.difference(dict(move[1:]) if move[0] == "at" else move[1:])
        formula = _apply(algebra, formula, move)
        require(free <= names(formula), "a move loses a variable")
    algebra.facts(formula, True)
    for name in sorted(names(formula) - names(goal)):  # a finite set may be empty: its members are not free
        require(not algebra.is_member(name), f"variable {name} is not one of the goal's")
    return formula


def _refute(algebra: Algebra, facts: list[Fact], proof: Tree) -> None:
    """Accept only a proof that the facts cannot all hold."""
    match proof:
        case ("cases", int(at), *branches) if 0 <= at < len(facts) and facts[at][0] == "or":
            require(len(branches) == len(facts[at][1]), "a split has a missing or extra case")
            for case, branch in zip(facts[at][1], branches, strict=True):
                _refute(algebra, facts + case, branch)
        case ("add", *lines):
            for at, times in lines:
                require(0 <= at < len(facts) and facts[at][0] != "or", f"fact {at} is not a relation")
                require(times > 0 or facts[at][0] == "=", "an inequality has a multiplier that is not positive")
            algebra.spend(len(facts) // 20 + sum(len(facts[at][1]) for at, _ in lines))
            strict = any(facts[at][0] == ">" for at, _ in lines)
            total = combine(*[(times, facts[at][1]) for at, times in lines])
            constant = total.pop((), 0)
            require(not total and (constant < 0 or (strict and not constant)), "a sum is no contradiction")
        case _:
            raise Rejected(f"{str(proof)[:60]} is not a proof")


def widened(columns: Mapping[str, list[int]], count: int, x: str, span: Sequence[int]) -> dict[str, list[int]]:
    """`count` points, a column for each variable, taken again with each value of x."""
    return {y: column * len(span) for y, column in columns.items()} | {x: sorted([*span] * count)}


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
        columns = widened(columns, count, x, range(low[x], high[x] + 1))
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
        premises = [algebra.facts(premise(algebra, use, known, goal), True) for use in step["uses"]]
        _refute(algebra, [*chain(denial, *premises)], step["proof"])
    elif step.get("rule") == "enumeration" and fields == {"count"} and step["holds"][0] == "=>":
        _, guard, body = step["holds"]
        require(names(guard) and names(body) <= names(guard), "the guard does not bound every variable")
        columns = cases(algebra, guard)
        count = max(map(len, columns.values()))
        algebra.spend(count * len(str(body)) // 50)
        require(count == step["count"] > 0, f"there are {count} cases, not {step['count']}")
        require(all(holds_at(body, columns)), "the statement fails in one of the cases")
    else:
        raise Rejected("a step has an unknown rule, or fields that its rule does not take")
