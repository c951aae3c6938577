"""The gate on a small manuscript of our own, through a lock file that the first release wrote."""

import json
import shutil
from pathlib import Path

import pytest

from audit.cli.main import main
from audit.edition.findings import Coverage, Finding
from audit.gate import formats

HERE = Path(__file__).parent
VALID, NEGATIVE = "(0,3,3,0,0,3,0,3,0,0)", "(4,-1,-1,4,4,-1,2,-3,2,2)"


@pytest.fixture
def check(tmp_path, capsys):
    path = Path(shutil.copy(HERE / "small.tex", tmp_path))
    shutil.copy(HERE / "small.sn3dm.lock", tmp_path)

    def run(*replacements, options=("--format", "json")):
        text = path.read_text()
        for old, new in zip(replacements[::2], replacements[1::2], strict=True):
            assert old in text
            text = text.replace(old, new, 1)
        path.write_text(text)
        status, output = main(["check-paper", str(path), *options]), capsys.readouterr()
        return status, json.loads(output.out)["findings"] if "json" in options and status != 2 else output

    run.lock = tmp_path / "small.sn3dm.lock"
    return run


@pytest.mark.parametrize(
    "edit",
    [
        (),
        (r"\le 6", "\\leq % why six?\n 6\\,"),
        ("3{,}276", "3,276"),
        ("Narrative goes here", "Other words, in 2 lines,\nstand here"),
        ("Every solution keeps", "Every\n  solution~keeps"),
    ],
)
def test_harmless_edits_pass(check, edit):
    assert check(*edit) == (0, [])


@pytest.mark.parametrize(
    ("old", "new", "line", "printed", "right", "reason"),
    [
        ("$21d$", "$22d$", 4, "22", "21", "true, but it is not what this proof gives"),
        ("n-21d", "n-1d", 20, "1", "21", "is false"),
        ("764", "300", 4, "300", "764", "is false"),
        ("764", "400", 4, "400", "764", "not known to be true"),
        (r"\le 6", r"\le 5", 25, "5", "6", "does not follow"),
        (r"\le 6", r"\le 7", 25, "7", "6", "true, but not what this proof gives"),
        (
            r"\le 6",
            r"\ge 6",
            25,
            r"E_A+E_B+E_C\ge6\Delta_Q",
            r"E_A+E_B+E_C\le6\Delta_Q",
            "not a step that the proof gives",
        ),
        ("= 3d", "= 4d", 26, "4", "3", "does not follow"),
        ("156", "157", 29, "157", "156", "left side is 3297"),
        ("goes here", "has $2+2=5$ here", 29, "2+2=5", "4", "left side is 4"),
        ("goes here", "has $n-20d$ here", 29, "20", "21", "not what this proof gives"),
        ("(0,1,1,1,1,1,1,1,1)$ & 10", "(0,1,1,1,1,1,1,1,1)$ & 11", 12, "11", "10", "column 4"),
    ],
)
def test_wrong_values_come_with_the_right_one(check, old, new, line, printed, right, reason):
    status, (first, *_) = check(old, new)
    assert (status, first["status"], first["line"], first["printed"], first["right"]) == (
        1,
        "wrong",
        line,
        printed,
        right,
    )
    assert reason in first["message"]


def test_a_typo_comes_first_with_its_consequences_folded(check):
    status, findings = check("(2,1,1,2,2,1,1,0,1,1)", "(2,1,1,2,2,1,1,0,1,2)")
    assert (status, [(f["status"], f["line"]) for f in findings]) == (1, [("wrong", 11)])


def test_missing_and_doubled_rows(check):
    row = (HERE / "small.tex").read_text().splitlines(keepends=True)[11]
    assert "doubled" in check(row, row * 2)[1][0]["message"]
    assert "missing" in check(row * 2, "")[1][0]["message"]


def test_other_valid_multipliers_are_not_wrong_but_negative_ones_are(check):
    status, findings = check("(2,1,1,2,2,1,1,0,1,1)", VALID)
    assert (status, [(f["status"], f["line"]) for f in findings]) == (3, [("changed", 11)])
    assert check(VALID, NEGATIVE)[0] == 1


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("$y_1$", "$y_2$", 29),
        ("keeps at least", "keeps at most", 20),
        ("Add up the three", "Add up two of the", 23),
        ("(#1)_{+}", "(#1)_{-}", 2),
        (r"\Delta &= 3d", r"\Delta &= d+2d \le 4d", 26),
        ("Narrative", "\\begin{theorem}P is NP.\\end{theorem}\nNarrative", 29),
        ("$y_1$", r"$\oint_{\partial} \in =$", 29),
    ],
)
def test_other_edits_need_review_until_accepted(check, old, new, line):
    status, findings = check(old, new)
    assert (status, [(f["status"], f["line"]) for f in findings]) == (3, [("changed", line)])
    assert check(options=["--accept"])[0] == 0
    assert check() == (0, [])
    assert check(new, old)[0] == 3


def test_accepting_a_loss_must_be_asked_for(check):
    before = check.lock.read_bytes()
    status, output = check("lem:", "lemma:", options=["--accept"])
    assert (status, check.lock.read_bytes()) == (2, before)
    assert "all of" in output.err
    assert check(options=["--allow-loss"])[0] == 2
    assert check(options=["--accept", "--allow-loss"])[0] == 0
    assert check() == (0, [])


def test_accept_never_clears_a_wrong(check):
    before = check.lock.read_bytes()
    assert check("764", "765", "$y_1$", "$y_2$", options=["--accept"])[0] == 1
    assert (check.lock.read_bytes(), check()[0]) == (before, 1)


def test_an_accepted_formula_is_recomputed_from_then_on(check):
    check("goes here", r"has $\Delta-3d=0$ here", options=["--accept"])
    assert check("-3d=0", "-4d=0")[0] == 1


@pytest.mark.parametrize("formula", ["9^{9^{9^9}}", "9^{9^{9^9}}=1", "(" * 99 + "1" + ")" * 99])
def test_absurd_formulas_exit_two_with_their_place(check, formula):
    status, output = check("y_1", formula)
    assert status == 2
    assert "small.tex:29" in output.err


def test_text_is_never_run(check, tmp_path):
    assert check("y_1", f"__import__('pathlib').Path('{tmp_path}/ran').touch()=1")[0] == 3
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    "lock", ["", "[]", '{"format": 2}', '{"format": 1, "facts": {"roles": 3}, "units": []}']
)
def test_a_damaged_lock_exits_two(check, lock):
    check.lock.write_text(lock)
    status, output = check()
    assert (status, "lock file" in output.err) == (2, True)


def test_without_its_lock_it_is_some_other_paper(check):
    check.lock.unlink()
    status, output = check()
    assert (status, "some other paper" in output.err) == (2, True)


def test_annotations_and_sarif(check):
    _, output = check(r"\le 6\Delta_Q", r"\ge 6\Delta_Q", "$y_1$", "$y_2$", options=["--format", "github"])
    assert [line.split(" ")[0] for line in output.out.splitlines()[:2]] == ["::error", "::warning"]
    results = json.loads(check(options=["--format", "sarif"])[1].out)["runs"][0]["results"]
    assert [(r["level"], r["locations"][0]["physicalLocation"]["region"]["startLine"]) for r in results] == [
        ("error", 25),
        ("warning", 29),
    ]


def test_a_refusal_is_annotated_at_its_place(check):
    status, output = check("y_1", "9^{9^{9^9}}", options=["--format", "github"])
    assert status == 2
    assert output.out.startswith("::error file=") and "small.tex,line=29,title=refused::" in output.out


def test_the_last_line_says_how_to_accept_a_change(check):
    assert "--accept" not in check(options=["--format", "text"])[1].out
    assert "--accept" in check("$y_1$", "$y_2$", options=["--format", "text"])[1].out.splitlines()[-1]


def test_sarif_messages_hold_no_placeholder():
    printed = formats.sarif([Finding("wrong", "a.tex", 1, "Q_{0} in [1]")], Coverage(0, 0, {}))
    assert json.loads(printed)["runs"][0]["results"][0]["message"]["text"] == r"Q_{{0}} in \[1\]"


def test_a_label_cannot_start_a_workflow_command(check):
    _, output = check(
        "Narrative", "\\begin{proof}[\\ref{x\n::stop-commands::y}]Z\\end{proof}", options=["--format", "github"]
    )
    assert [line for line in output.out.splitlines() if "::stop" in line] == []
