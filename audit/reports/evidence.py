"""The files that let others check the audit: certificates, models and witnesses."""

from collections.abc import Iterator
from typing import Any

from audit.claims.sharper.witnesses import WITNESSES
from audit.files.writing import dumps
from audit.logic.book import Claim, Setting
from audit.logic.terms import symbols_in
from audit.run.verdicts import Audit, Result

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
    return {
        "coverage": "full" if audit.complete else "partial",
        "scopes": {
            setting.name: {
                "says": setting.description,
                "includes": [inner.name for inner in settings if inner.reach < setting.reach],
            }
            for setting in settings
        },
        "symbols": {name: {"is": name.signature, "of": name.of, "says": name.meaning} for name in sorted(used)},
        "statements": list(_entries(claims)),
    }


def _certificates(audit: Audit) -> Iterator[tuple[str, dict[str, Any]]]:
    statements = standing(audit)
    for result in statements:
        if result.proof and (path := certificate_path(result)):
            yield path, {"steps": result.proof.certificate}
    claims = [result.claim for result in statements]
    settings = sorted({s for claim in claims for s in claim.settings}, key=lambda s: (len(s.reach), s.name))
    for setting in settings:
        yield model_path(setting), audit.model(setting)
    yield "certificates/index.json", _index(audit, claims, settings)


def files(audit: Audit) -> dict[str, str]:
    """Every file of evidence, by path."""
    found = {
        path: dumps({"format": CERTIFICATE_FORMAT, **fields}, depth=2) for path, fields in _certificates(audit)
    }
    for name, witness in WITNESSES.items():
        if audit.is_proved(f"sharper.witness.{name}"):
            found[f"witnesses/{name}.json"] = dumps(witness.fields(audit.edition.construction))
    return found
