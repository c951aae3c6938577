"""The problems and reductions of Chen and Hall's paper. `__all__` is the public interface."""

from reductions.construction import Construction
from reductions.direct.mirror import MirrorReduction
from reductions.direct.stage import DirectReduction
from reductions.errors import InputError, InvalidSolution
from reductions.gap.chain import GapReduction
from reductions.lreduction.chain import LReduction
from reductions.problems.hypergraph import ThreeDM
from reductions.problems.numerical import N3DM, N4DM, SN3DM
from reductions.solvers.search import Solved, solve
from reductions.symmetric.gadget import GADGET, Gadget, Role
from reductions.symmetric.other_gadgets import ELEVEN, HUB
from reductions.symmetric.recolour import forget, recolour
from reductions.symmetric.stage import SymmetricReduction

__all__ = [
    "ELEVEN",
    "GADGET",
    "HUB",
    "N3DM",
    "N4DM",
    "SN3DM",
    "Construction",
    "DirectReduction",
    "Gadget",
    "GapReduction",
    "InputError",
    "InvalidSolution",
    "LReduction",
    "MirrorReduction",
    "Role",
    "Solved",
    "SymmetricReduction",
    "ThreeDM",
    "forget",
    "recolour",
    "solve",
]
