"""The workings as headings, paragraphs and tables, which the Markdown and the page each draw in their way."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from audit.reports.document import Document
from audit.reports.wording import Entry
from audit.reports.workings import COORDINATES

INTRODUCTION = (
    "The paper's gadget rests on four calculations. sympy and z3 each derive all four by themselves, from no "
    "premise and with no shared algebra. Each also has a certificate, which needs neither."
)


class Tex(str):
    """A formula. Any other string is plain text."""


class Block(NamedTuple):
    """A `heading` or `paragraph` in pieces, a `table` with its header first, or the `evidence` of claims."""

    kind: str
    content: Sequence[Any]


def _say(*pieces: str) -> Block:
    return Block("paragraph", pieces)


def _identities(identities: list[Entry]) -> Iterator[Block]:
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
    yield Block("table", rows)
    yield Block("evidence", [claim for identity in identities for claim in identity["claims"]])


def _complements(complements: Entry) -> Iterator[Block]:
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
    yield Block("table", [header, *rows])
    yield Block("evidence", complements["claims"])


def _two_moments(lemma: Entry) -> Iterator[Block]:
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
    yield Block("table", [header, *(list(map(Tex, row)) for row in lemma["rows"])])
    yield Block("evidence", lemma["claims"])


def _certificates(certificates: list[Entry]) -> Iterator[Block]:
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
            "table", [["capacity", "times", *fillers, "at most"], *rows, ["sum", "", *certificate["sums"]]]
        )
        if certificate["found"]:
            yield _say(f"The audit's own search finds the multipliers {', '.join(certificate['found'])}.")
        yield Block("evidence", certificate["claims"])


def workings(document: Document) -> Iterator[Block]:
    """Those that were checked."""
    parts: dict[str, Callable[[Any], Iterator[Block]]] = {
        "identities": _identities,
        "complements": _complements,
        "two_moments": _two_moments,
        "certificates": _certificates,
    }
    for name, blocks in parts.items():
        if content := document["workings"][name]:
            yield from blocks(content)
