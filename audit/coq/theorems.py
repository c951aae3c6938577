"""The Coq theorems that say the same as a result or a claim."""

import re

from audit.logic.claims import Claim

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
    "direct.forward": "direct_forward",
    "direct.decoder": "direct_backward",
    "direct.theorem": "direct_alpha",
    "direct.alpha": "direct_alpha",
    "direct.beta": "direct_beta",
    "direct.witness": "direct_tight",
    "mirror.size": "mirror_instance",
    "mirror.decoder": "mirror_sound",
}

_NUMBER = r"(\d+(?:/\d+)?)"
_CONSTANT_IN = {
    "defect.constant": rf"kept ≥ n - {_NUMBER}·d",
    "gap.theorem": rf".* ⇒ OPT_SN ≤ \(1 - γ/{_NUMBER}\)·\d+·n",
    "alpha.constant": rf"OPT_SN ≤ {_NUMBER}·k\*",
    "beta.constant": rf"k\* - k_Y ≤ (?:{_NUMBER}·\()?OPT_SN - v\)?",
    "hub.identity": rf"OPT_SN = {_NUMBER}·n \+ OPT_N",
    "alpha.affine": rf"OPT_SN = {_NUMBER}·m \+ r \+ k\* ∧ .*",
    "direct.alpha": rf"OPT_D ≤ {_NUMBER}·k\*",
    "lift.size": rf".*v_lift = {_NUMBER}·n \+ k_N.*",
}
"""By the end of a claim's id, where its statement has the constant. One that is left out is 1."""


def constant_of(claim: Claim) -> str | None:
    """The constant in a claim's statement, if such a claim has one; all of it, if it has another form."""
    for ending, pattern in _CONSTANT_IN.items():
        if claim.id.endswith(ending):
            found = re.fullmatch(pattern, str(claim.holds))
            return (found[1] or "1") if found else str(claim.holds)
    return None


def statement_file(theorem: str) -> str:
    """The path, from the project's root, of the file that states a theorem."""
    if theorem.startswith(("hub_", "eleven_", "one_locality_")):
        return "certificates/coq/StatementGadgets.v"
    if theorem.startswith(("direct_", "mirror_")):
        return "certificates/coq/StatementDirect.v"
    return "certificates/coq/Statement.v"
