"""A manuscript's tables and places, under the labels that version 1.0 has for them."""

from collections.abc import Collection, Mapping

from audit.edition.passages import Passage, Place, Printed, Row
from audit.gate.comparing.symbols import translated
from audit.gate.reading.manuscript import Manuscript
from audit.gate.reading.outline import Outline
from audit.latex.numbering import LABEL


def _in_notation(row: Row, notation: Mapping[str, str]) -> Row:
    return row._replace(cells=tuple(translated(cell, notation) for cell in row.cells)) if notation else row


def printed(
    document: Manuscript,
    passages: list[Passage],
    labels: Mapping[str, str],
    recomputed: Collection[str],
    notation: Mapping[str, str],
) -> Printed:
    """`labels` holds version 1.0's name for each label, and `notation` the audit's for each renamed symbol."""
    outline = Outline(document)
    places: dict[str, Place] = {}
    for label in LABEL.finditer(document.text):
        place = outline.place(label.start(), outline.numbers.get(label[1], ""))
        places.setdefault(labels.get(label[1], label[1]), place)
    tables: dict[str, list[Row]] = {}
    for passage in passages:
        if passage.kind == "opening" and passage.block == "table" and passage.within in recomputed:
            tables.setdefault(passage.within, [])
            tables[passage.within] = tables[passage.within] or [
                _in_notation(row, notation) for row in document.rows(passage.opening)
            ]
            places.setdefault(passage.within, outline.place(passage.bounds[0]))
    return Printed(passages, tables, places)
