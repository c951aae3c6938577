"""Instances that bound the constants from below, re-verified on the encoded integers."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial

from audit.claims.numbers.optimum import by_the_solver
from audit.claims.sharper.defect import SharperRate, defect_rate, image_ceiling
from audit.files.writing import instance_fields, solution_fields
from audit.logic.book import Chapter
from audit.logic.claims import Claim, Figure
from reductions import N3DM, Construction, LReduction, SymmetricReduction, ThreeDM, forget, recolour
from reductions.problems.numerical import Solution
from reductions.solvers.exhaustive import optimal_solutions, optimum

FREES_A_B = (0, 0, 3, 0, 3, 0, 3, 0, 0)
FREES_A_C = (0, 3, 0, 3, 0, 0, 0, 0, 3)
FREES_B_C = (3, 0, 0, 0, 0, 3, 0, 3, 0)
"""Each gives up three fillers and frees two ports entirely, which is four units of capacity."""


@dataclass(frozen=True)
class Witness:
    """A source, and for N3DM a solution of its image: filler vectors and main triples, by group from 0."""

    source: N3DM | ThreeDM
    mains: Sequence[tuple[int, ...]] = ()
    fillers: dict[int, tuple[int, ...]] = field(default_factory=dict)

    def fields(self, construction: Construction) -> dict[str, object]:
        """The witness as a file."""
        return {
            "kind": "l-reduction" if isinstance(self.source, ThreeDM) else "symmetric",
            "instance": instance_fields(self.source),
            "solution": solution_fields(None, self.solution(construction)),
        }

    def reduction(self, construction: Construction) -> SymmetricReduction | LReduction:
        """The reduction that the witness is about."""
        if isinstance(self.source, ThreeDM):
            return LReduction(self.source, construction=construction)
        return SymmetricReduction(self.source, gadget=construction.gadget)

    def solution(self, construction: Construction) -> Solution:
        """The symmetric solution, validated; for a hypergraph, the lift of a maximum matching."""
        if isinstance(self.source, ThreeDM):
            chain = LReduction(self.source, construction=construction)
            return chain.instance.validate(chain.lift(next(optimal_solutions(self.source))))
        reduction, gadget = self.reduction(construction), construction.gadget
        width = len(gadget.roles)
        hyperedges = [
            [width * group + role for role in pattern]
            for group in range(self.source.size)
            for pattern, times in zip(
                forget(gadget.patterns[1:]), self.fillers.get(group, gadget.scaffold), strict=True
            )
            for _ in range(times)
        ]
        hyperedges += [[width * group + port for port, group in enumerate(main)] for main in self.mains]
        return reduction.instance.validate(recolour(hyperedges))


WORST_HYPERGRAPH = ThreeDM(
    [(1, 1, 1), (2, 2, 1), (2, 3, 1), (3, 4, 2), (2, 4, 3), (1, 2, 2), (3, 3, 3), (3, 2, 3), (1, 3, 2)]
)
WITNESSES = {
    "defect": Witness(
        N3DM(
            [12, 9, 1, 7, 7, 7, 3, 3, 3, 2, 2, 2, 4, 4, 4],
            [3, 12, 6, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1],
            [7, 9, 12, 2, 2, 2, 1, 1, 1, 10, 10, 10, 2, 2, 2],
            12,
        ),
        [
            main
            for k in range(3)
            for main in [
                (2, 9 + k, 9 + k),
                (9 + k, 12 + k, 1),
                (1, 6 + k, 6 + k),
                (6 + k, 3 + k, 0),
                (3 + k, 0, 3 + k),
                (12 + k, 2, 12 + k),
            ]
        ],
        {0: FREES_B_C, 1: FREES_A_C, 2: FREES_A_B},
    ),
    "affine-identity": Witness(
        N3DM([1, 2, 2, 2, 9, 9, 9], [1, 4, 4, 4, 9, 9, 9], [9, 7, 7, 7, 5, 5, 5], 10),
        [main for k in (1, 2, 3) for main in [(k, 0, k), (0, k, 3 + k)]],
        {0: FREES_A_B},
    ),
    "alpha": Witness(WORST_HYPERGRAPH),
}


FREES_ALL = Witness(
    N3DM([1, 6, 6, 6, 3, 3, 3], [1, 2, 2, 2, 3, 3, 3], [2, 5, 5, 5, 1, 1, 1], 8),
    [main for k in (1, 2, 3) for main in [(0, k, k), (k, 0, 3 + k), (3 + k, 3 + k, 0)]],
    {0: (0, 0, 0, 3, 3, 0, 0)},
)
"""For the gadget with 11 roles: one group frees all its ports, and gives up only four fillers."""


def ratio(name: str, construction: Construction) -> Fraction:
    """The lower bound that the witness `defect` or `alpha` gives for its constant."""
    return ratio_of(WITNESSES[name], construction)


def ratio_of(witness: Witness, construction: Construction) -> Fraction:
    """Source triples lost for each missing triple or, for a hypergraph, the ratio of the optima."""
    best, reached = optimum(witness.source), len(witness.solution(construction))
    if isinstance(witness.source, ThreeDM):
        return Fraction(reached, best)
    return Fraction(witness.source.size - best, witness.reduction(construction).instance.size - reached)


def _figures(name: str, construction: Construction) -> list[Figure]:
    witness, gadget = WITNESSES[name], construction.gadget
    source, reduction = witness.source, witness.reduction(construction)
    best, reached = optimum(source), len(witness.solution(construction))
    figures = [by_the_solver(reduction.instance, reached)]
    if isinstance(source, ThreeDM):
        return [
            *figures,
            Figure(
                "the solution's size over the source's optimum", ratio(name, construction), Fraction(659, 2)
            ),
        ]
    figures.append(
        Figure(
            "the solution's size, against the proved bound",
            reached,
            image_ceiling(source, best, gadget),
        )
    )
    if name == "defect":
        return [
            *figures,
            Figure(
                "source triples lost for each missing triple", ratio(name, construction), defect_rate(gadget)
            ),
        ]
    return [
        *figures,
        Figure("the solution's size, against one more than 12n + OPT_N", reached, 12 * source.size + best + 1),
        Figure(
            "the vectors of positive excess", list(gadget.gaining_vectors), [FREES_A_B, FREES_A_C, FREES_B_C]
        ),
    ]


@dataclass(frozen=True)
class Witnessed:
    """The counterexample to the affine identity without separation."""

    affine_identity: Claim


def write(chapter: Chapter, sharper_rate: SharperRate, construction: Construction) -> Witnessed:
    """Add one claim for each witness."""

    def verify(name: str, says: str, *after: Claim) -> Claim:
        figures = partial(_figures, name, construction)
        return chapter.calculate(f"sharper.witness.{name}", says, figures, after=after)

    verify("defect", "The sharper defect rate cannot be lowered, for any decoder.", sharper_rate.optima)
    verify("alpha", "α cannot be lowered below this source's ratio.")
    identity = verify(
        "affine-identity", "Without separation, OPT_SN can exceed 12n + OPT_N.", sharper_rate.optima
    )
    return Witnessed(affine_identity=identity)
