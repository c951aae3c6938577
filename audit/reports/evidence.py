"""The files that let others check the audit: certificates, models and witnesses."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from audit.claims.gadgets.constants import defect_witness
from audit.claims.sharper.witnesses import WITNESSES
from audit.edition.edition import Edition
from audit.files.writing import dumps
from audit.logic.book import Claim, Setting
from audit.logic.terms import symbols_in
from audit.run.verdicts import Audit, Result
from reductions import Construction

CERTIFICATE_FORMAT = 2


def standing(audit: Audit) -> list[Result]:
    """The statements that hold. All that one of them rests on is among them."""
    kept = [result for result in audit.results.values() if result.verdict in ("proved", "cited", "defined")]
    return [result for result in kept if result.claim.holds.tree != ("and",)]


def certificate_path(result: Result) -> str | None:
    """Where a claim's certificate is written, if it has one."""
    if result.verdict == "proved" and result.proof and result.proof.certificate:
        return f"certificates/{result.claim.id}.json"
    return None


def model_path(setting: Setting) -> str:
    """Where a setting's finite model is written."""
    return f"certificates/model_{setting.name}.json"


def _entry(claim: Claim) -> dict[str, Any]:
    entry = {"id": claim.id, "scope": claim.setting.name, "says": claim.says, "holds": claim.holds.tree}
    if claim.kind == "derived":
        return entry
    if claim.kind == "rule":
        return {**entry, "rule": claim.rule}
    cited = [source.name for source in claim.trusts if source.cited]
    entry["assumed"] = f"cited theorem: {cited[0]}" if cited else "definition"
    return entry if claim.attained is None else {**entry, "attained": claim.attained.tree}


def _entries(claims: list[Claim]) -> Iterator[dict[str, Any]]:
    """The index's statements, each problem standing before its first use."""
    declared = set()
    for claim in claims:
        if (problem := claim.problem) and problem.id not in declared:
            declared.add(problem.id)
            heading = {"id": problem.id, "scope": problem.setting.name, "says": problem.says}
            yield {**heading, "assumed": "definition", "problem": problem.tree}
        yield _entry(claim)


def _index(audit: Audit, claims: list[Claim], settings: list[Setting]) -> dict[str, Any]:
    used = {symbol for claim in claims for symbol in claim.symbols()}
    used |= {symbol for claim in claims if claim.problem for symbol in symbols_in(claim.problem.tree)}
    is_own = audit.edition.is_gadget_only
    # A gadget may work and yet give no L-reduction.
    is_full = audit.complete and (not is_own or "beta.constant" in audit.results)
    return {
        "coverage": "full" if is_full else "partial",
        "scopes": {
            setting.name: {
                "says": setting.description + ", for a gadget that was audited by itself" * is_own,
                "includes": [inner.name for inner in settings if inner.reach < setting.reach],
            }
            for setting in settings
        },
        "symbols": {name: {"is": name.signature, "of": name.of, "says": name.meaning} for name in sorted(used)},
        "statements": list(_entries(claims)),
    }


def _certificates(audit: Audit) -> Iterator[tuple[str, dict[str, Any]]]:
    statements = standing(audit)
    if audit.edition.is_gadget_only and not statements:
        return
    for result in statements:
        if result.proof and (path := certificate_path(result)):
            yield path, {"steps": result.proof.certificate}
    claims = [result.claim for result in statements]
    settings = sorted({s for claim in claims for s in claim.settings}, key=lambda s: (len(s.reach), s.name))
    for setting in settings:
        yield model_path(setting), audit.model(setting)
    yield "certificates/index.json", _index(audit, claims, settings)


def _defect_fields(construction: Construction) -> dict[str, Any]:
    return defect_witness(construction).fields(construction)


def witnesses(edition: Edition) -> dict[str, tuple[str, Callable[[], dict[str, Any]]]]:
    """By its path: the claim that vouches for a witness, and its content."""
    found: dict[str, tuple[str, Callable[[], dict[str, Any]]]] = {}
    for name, witness in {} if edition.is_gadget_only else WITNESSES.items():
        found[f"witnesses/{name}.json"] = (
            f"sharper.witness.{name}",
            partial(witness.fields, edition.construction),
        )
    for prefix, gadget in edition.gadgets.items():
        content = partial(_defect_fields, replace(edition.construction, gadget=gadget))
        found[f"witnesses/{prefix}defect.json"] = f"{prefix}witness.defect", content
    return found


def files(audit: Audit) -> dict[str, str]:
    """Every file of evidence, by path."""
    found = {
        path: dumps({"format": CERTIFICATE_FORMAT, **fields}, depth=2) for path, fields in _certificates(audit)
    }
    for path, (claim, content) in witnesses(audit.edition).items():
        if audit.is_proved(claim):
            found[path] = dumps(content())
    return found
