"""The paper's numbered results, as audit.json lists them."""

from typing import Any

from audit.edition.proofs import rests_on
from audit.edition.titles import TITLES
from audit.run.verdicts import Audit


def numbered_results(audit: Audit) -> list[dict[str, Any]]:
    """Each with its verdict, its claims and those of the listed results that the paper's proof rests on."""
    rows = []
    for label, results in audit.numbered.items():
        needed = rests_on(label)
        rows.append(
            {
                "label": label,
                "title": TITLES.get(label, ""),
                **audit.edition.places[label]._asdict(),
                "verdict": audit.verdict_of(label),
                "claims": [result.claim.id for result in results],
                "rests_on": [other for other in audit.numbered if other in needed],
                "changed": label in audit.edition.changed,
            }
        )
    return rows
