"""A manuscript's formulas on the page."""

import re
from html import unescape

import pytest

from audit.reports.drawing.mathml import as_printed
from tests.audit.reports.conftest import HOSTILE


def test_every_formula_of_the_paper_is_typeset(report):
    formulas = [
        tex for item in report["paper"] for tex in (item["tex"], item["case"], *item["formulas"]) if tex
    ]
    formulas += [one["formula"] for one in report["unrecomputed"]]
    assert [tex for tex in formulas if "<code>" in as_printed(tex)] == []


@pytest.mark.parametrize(
    "tex",
    [
        HOSTILE,
        rf"\text{{{HOSTILE}}}",
        r"\text{&lt;script&gt;}",
        r"\href{javascript:alert(1)}{x}",
        r"\style{position:fixed}{x}",
        r'\hspace{1em" onclick="x}',
    ],
)
def test_markup_in_a_formula_stays_text(tex):
    for tag in re.findall("<[^>]*>", as_printed(tex)):
        assert re.fullmatch(r'</?(?:m[a-z]+|wbr|code)(?: (?!href|style|on)[a-z]+="[\w.-]+")*>', tag)


@pytest.mark.parametrize(
    "tex", [r"\left(", "x^", r"\unknown x", r"\def\a{\a\a}\a", "{" * 999 + "x" + "}" * 999]
)
def test_what_cannot_be_typeset_is_shown_as_its_source(tex):
    assert as_printed(tex) == f"<code>{tex}</code>"


def test_script_and_bold_letters_differ_from_plain_ones():
    letters = unescape(re.sub("<[^>]*>", "", as_printed(r"\mathcal P \mathcal B \mathbf x P")))
    assert letters == "\N{MATHEMATICAL SCRIPT CAPITAL P}\N{SCRIPT CAPITAL B}\N{MATHEMATICAL BOLD SMALL X}P"
