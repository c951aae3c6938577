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
from audit.cli.main import FAILS, HOLDS
from audit.cli.named import open_document
from audit.cli.progress import progress
from audit.files import values
from audit.files.reading import Document
from audit.files.writing import dumps, instance_fields, require_writable, solution_fields, write_whole
from reductions import (
    GADGET,
    N3DM,
    GapReduction,
    InputError,
    InvalidSolution,
    LReduction,
    SymmetricReduction,
    ThreeDM,
)

Reduction = SymmetricReduction | GapReduction | LReduction
KINDS: dict[str, Any] = {"symmetric": SymmetricReduction, "gap": GapReduction, "l-reduction": LReduction}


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


def _reduction(kind: str, document: Document, target: int | None) -> Reduction:
    source = document.instance(N3DM if kind == "symmetric" else ThreeDM, target)
    with _about(document):
        if (
            isinstance(source, N3DM)
            and max(source.target, *map(max, source.classes)) >= 10**values.MAX_SOURCE_DIGITS
        ):
            raise InputError(
                f"a number is longer than the limit of {values.MAX_SOURCE_DIGITS} digits for a source; use "
                "smaller numbers"
            )
        reduction: Reduction = KINDS[kind](source)
    return reduction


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
        reduction = _reduction(options.kind, source, _target(options))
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
        reduction = _reduction(options.kind, source, _target(options))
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
    """The least size that the paper's theorems promise the decoded solution, and the audit's sharper ones."""
    if isinstance(reduction, LReduction):
        return {"guaranteed": max(0, ledger["v"] - reduction.offset)}
    from audit.claims.sharper.defect import defect_rate
    from audit.edition.edition import stored

    rates = {"guaranteed": stored()["constants"]["defect"], "guaranteed_sharper": defect_rate(GADGET)}
    if isinstance(reduction, SymmetricReduction):
        return {name: max(0, math.ceil(ledger["n"] - rate * ledger["d"])) for name, rate in rates.items()}
    q = len(reduction.equalisation.instance.parts[0]) if reduction.compilers else 0
    return {name: max(0, -((rate * ledger["d"] - q) // 3)) for name, rate in rates.items()}


def decode(options: Namespace) -> int:
    """Write the source solution that a symmetric solution gives, with its ledger and its guarantee."""
    with progress("decoding"):
        source, solution = _open(options, options.source, options.solution)
        reduction = _reduction(options.kind, source, _target(options))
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
            _reduction(kind, first, _target(options)).instance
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
