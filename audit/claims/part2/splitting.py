"""From N4DM to N3DM: admissible pairs, the twelve cases, and the pairing inequality (Lemmas II.15, II.16)."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product as choices

from audit.claims.hypergraph import symbols as hypergraph
from audit.claims.hypergraph.matchings import Hypergraph
from audit.claims.hypergraph.symbols import e, e1, e2, e3, e4, end, p
from audit.claims.part1.symbols import alpha, i, n, opt_n, supply, t, value
from audit.claims.part2 import symbols as part2
from audit.claims.part2.quadruples import ENDS, ITEMS, Quadruples, legal
from audit.claims.part2.symbols import opt_4, pair, pair2, pair_at, pair_of, pair_sum, quad, r, sigma, t4
from audit.logic.book import Chapter, Claim
from audit.logic.counting import at_most, counts, fibre, includes, recount, same, stock, through
from audit.logic.schemas import AnySolution, Family, Kind, Problem, attained, weight
from audit.logic.steps import Reasons, point, step
from audit.logic.terms import AnyOf, Eq, If, Max, Sum, Term, chain, term, total
from audit.logic.trust import POLYNOMIAL_TIME
from reductions.gap.splitting import CLASSES, SplitCompiler

LEMMA = "apx:lem:n3-compile-gap"
FOUR = tuple(Kind(name, side, e4, part2.weight[side](e4)) for side, name in enumerate("ABCD"))
N4DM = Problem("four", "The N4DM instance, item by item.", part2.SETTING, opt_4, FOUR, t4)


def _kinds(compiler: SplitCompiler) -> dict[str, Kind]:
    held = {kind.name: (e4, kind.weight) for kind in FOUR} | dict.fromkeys("LR", (pair2, sigma(pair2)))
    return {
        name: Kind(name, side, held[name][0], compiler.weight(name, held[name][1], t4))
        if name in held
        else Kind(name, side, None, compiler.weight(name, 0, t4), r - p)
        for side, names in enumerate(CLASSES)
        for name in names
    }


def _held(kind: str, side: int) -> Term | None:
    """The index of group i's item in a class, if the item is of this kind."""
    if kind == "F":
        return None
    return part2.held_pair[side](i) if kind in "LR" else part2.held_edge[side](i)


@dataclass(frozen=True)
class AdmissiblePairs:
    """The pairs (C, D) that belong to a target quadruple, and their number."""

    admitted: Claim
    every: Claim
    count: Claim
    bounds: Claim


@dataclass(frozen=True)
class JoinedHalves:
    """The halves that the decoder matches. `once` runs over left and right."""

    same_sum: Claim
    once: Sequence[Claim]
    decoded: Claim


@dataclass(frozen=True)
class Splitting:
    """The N3DM instance keeps a perfect solution, and a defect. `positive` runs over A, B and C."""

    pairs: Claim
    instance: Claim
    positive: Sequence[Claim]
    yes: Claim
    no: Claim


def write(chapter: Chapter, graph: Hypergraph, four: Quadruples, compiler: SplitCompiler) -> Splitting:
    """Define the instance, characterise its target triples, and relate the optima."""
    kinds = _kinds(compiler)
    admissible = _pairs(chapter, graph, four)
    shape = chapter.define(
        "split.instance",
        "The N3DM instance has p + r items in each class.",
        Eq(n, p + r) & Eq(t, compiler.target(t4)),
        "apx:eq:N-size apx:eq:n3-compile-weight",
    )
    keys = {"A": e, "B": e1, "C": e, "D": e1, "L": pair, "R": pair2}
    conditions = {
        "ABR": Eq(part2.weight[0](e) + part2.weight[1](e1) + sigma(pair), t4),
        "LCD": Eq(part2.weight[2](e) + part2.weight[3](e1), sigma(pair)),
        "LFR": Eq(sigma(pair), sigma(pair2)),
    }
    cases: dict[str, Claim] = {}
    for names in map("".join, choices(*CLASSES)):
        at = keys | ({"R": pair} if names[0] == "A" else {})
        reaches = Eq(weight(*(kinds[name](at.get(name)) for name in names)), compiler.target(t4))
        allowed = names in conditions
        if not allowed:  # with a variable for each item, so that no coincidence of indices hides a case
            free = dict(zip(names, (e, e1, e2), strict=True)) | {"L": pair, "R": pair2, "F": None}
            reaches = Eq(weight(*(kinds[name](free[name]) for name in names)), compiler.target(t4))
        cases[names] = chapter.claim(
            f"split.case.{names.lower()}",
            f"Kinds {', '.join(names)} "
            + (
                "reach the target exactly under the stated condition." if allowed else "never reach the target."
            ),
            reaches.iff(conditions[names]) if allowed else ~reaches,
            cites="apx:lem:compiled-patterns apx:tab:compiler-role-data",
        )
    positive = []
    classes = []
    for side, name in enumerate("abc"):
        options = [kinds[kind](_held(kind, side)) for kind in CLASSES[side]]
        listed = chapter.define(
            f"split.items.{name}",
            "Each weight of the class is that of one of its kinds.",
            AnyOf(*(Eq(value[side](i), weight(o)) for o in options)),
        )
        witnesses = [at(part2.held_pair[side](i)) for at in pair_at]
        positive.append(
            chapter.claim(
                f"split.positive.{name}",
                "It is positive and at most the target.",
                chain(1, value[side](i), t),
                [listed, shape, admissible.admitted.at((pair, part2.held_pair[side](i)))],
                [four.positive.at((e, one)) for one in (part2.held_edge[side](i), *witnesses)],
                cites="apx:eq:n3-compile-weight",
            )
        )
        classes.append(
            chapter.define(
                f"split.class.{name}",
                "The class holds a weight as often as the items of its kinds have it.",
                Eq(supply[side](alpha), total(stock(kinds[kind], alpha) for kind in CLASSES[side])),
                "apx:eq:N-size",
            )
        )
    problem = Problem(
        "split",
        "The N3DM instance, by the kinds of its items.",
        part2.SETTING,
        opt_n,
        tuple(kinds.values()),
        term(compiler.target(t4)),
        after=(shape, *classes, *positive, *cases.values()),
    )
    yes = _lift(chapter, graph, admissible, shape, problem, kinds)
    no = _recover(chapter, admissible, shape, problem, kinds)
    return Splitting(pairs=admissible.bounds, instance=shape, positive=positive, yes=yes, no=no)


def _pairs(chapter: Chapter, graph: Hypergraph, four: Quadruples) -> AdmissiblePairs:
    parts = [at(pair) for at in pair_at]
    admitted = chapter.define(
        "split.admitted",
        "An admissible pair (C, D) belongs to some target quadruple.",
        legal(*parts) & Eq(sigma(pair), part2.weight[2](parts[2]) + part2.weight[3](parts[3])),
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
    actual = [part2.chosen[s](ENDS[s]) for s in range(3)]
    some = step(
        at_item >= 1,
        [claim.at(*zip(ITEMS[:3], actual, strict=True)) for claim in (every, four.characterisation)],
        [claim.at((hypergraph.vertex[s], ENDS[s])) for s, claim in enumerate(four.chosen)],
        includes(pair, pair_of(actual[2], e), If(Eq(parts[3], e))),
    )
    shared = Eq(third(e), third(e1))
    apart = step(
        (~shared).implies(both <= 0),
        [admitted, four.characterisation.at(*zip(ITEMS, parts, strict=True))],
        [same(third, parts[2], e), same(third, parts[3], e1)],
    )
    few = step(
        at_item.at(e, e1) <= 3,
        at_most(e, Sum(pair, both), If(shared), once, apart.sum(pair)),
        recount(pair, e, parts[2], If(Eq(parts[3], e1))),
        graph.degrees[2].at((hypergraph.vertex[2], third(e1))),
    )
    bounds = chapter.claim(
        "split.pairs",
        "Each item of D is in one to three admissible pairs.",
        chain(p, r, 3 * p),
        [some.sum(e), few.at((e1, e)).sum(e), recount(pair, e, parts[3]), size, graph.sizes],
        cites="apx:eq:r-bounds",
    )
    return AdmissiblePairs(admitted=admitted, every=every, count=size, bounds=bounds)


def _lift(
    chapter: Chapter,
    graph: Hypergraph,
    admissible: AdmissiblePairs,
    shape: Claim,
    problem: Problem,
    kinds: dict[str, Kind],
) -> Claim:
    (a, b, c, d) = (at(quad) for at in part2.quad_at)
    solution = N4DM.solution(
        chapter,
        "split.quadruples",
        part2.quad_size,
        [Family(quad, tuple(kind(key) for kind, key in zip(FOUR, (a, b, c, d), strict=True)))],
    )
    own, perfect = pair_of(c, d), Eq(part2.quad_size, p)
    named = step(
        Eq(pair_at[2](own), c) & Eq(pair_at[3](own), d),
        admissible.every.at(*zip(ITEMS, (a, b, c, d), strict=True)),
        solution.legal[0],
    )
    summed = step(
        Eq(sigma(own), part2.weight[2](c) + part2.weight[3](d)),
        [
            named,
            admissible.admitted.at((pair, own)),
            same(part2.weight[2], pair_at[2](own), c),
            same(part2.weight[3], pair_at[3](own), d),
        ],
    )
    used = fibre(quad, own, pair)
    at_most_once = step(
        used <= 1,
        at_most(quad, If(Eq(own, pair)), If(Eq(d, pair_at[3](pair))), named, same(pair_at[3], own, pair)),
        solution.uses[FOUR[3]].at((e4, pair_at[3](pair))),
    )
    families = [
        Family(quad, (kinds["A"](a), kinds["B"](b), kinds["R"](own))),
        Family(quad, (kinds["L"](own), kinds["C"](c), kinds["D"](d))),
        Family(pair, (kinds["L"](pair), kinds["F"](), kinds["R"](pair)), 1 - used),
    ]
    counted = [solution.size, admissible.count, *recount(quad, pair, own)]
    lift = chapter.infer(
        "split.lift",
        "A perfect N4DM solution gives two triples for each quadruple and a filler triple for every other "
        "pair.",
        problem.feasible(families, perfect),
        [
            summed,
            at_most_once,
            solution.legal[0],
            solution.uses.values(),
            counted,
            point(pair, pair2, 1 - used),
        ],
        cites=LEMMA,
    )
    chapter.define(
        "split.lifted",
        "The lift of a perfect solution returns those triples.",
        perfect.implies(Eq(part2.lifted_3, total(f.size() for f in families))),
    )
    return attained(
        chapter,
        "split.yes",
        "A perfect N4DM solution gives a perfect N3DM one.",
        (opt_4 >= p).implies(opt_n >= n),
        solution.size,
        [
            lift,
            counted,
            shape,
            graph.sizes,
            solution.uses[FOUR[3]].at((e4, e)).sum(e),
            recount(quad, e, d),
        ],
        cites=LEMMA,
    )


def _recover(
    chapter: Chapter, admissible: AdmissiblePairs, shape: Claim, problem: Problem, kinds: dict[str, Kind]
) -> Claim:
    members = (part2.left, part2.right, part2.filler)
    (a, b, to_left), (to_right, c, d), (first, last) = (
        [at(over) for at in functions]
        for over, functions in zip(members, (part2.left_at, part2.right_at, part2.filler_at), strict=True)
    )
    families = [
        Family(part2.left, (kinds["A"](a), kinds["B"](b), kinds["R"](to_left))),
        Family(part2.right, (kinds["L"](to_right), kinds["C"](c), kinds["D"](d))),
        Family(part2.filler, (kinds["L"](first), kinds["F"](), kinds["R"](last))),
    ]
    solution = problem.solution(chapter, "split.solution", part2.triple_size, families)
    pairs = (to_left, to_right, first)
    u, v, f = (fibre(over, sigma(at), pair_sum) for over, at in zip(members, pairs, strict=True))
    has_sum = Eq(sigma(pair2), pair_sum)
    room = Sum(pair2, If(has_sum))
    capacities = chapter.claim(
        "split.capacity",
        "For one pair sum, the R items bound left and filler triples, and the L items right and filler "
        "triples.",
        (u + f <= room) & (v + f <= room),
        [solution.uses[kinds[name]].when(has_sum).sum(pair2) for name in "LR"],
        [
            recount(over, pair2, at, If(has_sum))
            for over, at in [*zip(members, pairs, strict=True), (part2.filler, last)]
        ],
        step(Eq(If(Eq(sigma(first), pair_sum)), If(Eq(sigma(last), pair_sum))), solution.legal[2]).sum(
            part2.filler
        ),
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
    joined = _joined(chapter, solution, kinds, [a, b, c, d], to_left, to_right)
    output = _decoder(chapter, joined, [to_left, to_right], smaller)
    recovery = chapter.claim(
        "split.recovery",
        "A solution with defect d decodes to at least p − d quadruples.",
        chain(Max(0, p - (n - part2.triple_size)), part2.quads_back, opt_4),
        [
            pairing.sum(pair_sum),
            output,
            joined.decoded,
            solution.size,
            admissible.count,
            shape,
            counts(Sum(part2.joint)),
        ],
        [
            recount(over, pair_sum, sigma(at))
            for over, at in [*zip(members, pairs, strict=True), (pair2, pair2)]
        ],
        cites=LEMMA,
    )
    return attained(
        chapter,
        "split.no",
        "The N3DM instance's defect is at least the N4DM instance's.",
        n - opt_n >= p - opt_4,
        solution.size,
        recovery,
        cites=LEMMA,
    )


def _decoder(chapter: Chapter, joined: JoinedHalves, pairs: list[Term], smaller: Term) -> Claim:
    """Say when the decoder stops, and count what it has matched by then."""
    overs = (part2.left, part2.right)
    has_sum = [Eq(sigma(own), pair_sum) for own in pairs]
    halves = [at(part2.joint) for at in part2.halves]
    unmatched = [
        Sum(over, If(condition) * (1 - fibre(part2.joint, half, over)))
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
        Eq(part2.quads_back, Sum(part2.joint)),
    )
    left_sum, right_sum = (sigma(pairs[k]).at(overs[k], halves[k]) for k in range(2))
    matched = step(
        Eq(fibre(part2.joint, left_sum, pair_sum), smaller),
        stops,
        step(Eq(If(Eq(left_sum, pair_sum)), If(Eq(right_sum, pair_sum))), joined.same_sum).sum(part2.joint),
        [once.when(has_sum[k]).sum(overs[k]) for k, once in enumerate(joined.once)],
        [recount(part2.joint, overs[k], halves[k], If(has_sum[k])) for k in range(2)],
    )
    return chapter.claim(
        "split.decoder",
        "So for each sum, it matches as many pairs as the scarcer kind of half allows.",
        Eq(part2.quads_back, Sum(part2.joint), Sum(pair_sum, smaller)),
        [output, matched.sum(pair_sum), recount(part2.joint, pair_sum, left_sum)],
        cites=LEMMA,
    )


def _joined(
    chapter: Chapter,
    solution: AnySolution,
    kinds: dict[str, Kind],
    items: list[Term],
    to_left: Term,
    to_right: Term,
) -> JoinedHalves:
    """The matched halves are disjoint target quadruples."""
    overs = (part2.left, part2.right)
    halves = [at(part2.joint) for at in part2.halves]
    same_sum = chapter.define(
        "split.matched",
        "Matched halves have one pair sum.",
        Eq(sigma(to_left).at(part2.left, halves[0]), sigma(to_right).at(part2.right, halves[1])),
    )
    once = [
        chapter.define(
            f"split.matched-once.{name}", "No half is matched twice.", fibre(part2.joint, half, over) <= 1
        )
        for name, half, over in zip(("left", "right"), halves, overs, strict=True)
    ]
    reasons: list[Reasons] = [
        same_sum,
        *(solution.legal[k].at((overs[k], halves[k])) for k in range(2)),
    ]
    for side, (item, name) in enumerate(zip(items, "ABCD", strict=True)):
        half = side // 2
        reasons += [
            through(part2.joint, overs[half], halves[half], If(Eq(item, e4)), 1, once[half]),
            solution.uses[kinds[name]],
        ]
    quadruple = tuple(
        FOUR[side](item.at(overs[side // 2], halves[side // 2])) for side, item in enumerate(items)
    )
    decoded = chapter.infer(
        "split.decoded",
        "Matched halves are an N4DM solution.",
        N4DM.feasible([Family(part2.joint, quadruple)]),
        reasons,
        cites=LEMMA,
        trusts=(POLYNOMIAL_TIME,),
    )
    return JoinedHalves(same_sum=same_sum, once=once, decoded=decoded)
