"""The instance commands at scale, and the exact solver against the plain labelled model."""

import json
from itertools import product
from random import Random

import highspy

from audit.sampling.strategies import bounded
from reductions import LReduction, ThreeDM, solve
from reductions.solvers.triples import target_triples
from tests.benchmarks.measure import Row, at_most, command, seconds

SIZES = (60, 120, 200, 300, 400, 600, 800, 1200, 1600, 2400)


def round_trip(folder, n):
    """Seconds and GB for the three commands, on a yes-instance whose matching and lift are both shuffled."""
    chooser = Random(n)
    A, B = ([chooser.randint(1, n) for _ in range(n)] for _ in range(2))
    second, third = (chooser.sample(range(n), n) for _ in range(2))
    C = [weight for _, weight in sorted((third[i], 2 * n + 1 - A[i] - B[second[i]]) for i in range(n))]
    source, matching, lifted, decoded = (
        folder / f"{name}.json" for name in ("source", "matching", "lifted", "decoded")
    )
    source.write_text(json.dumps({"A": A, "B": B, "C": C}))
    matching.write_text(
        json.dumps({"triples": [[i + 1, second[i] + 1, third[i] + 1] for i in chooser.sample(range(n), n)]})
    )
    runs = [
        command("reduce", "symmetric", source, "-o", folder / "image.json"),
        command("lift", "symmetric", source, matching, "-o", lifted),
    ]
    triples = json.loads(lifted.read_text())["triples"]
    chooser.shuffle(triples)
    lifted.write_text(json.dumps({"triples": triples}))
    del triples
    runs.append(command("decode", "symmetric", source, lifted, "-o", decoded))
    assert json.loads(decoded.read_text())["value"] == n
    return sum(wall for wall, _ in runs), max(memory for _, memory in runs)


def scale(folder):
    small, (large, memory) = round_trip(folder, 10_000)[0], round_trip(folder, 100_000)
    yield at_most("reduce, lift and decode of 100,000 groups, seconds", large, 60)
    yield at_most("their peak memory, GB", memory, 2)
    yield at_most("100,000 groups over 10,000", large / small, 15)


def labelled_optimum(instance):
    """One binary variable for each X, Y, Z triple that reaches the target; one row for each labelled item."""
    positions = {}
    for at, weight in enumerate(instance.weights):
        positions.setdefault(weight, []).append(at)
    values, size = sorted(positions), instance.size
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("threads", 1)
    for _ in range(3 * size):
        highs.addRow(0, 1, 0, [], [])
    for batch in target_triples(values, values, values, instance.target):
        for a, b, c in batch:
            for rows in product(
                *([k * size + at for at in positions[values[w]]] for k, w in enumerate((a, b, c)))
            ):
                highs.addCol(-1, 0, 1, 3, rows, [1, 1, 1])
    count = highs.getNumCol()
    highs.changeColsIntegrality(count, range(count), [highspy.HighsVarType.kInteger] * count)
    highs.run()
    return round(-highs.getObjectiveValue())


def random_source(edges, seed):
    """Random edges on parts of two fifths as many vertices, so that most vertices have degree 2 or 3."""
    chooser, size = Random(seed), 2 * edges // 5
    drawn = bounded([tuple(chooser.randrange(size) for _ in range(3)) for _ in range(200 * edges)]).edges
    assert len(drawn) >= edges
    return ThreeDM(drawn[:edges])


def solver(_):
    image = LReduction(ThreeDM([(1, 1, 1), (1, 2, 2), (2, 1, 2)])).instance
    assert solve(image).value == labelled_optimum(image)
    rounds = [(seconds(lambda: labelled_optimum(image)), seconds(lambda: solve(image))) for _ in range(15)]
    labelled, exact = map(min, zip(*rounds, strict=True))
    ratio = labelled / exact
    yield Row("labelled model, milliseconds", 1000 * labelled)
    yield Row("labelled model over exact solver, Part III no-example", ratio, "at least 50", ratio >= 50)
    images = [LReduction(random_source(30, seed)).instance for seed in range(5)]
    assert all(solve(image).optimal for image in images)
    yield at_most(
        "slowest of five images of 30-edge sources, seconds",
        max(seconds(lambda i=image: solve(i)) for image in images),
        10,
    )


def largest(_):
    reached = 0
    for edges in SIZES:
        if not solve(LReduction(random_source(edges, 0)).instance, time_limit=60).optimal:
            break
        reached = edges
    yield Row("edges of the largest source whose image is solved in 60 s", reached)
