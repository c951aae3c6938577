"""An exact simplex method that explains infeasibility by Farkas multipliers.

It is written here, not borrowed, because certificates are committed: they must come out the same
on every machine and solver version, and owe nothing to the solver that they are a check on.
"""

from collections.abc import Hashable
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar

from certificates.algebra import Polynomial
from certificates.syntax import Exact

Reason = TypeVar("Reason")
Perturbed = tuple[Exact, Exact]
"""a + b·ε for an infinitesimal ε, which makes strict bounds exact."""
ZERO: Perturbed = (0, 0)


class Bound(NamedTuple, Generic[Reason]):
    """A bound on a variable; `scale` times the fact `reason` says so."""

    value: Perturbed
    reason: Reason
    scale: int


Box = dict[tuple[int, int], Bound[Reason]]
"""Bounds, keyed by variable and direction: +1 for a lower bound, −1 for an upper."""
Conflict = list[tuple[Reason, Exact]]


def _exact(number: Exact) -> Exact:
    return number.numerator if number.denominator == 1 else number


def _shift(value: Perturbed, factor: Exact, by: Perturbed) -> Perturbed:
    return _exact(value[0] + factor * by[0]), _exact(value[1] + factor * by[1]) if by[1] else value[1]


def _breaks(value: Perturbed, direction: int, bound: Perturbed) -> bool:
    return value < bound if direction > 0 else value > bound


class Simplex:
    """One tableau for a whole search; each branch brings its own bounds."""

    def __init__(self) -> None:
        self.variable: dict[Hashable, int] = {}
        self.values: list[Perturbed] = []
        self.rows: dict[int, dict[int, Exact]] = {}

    def _index(self, key: Hashable) -> int:
        if key not in self.variable:
            self.variable[key] = len(self.values)
            self.values.append(ZERO)
        return self.variable[key]

    def value(self, polynomial: Polynomial) -> Perturbed:
        """The polynomial at the current point, each monomial being a variable."""
        plain: Exact = polynomial.get((), 0)
        tiny: Exact = 0
        for monomial, coefficient in polynomial.items():
            if (x := self.variable.get(monomial)) is not None and (at := self.values[x]) != ZERO:
                plain, tiny = plain + coefficient * at[0], tiny + coefficient * at[1]
        return plain, tiny

    def bounds(self, sign: str, polynomial: Polynomial, reason: Reason) -> Box[Reason]:
        """The bounds that a normalised relation puts on the variable for its linear part."""
        terms = sorted((monomial, c) for monomial, c in polynomial.items() if monomial)
        direction = 1 if terms[0][1] > 0 else -1
        key = terms[0][0] if len(terms) == 1 else tuple((monomial, direction * c) for monomial, c in terms)
        if len(terms) > 1 and key not in self.variable:
            row: dict[int, Exact] = {}
            for monomial, c in terms:
                x = self._index(monomial)
                for y, a in self.rows.get(x, {x: 1}).items():
                    row[y] = row.get(y, 0) + direction * c * a
            slack = self._index(key)
            self.rows[slack] = {y: a for y, a in row.items() if a}
            self.values[slack] = self.value({monomial: direction * c for monomial, c in terms})
        x, value = self._index(key), (-direction * polynomial.get((), 0), direction if sign == ">" else 0)
        found = {(x, direction): Bound(value, reason, 1)}
        return found | {(x, -direction): Bound(value, reason, -1)} if sign == "=" else found

    @staticmethod
    def tighten(bounds: Box[Reason], new: Box[Reason]) -> Conflict[Reason] | None:
        """Add bounds in place; report two that clash."""
        for (x, direction), bound in new.items():
            other, old = bounds.get((x, -direction)), bounds.get((x, direction))
            if other and _breaks(other.value, direction, bound.value):
                return [(bound.reason, bound.scale), (other.reason, other.scale)]
            if not old or _breaks(old.value, direction, bound.value):
                bounds[x, direction] = bound
        return None

    def _move(self, x: int, value: Perturbed) -> None:
        change = _shift(value, -1, self.values[x])
        self.values[x] = value
        for basic, row in self.rows.items():
            if x in row:
                self.values[basic] = _shift(self.values[basic], row[x], change)

    def _pivot(self, basic: int, x: int) -> None:
        row = self.rows.pop(basic)
        inverse = _exact(1 / Fraction(row.pop(x)))
        solved = {y: _exact(-a * inverse) for y, a in row.items()} | {basic: inverse}
        for other in self.rows.values():
            if factor := other.pop(x, 0):
                for y, a in solved.items():
                    if coefficient := other.get(y, 0) + factor * a:
                        other[y] = _exact(coefficient)
                    else:
                        del other[y]
        self.rows[x] = solved

    def check(self, bounds: Box[Reason]) -> Conflict[Reason] | None:
        """Move to a point within the bounds, or return multipliers that show there is none."""
        for (x, direction), bound in bounds.items():
            if x not in self.rows and _breaks(self.values[x], direction, bound.value):
                self._move(x, bound.value)
        while broken := [
            key for key, bound in bounds.items() if _breaks(self.values[key[0]], key[1], bound.value)
        ]:
            basic, direction = min(broken)  # Bland's rule, so that the loop ends
            bound = bounds[basic, direction]
            conflict: Conflict[Reason] = [(bound.reason, bound.scale)]
            for x, a in sorted(self.rows[basic].items()):
                stop = bounds.get((x, -direction if a > 0 else direction))
                if not stop or stop.value != self.values[x]:
                    gap = _shift(bound.value, -1, self.values[basic])
                    self._move(x, _shift(self.values[x], _exact(1 / Fraction(a)), gap))
                    self._pivot(basic, x)
                    break
                conflict.append((stop.reason, max(a, -a) * stop.scale))
            else:
                return conflict
        return None
