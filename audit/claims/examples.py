"""Fixed instances: the two special branches and the six worked examples."""

from collections.abc import Sequence
from functools import partial

from audit.claims.sharper.defect import defect_rate, image_ceiling
from audit.logic.book import Chapter, Figure
from audit.paper.edition import Edition
from reductions import GapReduction, LReduction, SymmetricReduction, ThreeDM, solve
from reductions.solvers.exhaustive import optimal_solutions, optimum

LABELS = {
    "part1-yes": "tab:yes-weights",
    "part1-no": "tab:no-weights",
    "part2-yes": "apx:tab:yes-weights",
    "part2-no": "apx:tab:no-weights",
    "part3-yes": "lred:tab:yes-compiler-items",
    "part3-no": "lred:tab:no-items",
}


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
    for name, label in LABELS.items():
        bound = chapter.book["alpha.affine" if name.startswith("part3") else "sharper.defect.optima"]
        says = f"The worked example {name} has the printed parameters and optimum."
        chapter.calculate(f"example.{name}", says, partial(_figures, edition, name), label, after=(bound,))


def _figures(edition: Edition, name: str) -> Sequence[Figure]:
    example = edition.examples[name]
    source, matching = example.source, next(optimal_solutions(example.source))
    if isinstance(source, ThreeDM):
        chain = LReduction(source, construction=edition.construction)
        reduction: LReduction | SymmetricReduction = chain
        ceiling = chain.offset + len(matching)
    else:
        reduction = SymmetricReduction(source, gadget=edition.construction.gadget)
        ceiling = image_ceiling(source, len(matching), defect_rate(edition.construction.gadget))
    reached = len(reduction.instance.validate(reduction.lift(matching)))
    found = {"base": reduction.parameters["base"], "target": reduction.instance.target, "optimum": reached}
    return [
        Figure("the lift of an optimal matching, against the proved bound", reached, ceiling),
        Figure("the optimum by HiGHS", solve(reduction.instance).value, reached, True),
        *(Figure(f"the {what}", found[what], printed) for what, printed in example.printed.items()),
    ]
