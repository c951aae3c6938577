"""Warnings about labels and edges that may not be what their writer meant."""

import re
from collections import Counter
from collections.abc import Sequence

from audit.files import values
from audit.files.content import Content, Warn, listed
from reductions import InputError, ThreeDM

_MORE_THAN_A_NAME = re.compile(r"\s=\s|\s//|^[0-9]+[.)]\s")


def _holds_more(label: str) -> bool:
    """Whether a label has a bracket left open, or looks like a definition, a comment or a numbered line."""
    is_unbalanced = any(label.count(opening) != label.count(closing) for opening, closing in ("()", "[]", "{}"))
    return is_unbalanced or bool(_MORE_THAN_A_NAME.search(label))


def check_labels(graph: ThreeDM, name: str, warn: Warn) -> None:
    """Name two labels that may be one vertex."""
    for part, labels in zip("UVW", graph.parts, strict=True):
        if all(type(label) is int for label in labels):
            continue
        for text, times in Counter(map(str, labels)).items():
            if times > 1:
                raise InputError(
                    f"{name}: {part} has {text} both as a number and as a string; write it one way"
                )
        spellings: dict[str, object] = {}
        for label in labels:
            if (first := spellings.setdefault(values.plain_label(label), label)) != label:
                warn(f"{name}: {part} has both {first!r} and {label!r}, which count as two vertices")
        for label in labels:
            if " #" in (text := str(label)) and (
                bare := spellings.get(values.plain_label(text.split(" #")[0]))
            ):
                warn(f"{name}: {part} has both {bare!r} and {label!r}; for a comment, put a space after the #")


def check_rows(content: Content, edges: Sequence[Sequence[int | str]], warn: Warn) -> None:
    """Name a row that may be a line of sizes or of text."""
    has_words = [any(isinstance(label, str) for label in edge) for edge in edges]
    if 0 < 3 * sum(has_words) <= len(edges):
        place, cells = content.rows[has_words.index(True)]
        warn(f"{place}: {listed(cells)} is read as an edge, though most edges are numbers")
    for (place, cells), is_wordy in zip(content.rows, has_words, strict=True):
        if is_wordy and (label := next(filter(_holds_more, cells), None)):
            warn(f"{place}: “{values.short(label)}” is read as one label; a row should hold three labels alone")
            break
    if edges[1:] and str(edges[-1][0]).lower() in ("total", "totals", "sum"):
        warn(
            f"{content.rows[-1].place}: {listed(edges[-1])} is read as an edge; if it is a footer, take it out"
        )
    if edges[2:] and not (content.heading or content.sizes or has_words[0]):
        below = [{edge[k] for edge in edges[1:]} for k in range(3)]
        if all(size == len(met) and size not in met for size, met in zip(edges[0], below, strict=True)):
            place, cells = content.rows[0]
            warn(f"{place}: {listed(cells)} is read as an edge; if it gives the parts' sizes, give --header")
