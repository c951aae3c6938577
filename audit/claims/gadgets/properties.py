"""Four properties that suffice for a gadget to work; one that lacks some may still work.

Each is decided in integers, and fails with a counterexample.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations_with_replacement, product

from reductions import Gadget, InputError, forget
from reductions.symmetric.gadget import COPIES, PORTS

LETTERS = "tabc"


def _named(gadget: Gadget, roles: Sequence[int]) -> str:
    return ", ".join(gadget.roles[role].name for role in roles)


def _stray_patterns(gadget: Gadget) -> Iterator[str]:
    patterns = forget(gadget.patterns)
    for triple in combinations_with_replacement(range(len(gadget.roles)), 3):
        codes = [gadget.roles[role].code for role in triple]
        if sum(codes) == gadget.code_target and triple not in patterns:
            added = " + ".join(map(str, codes))
            yield (
                f"a stray pattern: {_named(gadget, triple)} is no pattern, but its codes reach the target, "
                f"{added} = {sum(codes)}"
            )


def _main_identity(gadget: Gadget) -> Iterator[str]:
    """Three ports of any groups must add up to the target plus a multiple, not 0, of a + b + c − t."""
    ports = gadget.roles[:PORTS]
    factor = gadget.source_scale - sum(port.eta[0] for port in ports)
    for k, port in enumerate(ports):
        wanted = [factor * (own == k) for own in range(PORTS)]
        if port.h:
            yield f"the identity of F0 fails: the port {port.name} has h = {port.h}, so its group would matter"
        elif not factor or list(port.eta[1:]) != wanted:
            yield (
                f"the identity of F0 fails: the port {port.name} has the multiples {list(port.eta[1:])} of "
                "a, b and c; for the ports to reach the target just when a + b + c = t, it needs "
                f"{wanted if factor else 'others'}"
            )


def _failed_identities(gadget: Gadget) -> Iterator[str]:
    for p, pattern in enumerate(gadget.patterns):
        roles = [gadget.roles[role] for role in pattern]
        columns = {"codes": ([role.code for role in roles], gadget.code_target)}
        if p:
            columns["group coefficients"] = [role.h for role in roles], 0
            for k, letter in enumerate(LETTERS):
                columns[f"multiples of {letter}"] = (
                    [role.eta[k] for role in roles],
                    0 if k else gadget.source_scale,
                )
        for what, (terms, target) in columns.items():
            if sum(terms) != target:
                added = " + ".join(map(str, terms)).replace("+ -", "- ")
                yield (
                    f"the identity of F{p} fails: the {what} of {_named(gadget, pattern)} give "
                    f"{added} = {sum(terms)}, not {target}"
                )
    yield from _main_identity(gadget)


def _splices(gadget: Gadget) -> Iterator[str]:
    """By the two-moment lemma, a splice needs a coefficient 0, and then two groups are enough for it."""
    for p, pattern in enumerate(forget(gadget.patterns)):
        private = [role for role in pattern if role >= PORTS]
        for groups in product((1, 2), repeat=len(private)):
            moments = [
                sum(gadget.roles[r].h * i**power for r, i in zip(private, groups, strict=True))
                for power in (1, 2)
            ]
            if len(set(groups)) > 1 and moments == [0, 0]:
                items = ", ".join(
                    f"{gadget.roles[r].name} of group {i}" for r, i in zip(private, groups, strict=True)
                )
                yield f"locality fails in F{p}: if groups 1 and 2 have equal values, it can take {items}"


def _unforced(gadget: Gadget) -> Iterator[str]:
    for role, entry in enumerate(gadget.roles):
        load, wanted = gadget.load(role, gadget.scaffold), COPIES - (role < PORTS)
        if load != wanted:
            yield (
                f"the scaffold {gadget.scaffold} is not the forced one: it gives {entry.name} the "
                f"degree {load}, not {wanted}"
            )
    private = range(PORTS, len(gadget.roles))
    for vector in gadget.gaining_vectors:
        if all(gadget.load(role, vector) == COPIES for role in private):
            loads = [gadget.load(port, vector) for port in range(PORTS)]
            yield (
                f"the scaffold is not forced: the fillers {vector} also use up the private items, but take "
                f"{loads} copies of the ports"
            )


PROPERTIES: dict[str, tuple[str, Callable[[Gadget], Iterator[str]]]] = {
    "patterns": ("No roles but those of a pattern have the target code sum.", _stray_patterns),
    "identities": (
        "In one group every filler reaches the target, and the ports do when their values do.",
        _failed_identities,
    ),
    "locality": ("No filler can take its private items from two groups.", _splices),
    "scaffold": (
        "Fillers that use up a group's private items take two copies of each port, as the scaffold does.",
        _unforced,
    ),
}
"""By name: what it says, and its counterexamples."""


def counterexamples(gadget: Gadget) -> dict[str, str]:
    """The first for each property that fails."""
    found = {name: next(search(gadget), "") for name, (_, search) in PROPERTIES.items()}
    return {name: example for name, example in found.items() if example}


def require_established(gadget: Gadget) -> None:
    """Refuse a gadget that lacks a property."""
    for name, example in counterexamples(gadget).items():
        raise InputError(f"the gadget is not established, since it lacks the property `{name}`: {example}")


def lreduction_obstacle(gadget: Gadget) -> str:
    """Why our proof that separation makes the transfer of errors exact does not apply; empty if it does."""
    for vector in gadget.gaining_vectors:
        if (freed := max(gadget.shortages(vector))) > gadget.missing(vector):
            return (
                f"a group with the fillers {vector} frees {freed} copies of one port and gives up only "
                f"{gadget.missing(vector)} of its fillers"
            )
    return ""
