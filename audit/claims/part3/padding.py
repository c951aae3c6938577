"""Padding the pair compiler's classes to one size keeps its solutions, item by item (Lemma III.15)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product as choices

from audit.claims.part1.symbols import alpha
from audit.claims.part3 import completion
from audit.claims.part3 import symbols as part3
from audit.claims.part3.completion import KINDS, TRIPLES, Completion
from audit.claims.part3.pairs import PairInstance
from audit.claims.part3.symbols import CODED, key_at, kind_at, opt_c, opt_p, padded, slot, slot_for
from audit.logic.book import Chapter
from audit.logic.claims import Claim
from audit.logic.counting import at_most, fibre, recount, same, stock
from audit.logic.schemas import AnySolution, Family, Kind, Problem, attained, weight
from audit.logic.steps import Reasons, Step, Use, equal, point, step
from audit.logic.terms import All, AnyOf, Eq, Formula, If, Term, total
from reductions.lreduction.pairs import CLASSES
from reductions.lreduction.separation import barrier

LEMMA = "lred:lem:separation"
SIDES = range(3)
SLOTS = tuple(Kind(name, k, slot, padded[k](slot)) for k, name in enumerate("XYZ"))
PROBLEM = Problem("padded", "The padded instance, slot by slot.", part3.PADDING, opt_p, SLOTS, CODED.target)
USED = [at(part3.plain) for at in part3.plain_at]
"""The three slots of a triple of the padded instance."""


def family(over: Term, slots: list[Term]) -> Family:
    """Triples of the padded instance."""
    return Family(over, tuple(kind(at) for kind, at in zip(SLOTS, slots, strict=True)))


def _index(name: str) -> Term:
    index = KINDS[name].index
    if index is None:
        raise ValueError(f"the items of kind {name} have no index")
    return index


def _holds_kind(name: str, at: Term) -> Formula:
    return Eq(kind_at[KINDS[name].side](at), part3.kind_number(name))


@dataclass(frozen=True)
class Slots:
    """The slot of an item, by its kind, and the content of a slot, by its class."""

    placed: Mapping[str, Claim]
    slots: Sequence[Claim]
    positive: Claim


@dataclass(frozen=True)
class Padding:
    """The padded instance and any solution of it. Sequences run over X, Y and Z."""

    slots: Sequence[Claim]
    stocks: Sequence[Claim]
    solution: AnySolution
    decoded: Claim
    optimum: Claim


def write(chapter: Chapter, compiled: PairInstance, completed: Completion) -> Padding:
    """Define the padded classes, and move solutions both ways."""
    layout = _define(chapter, compiled)
    stocks = _stock(chapter, layout)
    solution = PROBLEM.solution(chapter, "groups.plain", part3.plain_size, [family(part3.plain, USED)])
    no_barrier = chapter.claim(
        "groups.plain.barrier",
        "No target triple of the padded instance holds a barrier.",
        All(*(padded[k](USED[k]) < barrier(CODED.target) for k in SIDES)),
        solution.legal[0],
        [layout.positive.at((slot, at)) for at in USED],
        cites=LEMMA,
    )
    lower = _forward(chapter, completed, layout)
    decoded, upper = _backward(chapter, compiled, layout, solution, no_barrier)
    optimum = chapter.claim(
        "padding.optimum",
        "Padding keeps the optimum.",
        Eq(opt_p, opt_c),
        [lower, upper],
        cites=LEMMA,
    )
    return Padding(slots=layout.slots, stocks=stocks, solution=solution, decoded=decoded, optimum=optimum)


def _define(chapter: Chapter, compiled: PairInstance) -> Slots:
    placed: dict[str, Claim] = {}
    for name in KINDS:
        own = slot_for[name](_index(name))
        placed[name] = chapter.define(
            f"padding.placed.{name.lower()}",
            f"Each item of kind {name} has a slot, which names it.",
            _holds_kind(name, own) & Eq(key_at[name](own), _index(name)),
        )
    slots = []
    for k, names in enumerate(CLASSES):
        items = [
            All(
                _holds_kind(name, slot),
                Eq(slot_for[name](key_at[name](slot)), slot),
                Eq(padded[k](slot), weight(KINDS[name](key_at[name](slot)))),
            )
            for name in names
        ]
        slots.append(
            chapter.define(
                f"padding.slots.{'xyz'[k]}",
                "A slot is that of the item which it names, and has its weight; or else it holds a barrier.",
                AnyOf(*items, Eq(kind_at[k](slot), 0) & Eq(padded[k](slot), barrier(CODED.target))),
            )
        )
    positive = chapter.claim(
        "padding.positive",
        "Every padded weight is positive.",
        All(*(of(slot) >= 1 for of in padded)),
        slots,
        [compiled.encoded.bounds.at((CODED.items[0], item)) for item in items_at(slot)],
    )
    return Slots(placed=placed, slots=slots, positive=positive)


def items_at(at: Term) -> list[Term]:
    """The items that a slot may hold, one of each kind."""
    return [part3.item[name](key_at[name](at)) for name in KINDS]


def _placed(layout: Slots, name: str, key: Term, at: Term) -> list[Use]:
    """If `at` is the slot of this item, it names the item."""
    own = slot_for[name](key)
    return [
        layout.placed[name].at((_index(name), key)),
        *same(kind_at[KINDS[name].side], own, at),
        *same(key_at[name], own, at),
    ]


def _content(layout: Slots, name: str, key: Term, at: Term) -> list[Use]:
    """If `at` names this item, it is the item's slot and has its weight."""
    kind, named = KINDS[name], key_at[name](at)
    return [
        layout.slots[kind.side].at((slot, at)),
        *same(slot_for[name], named, key),
        equal(_index(name), named, key, kind.weight),
    ]


def _stock(chapter: Chapter, layout: Slots) -> list[Claim]:
    small = alpha <= CODED.target
    stocks = []
    for k, names in enumerate(CLASSES):
        has_weight = If(Eq(padded[k](slot), alpha))
        by_kind = Eq(has_weight, total(has_weight * If(_holds_kind(name, slot)) for name in names))
        reasons: list[Reasons] = [step(small.implies(by_kind), layout.slots[k]).sum(slot)]
        for name in names:
            x, of_kind = _index(name), has_weight * If(_holds_kind(name, slot))
            own_weight = If(Eq(KINDS[name].weight, alpha))
            matched = step(
                Eq(of_kind * If(Eq(key_at[name](slot), x)), own_weight * If(Eq(slot_for[name](x), slot))),
                [_placed(layout, name, x, slot), _content(layout, name, x, slot)],
            )
            reasons += [
                matched.sum(x).sum(slot),
                point(x, key_at[name](slot), of_kind).sum(slot),
                recount(x, slot, slot_for[name](x), own_weight),
            ]
        stocks.append(
            chapter.claim(
                f"padding.stock.{'xyz'[k]}",
                "A padded class holds every weight up to the target as often as the compiler's items have it.",
                small.implies(
                    Eq(fibre(slot, padded[k](slot), alpha), total(stock(KINDS[name], alpha) for name in names))
                ),
                reasons,
                cites=LEMMA,
            )
        )
    return stocks


def _keeps_weight(chapter: Chapter, layout: Slots, name: str) -> Step:
    kind, x = KINDS[name], _index(name)
    return step(
        Eq(padded[kind.side](slot_for[name](x)), kind.weight),
        layout.placed[name],
        _content(layout, name, x, slot_for[name](x)),
    )


def _forward(chapter: Chapter, completed: Completion, layout: Slots) -> Claim:
    families = []
    kept = {name: _keeps_weight(chapter, layout, name) for name in KINDS}
    reasons: list[Reasons] = [completed.solution.legal]
    for names, (over, keys) in TRIPLES.items():
        items = list(zip(names, keys, strict=True))
        families.append(family(over, [slot_for[name](key) for name, key in items]))
        for name, key in items:
            named = If(_holds_kind(name, slot)) * If(Eq(key, key_at[name](slot)))
            reasons += [
                at_most(over, If(Eq(slot_for[name](key), slot)), named, _placed(layout, name, key, slot)),
                kept[name].at((_index(name), key)),
            ]
    reasons += [completed.solution.uses[KINDS[name]].at((_index(name), key_at[name](slot))) for name in KINDS]
    moved = chapter.infer(
        "padding.lift",
        "A solution of the compiler's instance, put at the slots of its items, is one of the padded instance.",
        PROBLEM.feasible(families),
        reasons,
        cites=LEMMA,
    )
    whole = completed.solution.size
    says = "So padding does not lower the optimum."
    return attained(chapter, "padding.lower", says, opt_c <= opt_p, whole, [moved, whole], cites=LEMMA)


def _backward(
    chapter: Chapter, compiled: PairInstance, layout: Slots, solution: AnySolution, no_barrier: Claim
) -> tuple[Claim, Claim]:
    keys = {name: key_at[name](USED[kind.side]) for name, kind in KINDS.items()}
    flags = {names: If(All(*map(_holds_kind, names, USED))) for names in TRIPLES}
    contents = [claim.at((slot, at)) for claim, at in zip(layout.slots, USED, strict=True)]
    reasons: list[Reasons] = [contents, solution.legal[0]]
    for name, kind in KINDS.items():
        x, at = _index(name), USED[kind.side]
        asked = total(flag for names, flag in flags.items() if name in names) * If(Eq(keys[name], x))
        reasons += [
            at_most(part3.plain, asked, If(Eq(at, slot_for[name](x))), _content(layout, name, x, at)),
            solution.uses[SLOTS[kind.side]].at((slot, slot_for[name](x))),
        ]
    families = [
        completion.family(part3.plain, names, [keys[name] for name in names], flag)
        for names, flag in flags.items()
    ]
    moved = chapter.infer(
        "padding.decoded",
        "A solution of the padded instance, read as the items in its slots, is one of the compiler's instance.",
        completion.PROBLEM.feasible(families),
        reasons,
        cites=LEMMA,
    )
    others = [names for names in map("".join, choices(*CLASSES)) if names not in TRIPLES]
    none_lost = chapter.claim(
        "padding.kinds",
        "That reading loses no triple: each is a left, a right or a fallback triple.",
        total(flags.values()) >= 1,
        [contents, solution.legal[0], no_barrier],
        [completion.case(compiled, names, [keys[name] for name in names]) for names in others],
        cites=LEMMA,
    )
    whole = solution.size
    upper = attained(
        chapter,
        "padding.upper",
        "So padding does not raise the optimum.",
        opt_p <= opt_c,
        whole,
        [moved, none_lost.sum(part3.plain), whole],
        cites=LEMMA,
    )
    return moved, upper
