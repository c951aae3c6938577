"""From equal-part 3DM to N4DM, with a symbolic radix (Lemmas II.13 and II.14)."""

from itertools import product as choices

from audit.claims.hypergraph import matchings as graph
from audit.claims.hypergraph.matchings import PICKED, SIDES
from audit.claims.hypergraph.symbols import PARTS, degree, e, e1, e2, e3, end, k, p, picked_size, vertex
from audit.claims.numbers.arithmetic import same_digits
from audit.claims.part2 import symbols as gap
from audit.claims.part2.equalised_symbols import q
from audit.claims.part2.symbols import is_actual, opt_4, radix, t4
from audit.logic.book import Chapter
from audit.logic.counting import counts, fibre, includes, recount, same
from audit.logic.schemas import Family, Kind, Problem, attained, weight
from audit.logic.steps import point, product, step
from audit.logic.terms import All, AnyOf, Eq, Formula, If, Max, Sum, Term, chain, total
from audit.logic.trust import POLYNOMIAL_TIME
from reductions.gap.quadruples import QuadrupleCompiler

LEMMA = "apx:lem:n4-gap"
ITEMS = (e1, e2, e3, e)
ENDS = [at(e) for at in end]


def legal(*items: Term) -> Formula:
    """The items of four edges, one from each class, reach T₄."""
    return Eq(total(of(item) for of, item in zip(gap.weight, items, strict=True)), t4)


def write(chapter: Chapter, compiler: QuadrupleCompiler) -> None:
    """Define the instance, characterise its target quadruples, and relate the optima."""
    book = chapter.book
    chapter.define(
        "four.radix",
        "The radix and the target.",
        Eq(radix, compiler.radix(q)) & Eq(t4, compiler.target(radix)),
        "apx:eq:n4-target",
    )
    for s, name in enumerate("abc"):
        options = [
            Eq(is_actual[s](e), int(flag))
            & Eq(gap.weight[s](e), compiler.vertex_weight(s, ENDS[s], flag, radix))
            for flag in (True, False)
        ]
        chapter.define(
            f"four.weight.{name}",
            f"An item of {name.upper()} is actual or a dummy.",
            AnyOf(*options),
            f"apx:eq:n4-{name}",
        )
        _actual(chapter, s)
    chapter.define(
        "four.weight.d",
        "An item of D complements its edge's vertices.",
        Eq(gap.weight[3](e), compiler.edge_weight(ENDS, radix)),
        "apx:eq:n4-d",
    )
    digits = [
        step(chain(1, vertex[s], radix - 1), book["four.radix"], book["equalise.equal"], numbers)
        for s, numbers in enumerate(book.under("graph.numbers"))
    ]
    places = [(ENDS[s], radix ** compiler.places[s]) for s in SIDES]
    chapter.claim(
        "four.positive",
        "All weights are positive, D's above R³, and none exceeds the target.",
        All(
            total(y * place for y, place in places) <= radix**3 - 1,
            gap.weight[3](e) >= radix**3 + 1,
            *(chain(1, of(e), t4) for of in gap.weight),
        ),
        [book.under("four.weight"), book["four.radix"], [digits[s].at((vertex[s], ENDS[s])) for s in SIDES]],
        [[product(y - 1, place), product(radix - 1 - y, place)] for y, place in places],
        [product(radix - 1, radix**power) for power in (1, 2)],
        cites="apx:sec:n3dm-gap",
    )
    pooled = _pooled(compiler)
    for flags in choices((True, False), repeat=3):
        top = (
            sum((compiler.actual if flag else compiler.dummy)[s] for s, flag in enumerate(flags))
            + compiler.edge_top
        )
        order = sorted(SIDES, key=compiler.places.__getitem__)
        reaches = Eq(weight(*(pooled[s][flag]() for s, flag in enumerate(flags)), pooled[3][True](e)), t4)
        pure = len(set(flags)) == 1
        word = "".join("a" if flag else "d" for flag in flags)
        chapter.claim(
            f"four.case.{word}",
            "Three actual items, or three dummies, reach the target with an edge's D item exactly when they "
            "are its vertices'."
            if pure
            else "A mix of actual and dummy items never reaches the target.",
            reaches.iff(All(*map(Eq, vertex, ENDS))) if pure else ~reaches,
            [book["four.radix"], digits, [digits[s].at((vertex[s], ENDS[s])) for s in SIDES]],
            same_digits(
                chapter,
                [*(vertex[s] for s in order), top],
                [*(ENDS[s] for s in order), compiler.target_top],
                radix,
            ),
            cites="apx:lem:n4-characterization apx:eq:n4-signed",
        )
    own_ends = [end[s](ITEMS[s]) for s in SIDES]
    chapter.claim(
        "four.characterisation",
        "A target quadruple holds the vertices of its D item's edge, all actual or all dummy; and conversely.",
        legal(*ITEMS).iff(All(*map(Eq, own_ends, ENDS), Eq(*(is_actual[s](ITEMS[s]) for s in SIDES)))),
        [claim.at((e, item)) for claim, item in zip(book.under("four.weight"), ITEMS, strict=True)],
        [claim.at(*zip(vertex, own_ends, strict=True)) for claim in book.under("four.case")],
        cites="apx:lem:n4-characterization",
    )
    _optima(chapter, pooled)


def _actual(chapter: Chapter, s: int) -> None:
    """Say which item of a vertex is its actual one, and count its items."""
    book, name, y = chapter.book, "abc"[s], vertex[s]
    own, actual = gap.chosen[s](y), is_actual[s](e)
    chosen = chapter.define(
        f"four.chosen.{name}",
        "One edge at each vertex holds its actual item.",
        Eq(end[s](own), y) & Eq(is_actual[s](own), 1),
    )
    only = chapter.define(
        f"four.dummies.{name}",
        "The items of its other edges are dummies.",
        Eq(actual, 0) | Eq(gap.chosen[s](ENDS[s]), e),
    )
    is_own = step(
        Eq(actual * If(Eq(ENDS[s], y)), If(Eq(own, e))),
        [chosen, only, same(gap.chosen[s], ENDS[s], y), same(end[s], own, e), same(is_actual[s], own, e)],
    )
    chapter.claim(
        f"four.stock.{name}",
        f"In {name.upper()}, a vertex has one actual item, and a dummy for each further edge.",
        Eq(fibre(e, ENDS[s], y, actual), 1) & Eq(fibre(e, ENDS[s], y, 1 - actual), degree[s](y) - 1),
        [is_own.sum(e), point(e, own), book.under("graph.degree")[s]],
        cites="apx:lem:n4-characterization",
    )


def _pooled(compiler: QuadrupleCompiler) -> list[dict[bool, Kind]]:
    """The items by vertex: one actual item, and a dummy for each further edge."""
    kinds = [
        {
            flag: Kind(
                f"{'ABC'[s]}-{word}",
                s,
                y,
                compiler.vertex_weight(s, y, flag, radix),
                1 if flag else degree[s](y) - 1,
            )
            for flag, word in ((True, "actual"), (False, "dummy"))
        }
        for s, y in enumerate(vertex)
    ]
    edge = Kind("D", 3, e1, compiler.edge_weight([at(e1) for at in end], radix))
    return [*kinds, {True: edge, False: edge}]


def _optima(chapter: Chapter, pooled: list[dict[bool, Kind]]) -> None:
    book = chapter.book
    kinds = tuple(dict.fromkeys(kind for side in pooled for kind in side.values()))
    problem = Problem(
        "four-by-vertex",
        "The N4DM instance, with the dummies of a vertex pooled.",
        gap.SETTING,
        opt_4,
        kinds,
        t4,
        after=(*book.under("four.weight"), *book.under("four.stock"), book["four.positive"]),
    )
    sizes = [book["equalise.equal"], book["graph.sizes"], *book.under("graph.part")]

    def family(over: Term, flag: bool, keys: list[Term], count: Term | int = 1) -> Family:
        return Family(over, tuple(side[flag](key) for side, key in zip(pooled, keys, strict=True)), count)

    perfect = Eq(picked_size, q)
    covering = []
    for s, name in enumerate(PARTS.lower()):
        y, at_vertex = vertex[s], fibre(e, ENDS[s], vertex[s], PICKED)
        disjoint = book[f"graph.matching.{name}"]
        covering.append(
            step(
                perfect.implies(at_vertex.at(y, gap.probe[s]) >= 1),
                [
                    includes(y, gap.probe[s], 1 - at_vertex, disjoint),
                    recount(e, y, ENDS[s], PICKED),
                    sizes,
                    book["graph.picked"],
                ],
            ).at((gap.probe[s], y))
        )
    families = [family(e, True, [*ENDS, e], PICKED), family(e, False, [*ENDS, e], 1 - PICKED)]
    lift = chapter.infer(
        "four.lift",
        "A perfect matching gives an actual quadruple for each of its edges and a dummy one for every other.",
        problem.feasible(families, perfect),
        [book[f"four.case.{word}"].at(*zip(vertex, ENDS, strict=True)) for word in ("aaa", "ddd")],
        [covering, book.under("graph.matching"), book.under("graph.degree"), point(e, e1)],
        cites=LEMMA,
    )
    chapter.define(
        "four.lifted",
        "The lift of a perfect matching returns those quadruples.",
        perfect.implies(Eq(gap.lifted_4, total(f.size() for f in families))),
    )
    attained(
        chapter,
        "four.yes",
        "A perfect matching of H gives one of the N4DM instance.",
        Eq(k, q).implies(opt_4 >= p),
        book["graph.picked"],
        [lift, sizes],
        cites=LEMMA,
    )

    keys = [
        [at(over) for at in functions]
        for over, functions in ((gap.actual, gap.actual_at), (gap.dummy, gap.dummy_at))
    ]
    found = [family(gap.actual, True, keys[0]), family(gap.dummy, False, keys[1])]
    problem.solution(
        chapter,
        "four.solution",
        gap.pooled_size,
        found,
        [claim.at((e, e1)) for claim in book.under("four.case")],
    )
    edge = keys[0][3]
    aligned = step(
        All(*(Eq(keys[0][s], end[s](edge)) for s in SIDES)),
        book["four.case.aaa"].at(*zip([*vertex, e], keys[0], strict=True)),
        book["four.solution.legal.0"],
    )
    disjoint_edges = chapter.infer(
        "four.decoded",
        "The edges of the actual quadruples are a matching of H.",
        graph.PROBLEM.feasible([graph.edges(gap.actual, edge)]),
        [book[f"four.solution.uses.{name}-actual"] for name in "abc"],
        [
            step(Eq(If(Eq(keys[0][s], vertex[s])), If(Eq(end[s](edge), vertex[s]))), aligned).sum(gap.actual)
            for s in SIDES
        ],
        cites=LEMMA,
        trusts=(POLYNOMIAL_TIME,),
    )
    output = chapter.define(
        "four.decoder", "The decoder returns those edges.", Eq(gap.edges_back, Sum(gap.actual))
    )
    recovery = chapter.claim(
        "four.recovery",
        "A solution with defect d decodes to at least q − d edges.",
        chain(Max(0, q - (p - gap.pooled_size)), gap.edges_back, k),
        [output, disjoint_edges, book["four.solution.size"], sizes, counts(Sum(gap.actual))],
        [book["four.solution.uses.a-dummy"].sum(vertex[0]), recount(gap.dummy, vertex[0], keys[1][0])],
        cites=LEMMA,
    )
    attained(
        chapter,
        "four.no",
        "The N4DM instance's defect is at least H's.",
        p - opt_4 >= q - k,
        book["four.solution.size"],
        recovery,
        cites=LEMMA,
    )
