"""The library's other gadgets and encodings, on the encoded integers."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from audit.sampling.strategies import numerical_sources
from reductions import (
    ELEVEN,
    GADGET,
    HUB,
    Construction,
    InputError,
    LReduction,
    Role,
    SymmetricReduction,
    ThreeDM,
    solve,
)
from reductions.solvers.exhaustive import optimum
from reductions.solvers.triples import target_triples


@given(numerical_sources(1, 5))
def test_the_hub_loses_nothing(source):
    assert solve(SymmetricReduction(source, gadget=HUB).instance).value == 12 * source.size + optimum(source)


def legal_triples(reduction):
    weights = reduction.instance.weights
    values = sorted(set(weights))
    items = {k: frozenset(at for at, w in enumerate(weights) if w == value) for k, value in enumerate(values)}
    found = target_triples(values, values, values, reduction.instance.target)
    return {tuple(sorted(min(items[k]) for k in triple)) for batch in found for triple in batch}


@given(numerical_sources(1, 9), st.sampled_from([GADGET, HUB, ELEVEN]))
def test_one_locality_coordinate_admits_the_same_triples(source, gadget):
    one = SymmetricReduction(source, gadget=replace(gadget, one_locality=True))
    assert legal_triples(one) == legal_triples(SymmetricReduction(source, gadget=gadget))
    assert len(one.parameters["shifts"]) == 3


def test_one_locality_coordinate_is_refused_where_it_would_carry():
    roles = (*HUB.roles[:-1], Role("Z", 7, 5, (3, 0, 0, 0)))
    with pytest.raises(InputError, match="would carry"):
        replace(HUB, roles=roles, one_locality=True)


@pytest.mark.parametrize("gadget", [GADGET, ELEVEN])
@pytest.mark.parametrize("edges", [[], [(1, 1, 1)]])
def test_separation_cannot_be_dropped_for_a_gadget_that_loses(gadget, edges):
    with pytest.raises(InputError, match="needs separation"):
        LReduction(ThreeDM(edges), construction=Construction(gadget=gadget), separation=False)
