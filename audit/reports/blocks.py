"""The workings as headings, paragraphs and tables, which the Markdown and the page each draw in their way."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from audit.reports.records import (
    ComplementWorking,
    IdentityWorking,
    MomentWorking,
    MultiplierWorking,
    Report,
    Support,
)
from audit.reports.workings import COORDINATES

INTRODUCTION = (
    "The paper's gadget rests on four calculations. sympy and z3 each derive all four by themselves, from no "
    "premise and with no shared algebra. Each also has a certificate, which needs neither."
)


class Tex(str):
    """A formula. Any other string is plain text."""


class Block(NamedTuple):
    """A `heading` or `paragraph` in pieces, a `table` in rows with its header first, or `evidence`."""

    kind: str
    pieces: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    claims: Sequence[Support] = ()


def _say(*pieces: str) -> Block:
    return Block("paragraph", pieces)


def _identities(identities: list[IdentityWorking]) -> Iterator[Block]:
    yield Block("heading", ["The target identities"])
    yield _say(
        "The three roles of a pattern add up to the target in each of the four coordinates. The ports may come "
        "from any three groups, and reach the target just when their values add up to t."
    )
    rows: list[list[str]] = [["pattern", "role", *COORDINATES]]
    for identity in identities:
        for at, row in enumerate(identity["rows"]):
            rows.append(["" if at else Tex(identity["pattern"]), *map(Tex, row)])
        rows.append(["", "sum", *map(Tex, identity["sums"])])
    yield Block("table", rows=rows)
    yield Block("evidence", claims=[claim for identity in identities for claim in identity["claims"]])


def _complements(complements: ComplementWorking) -> Iterator[Block]:
    yield Block("heading", ["The complement table"])
    yield _say(
        f"For each role, the pairs that bring its code to {complements['target']}. They are derived from the "
        "codes alone: sympy reads them off the cube of the roles' generating polynomial, and z3 lists "
        "solutions until none is left."
    )
    header = ["role", "code", "derived", f"printed in {complements['table'] or 'the paper'}", "the same"]
    rows = [
        [
            Tex(row["role"]),
            row["code"],
            Tex(row["derived"]),
            Tex(row["printed"]),
            "yes" if row["agree"] else "no",
        ]
        for row in complements["rows"]
    ]
    yield Block("table", rows=[header, *rows])
    yield Block("evidence", claims=complements["claims"])


def _two_moments(lemma: MomentWorking) -> Iterator[Block]:
    yield Block("heading", ["The two-moment lemma"])
    yield _say(
        "A filler of private items takes them from the groups i, j and k, with the coefficients α, β and γ. It "
        "reaches the target only if these are all 0:"
    )
    yield _say(Tex(r", \quad ".join(lemma["moments"])))
    yield _say("Whatever their values,")
    yield _say(Tex(lemma["squares"]))
    yield _say(
        "Three non-zero coefficients of sum 0 have two of one sign; call those α and β. Then both squares "
        "vanish, and i = j = k. sympy also proves the lemma by a Gröbner basis, and z3 in real arithmetic."
    )
    header = ["pattern", "items", "coefficients", "sum of squares"]
    yield Block("table", rows=[header, *(list(map(Tex, row)) for row in lemma["rows"])])
    yield Block("evidence", claims=lemma["claims"])


def _certificates(certificates: list[MultiplierWorking]) -> Iterator[Block]:
    yield Block("heading", ["The multiplier certificates"])
    yield _say(
        "Each private item has three copies, which gives one capacity. A row is a capacity times its printed "
        "multiplier, and the last row adds them up. Without the multipliers, sympy proves each bound by the "
        "simplex method, and z3 in linear arithmetic."
    )
    for certificate in certificates:
        yield _say("The certificate of ", Tex(certificate["gives"]), ":")
        fillers = [Tex(f"x_{{{p}}}") for p in range(1, len(certificate["sums"]))]
        rows = [
            [Tex(f"C_{{{number}}}"), multiplier, *("" if cell == "0" else cell for cell in rest)]
            for number, (multiplier, *rest) in enumerate(certificate["rows"], 1)
        ]
        yield Block(
            "table", rows=[["capacity", "times", *fillers, "at most"], *rows, ["sum", "", *certificate["sums"]]]
        )
        if certificate["found"]:
            yield _say(f"The audit's own search finds the multipliers {', '.join(certificate['found'])}.")
        yield Block("evidence", claims=certificate["claims"])


def workings(report: Report) -> Iterator[Block]:
    """Those that were checked."""
    found = report["workings"]
    if found["identities"]:
        yield from _identities(found["identities"])
    if found["complements"]:
        yield from _complements(found["complements"])
    if found["two_moments"]:
        yield from _two_moments(found["two_moments"])
    if found["certificates"]:
        yield from _certificates(found["certificates"])
