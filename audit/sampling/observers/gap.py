"""The two compilers of Part II, counted on the real code."""

from collections.abc import Iterator
from itertools import chain

from audit.claims.hypergraph import symbols as hypergraph
from audit.claims.hypergraph.symbols import e, e1, e2, e3
from audit.claims.part2.symbols import (
    actual,
    actual_at,
    chosen,
    dummy,
    dummy_at,
    edges_back,
    filler,
    filler_at,
    halves,
    held_edge,
    held_pair,
    is_actual,
    joint,
    left,
    left_at,
    lifted_3,
    lifted_4,
    opt_4,
    pair,
    pair2,
    pair_at,
    pair_of,
    pair_sum,
    pooled_size,
    quad,
    quad_at,
    quad_size,
    quads_back,
    r,
    radix,
    right,
    right_at,
    sigma,
    t4,
    triple_size,
    weight,
)
from audit.sampling.world import World
from reductions.gap.quadruples import QuadrupleReduction
from reductions.gap.splitting import SplitReduction
from reductions.problems.hypergraph import Matching
from reductions.problems.numerical import Solution


def observe(
    world: World, four: QuadrupleReduction, three: SplitReduction, matching: Matching, triples: Solution
) -> None:
    """Record both compilers, the lift of a matching, and the decoding of an N3DM solution."""
    quadruples = four.instance.validate(three.decode(triples))
    _observe_four(world, four, matching, quadruples)
    world.tabulate(pair, pair_at, list(_admitting(four, three)))
    _observe_three(world, three, quadruples, triples)


def _observe_four(world: World, stage: QuadrupleReduction, matching: Matching, quadruples: Solution) -> None:
    edges = stage.source.numbered
    world.set(radix, stage.radix)
    world.set(t4, stage.instance.target)
    world.set(opt_4, world.optimum(stage.instance))
    for k, weights in enumerate(stage.instance.classes):
        world.set(weight[k], weights)
    for k in range(3):
        world.set(is_actual[k], [int(stage.is_actual(k, number)) for number in range(len(edges))])
        world.set(chosen[k], {edge[k]: n for n, edge in enumerate(edges) if stage.is_actual(k, n)})
    world.set(lifted_4, len(stage.instance.validate(stage.lift(matching))))
    for variable, functions, wanted in [(actual, actual_at, True), (dummy, dummy_at, False)]:
        some = [row for row in quadruples if stage.is_actual(0, row[0]) == wanted]
        rows = [(*(edges[row[k]][k] for k in range(3)), row[3]) for row in some]
        world.tabulate(variable, functions, rows)
        world.try_at([*hypergraph.vertex, e], rows)
    world.try_at([e1, e2, e3, e], quadruples)
    world.set(pooled_size, len(quadruples))
    world.set(edges_back, len(stage.source.validate(stage.decode(quadruples))))


def _admitting(four: QuadrupleReduction, stage: SplitReduction) -> Iterator[tuple[int, ...]]:
    """A target quadruple for each admissible pair. The items at its own edge's vertex are tried first."""
    A, B, _, _ = stage.source.classes
    in_b = {weight: b for b, weight in enumerate(B)}
    for (c, d), both in zip(stage.pairs, stage.sums, strict=True):
        rest, nearby = stage.source.target - both, four.incident[0][four.source.numbered[d][0]]
        a = next(a for a in chain(nearby, range(len(A))) if rest - A[a] in in_b)
        yield a, in_b[rest - A[a]], c, d


def _observe_three(world: World, stage: SplitReduction, quadruples: Solution, triples: Solution) -> None:
    p, number = stage.source.size, {both: k for k, both in enumerate(stage.pairs)}
    world.set(pair_of, lambda c, d: number.get((c, d), 0))
    world.let_run(pair_sum, sorted(set(stage.sums)))
    world.set(sigma, stage.sums)
    world.set(r, len(stage.pairs))
    for k in range(3):
        world.set(held_edge[k], lambda group: (group - 1) % p)
        world.set(held_pair[k], lambda group: max(group - 1 - p, 0))
    world.tabulate(quad, quad_at, quadruples)
    world.set(quad_size, len(quadruples))
    world.set(lifted_3, len(stage.instance.validate(stage.lift(quadruples))))

    lefts, rights = [row for row in triples if row[0] < p], [row for row in triples if row[2] < p]
    world.tabulate(left, left_at, rows_left := [(a, b, z - p) for a, b, z in lefts])
    world.tabulate(right, right_at, rows_right := [(x - p, c - p, d) for x, c, d in rights])
    world.tabulate(filler, filler_at, rows_filler := [(x - p, z - p) for x, y, z in triples if y >= 2 * p])
    place = {triple: k for some in (lefts, rights) for k, triple in enumerate(some)}
    world.tabulate(joint, halves, [(place[a], place[b]) for a, b in stage.halves(triples)])
    world.try_at([e, e1, pair], rows_left)
    world.try_at([pair, e, e1], rows_right)
    world.try_at([pair, pair2], rows_filler)
    world.set(triple_size, len(triples))
    world.set(quads_back, len(quadruples))
