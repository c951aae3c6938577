"""Advice for a table that is refused. A flag is advised only if the table can be read with it."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from audit.files.content import Hints
from audit.files.instances import Instance
from reductions import N3DM, SN3DM, InputError, ThreeDM

KINDS = {"3dm": ThreeDM, "n3dm": N3DM, "sn3dm": SN3DM}
LONGEST = 2_000_000
"""A longer table takes too long to read again for each flag."""


def _others(hints: Hints) -> Iterator[tuple[str, Hints]]:
    if hints.header is None:
        yield "--header", replace(hints, header=True)
        yield "--no-header", replace(hints, header=False)
    if hints.kind is None:
        yield from ((f"--kind {name}", replace(hints, kind=kind)) for name, kind in KINDS.items())
    if hints.target is None:
        yield "--target", replace(hints, target=1)


def _described(instance: Instance, flag: str) -> str:
    if isinstance(instance, ThreeDM):
        return f"{len(instance.edges):,} edges"
    target = "" if flag == "--target" else f" with the target {instance.target}"
    return f"{instance.size:,} {'weights' if isinstance(instance, SN3DM) else 'groups'}{target}"


def advice(read: Callable[[Hints], Instance], hints: Hints) -> str:
    """Each single flag with which `read` succeeds, and what it then gives."""
    ways = []
    for flag, other in _others(hints):
        try:
            ways.append(f"; with {flag} it is read as {_described(read(other), flag)}")
        except InputError:
            continue
    return "".join(ways)
