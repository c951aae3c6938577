"""The proof graph: a lane for each part, in which each result stands below those that it uses."""

import textwrap
from typing import Any, NamedTuple

from audit.reports.document import Document

LANES = {"I": (0, 2), "II": (240, 3), "III": (590, 4)}
"""For each part, the lane's left edge and how many results fit in a row."""
WIDTH, COLUMN, NODE_WIDTH, NODE_HEIGHT, TOP, ROW_HEIGHT, SWEEPS = 1040, 112, 106, 54, 66, 84, 6
TITLE_WIDTH = 15


class Node(NamedTuple):
    """A result, and the centre of its box."""

    result: dict[str, Any]
    x: int
    y: int


class Graph(NamedTuple):
    """The edges run from a premise to what rests on it."""

    nodes: list[Node]
    edges: list[tuple[Node, Node]]
    height: int


def _direct_premises(document: Document, results: list[dict[str, Any]]) -> dict[str, list[str]]:
    """Results that share claims rest on each other; the one finished later is drawn as the user."""
    position = {claim["id"]: at for at, claim in enumerate(document["claims"])}
    under: dict[str, set[str]] = {}
    direct: dict[str, list[str]] = {}
    for result in sorted(
        results, key=lambda result: max(map(position.__getitem__, result["claims"]), default=-1)
    ):
        label, used = result["label"], [other for other in result["rests_on"] if other in under]
        indirect = {deep for other in used for deep in under[other]}
        under[label], direct[label] = {*used, *indirect}, [other for other in used if other not in indirect]
    return direct


def _lane(premises: dict[str, list[str]], left: int, columns: int) -> dict[str, tuple[int, int]]:
    """Positions: as low as its users allow a result to stand, and near the mean of its neighbours."""
    users = {label: [other for other in premises if label in premises[other]] for label in premises}
    rows, height = list[list[str]](), dict[str, int]()
    for label in reversed(premises):
        height[label] = max((height[other] + 1 for other in users[label]), default=0)
        while height[label] < len(rows) and len(rows[height[label]]) == columns:
            height[label] += 1
        if height[label] == len(rows):
            rows.append([])
        rows[height[label]].append(label)
    near, x = (
        {label: [*premises[label], *users[label]] or [label] for label in premises},
        dict.fromkeys(premises, 0),
    )
    for row in rows * SWEEPS:
        row.sort(key=lambda label: sum(x[other] for other in near[label]) // len(near[label]))
        x |= {label: COLUMN * columns * (2 * k + 1) // (2 * len(row)) for k, label in enumerate(row)}
    return {label: (left + x[label], TOP + ROW_HEIGHT * (len(rows) - 1 - height[label])) for label in premises}


def _part(result: dict[str, Any]) -> str:
    numeral = result["number"].split()[-1].partition(".")[0]
    return numeral if numeral in LANES else "III"


def title_lines(result: dict[str, Any]) -> list[str]:
    """A result's title, broken to fit its box."""
    return textwrap.wrap(result["title"], TITLE_WIDTH)


def layout(document: Document) -> Graph:
    """Each part restates what it takes from an earlier one, so no edge leaves its lane."""
    premises, places = dict[str, list[str]](), dict[str, tuple[int, int]]()
    for part, lane in LANES.items():
        own = _direct_premises(document, [result for result in document["results"] if _part(result) == part])
        premises, places = premises | own, places | _lane(own, *lane)
    nodes = {result["label"]: Node(result, *places[result["label"]]) for result in document["results"]}
    edges = [(nodes[other], nodes[label]) for label, used in premises.items() for other in used]
    return Graph(list(nodes.values()), edges, max((node.y for node in nodes.values()), default=0) + NODE_HEIGHT)
