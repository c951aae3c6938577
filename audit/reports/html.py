"""index.html: the whole report as one file that needs no network."""

import re
from fractions import Fraction
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from latex2mathml.converter import convert
from markupsafe import Markup, escape

from audit.reports import blocks, graph, notation, wording
from audit.reports.records import (
    ClaimRecord,
    ConstantRecord,
    Report,
)

SIGNS = {
    "proved": "✓",
    "recomputed": "=",
    "cited": "§",
    "partial": "◐",
    "refuted": "✗",
    "undecided": "?",
    "defined": "≔",
}
"""So that no verdict is told by its colour alone."""
PARTS = {"I": "Part I", "II": "Part II", "III": "Part III", "beyond": "Beyond the paper", "other": "Supporting"}
_NAMESPACE = ' xmlns="http://www.w3.org/1998/Math/MathML" display="inline"'


def typeset(statement: str) -> Markup:
    """A statement with real subscripts, powers and signs. It is escaped first, so it stays text."""
    text = str(escape(statement)).replace(" - ", " − ").replace("(-", "(−")
    text = re.sub(r"Σ_([^(]+)", r'<span class="sum">Σ</span><sub>\1</sub>', text)
    text = re.sub(r"_(\w+)", lambda match: f"<sub>{match[1].replace('_', ',')}</sub>", text)
    return Markup(re.sub(r"\^([0-9]+)", r"<sup>\1</sup>", text))


def mathml(tex: str) -> Markup:
    """One of our own formulas. What is parted by a wide space may break there."""
    pieces = [convert(piece).replace(_NAMESPACE, "") for piece in tex.split(r"\quad") if piece.strip()]
    return Markup(" ".join(pieces))


def _cell(content: object) -> object:
    return mathml(content) if isinstance(content, blocks.Tex) else content


def parts(claim: ClaimRecord) -> str:
    """The keys of PARTS under which the filter finds a claim."""
    if claim["beyond_paper"]:
        return "beyond"
    numerals = (re.search(r"\b(I+)\.", place["number"]) for place in claim["places"])
    found = [match[1] for match in numerals if match] + [
        "I" * int(k) for k in re.findall(r"part([123])", claim["id"])
    ]
    return " ".join(dict.fromkeys(found)) or "other"


def _bars(constant: ConstantRecord) -> list[tuple[str, str, int]]:
    """(What, value, length in hundredths of the paper's) from the paper's value down to the witness."""
    rows = [
        ("the paper", constant["paper"] or "0"),
        *((f"mended: {r['step']}", r["value"]) for r in constant["repairs"]),
    ]
    rows += [("a witness needs", constant["lower"])] if constant["lower"] else []
    longest = max(Fraction(value) for _, value in rows)
    return [
        (what, f"{float(Fraction(value)):g}", round(100 * Fraction(value) / longest)) for what, value in rows
    ]


def render(report: Report) -> str:
    """The page."""
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("page")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"typeset": typeset, "mathml": mathml, "cell": _cell, "symbol": notation.symbol}
    environment.globals |= {
        "wording": wording,
        "blocks": blocks,
        "SIGNS": SIGNS,
        "PARTS": PARTS,
        "parts": parts,
        "bars": _bars,
        "box": graph,
    }
    return environment.get_template("index.html.jinja").render(report=report, graph=graph.layout(report)) + "\n"
