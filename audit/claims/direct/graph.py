"""A source in which every vertex lies in two edges: its sizes, and that k* ≥ q/2."""

from collections.abc import Sequence
from dataclasses import dataclass

from audit.claims.direct.symbols import q, stars
from audit.claims.hypergraph.matchings import SIDES, Hypergraph, Maximality
from audit.claims.hypergraph.symbols import PARTS, cover, e, e1, end, k, p, part_size, vertex
from audit.logic.book import Chapter
from audit.logic.claims import Claim
from audit.logic.counting import at_most, fibre, recount
from audit.logic.steps import Reasons, Step, point, step
from audit.logic.terms import All, Eq, If, Number, Term, term


def ends(side: int) -> list[Term]:
    """The two edges at the vertex of a part."""
    return [edge(vertex[side]) for edge in stars[side]]


def both(side: int, body: Number) -> list[Term]:
    """A term in the edge e, at each of those."""
    return [term(body).at(e, edge) for edge in ends(side)]


@dataclass(frozen=True)
class Regular:
    """`two` says, for each part, which two edges a vertex lies in."""

    graph: Hypergraph
    two: Sequence[Claim]

    def at_ends(self, side: int) -> Reasons:
        """That both edges at a vertex have it."""
        return [self.two[side].at((e, edge)) for edge in ends(side)]

    def star(self, side: int, body: Number) -> Step:
        """A sum over the edges at a vertex has two terms."""
        y, (first, second) = vertex[side], ends(side)
        parted = Eq(body * If(Eq(end[side](e), y)), If(Eq(first, e)) * body + If(Eq(second, e)) * body)
        one, other = both(side, body)
        return step(
            Eq(fibre(e, end[side](e), y, body), one + other),
            step(parted, self.two[side]).sum(e),
            [point(e, edge, body) for edge in (first, second)],
        )

    def by_vertex(self, side: int, body: Number) -> Reasons:
        """A sum over all edges, vertex by vertex."""
        return [self.star(side, body).sum(vertex[side]), recount(e, vertex[side], end[side](e), body)]


def write(chapter: Chapter, graph: Hypergraph) -> tuple[Regular, Claim]:
    """Define the source, and count its vertices and edges."""
    two = []
    for side, part in enumerate(PARTS.lower()):
        first, second = ends(side)
        holds = (first < second) & Eq(end[side](e), vertex[side]).iff(Eq(e, first) | Eq(e, second))
        two.append(chapter.define(f"direct.regular.{part}", "A vertex lies in exactly two edges.", holds))
    source = Regular(graph, two)
    sizes = chapter.claim(
        "direct.sizes",
        "Each part has q vertices, and there are 2q edges.",
        All(Eq(p, 2 * q), Eq(q, *part_size[1:]), q >= 1),
        [graph.sizes, [source.by_vertex(side, 1) for side in SIDES]],
    )
    return source, sizes


def write_half(chapter: Chapter, source: Regular, sizes: Claim, maximality: Maximality) -> Claim:
    """Every edge meets the maximum matching, and 2k* edges end in the vertices that it covers of a part."""
    ending: list[Reasons] = []
    for side in SIDES:
        y = vertex[side]
        is_covered = If(cover[side](y) >= 1)
        ending += [
            at_most(y, is_covered * fibre(e, end[side](e), y), 2 * is_covered, source.star(side, 1)),
            recount(e, y, end[side](e), is_covered),
        ]
    return chapter.claim(
        "direct.half",
        "An edge meets at most three others, so a maximum matching has at least q/2 edges.",
        q <= 2 * k,
        [maximality.meets.at((e1, e)).sum(e), maximality.incidences, ending],
        [sizes, source.graph.sizes, source.graph.best],
    )
