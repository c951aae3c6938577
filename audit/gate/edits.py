"""What was edited: a manuscript's units aligned with a baseline's."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from audit.claims.printed.formulas import relations as formulas
from audit.claims.printed.recompute import ARRAY
from audit.edition.units import Unit
from audit.latex.tokens import respelled

Pair = tuple[Unit | None, Unit | None]
FREE = ("label", "narrative")
"""Units of these kinds may come, go and move. Only one that keeps its shape and says otherwise is an edit."""


class Edit(NamedTuple):
    """A unit that is `new`, `edited` or `deleted`. A deleted one is placed where it would have stood."""

    how: str
    unit: Unit


def _aligned(old: list[Unit], new: list[Unit], keys: tuple[str, ...]) -> Iterator[Pair]:
    """Pair units by the first key, then those that are left between pairs by the next key, and so on."""
    if not (keys and old and new):
        yield from ((unit, None) for unit in old)
        yield from ((None, unit) for unit in new)
        return
    a, b = ([getattr(unit, keys[0]) for unit in units] for units in (old, new))
    common = min(len(a), len(b))
    head = next((k for k in range(common) if a[k] != b[k]), common)
    tail = next((k for k in range(common - head) if a[-1 - k] != b[-1 - k]), common - head)
    blocks = SequenceMatcher(
        None, a[head : len(a) - tail], b[head : len(b) - tail], autojunk=False
    ).get_matching_blocks()
    i = j = 0
    for start, other, size in [
        (0, 0, head),
        *((head + x, head + y, n) for x, y, n in blocks),
        (len(a) - tail, len(b) - tail, tail),
    ]:
        yield from _aligned(old[i:start], new[j:other], keys[1:])
        yield from zip(old[start : start + size], new[other : other + size], strict=True)
        i, j = start + size, other + size


def _unchanged(old: Unit, new: Unit) -> Unit | None:
    """The new unit with the old one's checks, if they are the same."""
    if old.fingerprint != new.fingerprint or (old.tags and not respelled(new.text, old.text)):
        return None
    return (
        new
        if not old.tags
        else new._replace(text=old.text, tags=old.tags, lines=new.lines if new.text == old.text else ())
    )


def _edited(old: Unit, new: Unit) -> Unit:
    new = new._replace(renumbered=old.shape == new.shape)
    if old.tags and new.renumbered:
        return new._replace(tags=old.tags, before=old.text)
    if new.kind != "math":
        return new
    tags = old.tags if ARRAY in old.tags else formulas.carried(old, new.text)
    return new._replace(tags=tags, rewritten=True, forerunner=old.text)


def compare(old: list[Unit], new: list[Unit]) -> tuple[list[Unit], list[Edit]]:
    """The new units, each with the checks that it inherits; and the edits that need review.

    Narrative may gain and lose plain numbers, but for an example's, and only those in a part can be edited.
    """
    known = {key for unit in old if unit.kind in FREE for key in (unit.shape, unit.fingerprint)}
    free = [unit for unit in new if unit.kind in FREE]
    old, new = ([unit for unit in some if unit.kind not in FREE] for some in (old, new))
    units: list[Unit] = []
    edits = [Edit("edited", unit) for unit in free if unit.shape in known and unit.fingerprint not in known]
    elsewhere = {(unit.fingerprint, unit.scope): unit for unit in old if unit.tags and unit.kind == "math"}
    for before, after in _aligned(old, new, ("fingerprint", "shape", "kind")):
        if after is None:
            if before and (before.kind != "figure" or "-" in before.scope) and new:
                near = units[-1] if units else new[0]
                edits.append(Edit("deleted", before._replace(file=near.file, line=near.line)))
            continue
        same = before and _unchanged(before, after)
        moved = (twin := elsewhere.get((after.fingerprint, after.scope))) and _unchanged(twin, after)
        if before and not same and before.shape != after.shape and after.kind == "figure":
            before = None
        units.append(
            same
            or (_edited(before, after) if before else moved or after._replace(rewritten=after.kind == "math"))
        )
        if not same and (after.kind != "figure" or (after.scope if before else "-" in after.scope)):
            edits.append(Edit("edited" if before else "new", units[-1]))
    return [*units, *free], edits
