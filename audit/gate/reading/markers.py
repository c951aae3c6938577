"""The lines that an author has marked with `% sn3dm: ignore`."""

import re

from audit.gate.reading.manuscript import Manuscript
from audit.latex.source import Spot

_MARKER = re.compile(r"%\s*sn3dm:\s*ignore\b")
_TABLE = re.compile("tab(?:le|ular)")


def marked(document: Manuscript) -> dict[Spot, set[Spot]]:
    """Each marker's line with the lines that it covers: itself, and any table or display that opens on it."""
    typeset = document.typeset
    found = {c.token.spot: {c.token.spot} for c in typeset.comments if _MARKER.search(c.token.text)}
    for span in document.spans if found else ():
        if (span.is_math or _TABLE.search(span.name)) and (first := typeset.spot(span.start)) in found:
            found[first].update(map(typeset.spot, range(span.start, span.end)))
    return found
