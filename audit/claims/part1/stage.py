"""The claims about the symmetric stage that hold for any gadget, as one record."""

from dataclasses import dataclass

from audit.claims.numbers.arithmetic import Arithmetic
from audit.claims.part1 import incidences, lift, repair, structure
from audit.claims.part1.copies import Copies
from audit.claims.part1.incidences import Ledger
from audit.claims.part1.lift import Lift
from audit.claims.part1.repair import Repair
from audit.claims.part1.structure import Instance, Magnitudes, RoleFilter
from audit.logic.book import Chapter
from reductions import Gadget


@dataclass(frozen=True)
class Stage:
    """A gadget's image, any solution of it, the decoder and the lift."""

    gadget: Gadget
    instance: Instance
    magnitudes: Magnitudes
    ledger: Ledger
    repair: Repair
    lift: Lift

    @property
    def width(self) -> int:
        """The number of roles."""
        return len(self.gadget.roles)


def write(
    chapter: Chapter, arithmetic: Arithmetic, copies: Copies, role_filter: RoleFilter, gadget: Gadget
) -> Stage:
    """Add them all."""
    instance = structure.write(chapter, arithmetic, gadget)
    targets = structure.write_patterns(chapter, arithmetic, role_filter, instance, gadget)
    magnitudes = structure.write_size(chapter, arithmetic, instance, gadget)
    ledger = incidences.write(chapter, instance, targets, copies, gadget)
    repaired = repair.write(chapter, instance, targets, ledger)
    return Stage(
        gadget, instance, magnitudes, ledger, repaired, lift.write(chapter, instance, targets, ledger, gadget)
    )
