import random
from itertools import combinations_with_replacement, permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reductions import N4DM, SN3DM, ThreeDM, solve
from reductions.solvers import highs, triples
from reductions.solvers.exhaustive import optimum
from reductions.solvers.triples import target_triples
from tests.reductions.strategies import hypergraphs, numerical

symmetric = st.builds(SN3DM, st.lists(st.integers(1, 5), min_size=1, max_size=4), st.integers(5, 10))


@given(numerical() | symmetric)
def test_exact_solvers_agree_with_trying_every_labelled_assignment(instance):
    A, B, C = instance.classes
    expected = max(
        sum(a + b + c == instance.target for a, b, c in zip(A, second, third, strict=True))
        for second in permutations(B)
        for third in permutations(C)
    )
    solved = solve(instance)
    assert (solved.value, solved.optimal, optimum(instance)) == (expected, True, expected)


@given(numerical() | symmetric | hypergraphs(4, 9))
def test_greedy_is_within_a_factor_of_three(instance):
    greedy = solve(instance, greedy=True)
    assert greedy.value <= optimum(instance) <= greedy.bound <= 3 * greedy.value


@pytest.mark.parametrize("relaxations", [0, 5, 10**6])
@pytest.mark.parametrize("seed", range(6))
def test_every_phase_finds_the_optimum_where_the_relaxation_is_not_tight(monkeypatch, relaxations, seed):
    chooser = random.Random(seed)
    source = ThreeDM({tuple(chooser.randrange(9) for _ in range(3)) for _ in range(22)})
    monkeypatch.setattr(highs, "RELAXATIONS", relaxations)
    monkeypatch.setattr(highs.Search, "_dive", lambda *_: None)
    solved = solve(source)
    assert (solved.value, solved.optimal) == (optimum(source), True)


def test_four_classes():
    assert solve(N4DM([1, 2], [1, 2], [1, 2], [1, 2], 6)).value == 2


@pytest.mark.parametrize("pairs", [1, 1000, 10**6])
def test_the_sieve_misses_no_triple_of_huge_weights(monkeypatch, pairs):
    monkeypatch.setattr(triples, "_PAIRS_AT_ONCE", pairs)
    weights = sorted(
        10**40 + triples._SMALL_PRIME * (k % 7) + k for k in random.Random(0).sample(range(400), 160)
    )
    target = weights[10] + weights[80] + weights[150]
    found = [t for batch in target_triples(weights, weights, weights, target, ascending=True) for t in batch]
    every = combinations_with_replacement(range(len(weights)), 3)
    assert found == [(a, b, c) for a, b, c in every if weights[a] + weights[b] + weights[c] == target]
