"""Instances and solutions from a file, standard input or a name."""

import json
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from audit.files import values
from audit.files.decoding import decode, read_bytes
from audit.files.grid import Grid, Warn, read_grid
from audit.files.writing import FORMAT
from reductions import N3DM, SN3DM, InputError, ThreeDM

MAX_BYTES = 256 * 2**20
Instance = ThreeDM | N3DM | SN3DM
NAMES = {
    ThreeDM: "a 3DM instance (edges)",
    N3DM: "an N3DM instance (A, B, C)",
    SN3DM: "a symmetric instance (weights)",
}


def _fields(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    keys = [key.strip().lower() for key, _ in pairs]
    for key, times in Counter(keys).items():
        if times > 1:
            raise ValueError(f"the field {key!r} is given {times} times; keep one")
    return {key: value for key, (_, value) in zip(keys, pairs, strict=True) if value is not None}


def parse_json(text: str, name: str) -> Any:
    try:
        data = json.loads(
            text, object_pairs_hook=_fields, parse_float=values.Decimal, parse_constant=values.Decimal
        )
    except json.JSONDecodeError as error:
        cut = error.pos >= len(text.rstrip()) or "Unterminated" in error.msg
        remedy = (
            "the file is cut short, so save it again"
            if cut
            else "correct it there (JSON has no comments or trailing commas)"
        )
        raise InputError(
            f"{name}:{error.lineno}:{error.colno}: not valid JSON ({error.msg}); {remedy}"
        ) from None
    except RecursionError:
        raise InputError(f"{name} is nested too deeply; an instance needs three levels") from None
    except ValueError as error:
        cause = (
            f"a number is longer than the limit of {values.MAX_DIGITS} digits; use smaller numbers"
            if "digits" in str(error)
            else error
        )
        raise InputError(f"{name}: {cause}") from None
    if not isinstance(data, dict | list):
        raise InputError(f"{name} holds a single value; give an object or a list")
    if isinstance(data, dict) and str(data.get("format", FORMAT)) != str(FORMAT):
        raise InputError(
            f"{name} is in format {str(data['format'])[:20]}, and this release reads format {FORMAT}; correct "
            "that field, or upgrade sn3dm-audit"
        )
    return data


@dataclass(frozen=True)
class Document:
    """What a file holds: parsed JSON, or else the text of a table."""

    name: str
    warn: Warn
    data: Any = None
    text: str = ""

    @classmethod
    def open(cls, path: Path | None, warn: Warn, encoding: str | None = None) -> "Document":
        """Read a file, or standard input for None."""
        name = str(path or "standard input")
        text, guessed = decode(data := read_bytes(path, MAX_BYTES), name, encoding)
        if guessed and not data.decode(errors="ignore").isascii():
            line = data.decode(errors="replace").partition("\ufffd")[0].count("\n") + 1
            raise InputError(
                f"{name}:{line}: the file is partly UTF-8 and partly not; mend this line, or give --encoding"
            )
        if guessed:
            warn(f"{name} is not UTF-8, and is read as Windows-1252; if labels look wrong, give --encoding")
        is_json = text.lstrip()[:1] in ("{", "[") or (path and path.suffix.lower() == ".json" and text.strip())
        return cls.of_json(text, name, warn) if is_json else cls(name, warn, None, text)

    @classmethod
    def of_json(cls, text: str, name: str, warn: Warn) -> "Document":
        """Parse JSON."""
        return cls(name, warn, parse_json(text, name))

    @property
    def is_witness(self) -> bool:
        """Whether it holds a source together with a solution of its image."""
        return isinstance(self.data, dict) and {"instance", "solution"} <= self.data.keys()

    def part(self, key: str) -> Any:
        """The JSON, or in a witness its instance or its solution."""
        return self.data[key] if isinstance(self.data, dict) and key in self.data else self.data

    def _triples(self, rows: Any, key: str) -> list[tuple[str, list[Any]]]:
        if not isinstance(rows, list):
            raise InputError(f"{self.name}: {key} is not a list; write it as lists of three in square brackets")
        found = [(f"{self.name}: {key}, entry {number}", row) for number, row in enumerate(rows, 1)]
        for place, row in found:
            if not isinstance(row, list) or len(row) != 3:
                raise InputError(f"{place} is not a list of three; give one entry for each class")
        return found

    def _edges(self, rows: Any) -> list[tuple[str, tuple[int | str, ...]]]:
        if isinstance(rows, Grid):
            return [(place, tuple(values.cell_label(cell, place) for cell in row)) for place, row in rows.rows]
        return [
            (place, tuple(values.label(one, place) for one in row))
            for place, row in self._triples(rows, "edges")
        ]

    def _hypergraph(self, rows: Any, fields: dict[str, Any]) -> ThreeDM:
        edges: dict[tuple[int | str, ...], None] = {}
        for place, edge in self._edges(rows):
            if edge in edges:
                self.warn(f"{place}: the edge {list(edge)} is repeated, and is counted once")
            edges[edge] = None
        for part in "uvw":
            if not isinstance(fields.get(part, []), list):
                raise InputError(f"{self.name}: {part.upper()} is not a list; write it in square brackets")
        parts = [
            [values.label(v, f"{self.name}: {part.upper()}") for v in fields[part]] if part in fields else None
            for part in "uvw"
        ]
        graph: ThreeDM = self._built(ThreeDM, edges, *parts)
        for part, labels in zip("UVW", graph.parts, strict=True):
            for text, times in Counter(map(str, labels)).items():
                if times > 1:
                    raise InputError(
                        f"{self.name}: {part} has {text} both as a number and as a string; write it one way"
                    )
            spellings: dict[str, object] = {}
            for label in labels:
                if (first := spellings.setdefault(values.plain_label(label), label)) != label:
                    self.warn(
                        f"{self.name}: {part} has both {first!r} and {label!r}, which count as two vertices"
                    )
        if not edges:
            self.warn(f"{self.name} has no edges")
        return graph

    def _built(self, kind: Any, *arguments: Any) -> Any:
        try:
            return kind(*arguments)
        except InputError as error:
            raise InputError(
                f"{self.name}: {error}".replace("give the target", "give it in the file or with --target")
            ) from None

    def _numerical(
        self, classes: list[list[int]], targets: list[tuple[str, Any]], target: int | None
    ) -> N3DM | SN3DM:
        given = {values.integer(value, place): place for place, value in targets} | (
            {} if target is None else {target: "--target"}
        )
        if len(given) > 1:
            raise InputError(
                "the targets differ: "
                f"{', '.join(f'{place} has {t}' for t, place in list(given.items())[:2])}; give one"
            )
        target = next(iter(given), None)
        if len(classes) == 3:
            numerical: N3DM = self._built(N3DM, *classes, target)
            return numerical
        if target is None:
            raise InputError(
                f"{self.name}: a symmetric instance needs a target; give it in the file or with --target"
            )
        symmetric: SN3DM = self._built(SN3DM, classes[0], target)
        return symmetric

    def instance(self, wanted: type | None = None, target: int | None = None) -> Instance:
        """Three columns without a header are what is `wanted`; else weights given a target, else edges."""
        data = self.part("instance")
        found = (
            self._from_fields(data, target) if isinstance(data, dict) else self._from_rows(data, wanted, target)
        )
        if wanted and not isinstance(found, wanted):
            raise InputError(
                f"{self.name} holds {NAMES[type(found)]}, but {NAMES[wanted]} is needed; check the kind and "
                "the file"
            )
        if target is not None and isinstance(found, ThreeDM):
            raise InputError(f"{self.name} holds {NAMES[ThreeDM]}, which has no target; leave out --target")
        return found

    def _from_fields(self, fields: dict[str, Any], target: int | None) -> Instance:
        kinds = [key for key in ("edges", "weights") if key in fields] + ["abc"] * any(
            key in fields for key in "abc"
        )
        if len(kinds) != 1:
            raise InputError(
                f"{self.name} has {'fields of several kinds' if kinds else 'no instance'}; give edges, or A, "
                "B and C, or weights"
            )
        if kinds == ["edges"]:
            return self._hypergraph(fields["edges"], fields)
        keys = ["weights"] if kinds == ["weights"] else list("abc")
        if missing := [key.upper() for key in keys if key not in fields]:
            raise InputError(f"{self.name}: class {missing[0]} is missing; give A, B and C")
        classes = [
            values.integers(fields[key], f"{self.name}: {key.upper() if len(key) == 1 else key}")
            for key in keys
        ]
        return self._numerical(
            classes, [(f"{self.name}: target", fields["target"])] if "target" in fields else [], target
        )

    def _from_rows(self, data: Any, wanted: type | None, target: int | None) -> Instance:
        if data is None:
            grid = read_grid(
                self.text,
                self.name,
                self.warn,
                numerical=wanted is not ThreeDM,
                labelled=wanted in (None, ThreeDM),
            )
            header, rows, targets = grid.header, [(place, row) for place, row in grid.rows], grid.targets
        else:
            header, rows, targets = "", self._triples(data, "the list"), []
        weighted = bool(targets) or target is not None or header in ("abc", "weights")
        if (
            header == "uvw"
            or (wanted is ThreeDM and header != "weights" and not targets)
            or not (wanted or weighted)
        ):
            if not (wanted or header) and all(str(cell).isdigit() for _, row in rows for cell in row):
                self.warn(
                    f"{self.name} has no header, and is read as edges; for weights, give --target or the "
                    "header A,B,C"
                )
            return self._hypergraph(grid if data is None else data, {})
        columns = [[(place, row[k]) for place, row in rows] for k in range(1 if header == "weights" else 3)]
        for column in columns:  # a class that ends early is reported as that, not as an empty cell
            while column and column[-1][1] == "":
                column.pop()
        return self._numerical(
            [[values.integer(cell, place) for place, cell in column] for column in columns], targets, target
        )

    def solution(self, instance: Instance) -> list[tuple[Any, ...]]:
        """A solution of the instance's kind, with positions from 0. It is not validated here."""
        data, key = self.part("solution"), "edges" if isinstance(instance, ThreeDM) else "triples"
        if isinstance(data, dict):
            if key not in data:
                raise InputError(
                    f"{self.name} has no field {key}, which a solution of {NAMES[type(instance)]} needs; "
                    "check the file"
                )
            data = data[key]
        rows = (
            read_grid(self.text, self.name, self.warn, numerical=False, labelled=isinstance(instance, ThreeDM))
            if data is None
            else data
        )
        if isinstance(rows, Grid) and rows.header == "weights":
            raise InputError(f"{self.name} has one column; give three for each {key[:-1]}")
        if isinstance(instance, ThreeDM):
            spellings = [{str(label): label for label in part} for part in instance.parts]
            return [
                tuple(spellings[k].get(str(one), one) for k, one in enumerate(edge))
                for _, edge in self._edges(rows)
            ]
        if isinstance(rows, list) and all(
            type(row) is list
            and len(row) == 3
            and type(row[0]) is type(row[1]) is type(row[2]) is int
            and min(row) > 0
            for row in rows
        ):
            return [(x - 1, y - 1, z - 1) for x, y, z in rows]
        placed = rows.rows if isinstance(rows, Grid) else self._triples(rows, key)
        return [
            tuple(values.integer(cell, f"{place} (positions count from 1)") - 1 for cell in row)
            for place, row in placed
        ]
