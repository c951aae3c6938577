"""Sentences that the terminal, the Markdown and the page all use."""

import json
from collections import Counter
from fractions import Fraction
from itertools import groupby
from typing import Any

from audit.reports.document import Document

NAMES = {"defect": "the defect constant", "alpha": "α"}
Entry = dict[str, Any]


OURS = "The results on these gadgets are ours, not the paper's. No literature search backs their novelty."
GADGET_HEADERS = ["gadget", "roles", "patterns", "NP-hardness", "defect constant", "gap", "α", "separation"]


def _gadget_headline(document: Document) -> str:
    (gadget,) = document["gadgets"]
    if failed := [name for name, verdict in gadget["properties"].items() if verdict == "refuted"]:
        return f"The gadget does not work. It fails in: {', '.join(failed)}."
    if document["status"] == "fails":
        return "The audit of the gadget fails."
    return (
        f"The gadget works. With its {len(gadget['roles'])} roles and {len(gadget['patterns'])} patterns, "
        "the symmetric problem is strongly NP-complete."
    )


def headline(document: Document) -> str:
    """Does the paper hold, or the gadget work?"""
    if document["subject"] == "gadget" and document["status"] != "holds in part":
        return _gadget_headline(document)
    tally = Counter(result["verdict"] for result in document["results"])
    results = ", ".join(f"{tally[verdict]} {verdict}" for verdict in document["counts"] if tally[verdict])
    if document["status"] == "fails":
        return f"The audit fails. Of the {tally.total()} numbered results checked: {results or 'none'}."
    if absent := document["absent"]:
        return (
            f"The claims that were checked hold, but the manuscript was read only in part: {len(absent)} "
            f"numbered results of version 1.0 were not found in it, the first being {absent[0]}."
        )
    if document["status"] == "holds in part":
        return "The claims that were asked for hold. The rest were not checked."
    if document["review"]:
        return (
            "Every claim holds, but the manuscript has edits that no check covers; they need a person's review."
        )
    return f"The paper holds. Of its {tally.total()} numbered results: {results}."


def counts(document: Document) -> str:
    """Claims by verdict."""
    return ", ".join(f"{count} {verdict}" for verdict, count in document["counts"].items())


def coq(document: Document) -> str:
    """What Coq covers, and what it leaves to trust."""
    if document["coq"]["obstacle"]:
        return f"Nothing is claimed here, since {document['coq']['obstacle']}."
    results = ", ".join(result["number"] for result in document["coq"]["results"])
    return (
        f"A separate proof with no axiom covers {results}, and the sharper defect constant; `nox -s coq` "
        "checks it. It leaves to trust the cited hardness theorems and polynomial time."
    )


def number(fraction: str) -> str:
    """A fraction, with its decimal where that is the easier to compare."""
    value = Fraction(fraction)
    return f"{fraction} = {float(value):g}" if value.denominator > 1 and value > 10 else fraction


def follows(constant: Entry) -> str:
    """Does the printed constant follow?"""
    if constant["verdict"] == "proved" and constant["derived"] not in (None, constant["paper"]):
        return f"{constant['paper']} holds by the audit's own proof; version 1.0's gives {constant['derived']}"
    if constant["verdict"] == "proved":
        return f"{constant['paper']} follows, and is the least that the paper's premises give"
    if constant["verdict"] == "refuted" and constant["derived"]:
        return f"{constant['paper']} is refuted: the paper's premises give {constant['derived']}"
    return f"{constant['paper']} is {constant['verdict']}"


def tightness(constant: Entry) -> str:
    """How far could it be lowered?"""
    lower, upper = constant["lower"], constant["upper"]
    if not lower or not upper:
        return "no bracket is established"
    return (
        f"the best constant is exactly {upper}"
        if lower == upper
        else f"the best constant lies between {number(lower)} and {number(upper)}"
    )


def bracket(constant: Entry) -> str:
    """What is known of a constant, in few words."""
    lower, upper = (constant[end] and number(constant[end]) for end in ("lower", "upper"))
    if not upper:
        return "not established"
    return f"exactly {upper}" if lower == upper else f"from {lower} to {upper}" if lower else f"at most {upper}"


def _gap(gadget: Entry) -> str:
    return f"γ/{gadget['gap']}" if gadget["gap"] else "not established"


def gadget_facts(gadget: Entry) -> dict[str, str]:
    """A gadget's constants."""
    alpha = bracket(gadget["alpha"])
    if gadget["obstacle"]:
        alpha = f"none, since {gadget['obstacle']}"
    elif gadget["alpha"]["upper"]:
        alpha += f", {'with' if gadget['separation'] else 'without'} separation"
    return {"the defect constant": bracket(gadget["defect"]), "the gap": _gap(gadget), "α": alpha}


def gadget_rows(document: Document) -> list[list[str]]:
    """The gadgets side by side, under GADGET_HEADERS."""
    return [
        [
            gadget["name"] or "this one",
            *(str(len(gadget[part])) for part in ("roles", "patterns")),
            gadget["verdict"],
            bracket(gadget["defect"]),
            _gap(gadget),
            bracket(gadget["alpha"]),
            "needed" if gadget["separation"] else "not needed",
        ]
        for gadget in document["gadgets"]
    ]


def where(entry: Entry) -> str:
    """A claim's places in the paper."""
    named = [
        f"{place['number'] or 'line'}{', line' if place['number'] else ''} {place['line']}"
        for place in entry["places"]
    ]
    return "; ".join(dict.fromkeys(named))


def check(claim: Entry, kind: str) -> Entry:
    """A claim's symbolic or empirical check; empty if it has none."""
    return next((one for one in claim["checks"] if one["kind"] == kind), {})


def symbolic(claim: Entry) -> str:
    """What the verdict rests on."""
    proof = check(claim, "symbolic")
    if claim["support"] == "certificate":
        return f"{', '.join(proof['methods'])}; certificate"
    return (
        f"{proof['figures']} figures, computed exactly"
        if claim["support"] == "exact calculation"
        else str(claim["support"])
    )


def empirical(claim: Entry) -> str:
    """What the samples showed."""
    sampling = check(claim, "empirical")
    if not sampling or claim["support"] == "exact calculation":
        return "on the real code" if sampling else "not sampled"
    slack = "" if sampling["least_slack"] is None else f", least slack {sampling['least_slack']}"
    return f"{sampling['samples']} samples, {sampling['telling']} say something{slack}"


def values(model: Entry, most: int = 400) -> str:
    """A countermodel or a witness on one line."""
    shown = [
        f"{name} = " * (name != "example")
        + (value if isinstance(value, str) else json.dumps(value, ensure_ascii=False))
        for name, value in model.items()
    ]
    text = ", ".join(shown) or "every quantity 0"
    return text if len(text) <= most else f"{text[:most]}… (the rest is in audit.json)"


def derivation(document: Document, name: str) -> list[tuple[Entry, int]]:
    """The steps to a constant. Steps that differ only in a class or a role come as one, and a count."""
    claims = {claim["id"]: claim for claim in document["claims"]}

    def family(step: str) -> str:
        return ".".join(step.split(".")[:2])

    steps = document["constants"][name]["steps"]
    order = {family(step): at for at, step in reversed(list(enumerate(steps)))}
    grouped = [
        [claims[step] for step in group]
        for _, group in groupby(sorted(steps, key=lambda s: order[family(s)]), family)
    ]
    return [
        (next((c for c in group if c["verdict"] != "proved"), group[0]), len(group) - 1) for group in grouped
    ]


def repairs(constant: Entry) -> list[list[str]]:
    """The table of which step gives away how much: step, repair, constant left, amount saved."""
    rows, before = [], Fraction(constant["derived"] or constant["paper"])
    for repair in constant["repairs"]:
        after = Fraction(repair["value"])
        rows.append([repair["step"], repair["change"], f"{float(after):g}", f"{float(before - after):g}"])
        before = after
    return rows


REPAIR_HEADERS = ["step of the paper", "what can be said instead", "constant left", "given away"]
