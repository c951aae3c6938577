"""The facts of a manuscript under other role codes."""

from collections.abc import Callable

from audit.claims.gadgets.properties import require_established
from audit.edition import landmarks
from audit.edition.facts import Facts, Model
from reductions import Gadget, InputError, SymmetricReduction


def _require_same_shape(gadget: Gadget, own: Gadget) -> None:
    """Anything but codes would need other words and other proofs."""
    aspects: dict[str, Callable[[Gadget], object]] = {
        "roles": lambda g: [role.name for role in g.roles],
        "patterns": lambda g: g.patterns,
        "scaffold": lambda g: g.scaffold,
        "group coefficients": lambda g: [role.h for role in g.roles],
        "source terms": lambda g: ([role.eta for role in g.roles], g.source_scale),
    }
    if other := [name for name, of in aspects.items() if of(gadget) != of(own)]:
        raise InputError(
            f"the gadget differs from the manuscript's in its {', '.join(other)}; "
            "only role codes and their target can be carried through"
        )


def _require_filter(gadget: Gadget) -> None:
    if low := [role for role in gadget.roles if role.code < 1]:
        raise InputError(f"the code of {low[0].name} is {low[0].code}; the manuscript needs positive codes")
    require_established(gadget)


def _least_base(stage: SymmetricReduction, gadget: Gadget) -> int:
    return SymmetricReduction(stage.source, gadget=gadget, shifts=stage.encoding.shifts).encoding.base


def recoded(facts: Facts, gadget: Gadget) -> Facts:
    """An example's base stays the least if it was, and else rises only if it must."""
    model = Model.of(facts)
    own = model.construction.gadget
    _require_same_shape(gadget, own)
    _require_filter(gadget)
    bases: dict[str, list[tuple[int, int]]] = {}
    for name in landmarks.EXAMPLES:
        stage, owner = model.example(name).symmetric, "part3" if name.startswith("part3") else name
        bases.setdefault(f"{owner}.base", []).append((_least_base(stage, own), _least_base(stage, gadget)))
    found = facts | {
        "roles": tuple((role.code, role.h, role.eta) for role in gadget.roles),
        "target": (gadget.code_target, gadget.source_scale),
    }
    for fact, pairs in bases.items():
        was, now = map(max, zip(*pairs, strict=True))
        found[fact] = now if facts[fact] == was else max(facts[fact], now)
    return found
