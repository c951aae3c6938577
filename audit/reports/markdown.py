"""The Markdown reports."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from tabulate import tabulate

from audit.reports import wording
from audit.reports.document import Document

PAGES = ("summary.md", "defect.md", "alpha.md", "claims.md", "errata.md")
GADGET_PAGES = ("summary.md", "claims.md")
"""Those of a gadget that is audited by itself."""


def text(raw: object) -> str:
    """Anything as plain text on one line: no markup in it takes effect."""
    escaped = re.sub(r"([\\`*_\[\]|~$@#])", r"\\\1", " ".join(str(raw).split()))
    return escaped.replace("&", "&amp;").replace("<", "&lt;").replace("://", ":&#47;/")


def table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A table of plain text, without the padding that would make every edit touch every row."""
    cells = [list(map(text, row)) for row in rows]
    drawn = tabulate(cells, list(map(text, headers)), "github", disable_numparse=True)
    return re.sub(r"-{4,}", "---", re.sub(" {2,}", " ", drawn))


def _failures(document: Document) -> list[str]:
    blocks = []
    for failure in document["failures"][:10]:
        lines = [
            f"**{failure['verdict']}: {text(failure['id'])}** {text(wording.where(failure))}",
            "",
            f"- {text(failure['problem'])}",
        ]
        if failure["witness"]:
            lines.append(f"- Witness: {text(wording.values(failure['witness']))}")
        lines.append(
            f"- {len(failure['blocks'])} claims rest on it. Results affected: "
            f"{text(', '.join(failure['results'])) or 'none'}."
        )
        blocks.append("\n".join(lines))
    more = (
        [f"{len(document['failures']) - 10} more failures are in audit.json."]
        if document["failures"][10:]
        else []
    )
    return ["## What fails", *blocks, *more] if blocks else []


def _evidence(document: Document) -> list[str]:
    support = Counter(claim["support"] for claim in document["claims"])
    cited, rules = (
        [entry["name"] for entry in document["trusted"] if entry["cited"] == flag] for flag in (True, False)
    )
    return [
        f"- **Claims:** {wording.counts(document)}.",
        f"- **Their support:** {', '.join(f'{name} {count}' for name, count in support.most_common())}.",
        f"- **Cited:** {'; '.join(cited)}.",
        f"- **General rules:** {'; '.join(rules)}. Also taken as read: the {len(document['definitions'])} "
        "definitions that tie the symbols to the code, each of them sampled.",
    ]


def _gadget_summary(document: Document) -> list[str]:
    (gadget,) = document["gadgets"]
    facts = wording.gadget_facts(gadget) if gadget["verdict"] == "proved" else {}
    return [
        "# Audit of a gadget",
        f"**{text(wording.headline(document))}**",
        *_failures(document),
        table(["what", "result"], (gadget["properties"] | facts).items()),
        "\n".join(_evidence(document)),
        "Details: [the claims](claims.md), or all on [one page](index.html).",
    ]


def _summary(document: Document) -> list[str]:
    constants = document["constants"]
    rows = [[wording.NAMES[name], wording.follows(c), wording.tightness(c)] for name, c in constants.items()]
    review = (
        [f"Edited, and to be reviewed: {text(', '.join(document['review']))}."] if document["review"] else []
    )
    return [
        "# Audit of Chen and Hall, *Symmetric Numerical Three-Dimensional Matching*",
        f"**{text(wording.headline(document))}**",
        *_failures(document),
        *review,
        table(["constant", "the paper's value", "beyond the paper"], rows),
        "\n".join(
            [
                *_evidence(document),
                f"- **Coq:** {wording.coq(document)}",
                f"- **Errata:** {sum(e['verdict'] == 'proved' for e in document['errata'])} confirmed; none "
                "affects a theorem.",
            ]
        ),
        f"Beside the paper's gadget stand two others. {wording.OURS}",
        table(wording.GADGET_HEADERS, wording.gadget_rows(document)),
        "Details: [the defect constant](defect.md), [α](alpha.md), [results and claims](claims.md), "
        "[errata](errata.md), "
        "or all on [one page](index.html). `python -m certificates` on this folder checks the certificates.",
    ]


def _constant(document: Document, name: str) -> list[str]:
    constant, steps = document["constants"][name], wording.derivation(document, name)
    rows = [
        [
            c["id"] + (f" and {more} like it" if more else ""),
            wording.where(c),
            c["says"],
            c["statement"],
            c["verdict"],
            wording.symbolic(c),
            wording.empirical(c),
        ]
        for c, more in steps
    ]
    blocks = [
        f"# {wording.NAMES[name].capitalize() if name == 'defect' else wording.NAMES[name]}: "
        f"{constant['paper']}",
        f"**{wording.follows(constant)}.** The symbols are listed in [claims.md](claims.md#symbols).",
        "## The paper's derivation",
        table(["claim", "place", "says", "statement", "verdict", "symbolic", "empirical"], rows),
    ]
    if steps and (neighbour := steps[-1][0]["neighbour"]):
        blocks.append(
            f"The same premises do not give {text(neighbour['statement'])}. They all hold at these values, "
            "and it does not:"
        )
        blocks.append(table(["quantity", "value"], neighbour["countermodel"].items()))
    if name == "alpha" and document["multipliers"]:
        multipliers = [
            [row["claim"], ", ".join(row["printed"]), ", ".join(row["found"])]
            for row in document["multipliers"]
        ]
        blocks += [
            "## The four multiplier certificates",
            table(["claim", "printed, and verified", "found independently"], multipliers),
        ]
    blocks += ["## Beyond the paper", f"For the unchanged reduction, {wording.tightness(constant)}."]
    if constant["lower"]:
        blocks.append(f"The lower bound is the ratio of [this witness](witnesses/{name}.json).")
    if constant["repairs"]:
        blocks.append(table(wording.REPAIR_HEADERS, wording.repairs(constant)))
    if name == "defect" and document["gaps"]["sharper"]:
        vectors = "; ".join(str(tuple(vector)) for vector in document["gaining_vectors"])
        blocks.append(
            f"The gap is then γ/{document['gaps']['sharper']} for γ/{document['gaps']['paper']}. Only these "
            "filler vectors free more port "
            f"capacity than they give up fillers: {vectors}. One of them makes [OPT_SN = 12n + OPT_N "
            "fail](witnesses/affine-identity.json) "
            "without separation."
        )
    return blocks


def _claims(document: Document) -> list[str]:
    def rows(claims: Iterable[wording.Entry]) -> str:
        return table(
            ["claim", "place", "verdict", "statement", "symbolic", "empirical", "refuted neighbour", "trusts"],
            [
                [
                    c["id"],
                    wording.where(c) + (" (edited; needs review)" if c.get("changed") else ""),
                    c["verdict"],
                    c["statement"] or c["says"],
                    wording.symbolic(c),
                    wording.empirical(c),
                    c["neighbour"]["change"] if c["neighbour"] else "",
                    ", ".join(c["trusted"]),
                ]
                for c in claims
            ],
        )

    results = [
        [
            r["number"],
            r["label"],
            r["verdict"] + (" (edited; needs review)" if r["changed"] else ""),
            ", ".join(r["claims"]),
        ]
        for r in document["results"]
    ]
    papers = [c for c in document["claims"] if not c["beyond_paper"]]
    return [
        "# Results and claims",
        "A statement holds for all values of its variables. [A] is 1 where A holds, and else 0.",
        *(["## The paper's results", table(["result", "label", "verdict", "claims"], results)] * bool(results)),
        "## Taken on trust",
        table(
            ["name", "kind", "statement"],
            [
                [e["name"], "cited" if e["cited"] else "general rule", e["statement"]]
                for e in document["trusted"]
            ],
        ),
        *(["## The paper's claims", rows(papers)] * bool(papers)),
        "## Beyond the paper",
        rows(c for c in document["claims"] if c["beyond_paper"]),
        "## Definitions",
        table(
            ["id", "says", "statement", "samples"],
            [
                [c["id"], c["says"], c["statement"], wording.check(c, "empirical").get("samples", 0)]
                for c in document["definitions"]
            ],
        ),
        "## Symbols",
        table(["symbol", "meaning"], document["symbols"].items()),
    ]


def _errata(document: Document) -> list[str]:
    blocks = ["# Errata", "Each entry is confirmed by the claim that it is named after."]
    for erratum in document["errata"]:
        facts = {
            "Place": wording.where(erratum),
            "Problem": erratum["problem"],
            "Witness": erratum["witness"],
            "Suggested correction": erratum["correction"],
            "Theorem affected": "yes" if erratum["affects_a_theorem"] else "none",
        }
        blocks += [
            f"## {text(erratum['id'])} ({erratum['verdict']})",
            "\n".join(f"- **{name}:** {text(fact)}" for name, fact in facts.items()),
        ]
    return blocks


def _of_the_paper(document: Document) -> list[list[str]]:
    constants = [_constant(document, name) for name in document["constants"]]
    return [_summary(document), *constants, _claims(document), _errata(document)]


def files(document: Document) -> dict[str, str]:
    """Every page, by name."""
    is_of_gadget = document["subject"] == "gadget"
    pages = [_gadget_summary(document), _claims(document)] if is_of_gadget else _of_the_paper(document)
    names = GADGET_PAGES if is_of_gadget else PAGES
    return {name: "\n\n".join(blocks) + "\n" for name, blocks in zip(names, pages, strict=True)}
