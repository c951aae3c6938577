"""The audit, the certificate checker, the gate and the help, against a bare parse of the paper."""

import os
from pathlib import Path

from pylatexenc.latexwalker import LatexWalker

from audit.run.schedule import MOST_WORKERS
from tests.benchmarks.measure import Row, at_most, command, seconds


def bare_parse(path):
    text = Path(path).read_text("utf-8")
    return seconds(lambda: LatexWalker(text).get_latex_nodes(), 3)


def audit(folder):
    paper, runs, parses = os.environ.get("SN3DM_PAPER"), [], []
    for _ in range(3):  # in turns, since a machine's speed drifts
        runs.append(command("audit", "--out", folder / "reports"))
        parses += [bare_parse(paper)] if paper else []
    wall, memory = min(run[0] for run in runs), max(run[1] for run in runs)
    yield Row("audit, seconds", wall)
    processes = min(os.cpu_count(), MOST_WORKERS)
    yield at_most(f"audit, GB ({processes} times its largest process)", processes * memory, 1)
    if paper:
        yield Row("bare pylatexenc parse, seconds", parse := min(parses))
        yield at_most("audit over bare parse", wall / parse, 11)
        explained = min(command("explain", 21)[0] for _ in range(3))
        yield at_most("explain 21 over bare parse", explained / parse, 2)
        yield Row("explain 764 over bare parse", command("explain", 764)[0] / parse)
    yield at_most(
        "certificate checker, seconds",
        min(command(folder / "reports", module="certificates")[0] for _ in range(3)),
        5,
    )
    yield at_most("--help, seconds", min(command("--help")[0] for _ in range(3)), 0.3)


def tests(_):
    if not (paper := os.environ.get("SN3DM_PAPER")):
        print("tests: skipped, since SN3DM_PAPER does not name the manuscript")
        return
    before = bare_parse(paper)
    wall, _ = command("--numprocesses=2", "--dist=loadfile", module="pytest")
    yield Row("the README's tests, seconds", wall)
    yield at_most("the same over bare parse", 2 * wall / (before + bare_parse(paper)), 80)


def gate(folder):
    if not (paper := os.environ.get("SN3DM_PAPER")):
        print("gate: skipped, since SN3DM_PAPER does not name the manuscript")
        return
    text, parse = Path(paper).read_text("utf-8"), bare_parse(paper)
    once = min(command("check-paper", paper)[0] for _ in range(3))
    yield at_most("check-paper over bare parse", once / parse, 1.5)
    (typo := folder / "typo.tex").write_text(text.replace("& 20 & 1 & 70", "& 21 & 1 & 70"), "utf-8")
    yield at_most(
        "the same with a typo in a compiler's table",
        min(command("check-paper", typo, allowed=[1])[0] for _ in range(3)) / parse,
        3,
    )
    start, end = text.index(r"\section{Purpose"), text.index(r"\appendix")
    (long := folder / "long.tex").write_text(text[:end] + text[start:end] * 9 + text[end:], "utf-8")
    yield at_most(
        "check-paper at ten times the length, over once",
        command("check-paper", long, allowed=[3])[0] / once,
        12,
    )
