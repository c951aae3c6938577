"""What one sample gives the symbols, and what has been worked out from that."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field

from certificates.syntax import Exact

Point = tuple[Exact, ...]
"""The values of some variables or terms."""
Function = Callable[..., Exact]


@dataclass
class Valuation:
    """`members` holds those of each finite set, and `ranges` the values to try for a variable over numbers."""

    numbers: dict[str, Exact] = field(default_factory=dict)
    functions: dict[str, Function] = field(default_factory=dict)
    members: dict[str, Sequence[int]] = field(default_factory=dict)
    ranges: dict[str, Sequence[Exact]] = field(default_factory=dict)
    computed: dict[Hashable, object] = field(default_factory=dict)

    def __contains__(self, name: str) -> bool:
        return name in self.numbers or name in self.functions

    def clear(self) -> None:
        """Its functions refer to it, so it would otherwise wait for the garbage collector."""
        self.functions.clear()
        self.computed.clear()
