"""Lemmas about plain numbers: digits, powers, and the two-moment lemma."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product as choices

from audit.claims.numbers.symbols import base, coefficients, high, high2, indices, low, low2
from audit.logic.book import Chapter
from audit.logic.claims import Claim
from audit.logic.steps import Use, product, step
from audit.logic.terms import All, Eq, Number, chain, total
from reductions.radix import pack

POWERS = (2, 3, 4, 6)


@dataclass(frozen=True)
class Arithmetic:
    """The lemmas about plain numbers."""

    last_digit: Claim
    one_more_digit: Claim
    powers: Mapping[int, Claim]
    two_moments: Claim


def write(chapter: Chapter) -> Arithmetic:
    """Add the lemmas."""
    digits = All(chain(0, low, base - 1), chain(0, low2, base - 1))
    last_digit = chapter.claim(
        "numbers.last-digit",
        "Two numbers are equal exactly when their last digits are equal and so is the rest.",
        digits.implies(
            Eq(pack([low, high], base), pack([low2, high2], base)).iff(Eq(low, low2) & Eq(high, high2))
        ),
        [product(base, sign * (high - high2) - gap) for sign in (1, -1) for gap in (0, 1)],
    )
    one_more_digit = chapter.claim(
        "numbers.one-more-digit",
        "One more digit multiplies the range of a number by the base.",
        (chain(0, low, base - 1) & chain(0, high, high2 - 1)).implies(
            chain(low, pack([low, high], base), base * high2 - 1)
        ),
        product(base, high),
        product(base, high2 - 1 - high),
    )
    small, large = indices[:2]
    powers: dict[int, Claim] = {}
    for power in POWERS:
        powers[power] = chapter.claim(
            f"numbers.power.{power}",
            f"Raising non-negative numbers to the power {power} keeps their order.",
            chain(0, small, large).implies(small**power <= large**power),
            [
                [
                    product(small**k, small),
                    product(small**k, large - small),
                    product(large**k - small**k, large),
                ]
                for k in range(1, power)
            ],
        )
    return Arithmetic(
        last_digit=last_digit, one_more_digit=one_more_digit, powers=powers, two_moments=_two_moments(chapter)
    )


def _two_moments(chapter: Chapter) -> Claim:
    (a, b, c), (i, j, k) = coefficients, indices
    signs = [product(s * i, t * j) for s, t in choices((1, -1), repeat=2)]
    zero_product = step(Eq(i * j, 0).iff(Eq(i, 0) | Eq(j, 0)), signs)

    def vanishing(*factors: tuple[Number, Number]) -> list[Use]:
        return [zero_product.at((i, first), (j, second)) for first, second in factors]

    balance, first, second = a + b + c, a * i + b * j + c * k, a * i**2 + b * j**2 + c * k**2
    multiples = [(balance, second - c * k**2), (second, -c), (first, 2 * c * k - first)]
    variance = chapter.claim(
        "numbers.variance",
        "The two moments and the sum of the coefficients combine to a multiple of a square.",
        Eq(total(zero * factor for zero, factor in multiples), a * b * (i - j) ** 2),
        cites="n3dm:lem:two-moments apx:lem:two-moments",
        twice=True,
    )
    squares = chapter.claim(
        "numbers.sum-of-squares",
        "They also combine to a sum of two squares, with the first two coefficients as its weights.",
        Eq(second - 2 * k * first + k**2 * balance, a * (i - k) ** 2 + b * (j - k) ** 2),
        cites="n3dm:lem:two-moments apx:lem:two-moments",
        twice=True,
    )
    given = All(~Eq(a, 0), ~Eq(b, 0), ~Eq(c, 0), Eq(balance, 0), Eq(first, 0), Eq(second, 0))
    two_agree = step(
        given.implies(Eq(i, j)), vanishing(*multiples, (a * b, (i - j) ** 2), (a, b), (i - j, i - j))
    )
    return chapter.claim(
        "numbers.two-moments",
        "Non-zero coefficients of sum zero that cancel both moments force one index.",
        given.implies(Eq(i, j, k)),
        two_agree,
        two_agree.at((b, c), (c, b), (j, k), (k, j)),
        cites="n3dm:lem:two-moments apx:lem:two-moments",
        after=(variance, squares),
        twice=True,
    )


def two_moments(arithmetic: Arithmetic, weights: list[int], at: list[Number]) -> Use:
    """The two-moment lemma for three given coefficients and indices."""
    pairs = [*zip(coefficients, weights, strict=True), *zip(indices, at, strict=True)]
    return arithmetic.two_moments.at(*pairs)


def same_digits(
    arithmetic: Arithmetic, first: Sequence[Number], second: Sequence[Number], radix: Number
) -> list[Use]:
    """Two numbers in one base are equal exactly when all their digits are."""
    lemma = arithmetic.last_digit
    return [
        lemma.at(
            (low, first[k]),
            (low2, second[k]),
            (high, pack(first[k + 1 :], radix)),
            (high2, pack(second[k + 1 :], radix)),
            (base, radix),
        )
        for k in range(len(first) - 1)
    ]


def below_power(arithmetic: Arithmetic, digits: Sequence[Number], radix: Number) -> list[Use]:
    """A number lies between its last digit and the base to the power of its length."""
    lemma = arithmetic.one_more_digit
    return [
        lemma.at(
            (low, digits[k]),
            (high, pack(digits[k + 1 :], radix)),
            (high2, radix ** (len(digits) - k - 1)),
            (base, radix),
        )
        for k in range(len(digits) - 1)
    ]


def raised(arithmetic: Arithmetic, small: Number, large: Number, power: int) -> Use:
    """0 ≤ small ≤ large gives the same order for their powers."""
    return arithmetic.powers[power].at((indices[0], small), (indices[1], large))
