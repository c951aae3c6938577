"""The large sample and the fixed least sample of each setting."""

import json
from dataclasses import replace
from functools import cache
from random import Random
from unittest.mock import patch

import pytest

from audit.claims.hypergraph import symbols as hypergraph
from audit.claims.part1 import copies_symbols as copies
from audit.claims.part1 import symbols as gadget
from audit.claims.part2 import equalised_symbols as equalised
from audit.claims.part2 import symbols as gap
from audit.claims.part3 import symbols as lreduction
from audit.logic.book import Book, Chapter
from audit.logic.terms import Eq
from audit.run.schedule import INHERITED_SAMPLES
from audit.sampling import fixed, large, planted
from audit.sampling.assignments import assignments
from audit.sampling.building import build, worlds
from audit.sampling.effort import Effort
from audit.sampling.sampler import sample
from reductions import LReduction, SymmetricReduction, ThreeDM, solve
from reductions.construction import PAPER
from reductions.solvers import search
from tests.mutation import construction as mutants

SETTINGS = {m.SETTING.name: m.SETTING for m in (gadget, copies, hypergraph, equalised, gap, lreduction)}


def only(recipes):
    found, outcome = build(recipes)
    assert outcome.problem == ""
    (world,) = found
    return world


@cache
def large_world(setting, seed=7):
    with patch.object(search, "improve", side_effect=AssertionError("the exact solver ran")):
        return only(large.recipes(setting, PAPER, seed))


def spoken_in(book, setting):
    reach = SETTINGS[setting].reach - {"numbers"}
    return [c for c in book.claims.values() if c.setting.name in reach and c.kind != "calculated"]


def broken(claims, found):
    return [c.id for c in claims if sample(c, found, failures_only=True).status == "failed"]


@pytest.mark.slow
@pytest.mark.parametrize("setting", SETTINGS)
def test_a_large_sample_has_real_size_and_keeps_every_claim(book, setting, run_seed):
    world = large_world(setting, 7 + run_seed)
    chain = {"groups": 3000, "deletions": 1001, "image bits": 65}
    least = {
        "gadget": chain | {"source bits": 65, "kept": 1001},
        "gap": chain | {"kept": 1001},
        "l-reduction": chain | {"source bits": 65, "decoded": 257},
        "hypergraph": {"edges": 3000, "optimum": 1001},
        "equalised": {"edges": 2400, "decoded": 1001},
        "copies": {"triples": 3000, "image bits": 65},
    }[setting]
    assert {name: world.sizes[name] for name in least if world.sizes[name] < least[name]} == {}
    assert broken(spoken_in(book, setting), [world]) == []


def test_the_audit_holds_both_samples_against_inherited_definitions():
    found, _ = worlds("copies", PAPER, Effort(3))
    assert found[0].origin == only(fixed.recipes("copies", PAPER)).origin
    assert sum(world.is_large for world in found[:INHERITED_SAMPLES]) == 1


@pytest.mark.parametrize("group", [1, 1777, 3000])
def test_one_bad_group_is_found_and_its_witness_is_small(group):
    claim = Chapter(Book(), gadget.SETTING).claim("claim", "", ~Eq(gadget.i, group))
    witness = sample(claim, [large_world("gadget")]).witness
    assert witness["values"] == {"i": str(group)}
    assert set(witness) == {"values", "planted"}
    assert len(json.dumps(witness)) < 200


def test_two_variables_meet_at_their_first_and_last_values():
    tried = assignments(large_world("gadget"), (gadget.i.tree, gadget.j.tree))
    assert {(1, 1), (1, 3000), (3000, 1), (3000, 3000)} <= set(tried)


def test_a_small_counterexample_is_preferred():
    claim = Chapter(Book(), gadget.SETTING).claim("claim", "", gadget.n < 1)
    found = [large_world("gadget"), only(fixed.recipes("gadget", PAPER))]
    assert sample(claim, found).witness["values"] == {"n": "1"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "catcher"),
    [
        ("group numbers wrap at 256", "gadget.role.q1"),
        ("the repair sees only the last 128 requests", "runs.gadget"),
        ("the lift stops after 1,000", "lift.output"),
    ],
)
def test_a_fault_of_size_is_caught_by_the_large_sample_alone(book, fault, catcher):
    with mutants.planted(fault):
        found, outcome = worlds("gadget", PAPER, Effort())
    claims = spoken_in(book, "gadget")
    assert broken(claims, [world for world in found if not world.is_large]) == []
    result = outcome if catcher == "runs.gadget" else sample(book[catcher], found)
    assert result.status == "failed"
    assert "planted" in result.witness


@pytest.mark.parametrize("case", range(3))
def test_planted_optima_agree_with_the_solver_on_small_sources(case, run_seed):
    seed = 3 * run_seed + case
    source, matching = planted.numerical_source(5, 2, Random(seed))
    assert len(planted.exhausting(source, matching)) == solve(source).value == 5
    stage = SymmetricReduction(source)
    assert len(planted.filling(stage, stage.lift(matching))) == solve(stage.instance).value == 89
    ring, perfect = planted.ring(4, [(1, 3)], Random(seed))
    chain = LReduction(ring)
    assert len(planted.filling(chain.stages.symmetric, chain.lift(perfect))) == solve(chain.instance).value
    union = planted.disjoint_union(60, Random(seed))
    assert len(union.validate(planted.maximum_matching(union))) == solve(union).value


def test_saturation_may_exceed_what_a_matching_covers():
    assert planted.most_saturating(ThreeDM([(1, 1, 1), (1, 2, 2)])) == ((1, 1, 1), (1, 2, 2))


def test_a_solution_short_of_its_ceiling_is_not_taken_for_optimal():
    source, matching = planted.numerical_source(5, 2, Random(0))
    stage, (ring, perfect) = SymmetricReduction(source), planted.ring(13, [(1, 3)], Random(0))
    with pytest.raises(ValueError, match="should be 5"):
        planted.exhausting(source, matching[1:])
    with pytest.raises(ValueError, match="should be 89"):
        planted.filling(stage, stage.lift(matching[1:]))
    with pytest.raises(ValueError, match="should be 13"):
        planted.covering(ring, perfect[1:])
    with pytest.raises(ValueError, match="26 edges"):
        planted.maximum_matching(ring)


@pytest.mark.parametrize("setting", SETTINGS)
def test_no_sort_is_empty_in_the_fixed_sample(book, setting):
    world, claims = only(fixed.recipes(setting, PAPER)), spoken_in(book, setting)
    symbols = {symbol for claim in claims for symbol in claim.symbols()}
    sorts = {sort for symbol in symbols for sort in symbol.signature[1:]} - {"int", "real"}
    assert len(sorts) > 3
    assert [sort for sort in sorts if not world.values.members[sort]] == []
    assert world.values.numbers.get("n") == {"gadget": 1, "l-reduction": 12, "gap": 21}.get(setting)
    assert broken(claims, [world]) == []


def test_a_miscounted_large_solution_is_not_searched_for_a_stray_triple(book):
    values = large_world("gadget").values
    world = replace(large_world("gadget"), values=replace(values, numbers=dict(values.numbers), computed={}))
    assert sample(book["solution.listed"], [world], failures_only=True).status == "passed"
    world.values.numbers["v"] += 1
    assert sample(book["solution.listed"], [world], failures_only=True).status == "inconclusive"
