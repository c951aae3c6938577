import pytest

from reductions import N3DM, N4DM, SN3DM, InputError, InvalidSolution, ThreeDM


def test_total_weight_fixes_the_target():
    assert N3DM([3, 4], [13, 11], [20, 21]).target == 36


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: N3DM([1], [1, 2], [1], 3), "1, 2, 1 weights"),
        (lambda: N3DM([1, 1], [1, 1], [1, 2]), "give the target"),
        (lambda: N3DM([1], [0], [1], 3), "weight 1 of class B"),
        (lambda: N3DM([1], ["2"], [1]), "weight 1 of class B"),
        (lambda: SN3DM([1, True], 3), "weight 2 of class X"),
        (lambda: SN3DM([1.5], 3), "positive integer"),
        (lambda: SN3DM([], 3), "no weights"),
        (lambda: N4DM([1], [1], [1], [1], 0), "the target"),
        (lambda: ThreeDM([(1, 1)]), "edge 1 has 2"),
        (lambda: ThreeDM([(1, 1, 1.0)]), "vertex label"),
        (lambda: ThreeDM([(1, 1, 1), (1, 1, 1)]), "listed 2 times"),
        (lambda: ThreeDM([(1, 1, 1)], U=[2]), "U does not list"),
        (lambda: ThreeDM([(1, 1, 1)], V=[1, 1]), "V lists vertex 1 2 times"),
    ],
)
def test_bad_instances_name_the_cause(build, cause):
    with pytest.raises(InputError, match=cause):
        build()


@pytest.mark.parametrize(
    ("solution", "cause"),
    [
        ([(0, 0)], "triple 1 has 2 entries"),
        ([(0, 0, 2)], "item 3 of class C"),
        ([(-1, 0, 0)], "item 0 of class A"),
        ([(0, True, 0)], "positions are integers"),
        ([(0, 1, 0), (9, 9, 9)], "triple 1 sums to 34"),
        ([(0, 0, 0), (1, 1, 0)], "triples 1 and 2 both use item 1 of class C"),
    ],
)
def test_the_first_violation_is_named(solution, cause):
    with pytest.raises(InvalidSolution, match=cause):
        N3DM([3, 4], [13, 11], [20, 21]).validate(solution)


def test_a_symmetric_triple_may_use_three_copies_of_one_item():
    assert SN3DM([2], 6).validate([[0, 0, 0]]) == ((0, 0, 0),)


def test_matchings_are_disjoint_edges_of_the_instance():
    source = ThreeDM([("a", 1, 1), ("b", 2, 1)])
    with pytest.raises(InvalidSolution, match="both use vertex 1 of W"):
        source.validate(source.edges)
    with pytest.raises(InvalidSolution, match="not an edge"):
        source.validate([("a", 2, 1)])


def test_vertices_are_numbered_as_listed_else_as_met():
    assert ThreeDM([("b", 7, 0), ("a", 5, 0)], U="ab").numbered == ((2, 1, 1), (1, 2, 1))
