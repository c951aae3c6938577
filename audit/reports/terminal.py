"""An audit, a constant or a claim as plain text."""

import textwrap

from tabulate import tabulate

from audit.reports import coq, wording
from audit.reports.document import Document

MOST_FAILURES = 5


def _wrapped(text: str, indent: int = 4) -> str:
    return textwrap.fill(
        text, 110, initial_indent=" " * indent, subsequent_indent=" " * (indent + 2), break_on_hyphens=False
    )


def failures(document: Document) -> list[str]:
    """What failed, where, why, and what rests on it."""
    lines = []
    for failure in document["failures"][:MOST_FAILURES]:
        file = f"{failure['places'][0]['file']}: " if failure["places"] else ""
        lines += [
            f"{failure['verdict']}: {failure['id']}  {file}{wording.where(failure)}".rstrip(),
            _wrapped(failure["says"]),
            _wrapped(failure["problem"][:600]),
        ]
        if failure["witness"]:
            lines.append(_wrapped(f"counterexample: {wording.values(failure['witness'])}"))
        affected = f"; results affected: {', '.join(failure['results'])}" if failure["results"] else ""
        if failure["blocks"] or affected:
            lines.append(_wrapped(f"{len(failure['blocks'])} claims rest on it{affected}"))
        lines.append("")
    if rest := document["failures"][MOST_FAILURES:]:
        lines += [f"{len(rest)} more failed checks are listed in audit.json.", ""]
    return lines


def _constants(document: Document) -> list[str]:
    lines = []
    for name, constant in document["constants"].items():
        if constant["steps"]:
            lines += [
                f"  {wording.NAMES[name]}: {wording.follows(constant)};",
                f"    {wording.tightness(constant)}",
            ]
    for gadget in document["gadgets"][1:]:
        if gadget["defect"]["upper"]:
            lines.append(
                f"  our gadget {gadget['name']}, with {len(gadget['roles'])} roles: "
                f"the defect constant is {wording.bracket(gadget['defect'])}"
            )
    return lines


def summary(document: Document) -> str:
    """The end of a run."""
    lines = [*failures(document), wording.headline(document)]
    if document["subject"] == "gadget":
        (gadget,) = document["gadgets"]
        facts = wording.gadget_facts(gadget) if gadget["verdict"] == "proved" else {}
        lines += [f"  {name}: {fact}" for name, fact in facts.items()]
    else:
        lines += _constants(document)
    return "\n".join([*lines, f"claims: {wording.counts(document)}"])


def claim(entry: wording.Entry, prefix: str = "", more: int = 0) -> list[str]:
    """One claim with its evidence."""
    like = f" and {more} like it" if more else ""
    lines = [
        f"{prefix}{entry['id']}{like}: {entry['verdict']}  {wording.where(entry)}".rstrip(),
        _wrapped(entry["says"]),
    ]
    lines += [_wrapped(entry["statement"], 6)] if entry["statement"] else []
    return [*lines, _wrapped(f"evidence: {wording.symbolic(entry)}; {wording.empirical(entry)}")]


def _neighbour(entry: wording.Entry) -> list[str]:
    if not (neighbour := entry["neighbour"]):
        return []
    return [
        _wrapped(f"false neighbour ({neighbour['change']}): {neighbour['statement']}"),
        _wrapped(f"refuted at: {wording.values(neighbour['countermodel'])}"),
    ]


def _trust(entry: wording.Entry) -> str:
    return _wrapped(f"trusts: {', '.join(entry['trusted']) or 'nothing'}")


def _coq(document: Document, entry: wording.Entry) -> list[str]:
    if theorem := document["coq"]["claims"].get(entry["id"]):
        where = f"{theorem} in {coq.statement_file(theorem)}"
        return [_wrapped(f"Coq: also proved as {where}, up to the cited hardness theorems and polynomial time")]
    return []


def claims(document: Document, names: list[str]) -> str:
    """The named claims in full."""
    entries = {entry["id"]: entry for entry in (*document["claims"], *document["definitions"])}
    lines = failures(document)
    for entry in map(entries.__getitem__, names):
        lines += [
            *claim(entry),
            _wrapped(f"premises: {', '.join(entry['premises']) or 'none'}"),
            _trust(entry),
            *_coq(document, entry),
            *_neighbour(entry),
            "",
        ]
    return "\n".join(lines).rstrip()


def constant(document: Document, name: str) -> str:
    """A constant's derivation step by step, and how tight it is."""
    entry, steps = document["constants"][name], wording.derivation(document, name)
    lines = [*failures(document), f"{wording.NAMES[name]}: {wording.follows(entry)}.", ""]
    for number, (step, more) in enumerate(steps, 1):
        lines += claim(step, f"{number:2}. ", more)
    lines += [
        *_neighbour(steps[-1][0]),
        _trust(steps[-1][0]),
        *_coq(document, steps[-1][0]),
        "",
        f"Beyond the paper: {wording.tightness(entry)}.",
    ]
    if entry["lower"]:
        lines.append(
            f"The witness `{name}` has the ratio {entry['lower']}; the commands for instances take it by that "
            "name."
        )
    if entry["repairs"]:
        lines += [
            "",
            tabulate(
                wording.repairs(entry),
                wording.REPAIR_HEADERS,
                maxcolwidths=[None, 52, None, None],
                disable_numparse=True,
            ),
        ]
    return "\n".join(lines)
