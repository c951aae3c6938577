"""Two gadgets that the paper does not have. Their patterns repeat a private role."""

from reductions.symmetric.gadget import Gadget, Role

HUB = Gadget(
    roles=(
        Role("P1", 1, 0, (0, 3, 0, 0)),
        Role("P2", 37, 0, (0, 0, 3, 0)),
        Role("P3", 46, 0, (0, 0, 0, 3)),
        Role("Q1", 32, 2, (3, -2, 0, 0)),
        Role("R1", 51, -2, (0, -1, 0, 0)),
        Role("Q2", 8, 2, (3, 0, -2, 0)),
        Role("R2", 39, -2, (0, 0, -1, 0)),
        Role("Q3", 2, 2, (3, 0, 0, -2)),
        Role("R3", 36, -2, (0, 0, 0, -1)),
        Role("S1", 26, -1, (0, 1, 0, 0)),
        Role("S2", 38, -1, (0, 0, 1, 0)),
        Role("S3", 41, -1, (0, 0, 0, 1)),
        Role("Z", 7, 3, (3, 0, 0, 0)),
    ),
    patterns=(
        (0, 1, 2),
        (0, 3, 4),
        (1, 5, 6),
        (2, 7, 8),
        (3, 9, 9),
        (5, 10, 10),
        (7, 11, 11),
        (4, 9, 12),
        (6, 10, 12),
        (8, 11, 12),
    ),
    scaffold=(2, 2, 2, 1, 1, 1, 1, 1, 1),
    code_target=84,
    source_scale=3,
)
"""13 roles, and no loss: OPT_SN = 12n + OPT_N for every source."""

ELEVEN = Gadget(
    roles=(
        Role("P1", 4, 0, (0, 3, 0, 0)),
        Role("P2", 1, 0, (0, 0, 3, 0)),
        Role("P3", 25, 0, (0, 0, 0, 3)),
        Role("Q1", 5, -1, (2, -1, 1, -1)),
        Role("Q2", 21, 1, (1, -2, -1, 1)),
        Role("Q3", 11, 2, (0, 0, -1, 0)),
        Role("Q4", 18, -2, (3, 0, -2, 0)),
        Role("Q5", 3, -2, (2, 2, 0, -1)),
        Role("Q6", 2, 2, (1, -2, 0, -2)),
        Role("Q7", 14, -1, (1, 1, 0, 1)),
        Role("Q8", 6, 1, (0, 0, 1, 0)),
    ),
    patterns=((0, 1, 2), (0, 3, 4), (1, 5, 6), (2, 7, 8), (3, 5, 9), (4, 7, 10), (6, 10, 10), (8, 9, 9)),
    scaffold=(2, 2, 2, 1, 1, 1, 1),
    code_target=30,
    source_scale=3,
)
"""11 roles and 8 patterns, with a defect constant of 2."""
