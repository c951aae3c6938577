"""The two sources that the reductions send to a fixed image."""

from dataclasses import dataclass

from audit.claims.numbers.optimum import by_the_solver
from audit.edition.edition import Edition
from audit.logic.book import Chapter
from audit.logic.claims import Claim, Figure
from reductions import GapReduction, LReduction, ThreeDM
from reductions.solvers.exhaustive import optimum


@dataclass(frozen=True)
class Branches:
    """The two sources that go to a fixed image."""

    isolated: Claim
    empty: Claim


def write(chapter: Chapter, edition: Edition) -> Branches:
    """The fixed images of a source with an isolated vertex, and of one without edges."""

    def isolated() -> list[Figure]:
        reduction = GapReduction(ThreeDM([(1, 1, 1)], U=[1, 2]), construction=edition.construction)
        reached = len(reduction.instance.validate(reduction.symmetric.lift(())))
        return [
            Figure("the N3DM instance's optimum", optimum(reduction.symmetric.source), 0),
            Figure("the defect of the scaffold", reduction.instance.size - reached, 1),
            by_the_solver(reduction.instance, reached),
        ]

    def empty() -> list[Figure]:
        reduction = LReduction(ThreeDM([]), construction=edition.construction)
        return [
            Figure("the image's optimum", optimum(reduction.instance), 0),
            Figure("the decoded matching's size", len(reduction.decode(())), 0),
        ]

    with_isolated = chapter.calculate(
        "branch.isolated",
        "A source with an isolated vertex goes to an instance of optimum 0.",
        isolated,
        "apx:sec:n3dm-gap",
    )
    without_edges = chapter.calculate(
        "branch.empty",
        "A source without edges goes to one too, so both L-inequalities hold for it.",
        empty,
        "lred:subsec:second-l",
    )
    return Branches(isolated=with_isolated, empty=without_edges)
