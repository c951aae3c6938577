"""`nox -s mutants`: change one thing at a time, and report what caught it. Exit 1 if anything survives."""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from random import Random

from tabulate import tabulate

from tests.mutation import construction


def chosen(everything, options):
    count = min(options.sample or len(everything), len(everything))
    return [everything[at] for at in sorted(Random(options.seed).sample(range(len(everything)), count))]


def construction_holds(pool, options):
    outcomes = list(pool.map(construction.hunt, chosen(construction.names(), options)))
    rows = [
        [
            o.name,
            o.symbolic or "-",
            o.empirical or "-",
            "SURVIVES" if o.survives else "valid" if o.valid else "caught",
        ]
        for o in outcomes
    ]
    print(tabulate(rows, ["mutant", "symbolically by", "empirically by", "outcome"]))
    tallies = {
        "caught symbolically": sum(bool(o.symbolic) for o in outcomes),
        "caught empirically": sum(bool(o.empirical) for o in outcomes),
        "caught both ways": sum(bool(o.symbolic and o.empirical) for o in outcomes),
        "proved to be valid constructions": sum(o.valid for o in outcomes),
        "survive": sum(o.survives for o in outcomes),
    }
    print(f"{len(outcomes)} mutants: " + ", ".join(f"{count} {what}" for what, count in tallies.items()))
    return not tallies["survive"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, metavar="N", help="try N mutants, not all")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    with ProcessPoolExecutor(options.jobs, get_context("spawn")) as pool:
        return 0 if construction_holds(pool, options) else 1


if __name__ == "__main__":
    sys.exit(main())
