"""From equal-part 3DM to N4DM, with a symbolic radix (Lemmas II.13 and II.14)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product as choices

from audit.claims.hypergraph import matchings
from audit.claims.hypergraph.matchings import PICKED, SIDES, Hypergraph
from audit.claims.hypergraph.symbols import degree, e, e1, e2, e3, end, k, p, picked_size, vertex
from audit.claims.numbers.arithmetic import Arithmetic, same_digits
from audit.claims.part2 import symbols as part2
from audit.claims.part2.equalise import Equalisation
from audit.claims.part2.equalised_symbols import q
from audit.claims.part2.symbols import is_actual, opt_4, radix, t4
from audit.logic.book import Chapter, Claim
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
    return Eq(total(of(item) for of, item in zip(part2.weight, items, strict=True)), t4)


@dataclass(frozen=True)
class Quadruples:
    """The N4DM instance. Sequences run over its classes; `cases` goes by a word of a(ctual) and d(ummy)."""

    radix: Claim
    weights: Sequence[Claim]
    chosen: Sequence[Claim]
    stocks: Sequence[Claim]
    positive: Claim
    cases: Mapping[str, Claim]
    characterisation: Claim


@dataclass(frozen=True)
class QuadrupleOptima:
    """The N4DM instance keeps a perfect matching, and a defect (Lemma II.14)."""

    yes: Claim
    no: Claim


def write(
    chapter: Chapter,
    arithmetic: Arithmetic,
    graph: Hypergraph,
    equalisation: Equalisation,
    compiler: QuadrupleCompiler,
) -> Quadruples:
    """Define the instance and characterise its target quadruples."""
    parameters = chapter.define(
        "four.radix",
        "The radix and the target.",
        Eq(radix, compiler.radix(q)) & Eq(t4, compiler.target(radix)),
        "apx:eq:n4-target",
    )
    chosen, stocks = [], []
    weights = []
    for s, name in enumerate("abc"):
        options = [
            Eq(is_actual[s](e), int(flag))
            & Eq(part2.weight[s](e), compiler.vertex_weight(s, ENDS[s], flag, radix))
            for flag in (True, False)
        ]
        weights.append(
            chapter.define(
                f"four.weight.{name}",
                f"An item of {name.upper()} is actual or a dummy.",
                AnyOf(*options),
                f"apx:eq:n4-{name}",
            )
        )
        holder, stock = _actual(chapter, graph, s)
        chosen.append(holder)
        stocks.append(stock)
    weights.append(
        chapter.define(
            "four.weight.d",
            "An item of D complements its edge's vertices.",
            Eq(part2.weight[3](e), compiler.edge_weight(ENDS, radix)),
            "apx:eq:n4-d",
        )
    )
    digits = [
        step(chain(1, vertex[s], radix - 1), parameters, equalisation.equal, numbers)
        for s, numbers in enumerate(graph.numbers)
    ]
    places = [(ENDS[s], radix ** compiler.places[s]) for s in SIDES]
    positive = chapter.claim(
        "four.positive",
        "All weights are positive, D's above R³, and none exceeds the target.",
        All(
            total(y * place for y, place in places) <= radix**3 - 1,
            part2.weight[3](e) >= radix**3 + 1,
            *(chain(1, of(e), t4) for of in part2.weight),
        ),
        [weights, parameters, [digits[s].at((vertex[s], ENDS[s])) for s in SIDES]],
        [[product(y - 1, place), product(radix - 1 - y, place)] for y, place in places],
        [product(radix - 1, radix**power) for power in (1, 2)],
        cites="apx:sec:n3dm-gap",
    )
    pooled = _pooled(compiler)
    cases: dict[str, Claim] = {}
    for flags in choices((True, False), repeat=3):
        top = (
            sum((compiler.actual if flag else compiler.dummy)[s] for s, flag in enumerate(flags))
            + compiler.edge_top
        )
        order = sorted(SIDES, key=compiler.places.__getitem__)
        reaches = Eq(weight(*(pooled[s][flag]() for s, flag in enumerate(flags)), pooled[3][True](e)), t4)
        pure = len(set(flags)) == 1
        word = "".join("a" if flag else "d" for flag in flags)
        cases[word] = chapter.claim(
            f"four.case.{word}",
            "Three actual items, or three dummies, reach the target with an edge's D item exactly when they "
            "are its vertices'."
            if pure
            else "A mix of actual and dummy items never reaches the target.",
            reaches.iff(All(*map(Eq, vertex, ENDS))) if pure else ~reaches,
            [parameters, digits, [digits[s].at((vertex[s], ENDS[s])) for s in SIDES]],
            same_digits(
                arithmetic,
                [*(vertex[s] for s in order), top],
                [*(ENDS[s] for s in order), compiler.target_top],
                radix,
            ),
            cites="apx:lem:n4-characterization apx:eq:n4-signed",
        )
    own_ends = [end[s](ITEMS[s]) for s in SIDES]
    characterisation = chapter.claim(
        "four.characterisation",
        "A target quadruple holds the vertices of its D item's edge, all actual or all dummy; and conversely.",
        legal(*ITEMS).iff(All(*map(Eq, own_ends, ENDS), Eq(*(is_actual[s](ITEMS[s]) for s in SIDES)))),
        [claim.at((e, item)) for claim, item in zip(weights, ITEMS, strict=True)],
        [claim.at(*zip(vertex, own_ends, strict=True)) for claim in cases.values()],
        cites="apx:lem:n4-characterization",
    )
    return Quadruples(
        radix=parameters,
        weights=weights,
        chosen=chosen,
        stocks=stocks,
        positive=positive,
        cases=cases,
        characterisation=characterisation,
    )


def _actual(chapter: Chapter, graph: Hypergraph, s: int) -> tuple[Claim, Claim]:
    """Say which item of a vertex is its actual one, and count its items."""
    name, y = "abc"[s], vertex[s]
    own, actual = part2.chosen[s](y), is_actual[s](e)
    chosen = chapter.define(
        f"four.chosen.{name}",
        "One edge at each vertex holds its actual item.",
        Eq(end[s](own), y) & Eq(is_actual[s](own), 1),
    )
    only = chapter.define(
        f"four.dummies.{name}",
        "The items of its other edges are dummies.",
        Eq(actual, 0) | Eq(part2.chosen[s](ENDS[s]), e),
    )
    is_own = step(
        Eq(actual * If(Eq(ENDS[s], y)), If(Eq(own, e))),
        [chosen, only, same(part2.chosen[s], ENDS[s], y), same(end[s], own, e), same(is_actual[s], own, e)],
    )
    stock = chapter.claim(
        f"four.stock.{name}",
        f"In {name.upper()}, a vertex has one actual item, and a dummy for each further edge.",
        Eq(fibre(e, ENDS[s], y, actual), 1) & Eq(fibre(e, ENDS[s], y, 1 - actual), degree[s](y) - 1),
        [is_own.sum(e), point(e, own), graph.degrees[s]],
        cites="apx:lem:n4-characterization",
    )
    return chosen, stock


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


def write_optima(
    chapter: Chapter,
    graph: Hypergraph,
    equalisation: Equalisation,
    four: Quadruples,
    compiler: QuadrupleCompiler,
) -> QuadrupleOptima:
    """Relate the optima of H and of the N4DM instance."""
    pooled = _pooled(compiler)
    kinds = tuple(dict.fromkeys(kind for side in pooled for kind in side.values()))
    problem = Problem(
        "four-by-vertex",
        "The N4DM instance, with the dummies of a vertex pooled.",
        part2.COMPILERS,
        opt_4,
        kinds,
        t4,
        after=(*four.weights, *four.stocks, four.positive),
    )
    sizes = [equalisation.equal, graph.sizes, *graph.parts]

    def family(over: Term, flag: bool, keys: list[Term], count: Term | int = 1) -> Family:
        return Family(over, tuple(side[flag](key) for side, key in zip(pooled, keys, strict=True)), count)

    perfect = Eq(picked_size, q)
    covering = []
    for s in SIDES:
        y, at_vertex = vertex[s], fibre(e, ENDS[s], vertex[s], PICKED)
        disjoint = graph.disjoint[s]
        covering.append(
            step(
                perfect.implies(at_vertex.at(y, part2.probe[s]) >= 1),
                [
                    includes(y, part2.probe[s], 1 - at_vertex, disjoint),
                    recount(e, y, ENDS[s], PICKED),
                    sizes,
                    graph.picked,
                ],
            ).at((part2.probe[s], y))
        )
    families = [family(e, True, [*ENDS, e], PICKED), family(e, False, [*ENDS, e], 1 - PICKED)]
    lift = chapter.infer(
        "four.lift",
        "A perfect matching gives an actual quadruple for each of its edges and a dummy one for every other.",
        problem.feasible(families, perfect),
        [four.cases[word].at(*zip(vertex, ENDS, strict=True)) for word in ("aaa", "ddd")],
        [covering, graph.disjoint, graph.degrees, point(e, e1)],
        cites=LEMMA,
    )
    chapter.define(
        "four.lifted",
        "The lift of a perfect matching returns those quadruples.",
        perfect.implies(Eq(part2.lifted_4, total(f.size() for f in families))),
    )
    yes = attained(
        chapter,
        "four.yes",
        "A perfect matching of H gives one of the N4DM instance.",
        Eq(k, q).implies(opt_4 >= p),
        graph.picked,
        [lift, sizes],
        cites=LEMMA,
    )

    keys = [
        [at(over) for at in functions]
        for over, functions in ((part2.actual, part2.actual_at), (part2.dummy, part2.dummy_at))
    ]
    found = [family(part2.actual, True, keys[0]), family(part2.dummy, False, keys[1])]
    solution = problem.solution(
        chapter,
        "four.solution",
        part2.pooled_size,
        found,
        [claim.at((e, e1)) for claim in four.cases.values()],
    )
    edge = keys[0][3]
    aligned = step(
        All(*(Eq(keys[0][s], end[s](edge)) for s in SIDES)),
        four.cases["aaa"].at(*zip([*vertex, e], keys[0], strict=True)),
        solution.legal[0],
    )
    disjoint_edges = chapter.infer(
        "four.decoded",
        "The edges of the actual quadruples are a matching of H.",
        matchings.PROBLEM.feasible([matchings.edges(part2.actual, edge)]),
        [solution.uses[pooled[s][True]] for s in SIDES],
        [
            step(Eq(If(Eq(keys[0][s], vertex[s])), If(Eq(end[s](edge), vertex[s]))), aligned).sum(part2.actual)
            for s in SIDES
        ],
        cites=LEMMA,
        trusts=(POLYNOMIAL_TIME,),
    )
    output = chapter.define(
        "four.decoder", "The decoder returns those edges.", Eq(part2.edges_back, Sum(part2.actual))
    )
    recovery = chapter.claim(
        "four.recovery",
        "A solution with defect d decodes to at least q − d edges.",
        chain(Max(0, q - (p - part2.pooled_size)), part2.edges_back, k),
        [output, disjoint_edges, solution.size, sizes, counts(Sum(part2.actual))],
        [solution.uses[pooled[0][False]].sum(vertex[0]), recount(part2.dummy, vertex[0], keys[1][0])],
        cites=LEMMA,
    )
    no = attained(
        chapter,
        "four.no",
        "The N4DM instance's defect is at least H's.",
        p - opt_4 >= q - k,
        solution.size,
        recovery,
        cites=LEMMA,
    )
    return QuadrupleOptima(yes=yes, no=no)
