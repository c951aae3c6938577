import json
import shutil
from pathlib import Path

import pytest

from audit.cli.main import main

HERE = Path(__file__).parent


@pytest.fixture
def check(tmp_path, capsys):
    """Edits a copy of the small manuscript, and runs the gate on it."""
    path = Path(shutil.copy(HERE / "small.tex", tmp_path))
    shutil.copy(HERE / "small.sn3dm.lock", tmp_path)

    def run(*replacements, options=("--format", "json")):
        for old, new in zip(replacements[::2], replacements[1::2], strict=True):
            assert old in path.read_text("utf-8")
            path.write_text(path.read_text("utf-8").replace(old, new, 1), "utf-8")
        status, output = main(["check-paper", str(path), *options]), capsys.readouterr()
        return status, json.loads(output.out)["findings"] if "json" in options and status != 2 else output

    run.path, run.lock = path, tmp_path / "small.sn3dm.lock"
    return run


@pytest.fixture(scope="session")
def text(paper):
    return paper.read_text("utf-8")
