"""Any symmetric instance, its solution and the greedy one, counted on the real code."""

from audit.claims.part1.copies_symbols import (
    colour,
    hyperedge,
    member,
    optimum,
    pick,
    picked,
    placed,
    s,
    s2,
    s3,
    size,
    slot,
    target,
    triple,
    weight,
)
from audit.sampling.world import World
from reductions import SN3DM, forget, recolour
from reductions.problems.numerical import Solution
from reductions.solvers.search import solve_fully


def observe(world: World, instance: SN3DM, solution: Solution) -> None:
    """Forget a solution's labels, recolour it, and run both solvers."""
    hyperedges, greedy = forget(solution), solve_fully(instance, greedy=True)
    coloured = recolour(hyperedges)
    colours = [sorted(range(3), key=row.__getitem__) for row in coloured]
    world.let_run(s, range(instance.size))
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
