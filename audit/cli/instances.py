"""`sn3dm reduce`, `lift`, `decode`, `solve` and `validate`."""

import gc
import math
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import reductions
from audit.cli.arguments import KINDS
from audit.cli.main import FAILS, HOLDS
from audit.cli.named import open_document
from audit.cli.progress import progress
from audit.files import limits, values
from audit.files.content import Hints
from audit.files.gadgets import read_gadget
from audit.files.reading import Document
from audit.files.writing import dumps, instance_fields, require_writable, solution_fields, write_whole
from reductions import (
    GADGET,
    N3DM,
    SN3DM,
    Construction,
    Gadget,
    GapReduction,
    InputError,
    InvalidSolution,
    LReduction,
    SymmetricReduction,
    ThreeDM,
)
from reductions.lreduction.chain import require_lossless

Reduction = SymmetricReduction | GapReduction | LReduction
PROBLEMS = {"3dm": ThreeDM, "n3dm": N3DM, "sn3dm": SN3DM}
GROUPS_PER_EDGE = {"gap": 12, "l-reduction": 9}
"""At most, by the degree bound. Without separation the L-reduction has a third as many."""


def _warn(message: str) -> None:
    print(f"sn3dm: warning: {message}", file=sys.stderr)


def _open(options: Namespace, *arguments: str) -> list[Document]:
    if arguments.count("-") > 1:
        raise InputError("standard input can stand for one file only; give the other by its path")
    if options.output:
        require_writable(options.output)
    return [open_document(argument, _warn, options.encoding) for argument in arguments]


def _hints(options: Namespace, kind: type | None) -> Hints:
    target = None if options.target is None else values.integer(options.target, "--target")
    return Hints(kind, target, options.header)


@contextmanager
def _working(task: str) -> Iterator[None]:
    """Show progress. Millions of tuples are made and none is garbage, so the collector would only cost time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        with progress(task):
            yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def _about(document: Document) -> Iterator[None]:
    """Put a file's name before what the library finds wrong with its content."""
    try:
        yield
    except InputError as error:
        lacks_remedy = isinstance(error, InvalidSolution) and ";" not in str(error)
        remedy = "; `sn3dm solve` gives a feasible solution" if lacks_remedy else ""
        raise InputError(f"{document.name}: {error}{remedy}") from None


def _gadget(kind: str, options: Namespace) -> Gadget:
    """The gadget that was asked for, if the reduction is sound with it."""
    if options.no_separation and kind != "l-reduction":
        raise InputError(f"{kind} has no separation; leave out --no-separation, which is for l-reduction")
    gadget = GADGET
    if options.gadget is not None:
        from audit.claims.gadgets import properties

        properties.require_established(gadget := read_gadget(options.gadget))
        if kind == "l-reduction" and (obstacle := properties.lreduction_obstacle(gadget)):
            raise InputError(f"no L-reduction is established, since {obstacle}; use symmetric or gap")
    if options.no_separation:
        require_lossless(gadget)
    return gadget


def _require_short_weights(source: N3DM, gadget: Gadget, name: str) -> None:
    digits = len(str(max(source.target, *map(max, source.classes))))
    if digits > limits.MOST_SOURCE_DIGITS:
        raise InputError(
            f"{name}: a number is longer than the limit of {limits.MOST_SOURCE_DIGITS} digits for a source; "
            "use smaller numbers"
        )
    total, remedy = 4 * digits * len(gadget.roles) * source.size, "use fewer groups or smaller numbers"
    limits.require_at_most(limits.MOST_IMAGE_DIGITS, total, "digits or so", f"the image of {name}", remedy)


def _reduction(kind: str, document: Document, options: Namespace) -> Reduction:
    gadget = _gadget(kind, options)
    items = len(gadget.roles) * GROUPS_PER_EDGE.get(kind, 1) // (3 if options.no_separation else 1)

    def admit(count: int) -> None:
        things = "groups" if kind == "symmetric" else "edges"
        remedy = f"past that, its image under {kind} could have over {limits.MOST_ITEMS:,} items"
        limits.require_at_most(limits.MOST_ITEMS // items, count, things, document.name, remedy)

    source = document.instance(_hints(options, N3DM if kind == "symmetric" else ThreeDM), admit)
    if isinstance(source, N3DM):
        _require_short_weights(source, gadget, document.name)
        return SymmetricReduction(source, gadget=gadget)
    assert isinstance(source, ThreeDM)
    with _about(document):
        construction = Construction(gadget=gadget)
        if kind == "gap":
            return GapReduction(source, construction=construction)
        return LReduction(source, construction=construction, separation=not options.no_separation)


def _emit(options: Namespace, fields: dict[str, Any]) -> None:
    if options.output:
        write_whole(options.output, dumps(fields))
    else:
        sys.stdout.write(dumps(fields))


def _parameter(name: str, value: Any) -> Any:
    """Shifts, bases and targets are as long as weights, and so are strings too."""
    if isinstance(value, tuple):
        return list(map(str, value))
    return str(value) if name.endswith(("base", "target")) else value


def reduce(options: Namespace) -> int:
    """Write the symmetric instance. Tables take its place on standard output."""
    with _working("reducing"):
        (source,) = _open(options, options.source)
        reduction = _reduction(options.kind, source, options)
        parameters = {name: _parameter(name, value) for name, value in reduction.parameters.items()}
        fields = {"kind": options.kind, "parameters": parameters, **instance_fields(reduction.instance)}
    if options.output or not options.tables:
        _emit(options, fields)
    if options.tables:
        from audit.reports.stages import render

        sys.stdout.write(render(reduction, options.tables))
    return HOLDS


def lift(options: Namespace) -> int:
    """Write the symmetric solution that a source solution gives."""
    with _working("lifting"):
        source, solution = _open(options, options.source, options.solution)
        reduction = _reduction(options.kind, source, options)
        chosen = solution.solution(reduction.source, source.heading)
        with _about(solution):
            lifted = reduction.lift(chosen)
    if isinstance(reduction, GapReduction) and not reduction.compilers:
        _warn(
            "the source has an isolated vertex, so its image is a fixed instance that keeps nothing of the "
            "matching"
        )
    _emit(options, {"value": len(lifted), **solution_fields(reduction.instance, lifted)})
    return HOLDS


def _guarantees(reduction: Reduction, ledger: dict[str, int]) -> dict[str, int]:
    """The least size that the paper's theorems promise the decoded solution, and the audit's sharper ones.

    The paper says nothing of another gadget, so there both are the audit's.
    """
    if isinstance(reduction, LReduction):
        return {"guaranteed": max(0, ledger["v"] - reduction.offset)}
    from audit.claims.sharper.defect import defect_rate
    from audit.edition.edition import stored

    gadget = (reduction.symmetric if isinstance(reduction, GapReduction) else reduction).gadget
    sharper = defect_rate(gadget)
    printed = stored()["constants"]["defect"] if gadget == GADGET else sharper
    rates = {"guaranteed": printed, "guaranteed_sharper": sharper}
    if isinstance(reduction, SymmetricReduction):
        return {name: max(0, math.ceil(ledger["n"] - rate * ledger["d"])) for name, rate in rates.items()}
    q = len(reduction.equalisation.instance.parts[0]) if reduction.compilers else 0
    return {name: max(0, -((rate * ledger["d"] - q) // 3)) for name, rate in rates.items()}


def decode(options: Namespace) -> int:
    """Write the source solution that a symmetric solution gives, with its ledger and its guarantee."""
    with _working("decoding"):
        source, solution = _open(options, options.source, options.solution)
        reduction = _reduction(options.kind, source, options)
        chosen = solution.solution(reduction.instance, source.heading)
        with _about(solution):
            decoded, ledger = reduction.decode_with_ledger(chosen)
    fields = {"value": len(decoded), **_guarantees(reduction, ledger), "ledger": ledger}
    _emit(options, fields | solution_fields(reduction.source, decoded))
    return HOLDS


def solve(options: Namespace) -> int:
    """Write the best solution found, and whether it is known to be optimal."""
    with _working("reading"):
        (document,) = _open(options, options.instance)
        instance = document.instance(_hints(options, PROBLEMS.get(options.problem)))
    with progress("solving; Ctrl-C keeps the best so far"):
        solved = reductions.solve(instance, greedy=options.greedy, time_limit=options.time_limit)
    fields = {"value": solved.value, "bound": solved.bound, "optimal": solved.optimal}
    _emit(options, fields | solution_fields(instance, solved.solution))
    return HOLDS


def validate(options: Namespace) -> int:
    """Write whether a solution is feasible, or its first violation. A witness's solution is of its image."""
    with _working("validating"):
        first, second = _open(options, options.instance, options.solution)
        kind = str(first.data.get("kind")) if first.is_witness and second.is_witness else ""
        instance = (
            _reduction(kind, first, options).instance
            if kind in KINDS
            else first.instance(_hints(options, PROBLEMS.get(options.problem)))
        )
        chosen = second.solution(instance, first.heading)
    try:
        _emit(options, {"valid": True, "value": len(instance.validate(chosen))})
    except InvalidSolution as error:
        _emit(options, {"valid": False, "violation": str(error)})
        return FAILS
    return HOLDS
