"""One-live groups: the optimum is kept, and missing fillers pay for all overuse (III.15, III.21, III.23)."""

from audit.claims.incidences import in_group
from audit.claims.repair import SOURCE, asked
from audit.logic.book import Chapter
from audit.logic.counting import at_most, counts, fibre, recount
from audit.logic.schemas import Family, Kind, Problem, attained
from audit.logic.steps import Reasons, Use, step
from audit.logic.terms import All, AnyOf, Eq, If, Max, Sum, Term, chain, pos, total
from audit.settings import gadget as g
from audit.settings import lreduction as c
from audit.settings.gadget import alpha, i, n, opt_n, opt_sn, t, value
from audit.settings.hypergraph import p, part_size
from audit.settings.lreduction import CODED, carried, class_size, m, opt_c, r, side, stock
from audit.settings.numbers import real_fillers
from reductions.lreduction.pairs import class_sizes
from reductions.lreduction.separation import barrier, group_values

LEMMA = "lred:lem:separation"
CLASSES = range(3)


def write(chapter: Chapter) -> None:
    """Define the groups and prove the lemma."""
    book, wall = chapter.book, barrier(t)
    padded = chapter.define(
        "groups.sizes",
        "The classes are padded to the largest, and each padded item gets a group.",
        All(
            *map(Eq, class_size, class_sizes(part_size, r, p)),
            Eq(m, Max(*class_size)),
            Eq(n, 3 * m),
            Eq(t, CODED.target),
        ),
        "lred:eq:m-def",
    )
    chapter.claim(
        "groups.few",
        "No class has more than 3p items.",
        All(
            *(size <= most * p for size, most in zip(class_sizes(part_size, r, p), (2, 3, 2), strict=True)),
            m <= 3 * p,
            n <= 9 * p,
        ),
        [padded, book["pairs.few"], book.under("graph.part")],
        cites="lred:eq:m-bound lred:tab:constant-ledger",
    )
    values = [of(i) for of in value]
    shape = chapter.define(
        "groups.values",
        "A group carries one weight in its own class and barriers in the others.",
        AnyOf(*(Eq(side(i), k) & All(*map(Eq, values, group_values(k, carried(i), t))) for k in CLASSES)),
        "lred:eq:sep-X lred:eq:sep-Y lred:eq:sep-Z",
    )
    chapter.define(
        "groups.carried",
        "That weight is an item's, or padding.",
        Eq(carried(i), CODED.weight(c.carried_item(i))) | Eq(carried(i), wall),
    )
    dealt = chapter.define(
        "groups.stock",
        "The groups of a class carry each of its items once.",
        (~Eq(alpha, wall)).implies(
            All(*(Eq(stock[k](alpha), fibre(i, carried(i), alpha, If(Eq(side(i), k)))) for k in CLASSES))
        ),
    )
    natural = chapter.define(
        "groups.natural",
        "Values are positive, and stocks are counts.",
        All(alpha >= 1, *(of(alpha) >= 0 for of in stock)),
        after=(book["pairs.encoding.range"],),
    )
    chapter.claim(
        "groups.one-live",
        "At most one value of a group is small enough for a target triple.",
        total(If(of <= t) for of in values) <= 1,
        shape,
        cites=LEMMA,
    )
    supplies = chapter.claim(
        "groups.supply",
        "The groups offer every value up to the target as often as the compiler's classes do.",
        (alpha <= t).implies(All(*(Eq(g.supply[k](alpha), stock[k](alpha)) for k in CLASSES))),
        [dealt, book.under("ledger.values")],
        [
            step(
                (alpha <= t).implies(
                    Eq(If(Eq(values[k], alpha)), If(Eq(side(i), k)) * If(Eq(carried(i), alpha)))
                ),
                shape,
            ).sum(i)
            for k in CLASSES
        ],
        cites=LEMMA,
    )
    stocked = tuple(Kind(name, k, alpha, alpha, stock[k](alpha)) for k, name in enumerate("XYZ"))
    compiled = Problem(
        "compiler-by-weight",
        "The pair compiler's instance, with equal weights pooled.",
        c.SETTING,
        opt_c,
        stocked,
        t,
        after=(padded,),
    )
    bounds = []
    for name, (start, goal), over, functions, size in [
        ("plain", (compiled, SOURCE), c.plain, c.plain_at, c.plain_size),
        ("grouped", (SOURCE, compiled), c.grouped, c.grouped_at, c.grouped_size),
    ]:
        keys = [at(over) for at in functions]
        start.solution(
            chapter, f"groups.{name}", size, [Family(over, tuple(start.kinds[k](keys[k]) for k in CLASSES))]
        )
        legal = book[f"groups.{name}.legal.0"]
        small = chapter.claim(
            f"groups.{name}.barrier",
            "No target triple holds a barrier.",
            All(*(key < wall for key in keys)),
            legal,
            [natural.at((alpha, key)) for key in keys],
            cites=LEMMA,
        )
        moved = chapter.infer(
            f"groups.{name}.moved",
            "So the same triples are a solution on the other side of the separation.",
            goal.feasible([Family(over, tuple(goal.kinds[k](keys[k]) for k in CLASSES))]),
            [legal, supplies, natural, book.under(f"groups.{name}.uses"), book.under("ledger.values")],
            [[_never(over, keys[k], small), counts(fibre(i, values[k], alpha))] for k in CLASSES],
            cites=LEMMA,
        )
        whole = book[f"groups.{name}.size"]
        bounds.append(
            attained(
                chapter,
                f"groups.{name}.optimum",
                "That bounds one optimum by the other.",
                start.optimum <= goal.optimum,
                whole,
                [moved, whole],
                cites=LEMMA,
            )
        )
    chapter.claim("groups.optimum", "Separation keeps the optimum.", Eq(opt_n, opt_c), bounds, cites=LEMMA)
    _overuse(chapter)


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
        [book["repair.legal"], [book["groups.natural"].at((alpha, asked(k))) for k in CLASSES]],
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
