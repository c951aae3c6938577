"""All reductions. Each has `source`, `instance`, `parameters`, `lift`, `decode` and `decode_with_ledger`."""

from reductions.direct.mirror import MirrorReduction
from reductions.direct.stage import DirectReduction
from reductions.gap.chain import GapReduction
from reductions.lreduction.chain import LReduction
from reductions.symmetric.stage import SymmetricReduction

Reduction = SymmetricReduction | GapReduction | LReduction | DirectReduction | MirrorReduction
