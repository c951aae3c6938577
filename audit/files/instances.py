"""From what a file says to an instance: its kind, its target, its labels or weights."""

import re
from collections import Counter
from collections.abc import Callable
from typing import Any, TypeVar

from audit.files import limits, sizes, values
from audit.files.content import Content, Hints, Stated, Target, Warn, Wording, listed
from reductions import N3DM, SN3DM, InputError, ThreeDM

Instance = ThreeDM | N3DM | SN3DM
Built = TypeVar("Built")
Edge = tuple[int | str, ...]
NAMES = {
    ThreeDM: "a 3DM instance (edges)",
    N3DM: "an N3DM instance (A, B, C)",
    SN3DM: "a symmetric instance (weights)",
}


def _built(name: str, kind: Callable[..., Built], *arguments: Any) -> Built:
    try:
        return kind(*arguments)
    except InputError as error:
        message = str(error).replace("give the target", "give it in the file or with --target")
        raise InputError(f"{name}: {message}") from None


def _kind_by_sizes(content: Content) -> type:
    """Two sizes over numbers: a part's and the edges' count, or the groups' count and the target."""
    first, second = (values.integer(value, place, 0) for place, value in content.sizes)
    cells = [cell for row in content.rows for cell in row.cells]
    if all(map(str.isdigit, cells)) and sum(map(int, cells)) == first * second and first == len(content.rows):
        return N3DM
    if second == len(content.rows):
        return ThreeDM
    raise InputError(
        f"{content.sizes[0].place}: {first} is the number of rows, and {second} could be a target or the "
        "number of vertices; give --kind n3dm or --kind 3dm"
    )


def _kind(content: Content, hints: Hints, warn: Warn) -> type:
    """What the file's names say; for three columns, else what is wanted; else weights if there is a target."""
    if content.classes or content.header == "weights":
        return N3DM if len(content.classes) == 3 else SN3DM
    if content.header == "uvw":
        return ThreeDM
    columns = zip(*(row.cells for row in content.rows), strict=True)
    has_words = sum(not any(re.match(r"[-+−]?\d|$", str(cell)) for cell in cells) for cells in columns) > 1
    wordings = {target.wording for target in content.targets}
    if hints.kind is ThreeDM:
        return N3DM if wordings - {Wording.COMMENT} and not has_words else ThreeDM
    if hints.kind or hints.target is not None:
        return N3DM
    if has_words:
        return ThreeDM
    if wordings or content.header == "abc":
        return N3DM
    if sizes.beside_count(content) is not None:
        kind = _kind_by_sizes(content)
        if kind is N3DM:
            warn(
                f"{content.sizes[0].place}: taken as a count of groups and a target; for edges, give --kind 3dm"
            )
        return kind
    is_sized = len(content.sizes) > 1
    if (
        content.rows
        and not is_sized
        and all(values.is_number(str(cell)) for row in content.rows for cell in row.cells)
    ):
        found = (
            f"the header {listed(content.heading or content.header)}"
            if content.heading or content.header
            else "no header"
        )
        warn(
            f"{content.name} has {found}, and is read as edges, though its numbers could be values; for those, "
            "give --kind n3dm, --target or the header A,B,C, and for edges --kind 3dm or the header U,V,W"
        )
    return ThreeDM


def edges_of(content: Content) -> list[Edge]:
    """The labels of each row."""
    label = values.cell_label if content.is_table else values.label
    return [(label(u, place), label(v, place), label(w, place)) for place, (u, v, w) in content.rows]


def leave_out(targets: list[Target], reason: str, warn: Warn) -> None:
    """Name targets that are not used."""
    for place, value, _ in targets:
        warn(f"{place}: the target {values.short(value)} is not used, since {reason}")


def _check_labels(graph: ThreeDM, name: str, warn: Warn) -> None:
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


def _check_rows(content: Content, edges: list[Edge], warn: Warn) -> None:
    """Name a row that may be a line of sizes or of text."""
    has_words = [any(isinstance(label, str) for label in edge) for edge in edges]
    if 0 < 3 * sum(has_words) <= len(edges):
        place, cells = content.rows[has_words.index(True)]
        warn(f"{place}: {listed(cells)} is read as an edge, though most edges are numbers")
    if edges[2:] and not (content.heading or content.sizes or has_words[0]):
        below = [{edge[k] for edge in edges[1:]} for k in range(3)]
        if all(size == len(met) and size not in met for size, met in zip(edges[0], below, strict=True)):
            place, cells = content.rows[0]
            warn(f"{place}: {listed(cells)} is read as an edge; if it gives the parts' sizes, give --header")


def _hypergraph(content: Content, warn: Warn) -> ThreeDM:
    every, edges = edges_of(content), dict[Edge, None]()
    for row, edge in zip(content.rows, every, strict=True):
        if edge in edges:
            warn(f"{row.place}: the edge {list(edge)} is repeated, and is counted once")
        edges[edge] = None
    parts = [
        [values.label(label, part.place) for label in part.value] if isinstance(part, Stated) else part
        for part in sizes.stated_parts(content, every, warn)
    ]
    graph = _built(content.name, ThreeDM, edges, *parts)
    _check_labels(graph, content.name, warn)
    if content.is_table:
        _check_rows(content, every, warn)
    sizes.check_counts(content, {len(every), *map(len, graph.parts)}, warn)
    leave_out(content.targets, "the file is read as edges", warn)
    if not edges:
        warn(f"{content.name} has no edges")
    return graph


def _target(targets: list[Target], given: int | None, warn: Warn) -> int | None:
    """The target that is stated in the surest way. Those must agree, and any other that differs is named."""
    sure: dict[int, str] = {} if given is None else {given: "--target"}
    for wording in Wording:
        stated = [target for target in targets if target.wording is wording]
        if wording is Wording.TARGET or not sure:
            for place, value, _ in stated:
                sure.setdefault(values.integer(value, place), place)
            if wording is Wording.COMMENT and stated:
                warn(f"{stated[0].place}: the target {stated[0].value} is taken from this comment")
            continue
        used, place = next(iter(sure.items()))
        leave_out([one for one in stated if str(one.value) != str(used)], f"{place} has {used}", warn)
    if len(sure) > 1:
        both = ", ".join(f"{place} has {value}" for value, place in list(sure.items())[:2])
        raise InputError(f"the targets differ: {both}; give one")
    return next(iter(sure), None)


def _numerical(content: Content, kind: type, given: int | None, warn: Warn) -> N3DM | SN3DM:
    classes = [values.weights(line.cells, line.place) for line in content.classes]
    for k in range(0 if content.classes else 1 if kind is SN3DM else 3):
        rows = list(content.rows)
        while rows and rows[-1].cells[k] == "":  # a class that ends early is reported as that
            rows.pop()
        classes.append([values.integer(cells[k], place, None) for place, cells in rows])
    if (least := min((min(weights) for weights in classes if weights), default=1)) < 1:
        k, at = next((k, weights.index(least)) for k, weights in enumerate(classes) if least in weights)
        place = f"{content.classes[k].place}, entry {at + 1}" if content.classes else content.rows[at].place
        raise InputError(
            f"{place}: {values.short(least)} is not positive; add {values.short(1 - least)} to every weight "
            f"and {values.short(3 - 3 * least)} to the target, which keeps the same solutions"
        )
    targets = content.targets + sizes.stated_targets(content, given)
    total = str(sum(map(sum, classes))) if sum(map(len, classes)) > 3 else None
    totals = [one for one in targets if one.wording is not Wording.TARGET and str(one.value) == total]
    leave_out(totals, "it is the sum of all the weights", warn)
    target = _target([one for one in targets if one not in totals], given, warn)
    sizes.check_counts(content, {len(classes[0]), sum(map(len, classes))}, warn)
    if kind is N3DM:
        return _built(content.name, N3DM, *classes, target)
    if target is None:
        raise InputError(
            f"{content.name} is read as one list of {len(classes[0]):,} weights, and a symmetric instance "
            "needs a target; give it in the file or with --target"
        )
    return _built(content.name, SN3DM, classes[0], target)


def instance_of(content: Content, hints: Hints, warn: Warn, admit: Callable[[int], None]) -> Instance:
    """The instance. `admit` is told the number of its edges, groups or weights before they are read."""
    kind = _kind(content, hints, warn)
    if hints.kind and kind is not hints.kind:
        raise InputError(
            f"{content.name} holds {NAMES[kind]}, but {NAMES[hints.kind]} is needed; check the kind and the "
            "file"
        )
    if hints.target is not None and kind is ThreeDM:
        raise InputError(f"{content.name} holds {NAMES[ThreeDM]}, which has no target; leave out --target")
    count = max([len(content.rows), *(len(line.cells) for line in content.classes)])
    admit(count)
    if kind is not SN3DM:
        limits.require_at_most(limits.MOST_ROWS, count, "edges" if kind is ThreeDM else "groups", content.name)
    return _hypergraph(content, warn) if kind is ThreeDM else _numerical(content, kind, hints.target, warn)
