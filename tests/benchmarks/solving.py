"""The exact solver beside CP-SAT, and at its time limit."""

import json
import subprocess
import sys
import time
from pathlib import Path

from reductions import ThreeDM, solve
from reductions.solvers.packing import packing
from tests.benchmarks import families
from tests.benchmarks.measure import Row, at_most

LIMIT, SEEDS = 30, range(3)
FAMILIES = {
    "N3DM, 1,000 groups of 1 to 100": lambda seed: [families.small_values(1000, seed)],
    "3DM of degree 3, parts of 20 to 60": lambda seed: [
        families.regular(n, seed) for n in (20, 30, 40, 50, 60)
    ],
    "the same, planted, parts of 100 to 200": lambda seed: [
        families.planted(n, seed)[0] for n in (100, 150, 200)
    ],
    "3DM of degree up to 3, 60 to 150 edges": lambda seed: [families.sparse(n, seed) for n in (60, 100, 150)],
    "images of 10 to 40 edges": lambda seed: [families.image(n, seed) for n in (10, 20, 40)],
}
LARGE = {
    "N3DM, 5,000 groups of 1 to 5,000": lambda: families.small_values(5000, 0, 5000),
    "the image of 300 edges": lambda: families.image(300, 0),
    "3DM of degree up to 3, 400 edges": lambda: families.sparse(400, 0),
    "3DM of degree 3, parts of 300": lambda: families.regular(300, 0),
}


def cpsat(instance, limit):
    """Seconds, value and bound. The columns are listed before its clock starts, but not before ours."""
    problem = packing(instance)
    model = json.dumps([problem.capacities, [column for batch in problem.columns() for column in batch], limit])
    program = [sys.executable, "-P", Path(__file__).with_name("cpsat.py")]
    return json.loads(subprocess.run(program, input=model, text=True, capture_output=True, check=True).stdout)


def ours(instance, limit):
    start = time.perf_counter()
    solved = solve(instance, time_limit=limit)
    return time.perf_counter() - start, solved.value, solved.bound


def solver(_):
    solve(families.regular(20, 1))  # loads the libraries
    for name, family in FAMILIES.items():
        instances = [instance for seed in SEEDS for instance in family(seed)]
        runs = [(ours(instance, LIMIT), cpsat(instance, LIMIT)) for instance in instances]
        assert all(own[1] <= other[2] and other[1] <= own[2] for own, other in runs), "the solvers disagree"
        own, other = (sum(run[0] for run in side) for side in zip(*runs, strict=True))
        yield Row(f"{name}: CP-SAT, seconds", other)
        yield at_most("  our time over that", own / other, 1)
        yield Row("  the same on our worst instance", max(own[0] / other[0] for own, other in runs))


def gaps(_):
    for name, make in LARGE.items():
        _, value, bound = ours(instance := make(), LIMIT)
        if isinstance(instance, ThreeDM):  # whose bound is weak
            yield at_most(f"{name}: CP-SAT's solution over ours", cpsat(instance, LIMIT)[1] / value, 1)
        else:
            yield at_most(f"{name}: % below our bound", 100 - 100 * value / bound, 1)
