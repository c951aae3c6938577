"""The number that LaTeX gives each label: results, tables and equations count within their part."""

import re
from collections import Counter
from collections.abc import Iterator

from audit.latex.spans import Span

RESULTS = ("theorem", "lemma", "proposition", "corollary")
COUNTED = (*RESULTS, "definition", "remark")
LABEL = re.compile(r"\\label\{([^{}]*)\}")
_ROMAN = ("", "I.", "II.", "III.", "IV.", "V.", "VI.", "VII.", "VIII.", "IX.")


def own_label(text: str, span: Span) -> re.Match[str] | None:
    """The label that follows an environment's opening, before any formula."""
    found = LABEL.search(text, span.body, span.close)
    return (
        None
        if found is None or re.search(r"\\begin\{(?!group)|\\\[", text[span.body : found.start()])
        else found
    )


def _equation_rows(text: str, span: Span) -> Iterator[tuple[int, int]]:
    start, depth = span.body, 0
    if span.name != "equation":
        for match in re.compile(r"\\begin\b|\\end\b|\\\\").finditer(text, span.body, span.close):
            depth += (match[0] == r"\begin") - (match[0] == r"\end")
            if match[0] == "\\\\" and not depth:
                yield start, match.start()
                start = match.end()
    yield start, span.close


def numbers(text: str, spans: list[Span], parts: list[int]) -> dict[str, str]:
    """By label. `parts` holds the position of each \\part."""
    found, counters = {}, Counter[tuple[str, int]]()
    for span in spans:
        part = sum(start < span.start for start in parts)
        rows = [(span.body, span.close)]
        if span.name in COUNTED:
            counter, form = "result", span.name.capitalize() + " {}"
        elif span.name == "table" and r"\caption" in text[span.body : span.close]:
            counter, form = "table", "Table {}"
        elif span.is_math and span.name.isalpha() and "math" not in span.name:
            counter, form = "equation", "({})"
            rows = [
                row
                for row in _equation_rows(text, span)
                if not re.search(r"\\no(tag|number)", text[row[0] : row[1]])
            ]
        else:
            continue
        for start, end in rows:
            counters[counter, part] += 1
            label = own_label(text, span) if counter == "result" else LABEL.search(text, start, end)
            if label:
                found[label[1]] = form.format(f"{_ROMAN[min(part, 9)]}{counters[counter, part]}")
    return found
