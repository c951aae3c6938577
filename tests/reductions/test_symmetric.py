from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reductions import GADGET, N3DM, InputError, SymmetricReduction, forget, recolour, solve
from tests.reductions.strategies import numerical

YES = N3DM([3, 4, 5, 6], [13, 11, 9, 7], [20, 21, 22, 23])


def test_the_default_encoding_is_the_least():
    reduction = SymmetricReduction(YES)
    assert reduction.parameters == {"n": 4, "shifts": (0, 66, 12, 48), "base": 784}
    assert reduction.instance.target == 69_414_571_596
    assert reduction.instance.weights[3 * 13 + 10] == 167_081


def test_the_callers_encoding_is_taken_only_if_admissible():
    roomy = SymmetricReduction(YES, shifts=(1, 70, 12, 48), base=1000)
    assert roomy.instance.target == 144_036_318_303
    for bad, cause in [
        ({"base": 783}, "784"),
        ({"shifts": (0, 65, 12, 48)}, "66"),
        ({"shifts": (0,)}, "give 4"),
    ]:
        with pytest.raises(InputError, match=cause):
            SymmetricReduction(YES, **bad)


def test_the_gadget_can_be_replaced():
    roles = tuple(replace(role, code=role.code + 1) for role in GADGET.roles)
    reduction = SymmetricReduction(YES, gadget=replace(GADGET, roles=roles, code_target=303))
    assert reduction.encoding.base == 787
    assert len(reduction.decode(solve(reduction.instance).solution)) == 4


@given(numerical())
def test_lift_then_decode_is_the_identity(source):
    reduction, matching = SymmetricReduction(source), solve(source).solution
    lifted = reduction.instance.validate(reduction.lift(matching))
    assert len(lifted) == 12 * source.size + len(matching)
    assert reduction.decode(lifted) == matching


def test_overuse_is_repaired():
    reduction = SymmetricReduction(N3DM([1, 9], [2, 3], [3, 2], 6))
    fillers = list(forget(reduction.lift([])))
    fillers.remove((0, 3, 4))
    _, ledger = reduction.decode_with_ledger(recolour([*fillers, (0, 1, 2), (0, 14, 15)]))
    assert (ledger["v"], ledger["h"], ledger["E_A"], ledger["deleted"], ledger["kept"]) == (25, 2, 1, 1, 1)
    assert (ledger["d"], ledger["Delta"], ledger["Delta_Q"]) == (1, 3, 2)


@given(st.integers(1, 30).flatmap(lambda n: st.permutations(list(range(n)) * 3)), st.integers(0, 5))
def test_recolouring_keeps_every_hyperedge(slots, missing):
    hyperedges = [slots[k : k + 3] for k in range(3 * missing, len(slots), 3)]
    coloured = recolour(hyperedges)
    assert forget(coloured) == forget(hyperedges)
    assert all(uses == 1 for column in zip(*coloured, strict=True) for uses in Counter(column).values())


def test_recolouring_refuses_degree_four():
    with pytest.raises(InputError, match="item 1 has more than three"):
        recolour([(0, 0, 0), (0, 1, 1)])


def test_feasible_filler_vectors():
    assert len(set(GADGET.filler_vectors)) == 5149
