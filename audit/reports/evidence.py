"""The files that let others check the audit: certificates, SMT-LIB problems and witnesses."""

from typing import Any

from audit.claims.sharper.witnesses import WITNESSES
from audit.files.writing import dumps
from audit.results import Audit, Result


def standing(audit: Audit) -> list[Result]:
    """The statements that hold. All that one of them rests on is among them."""
    kept = [result for result in audit.results.values() if result.verdict in ("proved", "cited", "defined")]
    return [result for result in kept if result.claim.holds.tree != ("and",)]


def certificate_path(result: Result) -> str | None:
    """Where a claim's certificate is written, if it has one."""
    return (
        f"certificates/{result.claim.id}.json"
        if result.verdict == "proved" and result.proof and result.proof.certificate
        else None
    )


def scripts(result: Result) -> dict[str, str]:
    """The problems that only a solver settled, by path."""
    found = result.proof.scripts if result.proof and result.verdict == "proved" else []
    return {f"smt/{result.claim.id}.{number}.smt2": text for number, text in enumerate(found, 1)}


def _entry(result: Result) -> dict[str, Any]:
    claim = result.claim
    entry = {"id": claim.id, "holds": claim.holds.tree}
    if claim.kind == "derived" and claim.certified:
        return entry
    if claim.kind == "definition":
        why = f"definition, for {claim.setting.description}"
    elif claim.kind == "derived":
        why = "settled by solvers alone"
    else:
        why = f"{'cited theorem' if claim.trusts[0].cited else 'general rule'}: {claim.trusts[0].name}"
    return {**entry, "assumed": why, "needs": [goal.holds.tree for goal in claim.goals if claim.certified]}


def files(audit: Audit) -> dict[str, str]:
    """Every file of evidence, by path."""
    found, statements = {}, standing(audit)
    for result in statements:
        if result.proof and (path := certificate_path(result)):
            found[path] = dumps({"steps": result.proof.certificate}, depth=2)
        found |= scripts(result)
    symbols = {name: symbol.signature for name, symbol in audit.book.symbols.items()}
    found["certificates/index.json"] = dumps(
        {"symbols": symbols, "statements": list(map(_entry, statements))}, depth=2
    )
    for name, witness in WITNESSES.items():
        if audit.is_proved(f"sharper.witness.{name}"):
            found[f"witnesses/{name}.json"] = dumps(witness.fields(audit.edition.construction))
    return found
