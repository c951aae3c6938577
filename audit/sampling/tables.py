"""The exact values of terms at many assignments at once.

Terms are translated into one Python list comprehension, which is several times faster than walking their
trees. Its text holds only operators, integers and numbered names; symbols are passed in as arguments.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import accumulate

from audit.logic.terms import Symbol, as_symbol, free_variables
from audit.sampling.countdown import Countdown
from audit.sampling.sums import factorised, lagged_reads, nested_variables
from audit.sampling.values import Function, Point, Valuation
from certificates.syntax import Exact, Tree, head, names, operands

Reader = Callable[[Valuation], object]

ALWAYS = ("and",)
_INFIX = {"=": "==", "^": "**"} | {sign: sign for sign in ("+", "-", "*", "<=", "<", ">=", ">", "and", "or")}
_EMPTY = {"and": "True", "or": "False", "+": "0", "*": "1"}
_BUILT_IN = {"/": "Fraction", "max": "max"}
MOST_TUPLES = 1_000_000


class TooManyTuples(Exception):
    """A sum runs over all tuples of a sample's items, and they are too many."""


class Tabulation:
    """Some terms, as a function of a world's values and of assignments to the variables.

    It gives one row for each assignment that meets the guard. `is_cheap` is false if a row needs a pass
    over a whole sort.
    """

    def __init__(self, terms: Sequence[Tree], variables: Sequence[Symbol], guard: Tree):
        self.is_cheap = True
        self._variables = {variable: f"x{number}" for number, variable in enumerate(variables)}
        self._arguments: dict[object, str] = {}
        self._readers: list[Reader] = []
        self._constants: dict[str, str] = {}
        row, condition = self._tuple(terms), self._text(guard)
        arguments = ", ".join(["assignments", *self._arguments.values()])
        loops = [f"for {name} in [{text}]" for text, name in self._constants.items()]
        loops.append(f"for {self._tuple(variables)} in assignments")
        text = f"lambda {arguments}: [{row} {' '.join(loops)} if {condition}]"
        self._rows: Callable[..., list[Point]] = eval(text, {"Fraction": Fraction})

    def __call__(self, values: Valuation, assignments: Iterable[Point]) -> list[Point]:
        return self._rows(assignments, *[read(values) for read in self._readers])

    def _argument(self, key: object, read: Reader) -> str:
        """The name of something that is read from the world once for all rows."""
        if key not in self._arguments:
            self._arguments[key] = f"a{len(self._readers)}"
            self._readers.append(read)
        return self._arguments[key]

    def _tuple(self, trees: Sequence[Tree]) -> str:
        return "(" + "".join(f"{self._text(tree)}, " for tree in trees) + ")"

    def _text(self, tree: Tree) -> str:
        if isinstance(tree, int):
            return f"({tree})"
        if isinstance(tree, Symbol):
            return self._variables.get(tree) or self._argument(tree, lambda values: values.numbers[tree])
        text = self._compound(tree)
        if self._variables and names(tree).isdisjoint(self._variables) and not text.isidentifier():
            # It is the same in every row, so it is computed before the first.
            return self._constants.setdefault(text, f"c{len(self._constants)}")
        return text

    def _compound(self, tree: Tree) -> str:
        match tree:
            case ("sum", variable, summand):
                return self._sum(as_symbol(variable), summand)
            case ("/", int(numerator), int(denominator)):
                number = Fraction(numerator, denominator)
                return self._argument(tree, lambda _: number)
            case ("*", ("if", condition), *factors):
                return f"({self._text(('*', *factors))} if {self._text(condition)} else 0)"
        return self._operation(head(tree), [self._text(part) for part in operands(tree)])

    def _operation(self, name: str, texts: list[str]) -> str:
        if name in _INFIX:
            return "(" + f" {_INFIX[name]} ".join(texts) + ")" if texts else _EMPTY[name]
        if name == "=>":
            return f"(not {texts[0]} or {texts[1]})"
        if name == "not":
            return f"(not {texts[0]})"
        if name == "if":
            return f"(1 if {texts[0]} else 0)"
        function = _BUILT_IN.get(name) or self._argument(name, lambda values: values.functions[name])
        return f"{function}({', '.join(texts)})"

    def _sum(self, variable: Symbol, summand: Tree) -> str:
        tree = ("sum", variable, summand)
        free = tuple(free_variables(tree))
        if not free and len(nested_variables(tree)) > 1:  # a sum over tuples is worked out only if it is needed
            read = _once(_total_over_tuples, variable, summand)
            return self._argument(tree, lambda values: partial(read, values)) + "()"
        if not free:
            return self._argument(tree, _once(_total, variable, summand))
        if factors := factorised(variable, summand):
            index = _once(_totals_by_key, variable, ("*", *factors.inside), tuple(factors.keys))
            entry = f"{self._argument(tree, index)}.get({self._tuple(factors.wanted)}, 0)"
            return self._operation("*", [*map(self._text, factors.outside), entry])
        if head(summand) in ("+", "-") and not _reads(variable, summand, free):
            return self._operation(head(summand), [self._sum(variable, part) for part in operands(summand)])
        if not _reads(variable, summand, free):
            self.is_cheap = False
        return self._argument(tree, _once(_total_at, variable, summand, free)) + self._tuple(free)


@cache
def table(terms: tuple[Tree, ...], variables: tuple[Symbol, ...], guard: Tree = ALWAYS) -> Tabulation:
    """The table of these terms, translated only once."""
    return Tabulation(terms, variables, guard)


@cache
def _once(compute: Callable[..., object], *arguments: Tree) -> Reader:
    """Compute something once in each world, for all the claims that mention it."""

    def read(values: Valuation) -> object:
        if (found := values.computed.get(read)) is None:
            found = values.computed[read] = compute(values, *arguments)
        return found

    return read


def _total(values: Valuation, variable: Symbol, summand: Tree) -> Exact:
    rows = table((summand,), (variable,))(values, zip(values.members[variable.sort]))
    return sum(term for (term,) in rows)


def _total_over_tuples(values: Valuation, variable: Symbol, summand: Tree) -> Exact:
    nest = variable, *nested_variables(summand)
    if len(nest) > 2 and (count := math.prod(len(values.members[x.sort]) for x in nest)) > MOST_TUPLES:
        raise TooManyTuples(f"a sample calls for a sum over {count:,} tuples")
    return _total(values, variable, summand)


def _totals_by_key(
    values: Valuation, variable: Symbol, weight: Tree, keys: tuple[Tree, ...]
) -> Mapping[Point, Exact]:
    """Σ_x weight(x)·[keys(x) = y], for every y at which it has a term."""
    members = zip(values.members[variable.sort])
    if weight == ("*",):
        return Counter(table(keys, (variable,))(values, members))
    totals: dict[Point, Exact] = {}
    for row in table((weight, *keys), (variable,), weight)(values, members):
        totals[row[1:]] = totals.get(row[1:], 0) + row[0]
    return totals


def _reads(variable: Symbol, summand: Tree, free: Sequence[Symbol]) -> list[tuple[Symbol, int]]:
    return (lagged_reads(summand, free[0], variable) or []) if len(free) == 1 else []


def _total_at(values: Valuation, variable: Symbol, summand: Tree, free: tuple[Symbol, ...]) -> Function:
    """The sum as a function of its free variables."""
    terms, members = partial(table((summand,), (variable, *free)), values), values.members[variable.sort]
    reads = [(values.functions[function], lag) for function, lag in _reads(variable, summand, free)]
    countdowns = [(function, lag) for function, lag in reads if isinstance(function, Countdown)]
    if reads and len(countdowns) == len(reads) and (moments := values.members.get(free[0].sort)):
        return _totals_by_moment(terms, members, range(min(moments), max(moments) + 1), countdowns).__getitem__
    return cache(lambda *at: sum(term for (term,) in terms([(member, *at) for member in members])))


def _totals_by_moment(
    terms: Callable[[Sequence[Point]], list[Point]],
    members: Sequence[int],
    moments: range,
    reads: list[tuple[Countdown, int]],
) -> dict[int, Exact]:
    """A member's term changes only when a count that it reads does, so it is evaluated only then."""
    assignments: list[tuple[int, int]] = []
    for member in members:
        changes = {step + lag for countdown, lag in reads for step in countdown.steps(member)}
        assignments += [(member, moment) for moment in sorted({moments[0], *changes}) if moment in moments]
    rises: dict[int, Exact] = dict.fromkeys(moments, 0)
    latest: dict[int, Exact] = dict.fromkeys(members, 0)
    for (member, moment), (term,) in zip(assignments, terms(assignments), strict=True):
        rises[moment] += term - latest[member]
        latest[member] = term
    return dict(zip(moments, accumulate(rises.values()), strict=True))
