"""Plain numbers, for lemmas that mention no instance."""

from audit.logic.book import Setting
from audit.logic.terms import INT, REAL, variables

SETTING = Setting("numbers", "any numbers")

coefficients = variables("c₁ c₂ c₃", REAL, "real coefficients")
indices = variables("z₁ z₂ z₃", REAL, "real numbers")
low, low2, high, high2 = variables("x x′ y y′", INT, "integers")
(base,) = variables("B", INT, "a base")
fillers = variables("x₁ x₂ x₃ x₄ x₅ x₆ x₇ x₈ x₉", INT, "how often one group holds each filler")
real_fillers = variables("y₁ y₂ y₃ y₄ y₅ y₆ y₇ y₈ y₉", REAL, "filler counts, relaxed to reals")
roles = variables("R₁ R₂ R₃", INT, "positions in the role table, from 0")
lone = variables("σ_U σ_V σ_W", INT, "edges that meet a matching only at one edge's vertex in U, V or W")
