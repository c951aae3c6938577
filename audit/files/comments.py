"""Whether a # starts a comment or belongs to a label, as in `Room #1`."""

import re
from statistics import mode
from typing import NamedTuple

from audit.files import names
from audit.files.cells import count_cells, separator_of
from audit.files.statements import statement

_HASH = re.compile(r'"(?:[^"]|"")*"|(?<=\s)#')
_TAG = re.compile(r"#(?:\S*[0-9]\S*|[A-Z]+)\s*")
_ENDS_IN_NUMBER = re.compile(r"(?:^|[,;|\t=:])[\s0-9]*[0-9][\s,;]*$")


class Cut(NamedTuple):
    """A line's data and its comment. It is doubtful if the comment could be data, or the data a comment."""

    data: str
    comment: str = ""
    is_doubtful: bool = False


def _is_comment(line: str) -> bool:
    """Whether a line starts with #, and not as the name of a column of row numbers."""
    return line.lstrip().startswith("#") and not re.match(r"\s*#[,;|]\s*\w", line)


def _hashes(line: str) -> list[int]:
    """Where a comment could start inside a line: after a space, and outside quotes."""
    return [found.start() for found in _HASH.finditer(line) if found[0] == "#"]


def _roughly_cut(line: str) -> str:
    """A line without what is a comment whatever the separator is."""
    for at in _hashes(line):
        before, is_glued = line[:at], bool(line[at + 1 : at + 2].strip())
        may_be_label = is_glued and re.search("[,;|]", line)
        is_complete = len(re.split(r"[,;|\s]+", before.strip())) >= 3
        if (is_complete and not may_be_label) or _ENDS_IN_NUMBER.search(before):
            return before
    return line


class Layout:
    """A table's separator and width, from its first lines. They tell a label's # from a comment's."""

    def __init__(self, sample: list[str]):
        live = [line for line in sample if not _is_comment(line)]
        tagged = [line for line in sample if re.match(r"\s*#[^\s#]", line)]
        is_header_at_most = len(live) < 2 and not any(map(str.isdigit, "".join(live)))
        self.rows_start_with_hash = is_header_at_most and len(tagged) > 1 and sample[-1] in tagged
        rows = [line for line in live if not statement(line)] + (tagged if self.rows_start_with_hash else [])
        rows = list(map(_roughly_cut, rows))
        self.separator = separator_of(rows)
        self.width = max(3, mode([count_cells(row, self.separator) for row in rows] or [3]))

    def _is_row(self, line: str) -> bool:
        return count_cells(line, self.separator) == self.width

    def cut(self, line: str) -> Cut:
        """Take off the comment, if there is one."""
        if _is_comment(line) and not (self.rows_start_with_hash and self._is_row(line)):
            words = line.strip().lstrip("#")
            may_count = bool(words[:1].strip() or names.naming(re.split(r"\W+", words.lower())))
            return Cut("", words, may_count and self._is_row(words) and not statement(words))
        hashes, may_be_comment = _hashes(line), False
        for at, end in zip(hashes, [*hashes[1:], len(line)], strict=False):
            before, comment, is_doubtful = line[:at], line[at:end], False
            is_complete, is_glued = self._is_row(before), bool(comment[1:2].strip())
            if _ENDS_IN_NUMBER.search(before) and (is_complete or not _TAG.match(comment)):
                is_tag = self.separator != " " and _TAG.fullmatch(comment)
                is_label, is_doubtful = False, bool(is_tag) and any(map(str.isalpha, before))
            elif self.separator == " ":
                is_label = is_glued and not is_complete
            elif is_complete:
                is_label, is_doubtful = bool(_TAG.fullmatch(comment)), not before.rstrip().endswith('"')
            else:
                is_label = is_glued or self._is_row(line[:end])
            if not is_label:
                return Cut(before, line[at + 1 :], is_doubtful)
            may_be_comment |= is_complete
        return Cut(line, "", may_be_comment)
