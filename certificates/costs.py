"""A limit on the checker's work, against input that is built to keep it busy.

Each cost is an estimate, and is charged before the work is done. A cost can only reject a folder, never
accept one, so nothing in this file bears on soundness.
"""

from collections.abc import Iterable, Mapping, Sized

from certificates.syntax import Exact, Tree, require

WORK_LIMIT = 8_000_000


def _size(tree: Tree) -> int:
    return len(str(tree))


class Budget:
    """The work done so far. Each method charges for one kind."""

    def __init__(self) -> None:
        self.spent = 0

    def _spend(self, work: int) -> None:
        self.spent += work
        require(self.spent < WORK_LIMIT, "the certificates need more work than the checker allows")

    def for_naming_an_atom(self, arguments: Iterable[Mapping[tuple[str, ...], Exact]]) -> None:
        self._spend(
            sum(len(atom) for argument in arguments for monomial in argument for atom in monomial) // 20
        )

    def for_multiplying(self, coefficient: Exact, monomial: Sized, polynomial: Sized) -> None:
        bits = (coefficient.numerator * coefficient.denominator).bit_length()
        self._spend(len(polynomial) * (1 + len(monomial) + bits))

    def for_a_source(self, source: Tree) -> None:
        """A law may put one of its arguments into another."""
        self._spend(_size(source) ** 2 // 500)

    def for_a_move(self, formula: Tree, move: Tree) -> None:
        self._spend(_size(formula) * _size(move) // 500)

    def for_adding(self, facts: Sized, added: Iterable[Sized]) -> None:
        self._spend(len(facts) // 20 + sum(map(len, added)))

    def for_enumerating(self, points: int, formula: Tree) -> None:
        self._spend(points * _size(formula) // 50)

    def for_a_model(self, points: int, formula: Tree) -> None:
        self._spend(points * _size(formula) // 200)
