import random
from itertools import combinations_with_replacement, permutations

from hypothesis import given
from hypothesis import strategies as st

from reductions import N4DM, SN3DM, solve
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


def test_four_classes():
    assert solve(N4DM([1, 2], [1, 2], [1, 2], [1, 2], 6)).value == 2


def test_the_sieve_misses_no_triple_of_huge_weights():
    weights = sorted(10**40 + 16_777_213 * (k % 7) + k for k in random.Random(0).sample(range(400), 160))
    target = weights[10] + weights[80] + weights[150]
    found = [t for batch in target_triples(weights, weights, weights, target, ascending=True) for t in batch]
    every = combinations_with_replacement(range(len(weights)), 3)
    assert found == [(a, b, c) for a, b, c in every if weights[a] + weights[b] + weights[c] == target]
