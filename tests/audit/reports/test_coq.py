"""The reports claim the Coq proof only for what it checked."""

import shutil
from dataclasses import replace

import pytest

from audit.edition.passages import Printed
from audit.gate.gate import Gate
from audit.reports import coq
from tests.coq.building import recoded


@pytest.fixture
def root(tmp_path):
    for name in (*coq.digests(coq.ROOT), coq.RECORD):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(coq.ROOT / name, tmp_path / name)
    return tmp_path


def test_the_committed_sources_are_covered(edition, book, report, root):
    found = coq.coverage(edition, root)
    numbers = ["Theorem I.4", "Theorem II.1", "Lemma II.22", "Lemma II.23", "Theorem III.5"]
    assert [result["number"] for result in found["results"]] == numbers
    assert set(found["claims"]) <= set(book.claims)
    assert report["coq"] == found


@pytest.mark.parametrize(
    "name",
    [
        "certificates/coq/Statement.v",
        "certificates/coq/Proofs/Lift.v",
        "certificates/coq/Extra.v",
        "reductions/symmetric/repair.py",
        "audit/edition/edition-1.0.json",
        coq.RECORD,
    ],
)
def test_other_sources_are_not(edition, root, name):
    with (root / name).open("a") as file:
        file.write("edited")
    assert coq.coverage(edition, root)["results"] == []


def test_the_manuscript_of_version_one_is_covered(paper, edition):
    assert coq.coverage(Gate.read(paper).edition()) == coq.coverage(edition)


def test_other_editions_are_not(edition):
    *passages, last = edition.printed.passages
    reworded = Printed([*passages, last._replace(words="other")], {}, edition.places)
    for other in [
        replace(edition, construction=recoded([1] * 13, 3)),
        replace(edition, constants=edition.constants | {"alpha": 474}),
        replace(edition, stated={"alpha": 474}),
        replace(edition, changed=("lred:thm:main",)),
        replace(edition, printed=reworded),
    ]:
        found = coq.coverage(other)
        assert (found["results"], found["claims"]) == ([], {})
