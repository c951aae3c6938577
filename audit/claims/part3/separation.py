"""One-live groups: the optimum is kept, and missing fillers pay for all overuse (III.15, III.21, III.23)."""

from audit.claims.hypergraph.symbols import p, part_size
from audit.claims.numbers.symbols import real_fillers
from audit.claims.part1 import symbols as g
from audit.claims.part1.incidences import ends, in_group
from audit.claims.part1.repair import BY_ITEM, SOURCE_BY_ITEM, asked
from audit.claims.part1.symbols import alpha, i, n, opt_n, opt_sn, t, value
from audit.claims.part3 import padding
from audit.claims.part3 import symbols as c
from audit.claims.part3.completion import KINDS
from audit.claims.part3.padding import LEMMA, USED
from audit.claims.part3.symbols import (
    CODED,
    class_size,
    group_for,
    m,
    opt_c,
    opt_p,
    padded,
    r,
    side,
    slot,
    slot_of,
)
from audit.logic.book import Chapter, Claim
from audit.logic.counting import at_most, counts, fibre, recount, same, stock
from audit.logic.schemas import Family, attained
from audit.logic.steps import Reasons, Use, point, step
from audit.logic.terms import All, AnyOf, Eq, If, Max, Sum, Term, chain, pos, total
from reductions.lreduction import pairs
from reductions.lreduction.separation import barrier, group_values

CLASSES = range(3)


def write(chapter: Chapter) -> None:
    """Define the groups and prove the lemma."""
    book, sizes_by_kind = chapter.book, pairs.class_sizes(part_size, r, p)
    sizes = chapter.define(
        "groups.sizes",
        "The classes are padded to the largest, and each padded item gets a group.",
        All(
            *map(Eq, class_size, sizes_by_kind),
            Eq(m, Max(*class_size), Sum(slot)),
            Eq(n, 3 * m),
            Eq(t, CODED.target),
        ),
        "lred:eq:m-def",
    )
    chapter.claim(
        "groups.few",
        "No class has more than 3p items.",
        All(
            *(size <= most * p for size, most in zip(sizes_by_kind, (2, 3, 2), strict=True)),
            m <= 3 * p,
            n <= 9 * p,
        ),
        [sizes, book["pairs.few"], book.under("graph.part")],
        cites="lred:eq:m-bound lred:tab:constant-ledger",
    )
    _groups(chapter)
    _supply(chapter)
    chapter.claim(
        "groups.optimum",
        "The separated, the padded and the compiler's instance have one optimum.",
        Eq(opt_n, opt_p, opt_c),
        [_forward(chapter), _backward(chapter), book["padding.optimum"]],
        cites=LEMMA,
    )
    _overuse(chapter)


def _groups(chapter: Chapter) -> None:
    values, own = [of(i) for of in value], slot_of(i)
    chapter.define(
        "groups.placed",
        "Each slot of each padded class has a group, which names it.",
        All(*(Eq(side(of(slot)), k) & Eq(slot_of(of(slot)), slot) for k, of in enumerate(group_for))),
    )
    options = [
        All(Eq(side(i), k), Eq(group_for[k](own), i), *map(Eq, values, group_values(k, padded[k](own), t)))
        for k in CLASSES
    ]
    shape = chapter.define(
        "groups.values",
        "A group is that of the slot which it names. It has that slot's weight in the slot's class, and "
        "barriers in the others.",
        AnyOf(*options),
        "lred:eq:sep-X lred:eq:sep-Y lred:eq:sep-Z",
    )
    chapter.claim(
        "groups.one-live",
        "At most one value of a group is small enough for a target triple.",
        total(If(of <= t) for of in values) <= 1,
        shape,
        cites=LEMMA,
    )


def _placed(chapter: Chapter, k: int, at: Term, group: Term) -> list[Use]:
    """If this is the group of a slot of class k, it names the slot."""
    own = group_for[k](at)
    return [chapter.book["groups.placed"].at((slot, at)), *same(side, own, group), *same(slot_of, own, group)]


def _content(chapter: Chapter, k: int, at: Term, group: Term) -> list[Use]:
    """If a group names a slot of class k, it is the slot's group and has its weight."""
    named = slot_of(group)
    return [
        chapter.book["groups.values"].at((i, group)),
        *same(group_for[k], named, at),
        *same(padded[k], named, at),
    ]


def _supply(chapter: Chapter) -> None:
    book, small = chapter.book, alpha <= t
    reasons: list[Reasons] = [book["groups.sizes"], book.under("ledger.values"), book.under("padding.stock")]
    for k in CLASSES:
        in_class, in_slot = If(Eq(value[k](i), alpha)), If(Eq(padded[k](slot), alpha))
        matched = step(
            small.implies(Eq(in_class * If(Eq(slot_of(i), slot)), in_slot * If(Eq(group_for[k](slot), i)))),
            [_placed(chapter, k, slot, i), _content(chapter, k, slot, i)],
        )
        reasons += [
            matched.sum(slot).sum(i),
            point(slot, slot_of(i), in_class).sum(i),
            recount(slot, i, group_for[k](slot), in_slot),
        ]
    stocks = [total(stock(KINDS[name], alpha) for name in names) for names in pairs.CLASSES]
    chapter.claim(
        "groups.supply",
        "The groups offer every value up to the target as often as the compiler's items have it.",
        small.implies(All(*(Eq(g.supply[k](alpha), stocks[k]) for k in CLASSES))),
        reasons,
        cites=LEMMA,
    )


def _family(over: Term, groups: list[Term]) -> Family:
    return Family(over, tuple(kind(group) for kind, group in zip(BY_ITEM, groups, strict=True)))


def _forward(chapter: Chapter) -> Claim:
    book, groups = chapter.book, [group_for[k](USED[k]) for k in CLASSES]
    named = step(
        All(*(If(Eq(groups[k], i)) <= If(Eq(USED[k], slot_of(i))) for k in CLASSES)),
        [_placed(chapter, k, USED[k], i) for k in CLASSES],
    )
    moved = chapter.infer(
        "groups.plain.moved",
        "A solution of the padded instance, put at the groups of its slots, is one of the separated instance.",
        SOURCE_BY_ITEM.feasible([_family(c.plain, groups)]),
        [book["groups.plain.legal.0"], book["groups.sizes"]],
        [book["groups.placed"].at((slot, at)) for at in USED],
        [_content(chapter, k, USED[k], groups[k]) for k in CLASSES],
        [named.sum(c.plain), [uses.at((slot, slot_of(i))) for uses in book.under("groups.plain.uses")]],
        cites=LEMMA,
    )
    whole, says = book["groups.plain.size"], "So separation does not lower the optimum."
    return attained(chapter, "groups.plain.optimum", says, opt_p <= opt_n, whole, [moved, whole], cites=LEMMA)


def _backward(chapter: Chapter) -> Claim:
    book, groups = chapter.book, [at(c.grouped) for at in c.grouped_at]
    SOURCE_BY_ITEM.solution(chapter, "groups.grouped", c.grouped_size, [_family(c.grouped, groups)])
    legal, slots = book["groups.grouped.legal.0"], list(map(slot_of, groups))
    shapes = [book["groups.values"].at((i, group)) for group in groups]
    live = chapter.claim(
        "groups.grouped.barrier",
        "No separated target triple holds a barrier, so each of its items is from a group of its class.",
        All(*((value[k](groups[k]) < barrier(t)) & Eq(side(groups[k]), k) for k in CLASSES)),
        [legal, shapes, [book["source.positive"].at((i, group)) for group in groups]],
        cites=LEMMA,
    )
    named = step(
        All(*(If(Eq(slots[k], slot)) <= If(Eq(groups[k], group_for[k](slot))) for k in CLASSES)),
        [live, [_content(chapter, k, slot, groups[k]) for k in CLASSES]],
    )
    moved = chapter.infer(
        "groups.grouped.moved",
        "A solution of the separated instance, read as the slots of its groups, is one of the padded instance.",
        padding.PROBLEM.feasible([padding.family(c.grouped, slots)]),
        [legal, live, shapes, book["groups.sizes"], named.sum(c.grouped)],
        [uses.at((i, group_for[k](slot))) for k, uses in enumerate(book.under("groups.grouped.uses"))],
        cites=LEMMA,
    )
    whole, says = book["groups.grouped.size"], "So separation does not raise the optimum."
    return attained(chapter, "groups.grouped.optimum", says, opt_n <= opt_p, whole, [moved, whole], cites=LEMMA)


def _never(over: Term, key: Term, *because: Reasons) -> Use:
    """No member asks for a value above the target."""
    return step((alpha > t).implies(If(Eq(key, alpha)) <= 0), because).sum(over)


def _overuse(chapter: Chapter) -> None:
    book, lemma, theorem = chapter.book, "lred:lem:overuse-bound", "lred:thm:symmetric-affine"
    missing, shortage = 12 - total(in_group()), [pos(2 - g.x[k](i)) for k in CLASSES]
    local = chapter.claim(
        "affine.one-port",
        "In every group, the missing fillers cover the shortage at any one port.",
        All(*(short <= missing for short in shortage)),
        [
            book["fillers.one-port"].at(*zip(real_fillers, in_group(), strict=True)),
            book.under("count.degree"),
            book["count.signs"],
        ],
        cites="lred:eq:key-local",
    )
    live = [If(value[k](i) <= t) for k in CLASSES]
    small = chapter.claim(
        "affine.barrier",
        "No main triple holds a barrier.",
        All(*(asked(k) <= t for k in CLASSES)),
        [book["repair.legal"], [book["source.positive"].at((i, group)) for group in ends(0)]],
        cites="lred:lem:repair",
    )
    for k, name in enumerate("abc"):
        excess, usable = pos(g.requests[k](alpha) - g.supply[k](alpha)), If(alpha <= t)
        reasons = [
            book[f"defect.one-value.{name}"],
            book[f"ledger.values.{name}"],
            _never(g.edge[0], asked(k), small),
            counts(fibre(i, value[k](i), alpha)),
        ]
        chapter.claim(
            f"affine.overuse.{name}",
            "The overuse of a class is paid by the groups that are live in it.",
            chain(g.overuse[k], Sum(i, live[k] * shortage[k]), Sum(i, live[k] * missing))
            & (g.overuse[k] <= Sum(i, live[k] * missing)),
            at_most(alpha, excess, usable * fibre(i, value[k](i), alpha, shortage[k]), reasons),
            [
                recount(i, alpha, value[k](i), usable * shortage[k]),
                book["repair.overuse"],
                local.when(value[k](i) <= t).sum(i),
            ],
            cites=lemma,
        )
    charged = [at_most(i, total(flag * missing for flag in live), missing, local, book["groups.one-live"])]
    paid = chapter.claim(
        "affine.total-overuse",
        "No group is live twice, so the missing fillers pay for all overuse.",
        chain(total(g.overuse), Sum(i, total(live) * missing), Sum(i, missing))
        & (total(g.overuse) <= 12 * n - g.f),
        [book.under("affine.overuse"), charged, book["ledger.totals"], book["source.size"]],
        cites=f"{lemma} lred:eq:total-overuse-new",
    )
    decoder = chapter.claim(
        "affine.decoder",
        "A symmetric solution of size v decodes to at least v − 12n triples.",
        All(
            g.h - total(g.overuse) >= g.v - 12 * n,
            g.kept >= Max(0, g.v - 12 * n),
            Eq(Max(0, g.v - 12 * n), Max(0, g.v - 36 * m)),
            g.kept <= opt_n,
            g.v <= 12 * n + opt_n,
        ),
        [paid, *(book[name] for name in ("repair.deletions", "repair.optimum", "count.value", "groups.sizes"))],
        cites=f"{theorem} lred:eq:sym-decoder",
    )
    upper = attained(
        chapter,
        "affine.upper",
        "So the image's optimum exceeds the source's by at most 12n.",
        opt_sn <= 12 * n + opt_n,
        book["solution.size"],
        [decoder, book["repair.optimum"]],
        cites=theorem,
    )
    chapter.claim(
        "affine.identity",
        "On one-live groups, the symmetric stage adds exactly 12n to the optimum.",
        Eq(opt_sn, 12 * n + opt_n, 36 * m + opt_n),
        [upper, book["lift.optimum"], book["groups.sizes"]],
        cites=f"{theorem} lred:eq:sym-affine",
    )
