"""The proof graph of the numbered results, laid out in rows: each result stands below those that it uses."""

from typing import Any, NamedTuple

from audit.reports.document import Document

WIDTH, NODE_WIDTH, NODE_HEIGHT, ROW_HEIGHT, PER_ROW, SWEEPS = 1040, 104, 30, 66, 9, 6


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


def _direct_premises(document: Document) -> dict[str, list[str]]:
    """Results that share claims rest on each other; the one finished later is drawn as the user."""
    position = {claim["id"]: at for at, claim in enumerate(document["claims"])}
    ordered = sorted(
        document["results"], key=lambda result: max(map(position.__getitem__, result["claims"]), default=-1)
    )
    part = {result["label"]: len(result["number"].split()[-1].partition(".")[0]) for result in ordered}
    under: dict[str, set[str]] = {}
    direct: dict[str, list[str]] = {}
    for result in ordered:
        label = result["label"]
        used = [other for other in result["rests_on"] if other in under and part[other] <= part[label]]
        indirect = {deep for other in used for deep in under[other]}
        under[label], direct[label] = {*used, *indirect}, [other for other in used if other not in indirect]
    return direct


def layout(document: Document) -> Graph:
    """Place the nodes: by depth, then near the mean of their neighbours."""
    premises, rows, depth = _direct_premises(document), list[list[str]](), dict[str, int]()
    for label, used in premises.items():
        depth[label] = max((depth[other] + 1 for other in used), default=0)
        while depth[label] < len(rows) and len(rows[depth[label]]) == PER_ROW:
            depth[label] += 1
        rows += [[]] * (depth[label] == len(rows))
        rows[depth[label]].append(label)
    near = {
        label: [*used, *(other for other in premises if label in premises[other])]
        for label, used in premises.items()
    }
    x = dict.fromkeys(premises, WIDTH // 2)
    for row in rows * SWEEPS:
        row.sort(
            key=lambda label: sum(x[other] for other in near[label] or [label]) // len(near[label] or [label])
        )
        x |= {label: WIDTH * (2 * k + 1) // (2 * len(row)) for k, label in enumerate(row)}
    nodes = {
        r["label"]: Node(r, x[r["label"]], NODE_HEIGHT + ROW_HEIGHT * depth[r["label"]])
        for r in document["results"]
    }
    edges = [(nodes[other], nodes[label]) for label, used in premises.items() for other in used]
    return Graph(list(nodes.values()), edges, ROW_HEIGHT * len(rows))
