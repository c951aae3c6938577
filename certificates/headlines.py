"""The headline theorems. Only their numbers depend on the gadget, the edition or the release."""

import re
from typing import NamedTuple

from certificates.listing import remarks, text
from certificates.syntax import require
from certificates.theory import Theory

NUMBER = r"\d+(/\d+)?"


class Headline(NamedTuple):
    """A theorem's scope, and its form with # for a number."""

    scope: str
    form: str
    is_in_every_release: bool = True

    def fits(self, scope: str, stated: str) -> bool:
        pattern = NUMBER.join(map(re.escape, self.form.split("#")))
        return scope == self.scope and bool(re.fullmatch(pattern, stated))


HEADLINES = {
    "gadget.size": Headline("gadget", "Σ_s_S(1) = #·n"),
    "exact.theorem": Headline("gadget", "(OPT_SN = #·n ⇒ OPT_N = n) ∧ (OPT_N = n ⇒ OPT_SN = #·n)"),
    "defect.constant": Headline("gadget", "kept ≥ n - #·d"),
    "defect.stability": Headline("gadget", "OPT_N ≥ max(0, n - #·d)", is_in_every_release=False),
    "gap.complete": Headline("gap", "sat* = q ⇒ OPT_N = n ∧ OPT_SN = #·n"),
    "gap.theorem": Headline("gap", "sat* ≤ (1 - γ)·q ⇒ OPT_SN ≤ (1 - γ/#)·#·n"),
    "alpha.constant": Headline("l-reduction", "OPT_SN ≤ #·k*"),
    "beta.constant": Headline("l-reduction", "k* - k_Y ≤ OPT_SN - v"),
    "lreduction.theorem": Headline(
        "l-reduction", "OPT_SN ≤ #·k* ∧ k* - k_Y ≤ OPT_SN - v ∧ 0 ≤ k_Y ∧ k_Y ≤ k* ∧ v ≤ OPT_SN"
    ),
}


def _line(theory: Theory, name: str, headline: Headline) -> str:
    if name not in theory.statements:
        is_due = theory.coverage != "partial" and headline.is_in_every_release
        require(not is_due, f"{name}: a headline theorem is missing")
        return f"missing  {name}: this folder does not prove it"
    statement = theory.statements[name]
    stated = text(theory, statement)
    require(not statement.assumed, f"{name}: a headline theorem is assumed")
    require(headline.fits(statement.scope, stated), f"{name}: it is not {headline.form}, in {headline.scope}")
    assumptions = sum(bool(earlier.assumed) for earlier in statement.beneath)
    notes = "; ".join([f"{assumptions} assumptions", *remarks(theory, statement)])
    return f"theorem  {name}: {stated}  ({notes})"


def lines(theory: Theory) -> dict[str, str]:
    """A line for each, by id. Raises Rejected for one that is assumed or says something else."""
    if theory.format == 1:
        return {}
    return {name: _line(theory, name, headline) for name, headline in HEADLINES.items()}
