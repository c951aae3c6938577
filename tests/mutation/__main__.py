"""`nox -s mutants`: change one thing at a time, and report what caught it. Exit 1 if anything survives."""

import argparse
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from random import Random

from tabulate import tabulate

from tests.mutation import construction, manuscript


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


def manuscript_holds(pool, options):
    mutants = chosen(manuscript.mutants(options.manuscript, options.seed), options)
    outcomes = list(pool.map(partial(manuscript.hunt, options.manuscript), mutants, chunksize=10))
    tallies = {
        name: Counter(
            outcome for mutant, (outcome, _) in zip(mutants, outcomes, strict=True) if mutant.in_table in kinds
        )
        for name, kinds in {"table cells": [True], "other formulas": [False], "all": [True, False]}.items()
    }
    rows = [
        [
            name,
            tally.total(),
            *(f"{tally[o]} ({tally[o] / max(tally.total(), 1):.1%})" for o in manuscript.OUTCOMES),
        ]
        for name, tally in tallies.items()
    ]
    print(tabulate(rows, ["numbers in", "mutants", *manuscript.OUTCOMES]))
    found = manuscript.OUTCOMES[0]
    for mutant, (outcome, line) in zip(mutants, outcomes, strict=True):
        if outcome != found and (mutant.in_table or outcome != "only changed"):
            print(f"line {line}: {outcome}")
    cells, everything = tallies["table cells"], tallies["all"]
    return (
        cells[found] == cells.total()
        and 10 * everything[found] >= 9 * everything.total()
        and not everything["missed"]
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, metavar="N", help="try N mutants, not all")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--manuscript", type=Path, metavar="FILE", help="mutate this LaTeX source instead")
    options = parser.parse_args()
    with ProcessPoolExecutor(options.jobs, get_context("spawn")) as pool:
        return 0 if (manuscript_holds if options.manuscript else construction_holds)(pool, options) else 1


if __name__ == "__main__":
    sys.exit(main())
