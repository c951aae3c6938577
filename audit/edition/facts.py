"""The data that a manuscript is free to choose, and all that the real code builds from it."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any

from reductions import GADGET, N3DM, Construction, Gadget, Role, SymmetricReduction, ThreeDM
from reductions.gap.quadruples import QuadrupleCompiler
from reductions.gap.splitting import SplitCompiler
from reductions.lreduction.chain import Stages
from reductions.lreduction.pairs import PairCompiler, PairReduction
from reductions.lreduction.separation import Separation
from reductions.solvers.exhaustive import optimal_solutions

Facts = dict[str, Any]
"""By name, nested tuples of integers: `roles`, `patterns`, `target`, the three compilers, `multipliers`,
and for each example its `source`, `shifts` and `base`."""


@dataclass(frozen=True)
class Example:
    """A worked example, built with the manuscript's own parameters."""

    source: N3DM | ThreeDM
    symmetric: SymmetricReduction
    stages: Stages | None = None

    @cached_property
    def matching(self) -> Any:
        """An optimal solution of the source."""
        return next(optimal_solutions(self.source))

    @cached_property
    def numerical(self) -> Any:
        """That solution as one of the instance that the gadget is given."""
        return (
            self.stages.separation.lift(self.stages.pairs.lift(self.matching)) if self.stages else self.matching
        )

    @cached_property
    def size(self) -> int:
        """The size of its lift, which the claim `example.*` shows to be the optimum."""
        return len(self.symmetric.lift(self.numerical))


@lru_cache(maxsize=64)
def _example(construction: Construction, source: Any, *parameters: Any) -> Example:
    shifts, base, compiler_shifts, compiler_base = parameters
    if not isinstance(source[-1], tuple):
        numerical = N3DM(*source)
        return Example(
            numerical, SymmetricReduction(numerical, gadget=construction.gadget, shifts=shifts, base=base)
        )
    graph = ThreeDM(source, *(sorted({edge[k] for edge in source}) for k in range(3)))
    graph.require_bounded()
    pairs = PairReduction(graph, construction.pairs, compiler_shifts, compiler_base)
    separation = Separation(pairs.instance)
    symmetric = SymmetricReduction(separation.instance, gadget=construction.gadget, shifts=shifts, base=base)
    return Example(graph, symmetric, Stages(pairs, separation, symmetric))


@dataclass(frozen=True)
class Model:
    """Facts, frozen so that what is computed from them can be kept."""

    construction: Construction
    rest: tuple[tuple[str, Any], ...]

    @classmethod
    def of(cls, facts: Facts) -> "Model":
        """The model of a manuscript's facts."""
        roles = tuple(Role(role.name, *row) for role, row in zip(GADGET.roles, facts["roles"], strict=True))
        construction = Construction(
            Gadget(roles, facts["patterns"], GADGET.scaffold, *facts["target"]),
            QuadrupleCompiler(*facts["quadruples"]),
            SplitCompiler(*facts["splitting"]),
            PairCompiler(facts["pairs"]),
        )
        return cls(construction, tuple(sorted(facts.items())))

    def fact(self, name: str) -> Any:
        """One of the facts, or None."""
        return dict(self.rest).get(name)

    @property
    def multipliers(self) -> tuple[tuple[Fraction, ...], ...]:
        """The four rows of multipliers."""
        return tuple(tuple(Fraction(*pair) for pair in row) for row in self.fact("multipliers"))

    def example(self, name: str) -> Example:
        """Build an example; InputError if its parameters are not admissible. Part III's two share theirs."""
        owner = "part3" if name.startswith("part3") else name
        parameters = (
            self.fact(f"{owner}.{what}") for what in ("shifts", "base", "compiler-shifts", "compiler-base")
        )
        return _example(self.construction, self.fact(f"{name}.source"), *parameters)
