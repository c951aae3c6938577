"""`sn3dm reduce`, `lift`, `decode`, `solve` and `validate`."""

import math
import os
import sys
import threading
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import reductions
from audit.cli.main import FAILS, HOLDS, KINDS
from audit.cli.named import open_document
from audit.cli.progress import progress
from audit.files import values
from audit.files.gadgets import read_gadget
from audit.files.reading import Document
from audit.files.writing import dumps, instance_fields, require_writable, solution_fields, write_whole
from reductions import (
    GADGET,
    N3DM,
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


def _warn(message: str) -> None:
    print(f"sn3dm: warning: {message}", file=sys.stderr)


def _open(options: Namespace, *arguments: str) -> list[Document]:
    if arguments.count("-") > 1:
        raise InputError("standard input can stand for one file only; give the other by its path")
    if options.output:
        require_writable(options.output)
    return [open_document(argument, _warn, options.encoding) for argument in arguments]


def _target(options: Namespace) -> int | None:
    return None if options.target is None else values.integer(options.target, "--target")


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

        properties.require_working(gadget := read_gadget(options.gadget))
        if kind == "l-reduction" and (obstacle := properties.lreduction_obstacle(gadget)):
            raise InputError(f"this gadget gives no L-reduction, since {obstacle}; use symmetric or gap")
    if options.no_separation:
        require_lossless(gadget)
    return gadget


def _reduction(kind: str, document: Document, options: Namespace) -> Reduction:
    gadget = _gadget(kind, options)
    source = document.instance(N3DM if kind == "symmetric" else ThreeDM, _target(options))
    with _about(document):
        if isinstance(source, ThreeDM):
            construction = Construction(gadget=gadget)
            if kind == "gap":
                return GapReduction(source, construction=construction)
            return LReduction(source, construction=construction, separation=not options.no_separation)
        assert isinstance(source, N3DM)
        if max(source.target, *map(max, source.classes)) >= 10**values.MAX_SOURCE_DIGITS:
            raise InputError(
                f"a number is longer than the limit of {values.MAX_SOURCE_DIGITS} digits for a source; use "
                "smaller numbers"
            )
        return SymmetricReduction(source, gadget=gadget)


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
    with progress("reducing"):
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
    with progress("lifting"):
        source, solution = _open(options, options.source, options.solution)
        reduction = _reduction(options.kind, source, options)
        chosen = solution.solution(reduction.source)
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
    with progress("decoding"):
        source, solution = _open(options, options.source, options.solution)
        reduction = _reduction(options.kind, source, options)
        chosen = solution.solution(reduction.instance)
        with _about(solution):
            decoded, ledger = reduction.decode_with_ledger(chosen)
    fields = {"value": len(decoded), **_guarantees(reduction, ledger), "ledger": ledger}
    _emit(options, fields | solution_fields(reduction.source, decoded))
    return HOLDS


def solve(options: Namespace) -> int:
    """Write the best solution found, and whether it is known to be optimal."""
    (document,) = _open(options, options.instance)
    instance = document.instance(target=_target(options))
    with progress("solving; Ctrl-C keeps the best so far"):
        solved = reductions.solve(instance, greedy=options.greedy, time_limit=options.time_limit)
    fields = {"value": solved.value, "bound": solved.bound, "optimal": solved.optimal}
    _emit(options, fields | solution_fields(instance, solved.solution))
    if options.exits and any(thread.daemon for thread in threading.enumerate()) and not solved.optimal:
        # HiGHS is still in a phase that cannot be stopped, and would crash Python's orderly shutdown.
        sys.stdout.flush()
        os._exit(HOLDS)
    return HOLDS


def validate(options: Namespace) -> int:
    """Write whether a solution is feasible, or its first violation. A witness's solution is of its image."""
    with progress("validating"):
        first, second = _open(options, options.instance, options.solution)
        kind = str(first.data.get("kind")) if first.is_witness and second.is_witness else ""
        instance = (
            _reduction(kind, first, options).instance
            if kind in KINDS
            else first.instance(target=_target(options))
        )
        chosen = second.solution(instance)
    try:
        _emit(options, {"valid": True, "value": len(instance.validate(chosen))})
    except InvalidSolution as error:
        _emit(options, {"valid": False, "violation": str(error)})
        return FAILS
    return HOLDS
