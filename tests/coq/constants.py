"""The constant in each Coq theorem that a claim shares, read from the statement files."""

import re
from fractions import Fraction

from tests.coq.building import STATEMENTS, Failure

OVER = r"(?:(?P<denominator>\d+) \* )?"
TIMES = r"(?:(?P<numerator>\d+) \* )?"
DEFECT = rf"{OVER}defect I \(\w+ I T\) <= {TIMES}defect \(\w+ I\) T"
GAP = rf"uncovered H \(\w+ H T\) \* n \(\w+ H\) <= {TIMES}defect \(\w+ H\) T \* q H"
ALPHA = rf"/\\ {OVER}s <= {TIMES}k"
BETA = r"k - size \(\w+ H T\) <= s - size T"
ENDINGS = {
    "symmetric_forward": rf"= {TIMES}n I \+ size S",
    "defect_stability": DEFECT,
    "defect_sharp": DEFECT,
    "gap_sound": GAP,
    "l_alpha": ALPHA,
    "l_beta": BETA,
    "hub_defect": DEFECT,
    "hub_identity": rf"\({TIMES}n I \+ k\) <-> optimum \(solves I\) k\)",
    "hub_gap_sound": GAP,
    "hub_l_identity": rf"\({TIMES}groups_of H \+ pairs_of H \+ k\)",
    "hub_l_alpha": ALPHA,
    "hub_l_beta": BETA,
    "eleven_defect": DEFECT,
    "eleven_gap_sound": GAP,
    "direct_alpha": ALPHA,
}
"""How each theorem ends. A factor that is left out is 1."""


def stated(source):
    text = " ".join(" ".join((source / f"{one.file}.v").read_text("utf-8").split()) for one in STATEMENTS)
    theorems = dict(re.findall(r"Axiom (\w+) : ([^.]*)\.", text))
    constants = {}
    for name, ending in ENDINGS.items():
        if not (found := re.search(f"{ending}$", theorems[name])):
            raise Failure(f"the constant of {name} is not where {__name__} looks for it")
        factors = found.groupdict(1)
        constants[name] = str(Fraction(int(factors.get("numerator", 1)), int(factors.get("denominator", 1))))
    return constants
