"""From a manuscript's text and spans to its units, table cells, places and sentences."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property, lru_cache

from audit.edition import landmarks
from audit.edition.units import Place, Printed, Row, Unit
from audit.gate.narrative import sense
from audit.latex import tabular
from audit.latex.cell import cell
from audit.latex.numbering import LABEL, RESULTS, numbers, own_label
from audit.latex.source import Source
from audit.latex.spans import Span
from audit.latex.tokens import GROUP, THOUSANDS, fingerprint, loose, skeleton, spelled, tokenise

FORMULA, FILLER = "\1", "\0"
_MACRO = re.compile(
    r"\\(?:(?:re)?newcommand|providecommand|Declare(?:MathOperator|RobustCommand)|(?:Re)?[nN]ewDocumentCommand|[egx]?def)"
    rf"\*?\s*\{{?\s*\\(?P<name>[a-zA-Z@]+|.)[^{{]{{0,60}}{GROUP}|\\let\s*\\[a-zA-Z]+\s*=?\s*\\?[a-zA-Z]+"
    r"|\\(?:if(?!f\b)[a-z]+|catcode|mathcode|includeonly|import|subimport|subfile)\b"
    r"|\\(?:excludecomment|(?:New|Renew|Declare)CommandCopy)\s*\{?\\?[a-zA-Z]+\}?(?:\s*\{?\\[a-zA-Z]+)?"
    r"|\\newtheorem\*?\s*\{[^}]*\}(?:\[[^\]]*\])?\{[^}]*\}"
    rf"|\\(?:ensuremath|(?:re)?newenvironment\s*\{{[^}}]*\}})\s*{GROUP}"
)
_LAYOUT_MACROS = re.compile(r"arraystretch|baselinestretch|the[a-zA-Z]+|Version[a-zA-Z]+")
_LAYOUT = re.compile(
    r"\\(?:label|[hv]space\*?|begin|end)\s*\{[^{}]*\}|\\(?:setlength|renewcommand)\s*\{[^{}]*\}\s*\{[^{}]*\}|\\\\(?:\[[^\]]*\])?"
    r"|\\(?:noindent|(?:small|med|big)skip|newline|par|newpage|clearpage|(?:no)?(?:page|line)break|centering)\b"
    r"|\\[,;! \n]|[~{}\0]"
)
_BLANK = re.compile(rf"(?:\s|{_LAYOUT.pattern})*")
_FIGURE = re.compile(
    rf"(?:(?<![^\s(~&{{])|(?<=\\\\))(?<!\}}\{{)(?<!column\{{)(?<!Step.)(?<!rem~)"
    rf"(-?(?:[0-9]{{1,3}}(?:(?:,|{THOUSANDS})[0-9]{{3}})+|[0-9]+(?:\.[0-9]+)?))(?![0-9a-zA-Z]|\.[0-9]|\\[a-z])"
)
_REFERENCES = ("Section", "Table", "Figure", "Theorem", "Lemma", "Appendix", "page")
_SPANNING = re.compile(rf"\\multicolumn\s*{GROUP}\s*{GROUP}\s*({GROUP})")
_HEADING = re.compile(r"\\(part|section|subsection|appendix)\b\*?")
_LEVELS = {"part": 0, "appendix": 0, "section": 1, "subsection": 2}


class _Regions:
    """What holds at each position, from ranges of which the later override the earlier."""

    def __init__(self, ranges: list[tuple[int, int, str]]):
        self.starts, self.values = [0], [""]
        for start, end, value in ranges:
            after, first, last = self[end], bisect_right(self.starts, start), bisect_right(self.starts, end)
            self.starts[first:last], self.values[first:last] = [start, end], [value, after]

    def __getitem__(self, position: int) -> str:
        return self.values[bisect_right(self.starts, position) - 1]


@lru_cache(maxsize=1 << 16)
def _words(masked: str) -> str:
    return "".join(_LAYOUT.sub(" ", masked).split())


class Outline:
    """One manuscript. The spans come from its text, or from one that differs in digits only."""

    def __init__(self, source: Source, spans: list[Span]):
        self.source, self.text = source, source.text
        document = next((span for span in spans if span.name == "document"), None)
        if document is None:
            raise source.refuse(0, "there is no document environment; give the manuscript's main LaTeX file")
        self.start, self.end = document.body, document.close
        self.spans = [span for span in spans if self.start <= span.start < self.end]
        self.formulas = [span for span in self.spans if span.is_math]
        pieces, done = [], 0
        for span in self.formulas:
            pieces += [self.text[done : span.start], FORMULA.ljust(span.end - span.start, FILLER)]
            done = span.end
        self.masked = "".join([*pieces, self.text[done:]])
        self.labels = {
            match[1]: match.start() for match in reversed(list(LABEL.finditer(self.text, self.start, self.end)))
        }
        self.headings = [
            (match.start(), match[1]) for match in _HEADING.finditer(self.masked, self.start, self.end)
        ]
        self.parts = [start for start, name in self.headings if name == "part"]

    def _section(self, label: str, deepest: int = 2) -> tuple[int, int]:
        """The bounds of the innermost (sub)section that holds a label."""
        at = self.labels[label]
        start, level = max(
            ((s, _LEVELS[n]) for s, n in self.headings if s <= at and _LEVELS[n] <= deepest), default=(at, 0)
        )
        return start, min(
            (s for s, name in self.headings if s > at and _LEVELS[name] <= level), default=self.end
        )

    @cached_property
    def scope(self) -> _Regions:
        """The part, example or aside at each position; empty in front and back matter."""
        ends = [start for start, name in self.headings if not _LEVELS[name]] + [self.end]
        ranges = [
            (start, min(end for end in ends if end > start), f"part{k}")
            for k, start in enumerate(self.parts, 1)
        ]
        known = [(name, label) for name, label in landmarks.EXAMPLES.items() if label in self.labels]
        ranges += [(*self._section(label, 1), f"{name[:5]}-both") for name, label in known]
        known += [(name, label) for name, label in landmarks.ASIDES.items() if label in self.labels]
        return _Regions(ranges + [(*self._section(label), name) for name, label in known])

    @cached_property
    def blocks(self) -> list[tuple[Span, str]]:
        """Results, definitions, proofs and tables, each with the label that it belongs to."""
        found, last = [], ""
        for span in self.spans:
            if span.name in (*RESULTS, "definition"):
                label = own_label(self.text, span)
                found.append((span, last := label[1] if label else span.name))
            elif span.name == "proof":
                named = re.match(r"\s*\[[^\]]*?\\[cC]?ref\{([^}]*)\}", self.text[span.body : span.body + 200])
                found.append((span, named[1] if named else last))
            elif span.name in ("table", "table*", "longtable"):
                labels = [*LABEL.findall(self.text, span.body, span.close), "table"]
                found.append((span, next((one for one in labels if one in landmarks.TABLES), labels[0])))
        return found

    @cached_property
    def stated(self) -> _Regions:
        """The label of the definition, result or proof at each position; empty in narrative."""
        ranges = [
            (*self._section(label), owner)
            for label, owner in landmarks.PROOF_SECTIONS.items()
            if label in self.labels
        ]
        guides = re.compile(
            r"\\paragraph\{(?:How to read|Collective).*?(?=\n\s*\n)|\\(?:sub)*section\*?\{.*?\}", re.DOTALL
        )
        ranges += [
            (m.start(), m.end(), "")
            for start, end, _ in list(ranges)
            for m in guides.finditer(self.masked, start, end)
        ]
        return _Regions(
            ranges
            + [(span.start, span.end, "" if "table" in span.name else label) for span, label in self.blocks]
        )

    @cached_property
    def grids(self) -> dict[str, list[tuple[list[tabular.Bounds], bool]]]:
        """The rows of the tables that are recomputed, each with whether it is a header."""
        found = {}
        inner = [span for span in self.spans if span.name in tabular.TABLES]
        for block, label in self.blocks:
            if label in landmarks.TABLES and label not in found and "table" in block.name:
                splits = [
                    tabular.split(self.masked, span) for span in inner if block.start <= span.start < block.end
                ]
                found[label] = [
                    (row, not is_data) for both in splits for is_data, rows in enumerate(both) for row in rows
                ]
        return found

    @cached_property
    def tabulated(self) -> _Regions:
        """The label of the recomputed table whose row covers each position."""
        return _Regions(
            sorted((row[0][0], row[-1][1], label) for label, rows in self.grids.items() for row, _ in rows)
        )

    def _row(self, bounds: list[tabular.Bounds], is_header: bool) -> Row:
        texts = [self.text[start:end] for start, end in bounds]
        places = [
            self.source.place(end - len(text.lstrip())) for (_, end), text in zip(bounds, texts, strict=True)
        ]
        return Row(places[0][0], tuple(line for _, line in places), tuple(map(cell, texts)), is_header)

    def _unit(
        self, at: int, kind: str, identity: str, shape: str = "", text: str = "", within: str = ""
    ) -> tuple[int, Unit]:
        file, line = self.source.place(at)
        prints = fingerprint(identity), fingerprint(shape or kind)
        return at, Unit(kind, *prints, file, line, within or self.stated[at], self.scope[at], text)

    def _formulas(self) -> Iterator[tuple[int, Unit]]:
        for span in self.formulas:
            latex = self.text[span.body : span.close]
            tokens, offsets = tokenise(latex)
            if tokens and not self.tabulated[span.start]:
                text = " ".join(tokens)
                at, unit = self._unit(span.body + offsets[0], "math", loose(text), skeleton(text), text)
                if "\n" in latex:
                    unit = unit._replace(
                        lines=tuple(self.source.place(span.body + offset)[1] for offset in offsets)
                    )
                yield at, unit

    def _figures(self) -> Iterator[tuple[int, Unit]]:
        drawn = _Regions(
            [
                (span.start, span.end, "drawing")
                for span in self.spans
                if span.name in ("tikzpicture", "titlepage")
            ]
        )
        for match in _FIGURE.finditer(self.masked, self.start, self.end):
            at, number = match.start(), re.sub("[^-0-9.]", "", match[1])
            worded = re.match(" [a-z]{4}", self.masked[match.end() : match.end() + 5]) and self.scope[at]
            if not self.tabulated[at] and (worded or not drawn[at]):
                before, after = (
                    re.findall("[a-zA-Z]+", side)
                    for side in (self.masked[max(at - 40, 0) : at], self.masked[match.end() : at + 60])
                )
                if not before or before[-1] not in _REFERENCES:
                    shape = " ".join(["figure", *before[-1:], *after[:1]])
                    yield self._unit(at, "figure", f"figure {number}", shape, number)

    def _labels(self) -> Iterator[tuple[int, Unit]]:
        for span in self.formulas:
            for label in LABEL.finditer(self.text, span.body, span.close):
                before = self.text[span.body : label.start()].rpartition("\\\\")[2]
                row = loose(spelled(before + self.text[label.end() : span.close].partition("\\\\")[0]))
                yield self._unit(label.start(), "label", f"{label[1]} {row}", f"label {row}")

    def sentences(self) -> Iterator[tuple[int, int]]:
        """The bounds of every sentence. They do not depend on how lines are wrapped."""
        start = self.start
        cuts = {edge for span, _ in self.blocks for edge in (span.start, span.end)} | set(
            self.stated.starts[1:]
        )
        cuts |= {
            match.end()
            for match in re.compile(r"[.?!][}]?(?=[\s~])").finditer(self.masked, self.start, self.end)
        }
        for end in [*sorted(cuts), self.end]:
            blank = _BLANK.match(self.masked, start, end)
            yield blank.end() if blank else start, end
            start = end

    def passage(self, start: int, end: int) -> str:
        """The fingerprint of a sentence with the numbers in its formulas."""
        return fingerprint(_words(self.masked[start:end]) + re.sub("[^0-9]", "", self.text[start:end]))

    def printed(self) -> Printed:
        """All that the checks need."""
        units = [*self._formulas(), *self._figures(), *self._labels()]
        for start, end in self.sentences():
            if self.stated[start] and (words := _words(self.masked[start:end])).strip(FORMULA):
                units.append(self._unit(start, "words", f"words {words}"))
                last = self.source.place(end - 1)
                if last[0] == units[-1][1].file:
                    units[-1] = start, units[-1][1]._replace(lines=(last[1],))
            elif not self.tabulated[start] and (both := sense(self.masked[start:end]))[1].count(" ") > 1:
                units.append(self._unit(start, "narrative", *both))
        for span, label in self.blocks:
            units.append(
                self._unit(
                    span.start, "heading", f"{span.name.replace('longtable', 'table')} {label}", within=label
                )
            )
            if label in self.grids:
                units += [
                    self._unit(match.start(), "row", _words(match[1]), within=label)
                    for match in _SPANNING.finditer(self.masked, span.start, span.end)
                ]
        for match in _MACRO.finditer(self.text, 0, self.end):
            if not _LAYOUT_MACROS.fullmatch(match["name"] or ""):
                units.append(self._unit(match.start(), "macro", "".join(match[0].split())))
        tables = {label: [self._row(*row) for row in rows] for label, rows in self.grids.items()}
        for label, rows in tables.items():
            for row, (bounds, _) in zip(rows, self.grids[label], strict=True):
                words = re.sub("[^-+a-zA-Z0-9]", "", _words(self.masked[bounds[0][0] : bounds[-1][1]]))
                units.append(
                    self._unit(bounds[0][0], "row", " ; ".join([*map(loose, row.cells), words]), within=label)
                )
        numbered = numbers(self.text, self.spans, self.parts)
        places = {
            label: Place(*self.source.place(at), numbered.get(label, ""))
            for label, at in sorted(self.labels.items(), key=lambda item: item[1])
        }
        return Printed([unit for _, unit in sorted(units, key=lambda pair: pair[0])], tables, places)
