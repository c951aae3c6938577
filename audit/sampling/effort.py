"""How much to sample."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Effort:
    """A seed, and whether to raise sizes and counts."""

    seed: int = 0
    thorough: bool = False

    @property
    def scale(self) -> int:
        """The factor on sample counts."""
        return 8 if self.thorough else 1

    @property
    def edges(self) -> int:
        """Both chains run on every hypergraph with up to so many edges."""
        return 4 if self.thorough else 3

    @property
    def groups(self) -> int:
        """The symmetric stage runs on every source of values 1 and 2 with up to so many groups."""
        return 3 if self.thorough else 2
