"""What a JSON file says, in our own layout or in another program's."""

import re
from typing import Any

from audit.files import limits, names
from audit.files.content import Content, Hints, Line, Stated, Target, Warn, listed
from audit.files.values import is_number, short
from reductions import N3DM, InputError

_WRAPPERS = ("instance", "data", "problem")
_OURS = (
    *("format", "kind", "parameters"),
    *("value", "optimal", "bound", "guaranteed", "guaranteedsharper", "ledger"),
)
"""What sn3dm writes beside an instance or a solution, and need not read back."""


class Fields:
    """An object's fields. Each is taken at most once, so that those left over can be named."""

    def __init__(self, data: dict[str, Any], name: str):
        self.name, self.left = name, dict(data)

    def find(self, *wanted: str, shape: Any = object) -> str | None:
        """The key of the first of these names that has a value of the shape."""
        keys = [(names.plain(key), key) for key, value in self.left.items() if isinstance(value, shape)]
        return next((key for name in wanted for plain, key in keys if plain == name), None)

    def take(self, key: str) -> Stated:
        """A field's place and value."""
        return Stated(f"{self.name}: {key.upper() if len(key) == 1 else key}", self.left.pop(key))

    def take_all(self, wanted: tuple[str, ...], shape: Any = object) -> list[Stated]:
        """All fields of these names and this shape."""
        found = []
        while key := self.find(*wanted, shape=shape):
            found.append(self.take(key))
        return found

    def three(self) -> list[str]:
        """The keys of three lists that are named as parts or classes are, such as A or sizes_w."""
        for parts in names.PARTS:
            keys = [self.find(k, f"sizes{k}", f"{k}sizes", f"weights{k}", f"set{k}", shape=list) for k in parts]
            if None not in keys:
                return [key for key in keys if key]
        return []

    def finish(self, warn: Warn) -> None:
        """Name what was not taken, unless it is empty or sn3dm wrote it."""
        ours = _OURS if "format" in self.left else ()
        unused = [
            key for key, value in self.left.items() if value not in ({}, []) and names.plain(key) not in ours
        ]
        if unused:
            warn(f"{self.name}: these fields are not used: {listed(unused)}")


def _list(stated: Stated) -> Line:
    if not isinstance(stated.value, list):
        raise InputError(f"{stated.place} is not a list; write it in square brackets")
    limits.require_at_most(limits.MOST_ITEMS, len(stated.value), "entries", stated.place)
    return Line(stated.place, stated.value)


def _read_objects(entries: Line, content: Content, warn: Warn) -> list[Any]:
    """The three values of each object in a list."""
    found = list(dict.fromkeys(key for entry in entries.cells for key in entry))
    if "target" in found and len(found) > 3:
        found.remove("target")
        stated = {str(entry["target"]): entry["target"] for entry in entries.cells if "target" in entry}
        content.targets += [Target.named("target", f"{entries.place}, target", one) for one in stated.values()]
    parts = names.naming(found)
    keys = list(parts) if parts else [key for key in found if len(found) == 3 or key not in names.ROW_NUMBERS]
    if len(keys) != 3:
        raise InputError(
            f"{entries.place} holds objects with the fields {listed(found)}; name the three to read u, v and w"
        )
    if unused := [key for key in found if key not in keys]:
        warn(f"{entries.place}: these fields of its entries are not used: {listed(unused)}")
    for number, entry in enumerate(entries.cells, 1):
        if missing := [key for key in keys if key not in entry]:
            raise InputError(f"{entries.place}, entry {number} has no field {short(missing[0])}; add it")
    content.header = parts or ""
    return [[entry[key] for key in keys] for entry in entries.cells]


def read_rows(stated: Stated, content: Content, warn: Warn) -> None:
    """Take a list of lists of three, or of objects, as the rows."""
    place, entries = found = _list(stated)
    if entries and all(isinstance(entry, dict) for entry in entries):
        entries = _read_objects(found, content, warn)
    for number, entry in enumerate(entries, 1):
        if not isinstance(entry, list) or len(entry) != 3:
            raise InputError(
                f"{place}, entry {number} is {short(entry)}, not a list of three; give one entry for each class"
            )
        content.rows.append(Line(f"{place}, entry {number}", entry))
    first = "".join(map(str, entries[0])) if entries else ""
    if first.lower() == "uvw" or (first.isupper() and first.lower() in names.PARTS):
        warn(f"{place}, entry 1 is read as a row; if {listed(entries[0])} is a header, take it out")


def _is_whole(value: Any) -> bool:
    return type(value) is int or (isinstance(value, str) and bool(re.fullmatch(r"-?[0-9]+(\.0+)?", value)))


def _read_targets(fields: Fields, content: Content) -> None:
    """Under any name but `target`, what is not a whole number is something else, such as a time t."""
    for key, value in list(fields.left.items()):
        name = names.plain(key)
        if name == "target" or (name in names.TARGETS and _is_whole(value)):
            content.targets.append(Target.named(name, *fields.take(key)))


def _unwrapped(data: dict[str, Any], content: Content, warn: Warn) -> tuple[Fields, str]:
    """The fields that hold the instance, and the type of problem named around them, if it is not ours."""
    outer = Fields(data, content.name)
    has_own = outer.three() or outer.find(*names.EDGES, *names.WEIGHTS, shape=list)
    key = "instance" if "instance" in data else None if has_own else outer.find(*_WRAPPERS, shape=dict)
    if key is None or not isinstance(data[key], dict):
        return outer, ""
    fields, foreign = Fields(outer.take(key).value, content.name), ""
    if isinstance(stated := data.get("type"), str):
        if any(word in names.plain(stated) for word in ("dimensionalmatching", "3dm")):
            outer.take("type")
        else:
            foreign = stated
    if key == "instance" and "solution" in data:  # a witness
        outer.take_all(("solution", "kind"))
    _read_targets(outer, content)
    outer.finish(warn)
    return fields, foreign


def _is_solution(triples: Any, classes: list[list[Any]]) -> bool:
    """Whether triples could be positions in classes of weights, but could not be edges on these vertices."""
    if not all(isinstance(row, list) and len(row) == 3 for row in triples):
        return False
    columns = [[str(row[k]) for row in triples] for k in range(3)]
    labels = [set(map(str, own)) for own in classes]
    if all(
        len(own) == len(listed) and own >= set(used)
        for own, listed, used in zip(labels, classes, columns, strict=True)
    ):
        return False
    positions = set(map(str, range(1, len(classes[0]) + 1)))
    return all(len(set(column)) == len(column) and set(column) <= positions for column in columns)


def _edges_key(fields: Fields, hints: Hints) -> str | None:
    """The field that lists edges. Beside weights, `triples` are a solution."""
    key = fields.find("edges") or fields.find(*names.EDGES, shape=list)
    if key is None or key == "edges":
        return key
    if fields.find("weights"):
        return None
    classes = [fields.left[name] for name in fields.three()]
    if not classes or not all(is_number(str(value)) for own in classes for value in own):
        return key
    if hints.kind is None:
        has_target = hints.target is not None or fields.find("target", "bound")
        return None if has_target or _is_solution(fields.left[key], classes) else key
    return None if hints.kind is N3DM else key


def _read_hypergraph(fields: Fields, key: str, content: Content, warn: Warn) -> None:
    if fields.find("weights"):
        raise InputError(f"{fields.name} has both edges and weights; edges have no weights, so keep one")
    read_rows(fields.take(key), content, warn)
    content.header = "uvw"
    if size := fields.find("universesize"):
        content.parts = [fields.take(size)] * 3
    else:
        keys = fields.three() or [fields.find(letter) or "" for letter in "uvw"]
        content.parts = [fields.take(key) if key else None for key in keys]


def _read_classes(fields: Fields, content: Content) -> None:
    keys, letters = fields.three(), [k for k in "abc" if fields.find(k, shape=list | dict)]
    weights = fields.find("weights") or (None if keys else fields.find(*names.WEIGHTS, shape=list))
    if weights and (keys or letters):
        raise InputError(f"{fields.name} has both {weights} and {listed(keys or letters).upper()}; keep one")
    if keys[:1] == ["u"]:
        raise InputError(f"{fields.name} lists the vertices U, V and W, but no edges; add the field edges")
    if not (weights or keys) and letters:
        missing = next(letter for letter in "abc" if not fields.find(letter, shape=list))
        fault = "is not a list" if missing in fields.left else "is missing"
        raise InputError(f"{fields.name}: class {missing.upper()} {fault}; give A, B and C as lists")
    if not (weights or keys):
        found = f"the fields {listed(fields.left)}" if fields.left else "no fields"
        raise InputError(f"{fields.name} has {found}, and no instance; give edges, or A, B and C, or weights")
    content.classes = [_list(fields.take(key)) for key in ([weights] if weights else keys)]


def read_instance(data: dict[str, Any] | list[Any], name: str, hints: Hints, warn: Warn) -> Content:
    """What JSON says of an instance. Each field is used, or named in a warning or a refusal."""
    content = Content(name, False)
    if isinstance(data, dict) and isinstance(data.get("instance"), list):
        (outer := Fields(data, name)).take_all(("instance", "solution", "kind"))
        _read_targets(outer, content)
        outer.finish(warn)
        data = data["instance"]
    if isinstance(data, list):
        if data and not any(isinstance(entry, list | dict) for entry in data):
            content.classes = [_list(Stated(f"{name}: the list", data))]
        else:
            read_rows(Stated(f"{name}: the list", data), content, warn)
        return content
    fields, foreign = _unwrapped(data, content, warn)
    if key := _edges_key(fields, hints):
        _read_hypergraph(fields, key, content, warn)
    elif foreign and not fields.three():
        raise InputError(
            f"{name} holds a problem of the type {short(foreign)}, with the fields {listed(fields.left)}; give "
            "a three-dimensional matching problem, numerical or not"
        )
    else:
        _read_classes(fields, content)
    if "format" in fields.left and "optimal" in fields.left:  # a matching that `solve` wrote, with its bound
        fields.take_all(("bound",))
    _read_targets(fields, content)
    content.counts = fields.take_all(names.COUNTS, int)
    fields.finish(warn)
    return content


def solution_list(data: dict[str, Any] | list[Any], name: str, key: str, warn: Warn) -> Stated:
    """The list that is a solution, from the field `key` if it is in an object."""
    if isinstance(data, dict) and "solution" in data:
        (outer := Fields(data, name)).take_all(("instance", "solution", "kind"))
        outer.finish(warn)
        data = data["solution"]
    if not isinstance(data, dict):
        return Stated(*_list(Stated(f"{name}: {key}", data)))
    fields = Fields(data, name)
    if not (found := fields.find(key, *(("triples", "matching") if key == "edges" else ()))):
        raise InputError(
            f"{name} has no field {key}, which this solution needs, but {listed(data) or 'none'}; check the "
            "file"
        )
    place, entries = _list(fields.take(found))
    if "value" in fields.left and str(value := fields.take("value").value) != str(len(entries)):
        warn(f"{name}: value is {short(value)}, but {found} has {len(entries):,} entries, and those count")
    fields.finish(warn)
    return Stated(place, entries)
