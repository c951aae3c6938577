"""The kinds `direct` and `mirror`."""

import json

import pytest

from audit.cli.main import main


def test_the_witness_attains_eleven(capsys):
    assert main(["validate", "direct", "direct"]) == 0
    assert json.loads(capsys.readouterr().out)["value"] == 11
    assert main(["decode", "direct", "direct", "direct"]) == 0
    decoded = json.loads(capsys.readouterr().out)
    assert (decoded["value"], decoded["guaranteed"]) == (1, 1)


@pytest.mark.parametrize(("k", "size", "value"), [(1, 31, 31), (2, 30, 28)])
def test_a_round_trip_through_the_mirror(tmp_path, capsys, k, size, value):
    image, solution, flags = str(tmp_path / "image"), str(tmp_path / "solution"), ["--at-least", str(k)]
    assert main(["reduce", "mirror", "direct", *flags, "-o", image, "--tables", "text"]) == 0
    assert f"{4 - k} zeros" in capsys.readouterr().out
    assert main(["solve", image, "-o", solution]) == main(["decode", "mirror", "direct", solution, *flags]) == 0
    decoded = json.loads(capsys.readouterr().out)
    assert (decoded["ledger"]["v"], decoded["ledger"]["d"]) == (value, size - value)
    assert (decoded["value"], decoded["guaranteed"]) == (1, 1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("direct part3-yes", "has degree 1"),
        ("mirror direct", "add --at-least"),
        ("mirror direct --at-least 3", "from 0 to 2"),
        ("direct direct --at-least 1", "leave out --at-least"),
        ("gap direct --at-least 1", "leave out --at-least"),
        ("direct direct --gadget hub", "leave out --gadget"),
        ("mirror direct --at-least 1 --no-separation", "leave out --no-separation"),
    ],
)
def test_what_does_not_apply_is_refused(capsys, arguments, message):
    assert main(["reduce", *arguments.split()]) == 2
    assert message in capsys.readouterr().err
