"""A source on which a gadget gives the wrong answer. Nothing less shows that it does not work."""

from contextlib import suppress
from functools import cache

from audit.logic.claims import Figure
from reductions import N3DM, Gadget, InputError, SymmetricReduction
from reductions.errors import Unsolved
from reductions.solvers.decision import solution_of_size
from reductions.solvers.exhaustive import optimum

SOURCES = (
    N3DM([1], [1], [1], 3),
    N3DM([2], [3], [7], 12),
    N3DM([1], [1], [1], 4),
    N3DM([2], [3], [7], 11),
    N3DM([1, 2], [3, 5], [3, 4], 9),
    N3DM([1, 1], [1, 1], [1, 3], 4),
    N3DM([1, 3], [1, 3], [1, 3], 6),
    N3DM([1, 1, 4], [1, 1, 4], [1, 1, 4], 6),
    N3DM([1, 2, 6], [2, 2, 2], [1, 4, 4], 8),
)
"""Small ones, with and without a perfect matching. The later ones without have the right total weight."""


@cache
def wrong_answer(gadget: Gadget) -> Figure | None:
    """The first source that is perfect while its image is not, or the reverse; both decided exactly."""
    for source in SOURCES:
        with suppress(InputError, Unsolved):
            image = SymmetricReduction(source, gadget=gadget).instance
            found, due = solution_of_size(image, image.size) is not None, optimum(source) == source.size
            if found != due:
                which, other = ("image", "source") if found else ("source", "image")
                classes = {name: str(weights) for name, weights in zip("ABC", source.classes, strict=True)}
                return Figure(
                    "whether the image has a perfect solution",
                    found,
                    due,
                    complaint=f"the {which} has a perfect solution, and the {other} has none",
                    witness={**classes, "t": str(source.target)},
                )
    return None
