"""defect.md, alpha.md and gadget.md: what a referee follows by hand."""

from collections.abc import Iterator

from audit.reports import blocks, notation, wording
from audit.reports.blocks import Tex
from audit.reports.markdown.cells import Markdown, table, text
from audit.reports.records import ConstantRecord, Report


def _chain(report: Report, constant: ConstantRecord) -> Iterator[str]:
    rows = [
        [
            Markdown(f"[{number}](#line-{number})") if line["claims"] else number,
            Tex(line["tex"]),
            line["why"],
            wording.where(line, lines=False),
            line["verdict"],
        ]
        for number, line in enumerate(constant["chain"], 1)
    ]
    yield "## The paper's chain"
    yield table(
        ["symbol", "meaning"], [[Tex(symbol), meaning] for symbol, meaning in constant["legend"].items()]
    )
    yield table(["line", "statement", "why", "place", "verdict"], rows)
    if constant["countermodel"]:
        model = wording.totals(report, constant)
        yield wording.one_less(constant)
        yield table([Tex(notation.symbol(name)) for name in model], [list(model.values())])


def _beyond(report: Report, name: str) -> Iterator[str]:
    constant = report["constants"][name]
    yield "## Beyond the paper"
    yield f"The constant is loose, as the paper expects: {wording.tightness(constant)}."
    if constant["lower"]:
        yield f"The lower bound is the ratio of [this witness](witnesses/{name}.json)."
    if constant["repairs"]:
        yield table(wording.REPAIR_HEADERS, wording.repairs(constant))
    if name == "defect" and report["gaps"]["sharper"]:
        vectors = "; ".join(str(tuple(vector)) for vector in report["gaining_vectors"])
        yield (
            f"The gap is then γ/{report['gaps']['sharper']} instead of γ/{report['gaps']['paper']}. Only "
            f"these filler vectors free more port capacity than they give up fillers: {vectors}. One of them "
            "makes [OPT_SN = 12n + OPT_N fail](witnesses/affine-identity.json) without separation."
        )


def _claims(report: Report, constant: ConstantRecord) -> Iterator[str]:
    yield "## The claims under each line"
    yield "Their symbols are listed in [claims.md](claims.md#symbols)."
    for number, line in enumerate(constant["chain"], 1):
        rows = [
            [
                claim["id"] + (f" and {more} like it" if more else ""),
                wording.where(claim),
                claim["says"],
                claim["statement"],
                claim["verdict"],
                wording.symbolic(claim),
                wording.empirical(claim),
            ]
            for claim, more in wording.derivation(report, line["claims"])
        ]
        if rows:
            yield f"### Line {number}"
            yield table(["claim", "place", "says", "statement", "verdict", "symbolic", "empirical"], rows)


def constant(report: Report, name: str) -> list[str]:
    """The page of `defect` or `alpha`."""
    entry = report["constants"][name]
    return [
        f"# {wording.NAMES[name].capitalize() if name == 'defect' else wording.NAMES[name]}: {entry['paper']}",
        text(entry["proves"]),
        f"**{wording.follows(entry)}.**",
        *_chain(report, entry),
        *_beyond(report, name),
        *_claims(report, entry),
    ]


def _drawn(block: blocks.Block) -> str:
    if block.kind == "table":
        return table(block.rows[0], block.rows[1:])
    if block.kind == "evidence":
        names = ", ".join(f"`{claim['id']}`" for claim in block.claims)
        return f"{wording.methods(block.claims)}: {names}."
    line = " ".join(map(text, block.pieces)).replace(" :", ":")
    return f"## {line}" if block.kind == "heading" else line


def gadget(report: Report) -> list[str]:
    """The four things that sympy and z3 each derive."""
    return ["# The gadget, derived again", blocks.INTRODUCTION, *map(_drawn, blocks.workings(report))]
