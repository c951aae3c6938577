"""Every field of a JSON file is used, or is named in a warning or a refusal."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reductions import N3DM, SN3DM, InputError, ThreeDM
from tests.audit.files.reading import GROUPS, read

ABC = {"A": [2, 1], "B": [3, 5], "C": [4, 3]}
EDGES = [[0, 0, 0], [0, 1, 1]]
GRAPH = ThreeDM(EDGES, *[[0, 1]] * 3)
STORED = Path(__file__).with_name("format-1")
"""Files that version 1.0.0 wrote."""


def wrapped(kind, **data):
    return {"type": kind, "variant": {}, "data": data}


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        *((ABC | {name: 10}, GROUPS) for name in ("bound", "T", "target_sum", "targetSum", "capacity")),
        ({"W": [2, 1], "X": [3, 5], "Y": [4, 3], "B": "10", "m": 2}, GROUPS),
        ({"target": 10, "instance": ABC}, GROUPS),
        (
            wrapped("Numerical3DimensionalMatching", sizes_w=[2, 1], sizes_x=[3, 5], sizes_y=[4, 3], bound=10),
            GROUPS,
        ),
        ([{"A": 2, "B": 3, "C": 4}, {"C": 3, "B": 5, "A": 1}], N3DM(*GROUPS.classes)),
        ([{"A": 2, "B": 3, "C": 4, "target": 10}, {"A": 1, "B": 5, "C": 3, "target": 10}], GROUPS),
        ({"sizes": [4, 5, 7], "T": 16}, SN3DM([4, 5, 7], 16)),
        (wrapped("ThreeDimensionalMatching", universe_size=2, triples=EDGES), GRAPH),
        (dict.fromkeys("ABC", (0, 1)) | {"triples": EDGES}, GRAPH),
        (dict.fromkeys("WXY", (0, 1)) | {"M": EDGES, "q": 2}, GRAPH),
        (dict.fromkeys("XYZ", (0, 1)) | {"T": EDGES}, GRAPH),
        ({"triplets": [{"w": 0, "x": 0, "y": 0}, {"y": 1, "x": 1, "w": 0}]}, ThreeDM(EDGES)),
    ],
    ids=lambda value: ",".join(map(str, value))[:40] if isinstance(value, dict | list) else "",
)
def test_forms(data, expected):
    assert read(data) == (expected, "")


@pytest.mark.parametrize(
    ("data", "expected", "warning"),
    [
        (ABC | {"target": 10, "D": [1, 1], "note": "x"}, GROUPS, "these fields are not used: d, note"),
        (ABC | {"target": 10, "bound": 2}, GROUPS, "bound: the target 2 is not used"),
        (ABC | {"target": 10, "triples": [[2, 2, 1]]}, GROUPS, "not used: triples"),
        (ABC | {"triples": [[1, 1, 1], [2, 2, 2]]}, N3DM(*GROUPS.classes), "not used: triples"),
        (ABC | {"t": 0.5}, N3DM(*GROUPS.classes), "not used: t"),
        ({"data": ABC | {"T": 10}, "author": "x"}, GROUPS, "not used: author"),
        ({"data": ABC | {"T": 10}, "solution": [[2, 2, 1]]}, GROUPS, "not used: solution"),
        ({"edges": EDGES, "target": 3}, ThreeDM(EDGES), "the target 3 is not used"),
        ({"edges": EDGES, "n": 7}, ThreeDM(EDGES), "N: 7 is not used"),
        ({"edges": [{"u": 0, "v": 1, "w": 2, "cost": 3}]}, ThreeDM([(0, 1, 2)]), "entries are not used: cost"),
        ({"edges": [["U", "V", "W"]]}, ThreeDM(["UVW"]), "if U, V, W is a header"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unused_field_is_named(data, expected, warning):
    instance, warnings = read(data)
    assert instance == expected
    assert warning in warnings


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ({"items_a": [1], "goal": 3}, "has the fields items_a, goal, and no instance"),
        ({letter: {"0": 1} for letter in "ABC"}, "class A is not a list"),
        ({"edges": [{"from": 1, "to": 2}]}, "objects with the fields from, to"),
        (wrapped("ThreePartition", sizes=[4, 5, 6], bound=15), "of the type ThreePartition"),
        ({"universe_size": 1, "triples": EDGES}, "but the edges use 2"),
        ({"target": 10, "instance": ABC | {"target": 9}}, "the targets differ"),
        (ABC | {"B": [3, 0]}, "B, entry 2: 0 is not positive; add 1 to every weight and 3 to the target"),
        ('{"A": [1]}¶{"A": [2]}', "a file holds one instance"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_says_what_was_found(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


def test_a_solutions_fields_are_used_or_named(run):
    assert run("validate", ABC, {"triples": [[1, 1, 1]], "value": 2, "by": "me"})[1]["value"] == 1
    assert "value is 2, but triples has 1 entries" in run.err
    assert "not used: by" in run.err


@pytest.mark.parametrize(
    ("instance", "solution", "value"),
    [
        ("image", "solved", 50),
        ("image", "lifted", 50),
        ("part1-no", "decoded", 2),
        ("matching", "matching", 2),
        ("witness", "witness", 87),
    ],
)
def test_what_the_first_release_wrote_opens_whole(run, instance, solution, value):
    files = [name if "-" in name else str(STORED / f"{name}.json") for name in (instance, solution)]
    assert run("validate", *files) == (0, {"format": 1, "valid": True, "value": value})
    assert run.err == ""


KEYS = ["A", "B", "C", "U", "W", "X", "Y", "T", "edges", "triples", "weights", "target", "n", "universe_size"]
KEYS += ["data", "instance", "solution", "type"]
VALUES = st.recursive(
    st.sampled_from([0, 1, 3, "1", "x", 1.5, True, None, [1, 1, 1], [[1, 1, 1]], [1]]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(KEYS), inner, max_size=4),
    max_leaves=8,
)


@settings(max_examples=500)
@given(st.dictionaries(st.sampled_from(KEYS), VALUES, max_size=5))
def test_any_object_is_read_or_refused(data):
    try:
        instance, _ = read(data)
    except InputError as refusal:
        assert "file" in str(refusal)
    else:
        assert isinstance(instance, ThreeDM | N3DM | SN3DM)
