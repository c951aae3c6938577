"""Comparing a printed table with the expected one: by value, in any row order and proper colouring."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import permutations

from audit.edition.comparison import Comparison, Correction
from audit.edition.passages import Row
from audit.latex.cell import cell
from audit.latex.grammar import Expression, Statement, kind_of, members, statements
from audit.latex.tokens import readable, respelled
from audit.printed.formulas.evaluation import Reading, evaluate
from audit.printed.formulas.meanings import Unknown, canonical, free
from audit.printed.tables.layout import Table

COLOURINGS = (("tab:yes-recolor-filler", "tab:yes-recolor-main"), ("apx:tab:example-coloring",))
"""The tables whose three item columns may hold any proper colouring; those listed together share one."""
_STATUS = re.compile(r"intended (left|right|fallback)|excluded|exact")
_WORDS = re.compile(r"(?=.*[a-z]{3})[-a-zA-Z ]*")
_SYMBOLS = Reading(
    rules=[(r"(.*)\(\)", lambda name: lambda *at: free(f"{name}{list(map(canonical, at))}")), ("(.*)", free)]
)
Cells = Sequence[str]


def _addends(expression: Expression) -> list[str]:
    terms = members(expression) if kind_of(expression) == "+" else [expression]
    return sorted(str(canonical(evaluate(one, _SYMBOLS))) for one in terms)


def _relation(statement: Statement) -> tuple[list[str], str, list[str]]:
    left, sign, right = _addends(statement.left), statement.sign, _addends(statement.right)
    return (right, sign.replace(">", "<"), left) if ">" in sign else (left, sign, right)


@lru_cache(maxsize=1 << 14)
def _value(text: str) -> list[str]:
    """A cell's meaning. The terms of a calculation count one by one, since its point is to show them."""
    formulas = []
    for formula in text.split(" $ "):
        try:
            parsed: list[object] = [
                _relation(s) if s.sign else canonical(evaluate(s.left, _SYMBOLS)) for s in statements(formula)
            ]
        except Unknown:
            parsed = [formula]
        formulas.append(str(parsed))
    return sorted(formulas)


def agrees(printed: str, right: str) -> bool:
    """Whether a cell has the expected value. Where nothing is expected, anything will do."""
    if not right or respelled(printed, right):
        return True
    if _STATUS.fullmatch(right):  # other words are a rewording, which the fingerprint reports
        return not _STATUS.fullmatch(printed)
    return bool(_value(printed) == _value(right))


def _distance(printed: Cells, right: Cells) -> int:
    return abs(len(printed) - len(right)) + sum(not agrees(a, b) for a, b in zip(printed, right, strict=False))


def _recoloured(printed: Cells, right: Cells) -> Cells:
    """The expected row in the colouring that is closest to the printed one."""
    options = [
        [
            right[0],
            *(
                re.sub(r"\^ \{ [XYZ] \}", f"^ {{ {side} }}", item)
                for side, item in zip("XYZ", order, strict=True)
            ),
            *right[4:],
        ]
        for order in permutations(right[1:4])
    ]
    return min(options, key=lambda option: _distance(printed, option))


def _pairs(rows: list[Row], wanted: list[Cells], coloured: bool) -> Iterator[tuple[Row | None, Cells | None]]:
    """Each printed row with the expected row that it stands for. Missing and extra rows have no partner."""
    waiting, strays = list(wanted), []

    def fitted(row: Row, right: Cells) -> Cells:
        return _recoloured(row.cells, right) if coloured else right

    for row in rows:
        candidates = (r for r in waiting if len(r) == len(row.cells) and agrees(row.cells[0], r[0]))
        if right := next((r for r in candidates if not _distance(row.cells, fitted(row, r))), None):
            waiting.remove(right)
            yield row, fitted(row, right)
        else:
            strays.append(row)
    seen = [row.cells for row in rows if row not in strays]
    for row in strays:
        right = min(waiting, key=lambda r: _distance(row.cells, fitted(row, r)), default=None)
        if right is None or (row.cells in seen and len(rows) > len(wanted)):
            yield row, None
        else:
            waiting.remove(right)
            yield row, fitted(row, right)
    yield from ((None, right) for right in waiting)


def _shown(text: str) -> str:
    return text if re.fullmatch("[a-z ]{4,}", text) else ", ".join(map(readable, text.split(" $ ")))


def _line(cells: Cells) -> str:
    return " & ".join(map(_shown, cells))


def _row(label: str, row: Row, right: Cells | None, *, doubled: bool) -> Iterator[Comparison]:
    whole = partial(Comparison, label, row.file, row.lines[0])
    if right is None:
        yield whole(
            _line(row.cells), "nothing", "the row is doubled" if doubled else "the row does not belong here"
        )
    elif len(row.cells) != len(right):
        yield whole(_line(row.cells), _line(right), f"the row should have {len(right)} cells")
    else:
        for column, (line, printed, value) in enumerate(zip(row.lines, row.cells, right, strict=True), 1):
            if not value or (row.is_header and _WORDS.fullmatch(printed)):  # words are for the fingerprint
                continue
            if agrees(printed, value):
                yield Comparison(label, row.file, line, printed, printed)
            else:
                reason = f"the construction gives that in column {column}"
                correction = Correction(row.bounds[column - 1], printed, value) if row.bounds else None
                yield Comparison(label, row.file, line, _shown(printed), _shown(value), reason, correction)


@lru_cache(maxsize=1 << 10)
def compare(label: str, rows: tuple[Row, ...], table: tuple[Cells, ...]) -> list[Comparison]:
    """Every cell of a table. `table` holds the expected header and rows."""
    header, *wanted = table
    data, found = [row for row in rows if not row.is_header], []
    coloured = any(label in labels for labels in COLOURINGS)
    paired = [*((row, header) for row in rows if row.is_header), *_pairs(data, wanted, coloured)]
    for row, right in paired:
        if row is None and right is not None:
            # It belongs after the printed row that stands for the expected row before it.
            earlier = [
                r
                for r, other in paired
                if r and other and other[0] == wanted[max(wanted.index(right) - 1, 0)][0]
            ]
            near = (earlier or rows)[-1] if rows else Row("", (0,), ())
            found.append(
                Comparison(label, near.file, near.lines[-1], "nothing", _line(right), "a row is missing")
            )
        elif row is not None:
            found += _row(label, row, right, doubled=sum(other.cells == row.cells for other in data) > 1)
    return found


def spelled_table(table: Table) -> tuple[Cells, ...]:
    """An expected table in the form of a printed one. Only the formulas of its header count."""
    header = tuple(cell(text) if "$" in text else "" for text in table.header)
    return (header, *(tuple(cell(str(entry)) for entry in row) for row in table.rows))


def clashes(tables: dict[str, list[Row]]) -> Iterator[Comparison]:
    """The rows of a colouring that use a labelled item which another row uses too."""
    for labels in COLOURINGS:
        users = defaultdict(list)
        rows = [(label, row) for label in labels for row in tables.get(label, ()) if not row.is_header]
        for label, row in rows:
            for item in row.cells[1:4]:
                users[str(_value(item))].append((label, row, item))
        for both in users.values():
            for label, row, item in both if len({row.cells for _, row, _ in both}) > 1 else ():
                others = ", ".join(str(other.lines[0]) for _, other, _ in both if other is not row)
                yield Comparison(
                    label,
                    row.file,
                    row.lines[0],
                    _shown(item),
                    "each copy once",
                    f"line {others} uses that copy too",
                )
