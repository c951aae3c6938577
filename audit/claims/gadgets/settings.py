"""The settings of a gadget's claims. Those of a gadget beside the paper's have its name before their own."""

from dataclasses import replace
from typing import NamedTuple

from audit.claims.numbers import symbols as numbers
from audit.claims.part1 import symbols as part1
from audit.claims.part2 import symbols as part2
from audit.claims.part3 import symbols as part3
from audit.logic.claims import Setting

UNSEPARATED = "unseparated"
"""The name of the samples of Part III's chain without separation."""


class Settings(NamedTuple):
    """For one group's numbers, the symmetric stage, and the two chains."""

    of_numbers: Setting
    stage: Setting
    gap: Setting
    lreduction: Setting


def settings(name: str, *, apart: bool) -> Settings:
    """Without a name they are the paper's, as for a gadget that is audited by itself."""
    chain = part3.SETTING
    if not apart:
        chain = replace(chain, description=f"{chain.description}, without separation", sampled_as=UNSEPARATED)
    if not name:
        return Settings(numbers.SETTING, part1.SETTING, part2.SETTING, chain)

    def like(setting: Setting, *includes: Setting) -> Setting:
        says = f"{setting.description}, for the gadget {name}"
        return Setting(f"{name}-{setting.name}", says, includes, setting.samples[0], name)

    of_numbers = like(numbers.SETTING, numbers.SETTING)
    stage = like(part1.SETTING, of_numbers)
    return Settings(
        of_numbers, stage, like(part2.SETTING, stage, part2.COMPILERS), like(chain, stage, part3.PADDING)
    )
