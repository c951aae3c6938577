"""`python -m tests.fresh COMMITTED FRESH`: exit 1 if verdicts, constants or evidence differ.

Sample counts, models and countermodels are left out: another platform's solvers may pick other ones.
"""

import json
import sys
from pathlib import Path


def essentials(folder):
    report = json.loads((folder / "audit.json").read_bytes())
    found = {
        f"the verdict of {claim['id']}": (claim["verdict"], claim["support"]) for claim in report["claims"]
    }
    found |= {f"the constant {name}": constant for name, constant in report["constants"].items()}
    found["what Coq covers"] = report.get("coq")
    for pattern in ("certificates/*", "witnesses/*"):
        paths = [path for path in folder.glob(pattern) if not path.name.startswith("model_")]
        found |= {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
    return found


def differences(committed, fresh):
    old, new = essentials(committed), essentials(fresh)
    return [name for name in sorted(old.keys() | new.keys()) if old.get(name) != new.get(name)]


if __name__ == "__main__":
    stale = differences(*map(Path, sys.argv[1:]))
    sys.exit(f"out of date: {', '.join(stale[:10])}; run `nox -s audit` and commit reports/" if stale else 0)
