"""From a text to lines of cells: the separator, quotes, comments, brackets, and lines such as `T = 10`."""

import csv
import re
from dataclasses import dataclass, field
from statistics import mode

from audit.files import limits, names
from audit.files.content import Line, Stated, Target, Warn, Wording, listed
from audit.files.values import is_number, short
from reductions import InputError

SAMPLE = 200
"""So many lines decide the separator and the number of columns."""
_SPREADSHEET_ERROR = re.compile(r"(?<![^,;\t|\"\n])#(?:N/A|NAME\?|(?:DIV/0|REF|VALUE|NUM|NULL|SPILL)!)")
_HASH = re.compile(r'"(?:[^"]|"")*"|(?<=\s)#')
_TAG = re.compile(r"#(?:\S*[0-9]\S*|[A-Z]+)\s*")
_ENDS_IN_NUMBER = re.compile(r"(?:^|[,;|\t=:])[\s0-9]*[0-9][\s,;]*$")
_PAIR = re.compile(
    r"(?:the )?([a-z]+(?:[ _-][a-z]{3,})?)(?: \(?[tb]\)?)?(?: ?[:=] ?| is | )([-+−]?[0-9]\S*?)(?:[,;]? |\.?$)"
)
_NAMED_LIST = re.compile(r"\s*([A-Za-z]+)\s*[:=]\s*[\[({]?([-+−0-9][-+−0-9.,;\s]*?)[\])}]?[;,\s]*")


@dataclass
class Text:
    """The lines that hold cells, and what the other lines state."""

    lines: list[Line] = field(default_factory=list)
    targets: list[Target] = field(default_factory=list)
    counts: list[Stated] = field(default_factory=list)

    def state(self, place: str, pairs: list[tuple[str, str]]) -> None:
        """Keep the targets and counts of a line."""
        for name, value in pairs:
            if name in names.TARGETS:
                self.targets.append(Target.named(name, place, value))
            else:
                self.counts.append(Stated(place, value))


def _cells(line: str, separator: str, place: str) -> list[str]:
    if '"' not in line:
        cells = line.split() if separator == " " else line.split(separator)
    else:
        line = re.sub(r"\s", " ", line).strip() if separator == " " else line
        strict = '"' == line.rstrip()[-1:] or line.count('"') % 2 == 1
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=strict))
        except csv.Error as error:
            raise InputError(
                f"{place}: the line cannot be split ({error}); close its quotes, or shorten it"
            ) from None
    cells = [cell.strip().strip("\u200b") for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _without_brackets(line: str) -> str:
    """A tuple's entries. Brackets that close before the line's end belong to a label."""
    if not (found := re.fullmatch(r"\s*(?:\((.*)\)|\[(.*)\]),?\s*", line)):
        return line
    inside, depth = found[1] or found[2] or "", 0
    for bracket in re.findall(r"[][()]", inside):
        if (depth := depth + (1 if bracket in "([" else -1)) < 0:
            return line
    return inside


def _hashes(line: str) -> list[int]:
    """Where a comment could start inside a line: after a space, and outside quotes."""
    return [found.start() for found in _HASH.finditer(line) if found[0] == "#"]


def _sampled(line: str) -> str:
    """A line without what could mislead the choice of a separator."""
    for at in _hashes(line):
        before, is_glued = line[:at], bool(line[at + 1 : at + 2].strip())
        ends_a_row = len(re.split(r"[,;|\s]+", before.strip())) >= 3 and not (
            is_glued and re.search("[,;|]", line)
        )
        if ends_a_row or _ENDS_IN_NUMBER.search(before):
            line = before
            break
    return re.sub(r'"[^"]*"', "x", _without_brackets(line)).strip()


def _separator(sample: list[str]) -> str:
    def fit(separator: str) -> tuple[int, int]:
        return sum(line.count(separator) >= 2 for line in sample), sum(separator in line for line in sample)

    best = max(";\t,|", key=fit)
    spaced = sum(len(line.split()) == 3 for line in sample)
    return " " if 2 * fit(best)[1] < len(sample) and fit(best)[0] <= spaced else best


def statement(line: str) -> list[tuple[str, str]]:
    """The names and numbers of a line such as `n = 2, T = 9`; none if it holds anything else."""
    if found := re.fullmatch(r"\s*target\s*[:= ]\s*([^\s,;:=][^\s;]*?)[\s,;]*", line, re.IGNORECASE):
        return [("target", found[1])]
    text, pairs = " ".join(line.lower().strip('",;|\t ').split()), []
    while found := _PAIR.match(text):
        pairs.append((names.plain(found[1]), found[2]))
        text = text[found.end() :]
    return pairs if not text and all(name in (*names.TARGETS, *names.COUNTS) for name, _ in pairs) else []


def _named_list(line: str) -> list[str] | None:
    """The cells of a line such as `A = [3, 4]`, which need not use the table's separator."""
    if not (found := _NAMED_LIST.fullmatch(line)):
        return None
    separator = next((mark for mark in (";", ", ", "\t", " ") if mark in found[2]), ",")
    return [f"{found[1]}:", *filter(None, map(str.strip, found[2].split(separator)))]


class _Splitter:
    """Splits the lines of one text in turn."""

    def __init__(self, name: str, sample: list[str], warn: Warn):
        self.name, self.warn, self.text = name, warn, Text()
        live = [line for line in sample if not line.lstrip().startswith("#")]
        tagged = [line for line in sample if re.match(r"\s*#[^\s#]", line)]
        shown = [_sampled(line) for line in live if not statement(line)]
        self.tags_lead = len(live) < 2 <= len(tagged) and sample[-1] in tagged
        self.tags_lead &= not any(map(str.isdigit, "".join(live)))
        """Whether every row starts with #, which can then be no comment."""
        shown += map(_sampled, tagged if self.tags_lead else ())
        self.separator = _separator(shown)
        widths = [len(_cells(line.replace('"', ""), self.separator, name)) for line in shown]
        self.width = max(3, mode(widths or [3]))
        self.doubtful: list[int] = []
        self.has_item_names = False

    def _is_row(self, line: str) -> bool:
        line = re.sub(r'"[^"]*"', "x", line).replace('"', "")
        return len(_cells(line, self.separator, self.name)) == self.width

    def _read_comment(self, number: int, words: str) -> None:
        """Keep a target that a comment states."""
        self.text.targets += [
            Target(f"{self.name}:{number}", value, Wording.COMMENT)
            for name, value in statement(words)
            if name in names.TARGETS
        ]

    def _uncommented(self, number: int, line: str) -> str:
        """A line without its comment. If that could be a row, a header or a part of a label, it is doubtful."""
        if line.lstrip().startswith("#") and not (self.tags_lead and self._is_row(line)):
            self._read_comment(number, words := line.strip().lstrip("#"))
            may_count = words[:1].strip() or names.naming(re.split(r"\W+", words.lower()))
            if may_count and self._is_row(words) and not statement(words):
                self.doubtful.append(number)
            return ""
        hashes = _hashes(line)
        for at, end in zip(hashes, [*hashes[1:], len(line)], strict=False):
            before, comment = line[:at], line[at:end]
            is_complete, is_glued = self._is_row(before), bool(comment[1:2].strip())
            if _ENDS_IN_NUMBER.search(before) and (is_complete or not _TAG.match(comment)):
                is_label = False
            elif self.separator == " ":
                is_label = is_glued and not is_complete
            elif is_complete:
                is_label = bool(_TAG.fullmatch(comment))
                self.doubtful += [] if is_label or before.rstrip().endswith('"') else [number]
            else:
                is_label = is_glued or self._is_row(line[:end])
            if not is_label:
                self._read_comment(number, line[at + 1 :])
                return before
        return line

    def add(self, number: int, line: str) -> None:
        """Take the next line."""
        place = f"{self.name}:{number}"
        line = self._uncommented(number, line) if "#" in line else line
        line = _without_brackets(line) if "(" in line or "[" in line else line
        is_marked = ":" in line or "=" in line
        cells = (_named_list(line) if is_marked else None) or _cells(line, self.separator, place)
        if cells and not cells[0][:1].isdigit():
            pairs = statement(line) if is_marked or len(cells) == 1 or self.separator == " " else []
            if not pairs and len(cells) == 2 and re.match(r"[-+−]?[0-9]", cells[1]):
                pairs = [(name, cells[1]) for name, _ in statement(f"{cells[0].rstrip(':=')} = 0")]
            if pairs and self._is_statement(pairs[0][0], is_marked):
                self.text.state(place, pairs)
                return
            if len(self.text.lines) < 12 and len(cells) > 1 and not any(map(is_number, cells)):
                self.has_item_names |= bool({"weight", "weights"} & set(map(str.lower, cells)))
        if cells:
            self.text.lines.append(Line(place, cells))

    def _is_statement(self, name: str, is_marked: bool) -> bool:
        """`B 13` may be a class of one weight, and `t,5` an item with its weight."""
        if name == "b" and any(line.cells[0].lower().rstrip(":=") == "a" for line in self.text.lines[-2:]):
            return len(self.text.lines[-1].cells) != 2
        return name == "target" or is_marked or not self.has_item_names


def split(text: str, name: str, warn: Warn) -> Text:
    """Every line as cells or as a statement, unless it is blank or a comment."""
    remedy = "give a smaller table, or the JSON that sn3dm writes"
    limits.require_at_most(limits.MOST_ROWS, text.count("\n"), "lines", name, remedy)
    if "#" in text and (error := _SPREADSHEET_ERROR.search(text)):
        number = text.count("\n", 0, error.start()) + 1
        raise InputError(f"{name}:{number}: {error[0]} is a spreadsheet's error value; mend that cell")
    numbered = [
        (number, line)
        for number, line in enumerate(text.rstrip("\x1a").split("\n"), 1)
        if line.strip() and not ("sep=" in line and re.fullmatch(r'"?sep=."?\s*', line))
    ]
    first = next((at for at, (_, line) in enumerate(numbered) if not line.lstrip().startswith("# ")), 0)
    splitter = _Splitter(name, [line[:10_000] for _, line in numbered[first : first + SAMPLE]], warn)
    for number, line in numbered:
        if len(line) > limits.MOST_ROWS:
            count = line.count(splitter.separator) + 1
            limits.require_at_most(limits.MOST_ROWS, count, "cells", f"{name}:{number}", remedy)
        splitter.add(number, line)
    if doubtful := list(dict.fromkeys(splitter.doubtful)):
        line = dict(numbered)[doubtful[0]]
        others = f", as on line {listed(doubtful[1:])}" if doubtful[1:] else ""
        warn(
            f"{name}:{doubtful[0]}: in “{short(line.strip())}”, # is taken to start a comment{others}; "
            "put a label that holds # in double quotes, and write a header without it"
        )
    return splitter.text
