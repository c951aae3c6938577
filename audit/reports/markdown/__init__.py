"""The Markdown reports."""

from audit.reports.document import Document
from audit.reports.markdown import claims, derivations, summary

PAGES = ("summary.md", "defect.md", "alpha.md", "gadget.md", "claims.md", "errata.md")
GADGET_PAGES = ("summary.md", "claims.md")
"""Those of a gadget that is audited by itself."""


def files(document: Document) -> dict[str, str]:
    """Every page, by name."""
    pages = {"claims.md": claims.all_claims(document)}
    if document["subject"] == "gadget":
        pages["summary.md"] = summary.of_a_gadget(document)
    else:
        pages |= {f"{name}.md": derivations.constant(document, name) for name in document["constants"]}
        pages["summary.md"] = summary.of_the_paper(document)
        pages["gadget.md"] = derivations.gadget(document)
        pages["errata.md"] = claims.errata(document)
    return {name: "\n\n".join(blocks) + "\n" for name, blocks in pages.items()}
