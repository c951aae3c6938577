"""How much to sample."""

from dataclasses import dataclass

FEWEST_QUICK = 8


@dataclass(frozen=True)
class Effort:
    """A seed, and whether to raise sizes and counts.

    A `quick` effort draws a quarter of the plentiful kinds of sample, and leaves out the large ones.
    """

    seed: int = 0
    thorough: bool = False
    quick: bool = False

    def count(self, usual: int) -> int:
        """How many samples to draw in place of the usual number."""
        wanted = 8 * usual if self.thorough else usual
        return max(wanted // 4, min(wanted, FEWEST_QUICK)) if self.quick else wanted

    @property
    def edges(self) -> int:
        """Both chains run on every hypergraph with up to so many edges."""
        return 4 if self.thorough else 3

    @property
    def groups(self) -> int:
        """The symmetric stage runs on every source of values 1 and 2 with up to so many groups."""
        return 3 if self.thorough else 2
