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


def complaint(committed, fresh):
    """What is wrong and what to do about it; empty if nothing is."""
    if obstacle := essentials(fresh)["what Coq covers"]["obstacle"]:
        return (
            f"Coq is no longer credited, since {obstacle}. Undo that change; or make the same one in "
            "certificates/coq, and run `nox -s coq -- --record` and then `nox -s audit`."
        )
    if stale := differences(committed, fresh):
        return f"out of date: {', '.join(stale[:10])}; run `nox -s audit` and commit reports/"
    return ""


if __name__ == "__main__":
    sys.exit(complaint(*map(Path, sys.argv[1:])) or 0)
