"""Any symmetric instance, with one solution, one system of hyperedges and a greedy solution."""

from audit.logic.book import Setting
from audit.logic.terms import quantity, variables
from audit.sampling.evaluate import World
from audit.settings import numbers
from reductions import SN3DM, forget, recolour, solve
from reductions.problems.numerical import Solution

SETTING = Setting("copies", "any symmetric instance", (numbers.SETTING,))

s, s2, s3 = variables("o o′ o″", "Occurrence", "items of the common set")
weight = quantity("wt", "an item's weight", "Occurrence")
target = quantity("K", "the target")
optimum = quantity("OPT", "the optimum")

(triple,) = variables("tr", "Triple", "a triple of the solution", of="triples")
size = quantity("size", "the number of triples", of="triples")
member = [
    quantity(f"item_{c}", f"a triple's item in {c}", "Triple", sort="Occurrence", of="triples") for c in "XYZ"
]

(hyperedge,) = variables("η", "Hyperedge", "a hyperedge")
slot = [quantity(f"slot{k}", f"a hyperedge's incidence {k}", "Hyperedge", sort="Occurrence") for k in (1, 2, 3)]
colour = [quantity(f"colour{k}", f"the class given to incidence {k}", "Hyperedge") for k in (1, 2, 3)]
placed = [
    quantity(f"placed_{c}", f"what recolouring puts in {c}", "Hyperedge", sort="Occurrence") for c in "XYZ"
]

(pick,) = variables("gr", "Greedy", "a triple of the greedy solution")
picked = [quantity(f"greedy_{c}", f"a greedy triple's item in {c}", "Greedy", sort="Occurrence") for c in "XYZ"]


def observe(world: World, instance: SN3DM, solution: Solution) -> None:
    """Forget a solution's labels, recolour it, and run both solvers."""
    hyperedges, greedy = forget(solution), solve(instance, greedy=True).solution
    coloured = recolour(hyperedges)
    colours = [sorted(range(3), key=row.__getitem__) for row in coloured]
    world.set(s, range(instance.size))
    world.set(weight, instance.weights)
    world.set(target, instance.target)
    world.set(optimum, world.optimum(instance))
    world.set(size, len(solution))
    for variable, functions, rows in [
        (triple, member, solution),
        (hyperedge, slot, hyperedges),
        (hyperedge, colour, colours),
        (hyperedge, placed, coloured),
        (pick, picked, greedy),
    ]:
        world.tabulate(variable, functions, rows)
    world.try_at([s, s2, s3], solution)
