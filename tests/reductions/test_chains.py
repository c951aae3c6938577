import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reductions import N4DM, GapReduction, InputError, LReduction, ThreeDM, solve
from reductions.gap.splitting import admissible_pairs
from reductions.solvers.exhaustive import optimal_solutions, optimum
from tests.reductions.strategies import hypergraphs


@given(hypergraphs())
@settings(max_examples=20)
def test_the_l_reduction_shifts_the_optimum(source):
    reduction = LReduction(source)
    solved = solve(reduction.instance)
    assert solved.optimal
    assert solved.value == reduction.offset + optimum(source)
    assert len(source.validate(reduction.decode(solved.solution))) == optimum(source)


@given(hypergraphs(2, 4))
@settings(max_examples=15)
def test_the_gap_image_is_perfect_exactly_when_the_source_is(source):
    reduction = GapReduction(source)
    perfect = all(len(part) == optimum(source) for part in source.parts)
    assert (solve(reduction.instance).value == reduction.instance.size) == perfect


@pytest.mark.parametrize("kind", [GapReduction, LReduction])
@given(source=hypergraphs())
def test_every_optimal_matching_makes_the_round_trip(kind, source):
    reduction = kind(source)
    for matching in optimal_solutions(source):
        assert set(reduction.decode(reduction.lift(matching))) == set(matching)


def test_parameters_of_the_papers_example():
    parameters = LReduction(ThreeDM([(1, 1, 1), (2, 2, 2), (1, 2, 2)])).parameters
    assert (parameters["m"], parameters["r"], parameters["Gamma"]) == (7, 3, 255)
    assert (parameters["compiler_shifts"], parameters["compiler_base"]) == ((3, 4, 8, 4, 8, 2), 37)
    assert parameters["base"] == 16_159_032_916


def test_an_empty_source_has_an_image_of_optimum_zero():
    reduction = LReduction(ThreeDM([], U=[1]))
    assert (reduction.instance.weights, reduction.instance.target) == ((1,), 4)
    assert reduction.lift([]) == reduction.decode([]) == ()


def test_isolated_vertices():
    source = ThreeDM([(2, 1, 1)], U=[1, 2])
    assert LReduction(source).instance == LReduction(ThreeDM(source.edges)).instance
    gap = GapReduction(source)
    assert (gap.instance.size, solve(gap.instance).value) == (13, 12)
    assert gap.decode(gap.lift(source.edges)) == ()


@pytest.mark.parametrize("kind", [GapReduction, LReduction])
def test_degree_four_is_refused(kind):
    with pytest.raises(InputError, match="vertex 'x' of U has degree 4"):
        kind(ThreeDM([("x", k, k) for k in range(4)]))


@given(
    st.lists(st.tuples(*[st.integers(1, 6)] * 4), min_size=1, max_size=6),
    st.sampled_from([(1, 1), (4, 2), (6, 4), (3, 1)]),
    st.integers(8, 30),
)
def test_the_residues_miss_no_admissible_pair(rows, factors, target):
    A, B, C, D = zip(*((a * factors[0], b * factors[1], c, d) for a, b, c, d in rows), strict=True)
    halves, places = {a + b for a in A for b in B}, range(len(rows))
    expected = [(c, d) for c in places for d in places if target - C[c] - D[d] in halves]
    assert admissible_pairs(N4DM(A, B, C, D, target)) == expected
