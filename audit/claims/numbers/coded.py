"""Items with vectors, and the encoding of those vectors. The gadget and the pair compiler each have a set."""

from audit.logic.terms import Eq, Formula, Term, quantity, total, variables


class Coded:
    """The symbols of one encoding; `mark` tells them from those of the other."""

    def __init__(self, mark: str, digits: int):
        sort = f"Item_{mark}"
        self.items = variables(f"s_{mark} s′_{mark} s″_{mark}", sort, "items")
        self.base = quantity(f"L_{mark}", "the base")
        self.weight = quantity(f"W_{mark}", "an item's integer weight", sort)
        self.target = quantity(f"K_{mark}", "the integer target")
        self.least = quantity(f"least_{mark}", "1 if shifts and base are the least allowed")

        def each(name: str, meaning: str, *arguments: str, of_sort: str = "int") -> list[Term]:
            return [
                quantity(f"{name}{k}_{mark}", f"{meaning} {k}", *arguments, sort=of_sort) for k in range(digits)
            ]

        self.coordinates = each("ω", "an item's coordinate", sort)
        self.shifts = each("D", "the shift of coordinate")
        self.lowest = each("lowest", "an item that is least in coordinate", of_sort=sort)
        self.highest = each("highest", "an item that is greatest in coordinate", of_sort=sort)

    def vector(self, item: Term) -> list[Term]:
        """An item's coordinates."""
        return [coordinate(item) for coordinate in self.coordinates]

    def legal(self, *items: Term) -> Formula:
        """The items' weights add up to the target."""
        return Eq(total(map(self.weight, items)), self.target)
