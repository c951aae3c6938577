"""The names and figures of the worked examples, computed by the real reductions."""

from collections.abc import Callable, Iterable
from itertools import product

from audit.claims.printed.formulas.evaluation import Item, Reading, Test, Value, canonical
from audit.claims.printed.formulas.notation import gadget_reading
from audit.edition.facts import Example
from reductions import N3DM, Gadget, InvalidSolution, SymmetricReduction
from reductions.lreduction import pairs as compiler
from reductions.lreduction.chain import Stages
from reductions.lreduction.separation import barrier
from reductions.radix import ITEMS, Encoding, shifted

ASIDE = N3DM([2, 1], [3, 5], [4, 3], 9)
"""The two groups on which Part I first shows its shifts."""


def _tuple(values: Iterable[Value]) -> Value:
    return ("tuple", *values)


def _digits(
    vectors: list[tuple[int, ...]], target: tuple[int, ...], encoding: Encoding, mark: str = ""
) -> dict[str, Value]:
    columns = list(zip(*vectors, strict=True))
    highest = shifted(list(map(max, columns)), encoding.shifts)
    rows = {
        "least coordinate": list(map(min, columns)),
        "largest digit": highest,
        "largest digit sum": [ITEMS * digit for digit in highest],
        "target digit": shifted(target, encoding.shifts, ITEMS),
    }
    figures: dict[str, Value] = {f"the {mark}{what}s": _tuple(row) for what, row in rows.items()}
    figures |= {
        f"the {mark}{what} in coordinate {k}": x for what, row in rows.items() for k, x in enumerate(row)
    }
    return figures | {f"the {mark}base": encoding.base, f"the {mark}vector target": _tuple(target)}


def _legal(target: int) -> Test:
    def passes(value: Value) -> bool:
        items = value[1:] if isinstance(value, tuple) else ()
        return (
            len(items) == 3
            and all(isinstance(i, Item) and isinstance(i.weight, int) for i in items)
            and sum(i.weight for i in items) == target
        )

    return Test("a triple that reaches the target", passes)


def symmetric_reading(stage: SymmetricReduction) -> Reading:
    """The gadget on one numerical instance."""
    source, gadget, encoding = stage.source, stage.gadget, stage.encoding
    n, width, groups = source.size, len(gadget.roles), list(zip(*source.classes, strict=True))
    vectors, fillers, target = list(stage.vectors()), sum(gadget.scaffold), gadget.target(source.target)
    reading = gadget_reading(gadget, source.target, encoding.shifts, encoding.base, groups)
    copies = [rf"{side}^\star" for side in "XYZ"]
    reading.names |= {name: ("set", *weights) for name, weights in zip("ABC", source.classes, strict=True)}
    reading.names |= {
        "n": n,
        f"|{'+'.join(copies)}|": 3 * width * n,
        **{f"|{name}|": width * n for name in ("S", *copies)},
    }
    reading.sums = {
        "sum i": lambda body: sum(body({"i": k}) for k in range(1, n + 1)),
        f"biguplus i=1 {n}": lambda _: Item("S"),
        **{
            f"{best.__name__} R,i": lambda _, best=best: best(vector[1] for vector in vectors)
            for best in (min, max)
        },
    }
    legal = [
        at
        for at in product(range(n), repeat=3)
        if sum(map(tuple.__getitem__, source.classes, at)) == source.target
    ]
    positions = [_tuple(k + 1 for k in at) for at in legal]
    mains = [canonical(_tuple(Item(f"P{port}", k + 1) for port, k in enumerate(at, 1))) for at in legal]
    reading.figures = {
        **_digits(vectors, target, encoding),
        "the source target": source.target,
        "the source coordinate's target": target[1],
        "the number of groups": n,
        "the size of a class": width * n,
        "the number of labelled items": 3 * width * n,
        "the number of source items": 3 * n,
        "the fillers of a group": fillers,
        "the number of fillers": fillers * n,
        "the number of roles": width,
        "the number of local patterns": len(gadget.scaffold) * n,
        "the number of legal source triples": len(legal),
        **{
            f"the sum of class {name}": sum(weights)
            for name, weights in zip("ABC", source.classes, strict=True)
        },
        **{f"the values of group {k}": _tuple(values) for k, values in enumerate(groups, 1)},
        "the indices": _tuple(range(1, n + 1)),
        "a legal triple of positions": Test("a legal triple of positions", lambda value: value in positions),
        "a legal main triple": Test(
            "a main triple that reaches the target", lambda value: canonical(value) in mains
        ),
        "an item's digits": Test(
            "an item's digits", lambda value: value in [_tuple(shifted(v, encoding.shifts)) for v in vectors]
        ),
        "the weight of a port": Test(
            "the weight of a port", lambda value: value in [w for ws in source.classes for w in ws if w > 99]
        ),
    }
    for k in range(1, 4):
        least = min(vector[k] for vector in vectors)
        lowest = [
            Item(gadget.roles[at % width].name, at // width + 1)
            for at, vector in enumerate(vectors)
            if vector[k] == least
        ]
        reading.figures[f"an item that is least in coordinate {k}"] = Test(
            f"an item that is least in coordinate {k}", lowest.__contains__
        )
    return reading


def _solves(validate: Callable[[Value], Value], size: int, wanted: str) -> Test:
    def passes(value: Value) -> bool:
        try:
            return value[0] == "set" and len(validate([part[1:] for part in value[1:]])) == size
        except (InvalidSolution, LookupError, TypeError, AttributeError, ValueError):
            return False

    return Test(wanted, passes)


def _compiler_reading(example: Example, stages: Stages) -> Reading:
    pairs, separation, _ = stages
    instance, edges, k, r = pairs.instance, pairs.source.numbered, len(example.matching), len(pairs.pairs)
    items, where = {}, {}
    for group, weights in zip(pairs.items, instance.classes, strict=True):
        for at, (item, weight) in enumerate(zip(group, weights, strict=True)):
            name = item_name(item)
            items[name], where[name] = Item(name, None, weight), at

    def vertices(edge: tuple[int, ...]) -> Value:
        return _tuple(Item(f"{part}_{number}") for part, number in zip("uvw", edge, strict=True))

    def numbers(chosen: list[Value]) -> Value:
        return pairs.source.validate([[int(vertex.name[2:]) for vertex in edge] for edge in chosen])

    offset = example.size - k
    names: dict[str, Value] = {
        **items,
        **{f"e_{''.join(map(str, edge))}": vertices(edge) for edge in edges},
        **{
            f"{part}_{y}": Item(f"{part}_{y}")
            for part, size in zip("uvw", map(len, pairs.source.parts), strict=True)
            for y in range(1, size + 1)
        },
        **{
            part: ("set", *(Item(f"{part.lower()}_{y}") for y in labels))
            for part, labels in zip("UVW", pairs.source.parts, strict=True)
        },
        **{f"|{part}|": len(labels) for part, labels in zip("UVW", pairs.source.parts, strict=True)},
        "T_N": instance.target,
        r"\bot": barrier(instance.target),
        "L_N": pairs.encoding.base,
        "m": separation.m,
        "r": r,
        r"\Gamma": offset,
        r"\OPT_3DM()": lambda _: k,
        "H_N": Item("H"),
    }
    for case in "YN":
        names |= {f"E_{case}": ("set", *map(vertices, edges)), rf"k_{case}^\star": k}
        names[rf"\mathcalP_{case}"] = ("set", *map(_tuple, pairs.pairs))
        names[f"M_{case}"] = _solves(numbers, k, "a maximum matching")
        names[rf"\mathcalN_{case}"] = _solves(
            lambda chosen: instance.validate([[where[item.name] for item in triple] for triple in chosen]),
            r + k,
            "an optimal solution",
        )
    figures = {
        **_digits(list(pairs.vectors.values()), compiler.TARGET, pairs.encoding, "compiler's "),
        "the class sizes": _tuple(map(len, instance.classes)),
        "the barrier": barrier(instance.target),
        "the offset": offset,
        **{
            f"the size of class {name}": len(weights)
            for name, weights in zip("XYZ", instance.classes, strict=True)
        },
        **{f"the optimum {change:+}": example.size + change for change in (-1, 1)},
        "a represented pair": Test("a represented pair", lambda value: value in map(_tuple, pairs.pairs)),
        "an edge": Test("an edge of the source", lambda value: value in map(vertices, edges)),
        "a compiler triple": _legal(instance.target),
    }
    return Reading(names, figures=figures)


def item_name(item: compiler.Item) -> str:
    """The paper's name for an item of the pair compiler, such as L_12."""
    numbers = [str(number) for number in item[1:] if number]
    return f"{item.kind}_{(',' if any(number[1:] for number in numbers) else '').join(numbers)}"


def example_readings(example: Example) -> dict[str, Reading]:
    """An example's reading; in Part III a second one, in which D means the compiler's shifts."""
    reading, ledger = (
        symmetric_reading(example.symmetric),
        example.symmetric.trace(example.symmetric.lift(example.numerical)),
    )
    totals = example.symmetric.totals(ledger)
    reading.names |= {name: totals[name] for name in ("v", "d")} | {
        r"\Delta": totals["Delta"],
        r"\Delta_Q": totals["Delta_Q"],
    }
    reading.names |= {r"\OPT_SN": example.size, r"\OPT_N": len(example.numerical)}
    reading.names[r"\delta()"] = lambda item: ledger.deficits[
        [role.name for role in example.symmetric.gadget.roles].index(item.name)
    ]
    reading.figures["the optimum"] = example.size
    if example.stages is None:
        return {"": reading}
    own = _compiler_reading(example, example.stages)
    both = own.under(reading)
    both.figures = reading.figures | own.figures
    shifts = {f"D_{k}": shift for k, shift in enumerate(example.stages.pairs.encoding.shifts)}
    return {"": both, " compiler": Reading(shifts)}


def aside_reading(gadget: Gadget) -> Reading:
    """The small instance in the section on the encoding. Any admissible base may be suggested for it."""
    stage = SymmetricReduction(ASIDE, gadget=gadget)
    reading, least = symmetric_reading(stage), stage.encoding.base
    reading.names["L"] = Test(
        f"a base of at least {least}", lambda value: isinstance(value, int) and value >= least
    )
    return reading


def copies_reading() -> Reading:
    """The five items with weights 1 to 5 and target 9 on which recolouring is shown."""
    target, weights = 9, range(1, 6)
    names: dict[str, Value] = {
        f"s_{k}{side}": Item(f"s_{k}", None, k) for k in weights for side in ("", ",X", ",Y", ",Z")
    }
    everything = canonical(("list", *(names[f"s_{k}"] for k in weights)))
    figures = {
        "a hyperedge": _legal(target),
        "a whole class": Test("each of the five items once", lambda value: canonical(value) == everything),
        "the target": target,
    }
    return Reading(names | {"K": target} | {f"e_{k}": _legal(target) for k in weights}, figures=figures)
