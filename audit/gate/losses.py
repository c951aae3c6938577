"""What one baseline checks and the next would not.

The reader cannot tell what was deleted from what it no longer sees, so both count as lost.
"""

from collections import Counter
from collections.abc import Callable, Iterable

from audit.edition.units import Unit


def _tally(units: Iterable[Unit]) -> Counter[tuple[str, str]]:
    """How much is checked, by kind and by the label or scope that it stands in."""
    tally = Counter[tuple[str, str]]()
    for unit in units:
        if unit.kind == "heading":
            tally["heading", unit.within] += 1
        elif unit.kind == "row":
            tally["row", unit.within] = 1
        elif unit.tags:
            tally["recomputed", unit.within or unit.scope] += 1
    return tally


def losses(old: list[Unit], new: list[Unit], name: Callable[[str], str]) -> list[str]:
    """Each loss in words; `name` says what a reader calls a label."""
    kept = _tally(new)
    lost, found = _tally(old) - kept, []
    for (kind, label), count in lost.items():
        place = name(label) or "the front and back matter"
        if not kept["heading", label] and lost["heading", label]:
            found.append(f"all of {place}")
        elif kind == "heading":
            found.append(f"the proof or the statement of {place}")
        elif kind == "row":
            found.append(f"the cells of {place}")
        else:
            found.append(f"{count} of the recomputed formulas and figures in {place}")
    return list(dict.fromkeys(found))
