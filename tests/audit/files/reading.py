"""Read a text as the commands do, and keep the warnings. In these texts ¶ ends a line."""

import json

from audit.files.content import Hints
from audit.files.reading import Document
from reductions import N3DM

GROUPS = N3DM([2, 1], [3, 5], [4, 3], 10)
"""Its target is not the 9 that its total weight suggests."""


def read(text, **hints):
    warnings = []
    if isinstance(text, str):
        document = Document.of_text(text.replace("¶", "\n") + "\n", "file", warnings.append)
    else:
        document = Document.of_json(json.dumps(text), "file", warnings.append)
    return document.instance(Hints(**hints)), " ".join(warnings)
