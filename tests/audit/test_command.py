import json
import shutil
import subprocess
import sys

import pytest

from audit.cli import auditing
from audit.cli.main import main
from audit.reports import folder
from reductions import InputError
from tests.audit.conftest import ROOT
from tests.fresh import differences


def sn3dm(*arguments, cwd=ROOT):
    command = [sys.executable, "-m", "audit", *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8")


@pytest.mark.parametrize(
    ("file", "old", "new", "only", "refuted"),
    [
        ("reductions/symmetric/gadget.py", '"Q4", 115', '"Q4", 116', "structure.patterns", "roles.filter"),
        (
            "reductions/symmetric/gadget.py",
            "(0, 2, -4, -1)",
            "(0, 2, -3, -1)",
            "structure.local.2",
            "structure.identity.2",
        ),
        (
            "audit/paper/edition-1.0.json",
            '"multipliers": [[[2,3]',
            '"multipliers": [[[1,3]',
            "fillers.one-port",
            "fillers.multipliers.0",
        ),
        ("audit/paper/edition-1.0.json", '"defect": 21', '"defect": 20', "defect.stability", "defect.constant"),
        ("audit/paper/edition-1.0.json", '"alpha": 764', '"alpha": 765', "alpha.constant", "alpha.constant"),
    ],
    ids=["role code", "eta term", "multiplier", "defect", "alpha"],
)
def test_damage_to_the_source_exits_one(tmp_path, file, old, new, only, refuted):
    for package in ("audit", "certificates", "reductions"):
        shutil.copytree(ROOT / package, tmp_path / package)
    shutil.copytree(ROOT / "reports", tmp_path / "out")
    text = (tmp_path / file).read_text("utf-8")
    assert old in text
    (tmp_path / file).write_text(text.replace(old, new, 1), "utf-8")
    done = sn3dm("audit", "--only", only, "--out", "out", cwd=tmp_path)
    report = json.loads((tmp_path / "out/audit.json").read_bytes())
    assert (done.returncode, report["status"], "Traceback" in done.stderr) == (1, "fails", False)
    first = report["failures"][0]
    assert (first["id"], first["verdict"]) == (refuted, "refuted")
    assert first["places"] and first["witness"]
    assert only in [refuted, *first["blocks"]]
    assert not (tmp_path / f"out/certificates/{only}.json").exists()
    assert "holds" not in (tmp_path / "out/summary.md").read_text("utf-8").split("##")[0]


def test_two_runs_give_the_same_bytes(tmp_path):
    for name in "ab":
        assert (
            sn3dm("audit", "--only", "Lemma III.8", "--only", "greedy", "--out", tmp_path / name).returncode
            == 0
        )
    first, second = ({p.name: p.read_bytes() for p in (tmp_path / name).rglob("*.*")} for name in "ab")
    assert first == second
    assert json.loads(first["audit.json"])["status"] == "holds in part"
    assert first["graph.edge-bound.json"] == (ROOT / "reports/certificates/graph.edge-bound.json").read_bytes()
    assert "the verdict of defect.constant" in differences(ROOT / "reports", tmp_path / "a")


def test_an_interrupted_run_leaves_no_verdict(tmp_path, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    out = shutil.copytree(ROOT / "reports", tmp_path / "out")
    (out / "notes.txt").write_text("mine")
    monkeypatch.setattr(auditing, "run", interrupt)
    assert main(["audit", "--out", str(out)]) == 130
    assert sorted(path.name for path in out.rglob("*.*")) == ["audit.json", "notes.txt"]
    assert json.loads((out / "audit.json").read_bytes())["status"] == "unfinished"


def test_a_folder_of_other_files_is_not_overwritten(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(InputError, match="not from an audit"):
        folder.begin(tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_explain_gives_each_step_with_its_place(capsys):
    assert main(["explain", "21"]) == 0
    shown = capsys.readouterr().out
    steps = ["count.deficit:", "defect.local:", "defect.survivors:", "defect.constant:", "20 for 21", "3/2"]
    assert sorted(steps, key=shown.index) == steps
    assert "line 3145" in shown


@pytest.mark.parametrize("name", ["n3dm:lem:two-moments", "lemma I.8", "numbers.two-moments"])
def test_explain_takes_ids_labels_and_numbers(name, capsys):
    assert main(["explain", name]) == 0
    assert "numbers.two-moments: proved" in capsys.readouterr().out


def test_unknown_names_get_suggestions(capsys):
    assert main(["explain", "defect.survivers"]) == 2
    assert "defect.survivors" in capsys.readouterr().err


def test_help_loads_no_solver():
    code = "import sys, audit.cli.main as m; m.parser(); print(*sys.modules)"
    loaded = set(
        subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True).stdout.split()
    )
    assert "argparse" in loaded
    assert not loaded & {"z3", "sympy", "hypothesis", "highspy", "numpy", "rich", "pylatexenc", "reductions"}
