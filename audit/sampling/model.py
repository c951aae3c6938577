"""One small sample as a finite model, on which the checker evaluates every assumption of a setting."""

from collections.abc import Sequence

from audit.logic.claims import Claim
from audit.logic.terms import Symbol, symbols_in
from audit.sampling.values import Point, Valuation
from audit.sampling.world import World
from certificates.algebra import Algebra
from certificates.models import Model
from certificates.syntax import Tree


class _LookedUp(dict[Point, Tree]):
    """The values of one function that have been looked up."""

    def __init__(self, symbol: Symbol, values: Valuation):
        self.symbol, self.known = symbol, values

    def __missing__(self, arguments: Point) -> Tree:
        known, name = self.known, self.symbol
        found = known.functions[name](*arguments) if arguments else known.numbers[name]
        is_whole = name.sort != "real" and isinstance(found, int)
        self[arguments] = found.numerator if is_whole else (found.numerator, found.denominator)
        return self[arguments]

    def rows(self) -> list[list[object]]:
        """As a model's file lists them."""
        return [[*arguments, self[arguments]] for arguments in sorted(self)]


def smallest_inhabited(worlds: Sequence[World]) -> World | None:
    """The smallest sample with no empty set. Over an empty set, even a false assumption would hold."""
    inhabited = [world for world in worlds if all(map(len, world.values.members.values()))]
    return min(inhabited, key=lambda world: sum(map(len, world.values.members.values())), default=None)


def finite_model(world: World, claims: Sequence[Claim]) -> tuple[dict[str, object], list[Claim]]:
    """The fields of the model's file, and the claims that are false in it."""
    symbols = {symbol for claim in claims for symbol in symbols_in(claim.holds.tree)}
    sets = {sort: list(members) for sort, members in sorted(world.values.members.items())}
    tables = {name: _LookedUp(name, world.values) for name in sorted(symbols) if not name.is_variable}
    model = Model(
        Algebra({symbol: symbol.signature for symbol in symbols}),
        sets,
        {str(name): tables[name] for name in tables},
    )
    false = [claim for claim in claims if not model.satisfies(claim.holds.tree)]
    return {"sets": sets, "values": {name: table.rows() for name, table in tables.items()}}, false
