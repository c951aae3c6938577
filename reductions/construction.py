"""All the fixed data of the paper's maps, in one replaceable value."""

from dataclasses import dataclass

from reductions.gap.quadruples import QUADRUPLES, QuadrupleCompiler
from reductions.gap.splitting import SPLITTING, SplitCompiler
from reductions.lreduction.pairs import PAIRS, PairCompiler
from reductions.symmetric.gadget import GADGET, Gadget


@dataclass(frozen=True)
class Construction:
    """The gadget and the three compilers."""

    gadget: Gadget = GADGET
    quadruples: QuadrupleCompiler = QUADRUPLES
    splitting: SplitCompiler = SPLITTING
    pairs: PairCompiler = PAIRS


PAPER = Construction()
