"""`nox -s fuzz`: damage a manuscript in many ways, and exit 1 if the gate crashes on any."""

import argparse
import sys
import tempfile
import traceback
from collections import Counter
from pathlib import Path

from tests.fuzz.manuscripts import SMALL, outcome


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--manuscript", type=Path, default=SMALL, metavar="FILE")
    parser.add_argument("--runs", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=0, help="that of the first run")
    options, tally = parser.parse_args(), Counter()
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(options.seed, options.seed + options.runs):
            try:
                tally[outcome(options.manuscript, Path(folder), seed)] += 1
            except Exception:
                tally["crashed"] += 1
                print(f"seed {seed}: {traceback.format_exc(limit=-2)}")
    print(", ".join(f"{count} {what}" for what, count in tally.most_common()))
    return 1 if tally["crashed"] else 0


if __name__ == "__main__":
    sys.exit(main())
