"""From N4DM to N3DM: admissible pairs, the twelve cases, and the pairing inequality (Lemmas II.15, II.16)."""

from itertools import product as choices

from audit.claims.hypergraph import symbols as hypergraph
from audit.claims.hypergraph.symbols import e, e1, e2, e3, e4, end, p
from audit.claims.part1.symbols import alpha, i, n, opt_n, supply, t, value
from audit.claims.part2 import symbols as gap
from audit.claims.part2.quadruples import ENDS, ITEMS, legal
from audit.claims.part2.symbols import opt_4, pair, pair2, pair_at, pair_of, pair_sum, quad, r, sigma, t4
from audit.logic.book import Chapter, Claim
from audit.logic.counting import at_most, counts, fibre, includes, recount, same, stock, through
from audit.logic.schemas import Family, Kind, Problem, attained, weight
from audit.logic.steps import Use, point, step
from audit.logic.terms import AnyOf, Eq, If, Max, Sum, Term, chain, term, total
from audit.logic.trust import POLYNOMIAL_TIME
from reductions.gap.splitting import CLASSES, SplitCompiler

LEMMA = "apx:lem:n3-compile-gap"
FOUR = tuple(Kind(name, side, e4, gap.weight[side](e4)) for side, name in enumerate("ABCD"))
N4DM = Problem("four", "The N4DM instance, item by item.", gap.SETTING, opt_4, FOUR, t4)


def _kinds(compiler: SplitCompiler) -> dict[str, Kind]:
    held = {kind.name: (e4, kind.weight) for kind in FOUR} | dict.fromkeys("LR", (pair2, sigma(pair2)))
    return {
        name: Kind(name, side, held[name][0], compiler.weight(name, held[name][1], t4))
        if name in held
        else Kind(name, side, None, compiler.weight(name, 0, t4), r - p)
        for side, names in enumerate(CLASSES)
        for name in names
    }


def write(chapter: Chapter, compiler: SplitCompiler) -> None:
    """Define the instance, characterise its target triples, and relate the optima."""
    book, kinds = chapter.book, _kinds(compiler)
    _pairs(chapter)
    shape = chapter.define(
        "split.instance",
        "The N3DM instance has p + r items in each class.",
        Eq(n, p + r) & Eq(t, compiler.target(t4)),
        "apx:eq:N-size apx:eq:n3-compile-weight",
    )
    keys = {"A": e, "B": e1, "C": e, "D": e1, "L": pair, "R": pair2}
    conditions = {
        "ABR": Eq(gap.weight[0](e) + gap.weight[1](e1) + sigma(pair), t4),
        "LCD": Eq(gap.weight[2](e) + gap.weight[3](e1), sigma(pair)),
        "LFR": Eq(sigma(pair), sigma(pair2)),
    }
    for names in map("".join, choices(*CLASSES)):
        at = keys | ({"R": pair} if names[0] == "A" else {})
        reaches = Eq(weight(*(kinds[name](at.get(name)) for name in names)), compiler.target(t4))
        allowed = names in conditions
        if not allowed:  # with a variable for each item, so that no coincidence of indices hides a case
            free = dict(zip(names, (e, e1, e2), strict=True)) | {"L": pair, "R": pair2, "F": None}
            reaches = Eq(weight(*(kinds[name](free[name]) for name in names)), compiler.target(t4))
        chapter.claim(
            f"split.case.{names.lower()}",
            f"Kinds {', '.join(names)} "
            + (
                "reach the target exactly under the stated condition." if allowed else "never reach the target."
            ),
            reaches.iff(conditions[names]) if allowed else ~reaches,
            cites="apx:lem:compiled-patterns apx:tab:compiler-role-data",
        )
    for side, name in enumerate("abc"):
        options = [
            kinds[kind](
                gap.held_pair[side](i) if kind in "LR" else None if kind == "F" else gap.held_edge[side](i)
            )
            for kind in CLASSES[side]
        ]
        listed = chapter.define(
            f"split.items.{name}",
            "Each weight of the class is that of one of its kinds.",
            AnyOf(*(Eq(value[side](i), weight(o)) for o in options)),
        )
        witnesses = [at(gap.held_pair[side](i)) for at in pair_at]
        chapter.claim(
            f"split.positive.{name}",
            "It is positive and at most the target.",
            chain(1, value[side](i), t),
            [listed, shape, book["split.admitted"].at((pair, gap.held_pair[side](i)))],
            [book["four.positive"].at((e, one)) for one in (gap.held_edge[side](i), *witnesses)],
            cites="apx:eq:n3-compile-weight",
        )
        chapter.define(
            f"split.class.{name}",
            "The class holds a weight as often as the items of its kinds have it.",
            Eq(supply[side](alpha), total(stock(kinds[kind], alpha) for kind in CLASSES[side])),
            "apx:eq:N-size",
        )
    problem = Problem(
        "split",
        "The N3DM instance, by the kinds of its items.",
        gap.SETTING,
        opt_n,
        tuple(kinds.values()),
        term(compiler.target(t4)),
        after=(shape, *book.under("split.class"), *book.under("split.positive"), *book.under("split.case")),
    )
    _lift(chapter, problem, kinds)
    _recover(chapter, problem, kinds)


def _pairs(chapter: Chapter) -> None:
    book, parts = chapter.book, [at(pair) for at in pair_at]
    admitted = chapter.define(
        "split.admitted",
        "An admissible pair (C, D) belongs to some target quadruple.",
        legal(*parts) & Eq(sigma(pair), gap.weight[2](parts[2]) + gap.weight[3](parts[3])),
        "apx:eq:admissible-pairs",
    )
    own = pair_of(e3, e)
    every = chapter.define(
        "split.every",
        "Every such pair is admissible.",
        legal(*ITEMS).implies(Eq(pair_at[2](own), e3) & Eq(pair_at[3](own), e)),
    )
    both = If(Eq(parts[2], e)) * If(Eq(parts[3], e1))
    once = chapter.define("split.once", "No pair is listed twice.", Sum(pair, both) <= 1)
    size = chapter.define("split.count", "There are r admissible pairs.", Eq(r, Sum(pair), Sum(pair2)))

    at_item, third = fibre(pair, parts[3], e), end[2]
    actual = [gap.chosen[s](ENDS[s]) for s in range(3)]
    some = step(
        at_item >= 1,
        [claim.at(*zip(ITEMS[:3], actual, strict=True)) for claim in (every, book["four.characterisation"])],
        [claim.at((hypergraph.vertex[s], ENDS[s])) for s, claim in enumerate(book.under("four.chosen"))],
        includes(pair, pair_of(actual[2], e), If(Eq(parts[3], e))),
    )
    shared = Eq(third(e), third(e1))
    apart = step(
        (~shared).implies(both <= 0),
        [admitted, book["four.characterisation"].at(*zip(ITEMS, parts, strict=True))],
        [same(third, parts[2], e), same(third, parts[3], e1)],
    )
    few = step(
        at_item.at(e, e1) <= 3,
        at_most(e, Sum(pair, both), If(shared), once, apart.sum(pair)),
        recount(pair, e, parts[2], If(Eq(parts[3], e1))),
        book["graph.degree.w"].at((hypergraph.vertex[2], third(e1))),
    )
    chapter.claim(
        "split.pairs",
        "Each item of D is in one to three admissible pairs.",
        chain(p, r, 3 * p),
        [some.sum(e), few.at((e1, e)).sum(e), recount(pair, e, parts[3]), size, book["graph.sizes"]],
        cites="apx:eq:r-bounds",
    )


def _lift(chapter: Chapter, problem: Problem, kinds: dict[str, Kind]) -> None:
    book, (a, b, c, d) = chapter.book, (at(quad) for at in gap.quad_at)
    N4DM.solution(
        chapter,
        "split.quadruples",
        gap.quad_size,
        [Family(quad, tuple(kind(key) for kind, key in zip(FOUR, (a, b, c, d), strict=True)))],
    )
    own, perfect = pair_of(c, d), Eq(gap.quad_size, p)
    named = step(
        Eq(pair_at[2](own), c) & Eq(pair_at[3](own), d),
        book["split.every"].at(*zip(ITEMS, (a, b, c, d), strict=True)),
        book["split.quadruples.legal.0"],
    )
    summed = step(
        Eq(sigma(own), gap.weight[2](c) + gap.weight[3](d)),
        [
            named,
            book["split.admitted"].at((pair, own)),
            same(gap.weight[2], pair_at[2](own), c),
            same(gap.weight[3], pair_at[3](own), d),
        ],
    )
    used = fibre(quad, own, pair)
    at_most_once = step(
        used <= 1,
        at_most(quad, If(Eq(own, pair)), If(Eq(d, pair_at[3](pair))), named, same(pair_at[3], own, pair)),
        book["split.quadruples.uses.d"].at((e4, pair_at[3](pair))),
    )
    families = [
        Family(quad, (kinds["A"](a), kinds["B"](b), kinds["R"](own))),
        Family(quad, (kinds["L"](own), kinds["C"](c), kinds["D"](d))),
        Family(pair, (kinds["L"](pair), kinds["F"](), kinds["R"](pair)), 1 - used),
    ]
    counted = [book["split.quadruples.size"], book["split.count"], *recount(quad, pair, own)]
    lift = chapter.infer(
        "split.lift",
        "A perfect N4DM solution gives two triples for each quadruple and a filler triple for every other "
        "pair.",
        problem.feasible(families, perfect),
        [
            summed,
            at_most_once,
            book["split.quadruples.legal.0"],
            book.under("split.quadruples.uses"),
            counted,
            point(pair, pair2, 1 - used),
        ],
        cites=LEMMA,
    )
    chapter.define(
        "split.lifted",
        "The lift of a perfect solution returns those triples.",
        perfect.implies(Eq(gap.lifted_3, total(f.size() for f in families))),
    )
    attained(
        chapter,
        "split.yes",
        "A perfect N4DM solution gives a perfect N3DM one.",
        (opt_4 >= p).implies(opt_n >= n),
        book["split.quadruples.size"],
        [
            lift,
            counted,
            book["split.instance"],
            book["graph.sizes"],
            book["split.quadruples.uses.d"].at((e4, e)).sum(e),
            recount(quad, e, d),
        ],
        cites=LEMMA,
    )


def _recover(chapter: Chapter, problem: Problem, kinds: dict[str, Kind]) -> None:
    book, members = chapter.book, (gap.left, gap.right, gap.filler)
    (a, b, to_left), (to_right, c, d), (first, last) = (
        [at(over) for at in functions]
        for over, functions in zip(members, (gap.left_at, gap.right_at, gap.filler_at), strict=True)
    )
    families = [
        Family(gap.left, (kinds["A"](a), kinds["B"](b), kinds["R"](to_left))),
        Family(gap.right, (kinds["L"](to_right), kinds["C"](c), kinds["D"](d))),
        Family(gap.filler, (kinds["L"](first), kinds["F"](), kinds["R"](last))),
    ]
    problem.solution(chapter, "split.solution", gap.triple_size, families)
    pairs = (to_left, to_right, first)
    u, v, f = (fibre(over, sigma(at), pair_sum) for over, at in zip(members, pairs, strict=True))
    has_sum = Eq(sigma(pair2), pair_sum)
    room = Sum(pair2, If(has_sum))
    capacities = chapter.claim(
        "split.capacity",
        "For one pair sum, the R items bound left and filler triples, and the L items right and filler "
        "triples.",
        (u + f <= room) & (v + f <= room),
        [book[f"split.solution.uses.{name}"].when(has_sum).sum(pair2) for name in "lr"],
        [
            recount(over, pair2, at, If(has_sum))
            for over, at in [*zip(members, pairs, strict=True), (gap.filler, last)]
        ],
        step(
            Eq(If(Eq(sigma(first), pair_sum)), If(Eq(sigma(last), pair_sum))), book["split.solution.legal.2"]
        ).sum(gap.filler),
        cites=LEMMA,
    )
    smaller = -Max(-u, -v)
    pairing = chapter.claim(
        "split.pairing",
        "So enough left and right triples share that sum.",
        smaller >= u + v + f - room,
        capacities,
        cites="apx:eq:min-pair-bound",
    )
    sound = _joined(chapter, [a, b, c, d], to_left, to_right)
    output = _decoder(chapter, [to_left, to_right], smaller)
    recovery = chapter.claim(
        "split.recovery",
        "A solution with defect d decodes to at least p − d quadruples.",
        chain(Max(0, p - (n - gap.triple_size)), gap.quads_back, opt_4),
        [
            pairing.sum(pair_sum),
            output,
            sound,
            book["split.solution.size"],
            book["split.count"],
            book["split.instance"],
            counts(Sum(gap.joint)),
        ],
        [
            recount(over, pair_sum, sigma(at))
            for over, at in [*zip(members, pairs, strict=True), (pair2, pair2)]
        ],
        cites=LEMMA,
    )
    attained(
        chapter,
        "split.no",
        "The N3DM instance's defect is at least the N4DM instance's.",
        n - opt_n >= p - opt_4,
        book["split.solution.size"],
        recovery,
        cites=LEMMA,
    )


def _decoder(chapter: Chapter, pairs: list[Term], smaller: Term) -> Claim:
    """Say when the decoder stops, and count what it has matched by then."""
    book, overs = chapter.book, (gap.left, gap.right)
    has_sum = [Eq(sigma(own), pair_sum) for own in pairs]
    halves = [at(gap.joint) for at in gap.halves]
    unmatched = [
        Sum(over, If(condition) * (1 - fibre(gap.joint, half, over)))
        for over, condition, half in zip(overs, has_sum, halves, strict=True)
    ]
    stops = chapter.define(
        "split.stops",
        "The decoder stops only when no sum has both an unmatched left and an unmatched right half.",
        AnyOf(*(count <= 0 for count in unmatched)),
    )
    output = chapter.define(
        "split.output",
        "The decoder returns one quadruple for each matched pair of halves.",
        Eq(gap.quads_back, Sum(gap.joint)),
    )
    left_sum, right_sum = (sigma(pairs[k]).at(overs[k], halves[k]) for k in range(2))
    matched = step(
        Eq(fibre(gap.joint, left_sum, pair_sum), smaller),
        stops,
        step(Eq(If(Eq(left_sum, pair_sum)), If(Eq(right_sum, pair_sum))), book["split.matched"]).sum(gap.joint),
        [once.when(has_sum[k]).sum(overs[k]) for k, once in enumerate(book.under("split.matched-once"))],
        [recount(gap.joint, overs[k], halves[k], If(has_sum[k])) for k in range(2)],
    )
    return chapter.claim(
        "split.decoder",
        "So for each sum, it matches as many pairs as the scarcer kind of half allows.",
        Eq(gap.quads_back, Sum(gap.joint), Sum(pair_sum, smaller)),
        [output, matched.sum(pair_sum), recount(gap.joint, pair_sum, left_sum)],
        cites=LEMMA,
    )


def _joined(chapter: Chapter, items: list[Term], to_left: Term, to_right: Term) -> Claim:
    """The matched halves are disjoint target quadruples."""
    book, overs = chapter.book, (gap.left, gap.right)
    halves = [at(gap.joint) for at in gap.halves]
    same_sum = chapter.define(
        "split.matched",
        "Matched halves have one pair sum.",
        Eq(sigma(to_left).at(gap.left, halves[0]), sigma(to_right).at(gap.right, halves[1])),
    )
    once = [
        chapter.define(
            f"split.matched-once.{name}", "No half is matched twice.", fibre(gap.joint, half, over) <= 1
        )
        for name, half, over in zip(("left", "right"), halves, overs, strict=True)
    ]
    reasons: list[Use | Claim | list[Use]] = [
        same_sum,
        *(book[f"split.solution.legal.{k}"].at((overs[k], halves[k])) for k in range(2)),
    ]
    for side, (item, name) in enumerate(zip(items, "abcd", strict=True)):
        half = side // 2
        reasons += [
            through(gap.joint, overs[half], halves[half], If(Eq(item, e4)), 1, once[half]),
            book[f"split.solution.uses.{name}"],
        ]
    quadruple = tuple(
        FOUR[side](item.at(overs[side // 2], halves[side // 2])) for side, item in enumerate(items)
    )
    return chapter.infer(
        "split.decoded",
        "Matched halves are an N4DM solution.",
        N4DM.feasible([Family(gap.joint, quadruple)]),
        reasons,
        cites=LEMMA,
        trusts=(POLYNOMIAL_TIME,),
    )
