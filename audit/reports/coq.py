"""What the Coq proof covers. The audit does not run Coq, so it reads the record that `nox -s coq` left."""

import hashlib
import json
from pathlib import Path
from typing import Any

from audit import ROOT
from audit.edition.edition import BUNDLED, Edition, bundled

RECORD = "certificates/coq/checked.json"
SOURCES = (
    "certificates/coq/_CoqProject",
    "certificates/coq/**/*.v",
    f"audit/edition/{BUNDLED.name}",
    *(f"reductions/{name}.py" for name in ("construction", "radix")),
    *(f"reductions/{name}/*.py" for name in ("problems", "symmetric", "gap", "lreduction")),
)
"""The proof, the edition whose theorems it states, and the Python maps that it was compared with."""

RESULTS = {
    "n3dm:thm:main": ("symmetric_instance", "symmetric_unary", "symmetric_exact"),
    "apx:thm:main-gap": ("gap_instance", "gap_unary", "gap_complete", "gap_sound"),
    "apx:lem:forward-partial": ("symmetric_forward",),
    "apx:lem:defect-stability": ("defect_stability",),
    "lred:thm:main": ("l_instance", "l_unary", "l_alpha", "l_beta"),
}
CLAIMS = {
    "exact.theorem": "symmetric_exact",
    "lift.size": "symmetric_forward",
    "defect.constant": "defect_stability",
    "gap.complete": "gap_complete",
    "gap.theorem": "gap_sound",
    "alpha.constant": "l_alpha",
    "beta.constant": "l_beta",
    "sharper.defect.constant": "defect_sharp",
    "sharper.witness.defect": "defect_tight",
    "hub.identity": "hub_identity",
    "hub.gap.theorem": "hub_gap_sound",
    "hub.beta.constant": "hub_l_beta",
    "hub.alpha.affine": "hub_l_identity",
    "hub.alpha.constant": "hub_l_alpha",
    "hub.defect.constant": "hub_defect",
    "eleven.exact.theorem": "eleven_exact",
    "eleven.defect.constant": "eleven_defect",
    "eleven.gap.theorem": "eleven_gap_sound",
}
"""By label and by id, the Coq theorems that say the same."""


def statement_file(theorem: str) -> str:
    """The path, from the project's root, of the file that states a theorem."""
    if theorem.startswith(("hub_", "eleven_", "one_locality_")):
        return "certificates/coq/StatementGadgets.v"
    return "certificates/coq/Statement.v"


def digests(root: Path) -> dict[str, str]:
    """The digest of each source, by its path."""
    paths = {path.relative_to(root).as_posix(): path for pattern in SOURCES for path in root.glob(pattern)}
    return {name: hashlib.sha256(paths[name].read_bytes()).hexdigest() for name in sorted(paths)}


def _content(edition: Edition) -> tuple[object, ...]:
    text = [
        (passage.words, [formula.text for formula in passage.formulas]) for passage in edition.printed.passages
    ]
    data = edition.construction, edition.constants, edition.stated, edition.facts
    return *data, text, edition.changed, edition.misprints


def _obstacle(edition: Edition, root: Path) -> str:
    """Why the record does not speak for this audit; empty if it does."""
    try:
        record = json.loads((root / RECORD).read_bytes())
        sources, theorems = record["sources"], set(record["theorems"])
    except (OSError, ValueError, LookupError, TypeError):
        return "there is no readable record of a run of Coq"
    if sources != digests(root) or not theorems.issuperset([*CLAIMS.values(), *sum(RESULTS.values(), ())]):
        return "the proof or the reductions have changed since Coq checked them"
    if _content(edition) != _content(bundled()):
        return "Coq checked version 1.0 of the paper, and this edition differs from it"
    return ""


def coverage(edition: Edition, root: Path = ROOT) -> dict[str, Any]:
    """The results and claims that Coq proves for this edition and these sources, or why there are none."""
    if obstacle := _obstacle(edition, root):
        return {"results": [], "claims": {}, "obstacle": obstacle}
    results = [
        {"label": label, "number": edition.places[label].number, "theorems": list(theorems)}
        for label, theorems in RESULTS.items()
    ]
    return {"results": results, "claims": CLAIMS, "obstacle": ""}
