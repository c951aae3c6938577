"""A fault of the audit or of its libraries must not look like a refutation."""

import hypothesis
import pytest

from audit.cli import auditing
from audit.cli.main import main
from audit.logic.book import Book, Chapter, Setting
from audit.provers.calculate import calculate
from audit.sampling.effort import Effort
from audit.sampling.recipe import Recipe
from audit.sampling.worlds import build, worlds
from reductions import N3DM


def raising(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.mark.parametrize("error", [AttributeError("gone"), MemoryError(), KeyError("id")])
def test_a_crash_has_its_own_status(monkeypatch, error):
    monkeypatch.setattr(auditing, "run", raising(error))
    assert main(["audit", "--only", "numbers.variance"]) == 70


def test_a_crash_in_hypothesis_refutes_nothing(monkeypatch, edition):
    monkeypatch.delattr(hypothesis, "given")
    with pytest.raises(AttributeError):
        worlds("numbers", edition.construction, Effort())


@pytest.mark.parametrize("error", [ImportError("highspy"), MemoryError(), NameError("typo")])
def test_a_crash_in_a_sample_or_calculation_refutes_nothing(error):
    with pytest.raises(type(error)):
        build([Recipe({}, raising(error))])
    with pytest.raises(type(error)):
        calculate(Chapter(Book(), Setting("numbers", "")).calculate("figure", "", raising(error)))


def test_a_crash_in_the_code_under_audit_is_a_finding():
    assert build([Recipe({}, lambda _: N3DM(None, None, None))])[1].status == "failed"
