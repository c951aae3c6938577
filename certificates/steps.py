"""One step: the earlier statements and laws that it may take as known, and the three ways to justify it."""

from collections.abc import Mapping, Sequence
from itertools import chain, compress

from certificates.algebra import Algebra, Choice, Fact, Relation, combine
from certificates.syntax import (
    RELATIONS,
    Exact,
    Rejected,
    Tree,
    head,
    names,
    node,
    operands,
    parts,
    require,
    substitute,
    values,
    whole,
    word,
)

WrittenStep = Mapping[str, Tree]
"""The fields of a step in a certificate."""
Known = Mapping[Tree, Tree]
"""Earlier statements by their ids, and earlier steps by their numbers."""


def _instance(algebra: Algebra, tree: Tree, pairs: Sequence[Tree]) -> Tree:
    terms = [(word(x), term) for x, term in map(node, pairs)]
    for x, term in terms:
        require(algebra.symbols.get(x, [""])[0] == "variable", f"{x} is not a variable")
        require(algebra.has_sort(term, algebra.symbols[x][-1]), f"a value for {x} has the wrong sort")
    return substitute(tree, dict(terms))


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


def _bound_by(move: Tree) -> list[Tree]:
    """The variables that a move fills in or sums over."""
    if head(move) == "at":
        return [node(pair)[0] for pair in operands(move)]
    return list(operands(move)) if head(move) in ("sum", "witness") else []


def premise(algebra: Algebra, use: Tree, known: Known, goal: Tree) -> Tree:
    """The formula that a use yields: a source, then moves applied to it in turn."""
    source, *moves = node(use)
    require(isinstance(source, tuple) or source in known, f"{source} is not an earlier statement")
    algebra.budget.for_a_source(source)
    formula = _law(algebra, source) if isinstance(source, tuple) else known[source]
    for move in moves:
        algebra.budget.for_a_move(formula, move)
        free = names(formula).difference(_bound_by(move))
        formula = _apply(algebra, formula, move)
        require(free <= names(formula), "a move loses a variable")
    algebra.facts(formula, True)
    for name in sorted(names(formula) - names(goal)):  # a finite set may be empty: its members are not free
        require(not algebra.is_member(name), f"variable {name} is not one of the goal's")
    return formula


def _multiple(facts: list[Fact], line: Tree) -> tuple[int, Relation]:
    """One line of a sum: a multiplier, and the fact that it multiplies."""
    at, times = map(whole, node(line))
    if not (0 <= at < len(facts) and isinstance(fact := facts[at], Relation)):
        raise Rejected(f"fact {at} is not a relation")
    require(times > 0 or fact.sign == "=", "an inequality has a multiplier that is not positive")
    return times, fact


def _refute(algebra: Algebra, facts: list[Fact], proof: Tree) -> None:
    """Accept only a proof that the facts cannot all hold."""
    match proof:
        case ("cases", int(at), *branches) if 0 <= at < len(facts) and isinstance(split := facts[at], Choice):
            require(len(branches) == len(split.cases), "a split has a missing or extra case")
            for case, branch in zip(split.cases, branches, strict=True):
                _refute(algebra, facts + case, branch)
        case ("add", *lines):
            multiples = [_multiple(facts, line) for line in lines]
            algebra.budget.for_adding(facts, (fact.polynomial for _, fact in multiples))
            strict = any(fact.sign == ">" for _, fact in multiples)
            total = combine(*((times, fact.polynomial) for times, fact in multiples))
            constant = total.pop((), 0)
            require(not total and (constant < 0 or (strict and not constant)), "a sum is no contradiction")
        case _:
            raise Rejected(f"{str(proof)[:60]} is not a proof")


def widened(columns: Mapping[str, list[int]], count: int, x: str, span: Sequence[int]) -> dict[str, list[int]]:
    """`count` points, a column for each variable, taken again with each value of x."""
    return {y: column * len(span) for y, column in columns.items()} | {x: sorted([*span] * count)}


def holds_at(formula: Tree, columns: Mapping[str, Sequence[int]]) -> Sequence[Exact]:
    """The formula's truth at each point; the columns give each variable's value there."""
    return values(formula, lambda x: columns[word(x)], max(map(len, columns.values())))


def cases(algebra: Algebra, guard: Tree) -> dict[str, list[int]]:
    """Every point that meets a guard, which bounds each integer variable x by low <= x and x <= high."""
    bounds = [operands(part) for part in parts(guard) if head(part) == "<="]
    low = {x: number for number, x in bounds if isinstance(number, int)}
    high = {x: number for x, number in bounds if isinstance(number, int)}
    order = tuple(sorted(names(guard)))
    columns, count = dict[str, list[int]](), 1
    for x in order:
        require(x in low and x in high and algebra.symbols[x] == ("variable", "int"), f"{x} is not bounded")
        ready = ("and", *(part for part in parts(guard) if max(names(part), default=order[0]) == x))
        algebra.budget.for_enumerating(max(count, 1) * max(high[x] - low[x] + 1, 0), (order, ready))
        columns = widened(columns, count, x, range(low[x], high[x] + 1))
        kept = [bool(truth) for truth in holds_at(ready, columns)]
        columns, count = {y: list(compress(column, kept)) for y, column in columns.items()}, sum(kept)
    return columns


def _enumerate(algebra: Algebra, guard: Tree, body: Tree, stated_count: Tree) -> None:
    require(names(guard) and names(body) <= names(guard), "the guard does not bound every variable")
    columns = cases(algebra, guard)
    count = max(map(len, columns.values()))
    algebra.budget.for_enumerating(count, body)
    require(count > 0 and count == stated_count, f"there are {count} cases, not {stated_count}")
    require(all(holds_at(body, columns)), "the statement fails in one of the cases")


def check_step(algebra: Algebra, step: WrittenStep, known: Known) -> None:
    """Reject unless the step's statement follows, for all values of its variables."""
    goal, rule, fields = step.get("holds", ()), step.get("rule"), set(step) - {"holds", "rule"}
    denial = algebra.facts(goal, False)
    if rule == "identity" and not fields:
        for part in parts(goal):
            require(head(part) in RELATIONS and not algebra.facts(part, True), "not an identity")
    elif rule == "combination" and fields == {"uses", "proof"}:
        premises = [algebra.facts(premise(algebra, use, known, goal), True) for use in node(step["uses"])]
        _refute(algebra, [*chain(denial, *premises)], step["proof"])
    elif rule == "enumeration" and fields == {"count"} and head(goal) == "=>":
        guard, body = operands(goal)
        _enumerate(algebra, guard, body, step["count"])
    else:
        raise Rejected("a step has an unknown rule, or fields that its rule does not take")
