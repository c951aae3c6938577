"""Fixed instances: the two special branches and the six worked examples."""

from collections.abc import Sequence
from functools import partial

from audit.claims.sharper.defect import defect_rate, image_ceiling
from audit.edition import landmarks
from audit.edition.edition import Edition
from audit.logic.book import Chapter, Figure
from reductions import GapReduction, LReduction, ThreeDM, solve
from reductions.solvers.exhaustive import optimum


def write_branches(chapter: Chapter, edition: Edition) -> None:
    """The fixed images of a source with an isolated vertex, and of one without edges."""

    def isolated() -> list[Figure]:
        reduction = GapReduction(ThreeDM([(1, 1, 1)], U=[1, 2]), construction=edition.construction)
        return [
            Figure("the N3DM instance's optimum", optimum(reduction.symmetric.source), 0),
            Figure(
                "the image's defect, by HiGHS",
                reduction.instance.size - solve(reduction.instance).value,
                1,
                True,
            ),
        ]

    def empty() -> list[Figure]:
        reduction = LReduction(ThreeDM([]), construction=edition.construction)
        return [
            Figure("the image's optimum", optimum(reduction.instance), 0),
            Figure(
                "the decoded matching's size",
                len(reduction.decode(solve(reduction.instance).solution)),
                0,
                True,
            ),
        ]

    chapter.calculate(
        "branch.isolated",
        "A source with an isolated vertex goes to an instance of optimum 0.",
        isolated,
        "apx:sec:n3dm-gap",
    )
    chapter.calculate(
        "branch.empty",
        "A source without edges goes to one too, so both L-inequalities hold for it.",
        empty,
        "lred:subsec:second-l",
    )


def write(chapter: Chapter, edition: Edition) -> None:
    """Recompute each example. The upper bound on its optimum comes from a proved claim."""
    for name, label in landmarks.EXAMPLES.items():
        bound = chapter.book["alpha.affine" if name.startswith("part3") else "sharper.defect.optima"]
        says = f"In the worked example {name}, the lift of an optimal matching is optimal."
        chapter.calculate(f"example.{name}", says, partial(_figures, edition, name), label, after=(bound,))


def _figures(edition: Edition, name: str) -> Sequence[Figure]:
    example = edition.model.example(name)
    best, gadget, image = len(example.matching), edition.construction.gadget, example.symmetric.instance
    if isinstance(example.source, ThreeDM):
        ceiling = LReduction(example.source, construction=edition.construction).offset + best
    else:
        ceiling = image_ceiling(example.source, best, defect_rate(gadget))
    reached = len(image.validate(example.symmetric.lift(example.numerical)))
    return [
        Figure("the size of the lift, against the proved bound", reached, ceiling),
        Figure("the optimum by HiGHS", solve(image).value, reached, True),
    ]
