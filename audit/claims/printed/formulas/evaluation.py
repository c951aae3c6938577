"""The value of a parsed formula under a reading of its names. Manuscript text never reaches Python's eval."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from typing import Any

from audit.latex.grammar import Expression
from audit.latex.tokens import TooLarge
from audit.logic.terms import REAL, Max, Term, pos, quantity, symbols_in, term
from certificates.algebra import Algebra
from certificates.syntax import Rejected, Tree

MAX_BITS = 12_000
Value = Any
"""A number, a Term, an Item, a Test, a function, or a tuple of a word ("tuple", "set", …) and values."""


class Unknown(Exception):
    """The reading gives the expression no value."""


@dataclass(frozen=True)
class Item:
    """A named item, in a group if that is known. In a sum it stands for its weight."""

    name: str
    group: Value = None
    weight: Value = field(default=None, compare=False)


@dataclass(frozen=True)
class Test:
    """A name that any of several values may be given, such as an optimal matching."""

    wanted: str
    passes: Callable[[Value], bool]


Rule = tuple[str, Callable[..., Value]]


@dataclass
class Reading:
    """What names mean: by `names`, else by the first of `rules` whose pattern matches the whole name.

    `figures` are the values that a lone expression may stand for, and `sums` gives meaning to a sum's range.
    """

    names: dict[str, Value] = field(default_factory=dict)
    rules: list[Rule] = field(default_factory=list)
    figures: dict[str, Value] = field(default_factory=dict)
    sums: dict[str, Callable[[Callable[[dict[str, Value]], Value]], Value]] = field(default_factory=dict)
    indices: dict[str, int] = field(default_factory=dict)

    def under(self, other: "Reading") -> "Reading":
        """This reading, falling back on another."""
        merged = (other.names | self.names, self.rules + other.rules, self.figures, other.sums | self.sums)
        return Reading(*merged, other.indices | self.indices)

    def look_up(self, name: str, bound: dict[str, Value]) -> Value:
        """A name's value, with the bound indices put into its subscript."""
        if name in bound:
            return bound[name]
        for letter, number in (self.indices | bound).items():
            name = re.sub(rf"(?<=[_,]){re.escape(letter)}(?=[,^(]|$)", str(number), name)
        if name in self.names:
            return self.names[name]
        for pattern, meaning in self.rules:
            if match := re.fullmatch(pattern, name):
                try:
                    return meaning(*match.groups())
                except (LookupError, ValueError):
                    break
        raise Unknown(name)


@cache
def free(name: str) -> Term:
    """A name that stands for any real number."""
    return quantity(f"‹{re.sub(r'[^A-Za-z0-9]', lambda m: f'_{ord(m[0]):x}_', name)}›", name, sort=REAL)


def scalar(value: Value) -> Value:
    """A value as a number or a term."""
    value = value.weight if isinstance(value, Item) else value
    if not isinstance(value, int | Fraction | Term):
        raise Unknown("not a number")
    return value


def _limited(number: Value) -> Value:
    if not isinstance(number, Term) and max(abs(number.numerator), number.denominator).bit_length() > MAX_BITS:
        raise TooLarge(f"a value has more than {MAX_BITS} bits")
    return number


def _power(base: Value, exponent: Value) -> Value:
    if (
        isinstance(exponent, Term)
        or exponent.denominator > 1
        or (isinstance(base, Term) and not 0 <= exponent <= 64)
    ):
        raise Unknown("a power")
    if isinstance(base, Term):
        return base ** int(exponent)
    if (max(abs(base.numerator), base.denominator).bit_length() - 1) * abs(exponent) > MAX_BITS:
        raise TooLarge(f"a power has more than {MAX_BITS} bits")
    return _limited(Fraction(base) ** int(exponent))


def _is_vector(value: Value) -> bool:
    return isinstance(value, tuple) and value[0] == "tuple"


def _arithmetic(head: str, parts: list[Value]) -> Value:
    if head == "+" and all(map(_is_vector, parts)):
        return (
            "tuple",
            *(_arithmetic("+", list(column)) for column in zip(*(p[1:] for p in parts), strict=True)),
        )
    if head == "*" and _is_vector(parts[1]):
        return ("tuple", *(_arithmetic("*", [parts[0], entry]) for entry in parts[1][1:]))
    if head in "+*" and isinstance(parts[-1], tuple) and parts[-1][0] in ("pattern", "multiset"):
        return ("multiset", *parts)
    a, *rest = numbers = list(map(scalar, parts))
    if head == "/" and isinstance(rest[0], Term):
        raise Unknown("a quotient")
    if head == "binom" and not all(type(number) is int and 0 <= number < 5000 for number in numbers):
        raise Unknown("a binomial coefficient")
    operations: dict[str, Callable[[], Value]] = {
        "+": lambda: sum(numbers),
        "neg": lambda: -a,
        "*": lambda: a * rest[0],
        "/": lambda: a * (1 / Fraction(rest[0])),
        "^": lambda: _power(a, rest[0]),
        "binom": lambda: math.comb(a, rest[0]),
        "pos": lambda: pos(a) if isinstance(a, Term) else max(a, 0),
        "max": lambda: Max(*numbers) if any(isinstance(number, Term) for number in numbers) else max(numbers),
        "min": lambda: -_arithmetic("max", [-number for number in numbers]),
    }
    return _limited(operations[head]())


def names_in(expression: Expression) -> list[str]:
    """The names in an expression, in order."""
    if not isinstance(expression, tuple):
        return []
    return [expression[1]] * (expression[0] in ("name", "call")) + [
        n for part in expression[1:] for n in names_in(part)
    ]


def evaluate(expression: Expression, reading: Reading, bound: dict[str, Value] | None = None) -> Value:
    """The value, or Unknown. `bound` holds the indices of the sums round the expression."""
    try:
        return _evaluate(expression, reading, bound or {})
    except (ArithmeticError, LookupError, TypeError, ValueError, AttributeError) as error:
        raise Unknown(str(error)) from None  # such as a division by zero, or a function of the wrong thing
    except RecursionError:
        raise TooLarge("a formula is nested too deeply") from None


def _evaluate(expression: Expression, reading: Reading, bound: dict[str, Value]) -> Value:
    if not isinstance(expression, tuple):
        if expression is None:
            raise Unknown("it cannot be parsed")
        return expression
    head, *rest = expression
    if head == "name":
        return (r"\dots",) if rest[0] == r"\dots" else reading.look_up(rest[0], bound)
    if head == "call":
        return reading.look_up(f"{rest[0]}()", bound)(*(_evaluate(part, reading, bound) for part in rest[1:]))
    if head == "size":
        return reading.look_up(f"|{'+'.join(names_in(rest[0]))}|", bound)
    if head in ("sum", "biguplus", "max", "min"):
        low, high, body = rest
        if head in ("max", "min") and not low and body[0] == "set":
            return _arithmetic(head, [_evaluate(part, reading, bound) for part in body[1:]])
        key = f"{head} {low} {high}".strip()
        if key in reading.sums:
            return reading.sums[key](lambda more: _evaluate(body, reading, bound | more))
        span = re.fullmatch(r"sum (\w|\\ell)=([0-9]{1,2}) ([0-9]{1,2})", key)
        if not span or len(bound) > 1:
            raise Unknown(key)
        letter, first, last = span.groups()
        return _arithmetic(
            "+", [_evaluate(body, reading, bound | {letter: k}) for k in range(int(first), int(last) + 1)]
        )
    parts = [_evaluate(part, reading, bound) for part in rest]
    return (
        parts[0]
        if head == "()"
        else (head, *parts)
        if head in ("tuple", "set", "list")
        else _arithmetic(head, parts)
    )


def algebra_for(tree: Tree) -> Algebra:
    """An algebra that knows the symbols of a tree."""
    return Algebra({symbol: symbol.signature for symbol in symbols_in(tree)})


def canonical(value: Value, *, groups: bool = True) -> Any:
    """A form in which equal values are equal. Without `groups`, items go by their names alone."""
    if isinstance(value, Item):
        return ("item", value.name, canonical(value.group) if groups else None)
    if isinstance(value, tuple):
        parts = [canonical(part, groups=groups) for part in value[1:]]
        unordered = value[0] in ("set", "pattern") or (
            parts and all(isinstance(part, Item) for part in value[1:])
        )
        return (
            "tuple" if value[0] in ("list", "pattern") else value[0],
            *(sorted(parts, key=str) if unordered else parts),
        )
    if isinstance(value, int | Fraction | Term):
        try:
            polynomial = algebra_for(term(value).tree).polynomial(term(value).tree)
        except (Rejected, RecursionError):
            raise TooLarge("a formula is too large to expand") from None
        return str(sorted((monomial, str(c)) for monomial, c in polynomial.items()))
    return value


def shown(value: Value) -> str:
    """A value for a message."""
    if isinstance(value, tuple) and value[1:]:
        return ("{%s}" if value[0] == "set" else "(%s)") % ", ".join(map(shown, value[1:]))
    if isinstance(value, Item):
        return value.name + ("" if value.group is None else f",{value.group}")
    text = value.wanted if isinstance(value, Test) else "…" if isinstance(value, tuple) else str(value)
    return re.sub("_([0-9a-f]{2})_|[‹›]", lambda match: chr(int(match[1], 16)) if match[1] else "", text)
