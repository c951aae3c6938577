"""One small sample as a finite model, on which the checker evaluates every assumption of a setting."""

from collections.abc import Sequence
from typing import Any

from audit.logic.book import Claim
from audit.logic.terms import Symbol, symbols_in
from audit.sampling.evaluate import World
from certificates.algebra import NUMBERS, Algebra
from certificates.models import Model


class _Table(dict[tuple[int, ...], Any]):
    """The values of one function that have been looked up."""

    def __init__(self, symbol: Symbol, value: Any):
        self.symbol, self.value = symbol, value

    def __missing__(self, arguments: tuple[int, ...]) -> Any:
        found = self.value(*arguments) if arguments else self.value
        self[arguments] = found.as_integer_ratio() if self.symbol.sort == "real" else found
        return self[arguments]

    def rows(self) -> list[list[Any]]:
        """As a model's file lists them."""
        return [[*arguments, value] for arguments, value in sorted(self.items())]


def _sets(world: World) -> dict[str, Sequence[int]]:
    keys = [key for key in world.values if isinstance(key, tuple) and key[0] == "over"]
    return {sort: world.values[over, sort] for over, sort in keys if type(sort) is str and sort not in NUMBERS}


def smallest_inhabited(worlds: Sequence[World]) -> World | None:
    """The smallest sample with no empty set. Over an empty set, even a false assumption would hold."""
    inhabited = [world for world in worlds if all(map(len, _sets(world).values()))]
    return min(inhabited, key=lambda world: sum(map(len, _sets(world).values())), default=None)


def finite_model(world: World, claims: Sequence[Claim]) -> tuple[dict[str, Any], list[Claim]]:
    """The fields of the model's file, and the claims that are false in it."""
    symbols = {symbol for claim in claims for symbol in symbols_in(claim.holds.tree)}
    sets = {sort: list(members) for sort, members in sorted(_sets(world).items())}
    tables = {name: _Table(name, world.values[name]) for name in sorted(symbols) if not name.is_variable}
    model = Model(
        Algebra({symbol: symbol.signature for symbol in symbols}),
        sets,
        {str(name): tables[name] for name in tables},
    )
    false = [claim for claim in claims if not model.satisfies(claim.holds.tree)]
    return {"sets": sets, "values": {name: table.rows() for name, table in tables.items()}}, false
