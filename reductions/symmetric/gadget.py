"""The 13-role gadget (Table I.1) as a value that a caller can replace."""

from dataclasses import dataclass
from functools import cached_property

from reductions.radix import Ring

PORTS = 3
"""The first three roles are the ports; the rest are private."""

COPIES = 3
"""Every item has one copy in each output class."""


@dataclass(frozen=True)
class Role:
    """A role's code, its group coefficient h, and the coefficients of t, a, b, c in its source term."""

    name: str
    code: int
    h: int
    eta: tuple[int, ...]

    def vector(self, values: tuple[Ring, ...], target: Ring, group: Ring) -> tuple[Ring, ...]:
        """The four coordinates of this role in a group that holds the source values (a, b, c)."""
        (a, b, c), (of_t, of_a, of_b, of_c) = values, self.eta
        source = of_t * target + of_a * a + of_b * b + of_c * c
        return self.code, source, self.h * group, self.h * group * group


@dataclass(frozen=True)
class Gadget:
    """Roles, the patterns F0 to F9 as positions in `roles`, and how often a lift takes F1 to F9."""

    roles: tuple[Role, ...]
    patterns: tuple[tuple[int, ...], ...]
    scaffold: tuple[int, ...]
    code_target: int
    source_scale: int

    def target(self, source_target: Ring) -> tuple[Ring, ...]:
        """The vector that a triple must reach."""
        return self.code_target, self.source_scale * source_target, 0, 0

    def load(self, role: int, fillers: tuple[Ring, ...]) -> Ring:
        """The incidences that a group's fillers, counted by pattern, put on one role."""
        return sum(pattern.count(role) * x for pattern, x in zip(self.patterns[1:], fillers, strict=True))

    @cached_property
    def filler_vectors(self) -> tuple[tuple[int, ...], ...]:
        """Every count of F1 to F9 that the private items of one group can carry."""
        vectors: list[tuple[tuple[int, ...], list[int]]] = [((), [0] * len(self.roles))]
        for pattern in self.patterns[1:]:
            uses = [pattern.count(role) * (role >= PORTS) for role in range(len(self.roles))]
            vectors = [
                ((*vector, x), grown)
                for vector, loads in vectors
                for x in range(COPIES + 1)
                if max(grown := [load + x * use for load, use in zip(loads, uses, strict=True)]) <= COPIES
            ]
        return tuple(vector for vector, _ in vectors)


GADGET = Gadget(
    roles=(
        Role("P1", 31, 0, (0, 3, 0, 0)),
        Role("P2", 8, 0, (0, 0, 3, 0)),
        Role("P3", 261, 0, (0, 0, 0, 3)),
        Role("Q1", 184, 2, (0, 0, -3, 0)),
        Role("Q2", 85, -2, (3, -3, 3, 0)),
        Role("Q3", 177, -2, (3, -2, 1, 1)),
        Role("Q4", 115, 2, (0, 2, -4, -1)),
        Role("Q5", 23, 2, (0, 1, -2, -2)),
        Role("Q6", 16, -2, (3, -1, 2, -1)),
        Role("Q7", 27, 1, (0, 2, -1, -1)),
        Role("Q8", 89, -3, (3, -2, 4, 1)),
        Role("Q9", 188, 1, (0, 1, -2, 1)),
        Role("Q10", 96, 1, (0, 0, 0, 0)),
    ),
    patterns=(
        (0, 1, 2),
        (0, 3, 4),
        (1, 5, 6),
        (2, 7, 8),
        (3, 9, 10),
        (4, 9, 11),
        (5, 9, 12),
        (6, 10, 12),
        (7, 10, 11),
        (8, 11, 12),
    ),
    scaffold=(2, 2, 2, 1, 1, 1, 1, 1, 1),
    code_target=300,
    source_scale=3,
)
