"""What a step may take as known: earlier statements, put to use, and a few laws of arithmetic."""

from collections.abc import Mapping

from certificates.algebra import Algebra
from certificates.syntax import Rejected, Tree, names, parts, require, substitute


def _has_sort(algebra: Algebra, term: Tree, sort: str) -> bool:
    polynomial = algebra.polynomial(term)
    if sort in ("int", "real"):
        return sort == "real" or algebra.integral(polynomial)
    head, *arguments = term if isinstance(term, tuple) else (term,)
    _, *sorts, result = algebra.symbols.get(head, ("", None))
    return result == sort and all(map(_has_sort, [algebra] * len(sorts), arguments, sorts))


def _instance(algebra: Algebra, tree: Tree, pairs: Tree) -> Tree:
    for x, term in pairs:
        require(algebra.symbols.get(x, [""])[0] == "variable", f"{x} is not a variable")
        require(_has_sort(algebra, term, algebra.symbols[x][-1]), f"a value for {x} has the wrong sort")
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
        bound = dict(move[1:]) if move[0] == "at" else move[1:] if move[0] in ("sum", "witness") else ()
        free, formula = names(formula).difference(bound), _apply(algebra, formula, move)
        require(free <= names(formula), "a move loses a variable")
    algebra.facts(formula, True)
    for name in sorted(names(formula) - names(goal)):  # a finite set may be empty: its members are not free
        kind, *_, sort = algebra.symbols[name]
        require(kind != "variable" or sort in ("int", "real"), f"variable {name} is not one of the goal's")
    return formula
