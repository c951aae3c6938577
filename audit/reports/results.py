"""The paper's numbered results, as audit.json lists them."""

from typing import Any

from audit.edition.titles import TITLES
from audit.run.verdicts import Audit


def numbered_results(audit: Audit) -> list[dict[str, Any]]:
    """Each with its verdict, its claims and the results that it rests on."""
    home = {result.claim: set(result.claim.labels) & set(audit.numbered) for result in audit.results.values()}
    rows = []
    for label, results in audit.numbered.items():
        part = label.partition(":")[0]
        # A claim that also serves another result of the part may rest on what only that one needs.
        own = [r for r in results if sum(other.startswith(part) for other in home[r.claim]) == 1] or results
        under = {other for result in own for claim in result.claim.beneath for other in home.get(claim, ())}
        rows.append(
            {
                "label": label,
                "title": TITLES.get(label, ""),
                **audit.edition.places[label]._asdict(),
                "verdict": audit.verdict_of(label),
                "claims": [result.claim.id for result in results],
                "rests_on": [other for other in audit.numbered if other in under and other != label],
                "changed": label in audit.edition.changed,
            }
        )
    return rows
