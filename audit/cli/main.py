"""Running a command, and its exit status."""

import errno
import importlib
import io
import os
import sys
import threading
import traceback
from collections.abc import Sequence
from contextlib import suppress
from typing import TextIO

from audit.cli.arguments import parser

HOLDS, FAILS, BAD_INPUT, REVIEW, INTERNAL_ERROR, INTERRUPTED, PIPE_CLOSED = 0, 1, 2, 3, 70, 130, 141
NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def _run(arguments: Sequence[str] | None) -> int:
    try:
        options = parser().parse_args(arguments)
    finally:  # --help leaves by an exception
        sys.stdout.flush()
    from reductions.errors import InputError

    command = getattr(importlib.import_module(f"audit.cli.{options.module}"), options.command.replace("-", "_"))
    try:
        status: int = command(options)
    except InputError as error:
        _complain(str(error))
        status = BAD_INPUT
    sys.stdout.flush()
    return status


def _abandon(stream: TextIO) -> None:
    """Keep Python from complaining when it closes a stream that takes nothing more."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _complain(message: str) -> None:
    try:
        print(f"sn3dm: {message}", file=sys.stderr)
    except OSError:
        _abandon(sys.stderr)


def _status(arguments: Sequence[str] | None) -> int:
    try:
        return _run(arguments)
    except KeyboardInterrupt:
        _complain("interrupted")
        return INTERRUPTED
    except BrokenPipeError:  # the reader has left
        _abandon(sys.stdout)
        return PIPE_CLOSED
    except MemoryError:
        _complain("there is not enough memory; this says nothing about the paper or your input")
        return INTERNAL_ERROR
    except Exception as error:  # Python's own status would be that of a refutation
        if isinstance(error, OSError) and error.errno in NO_ROOM:
            _abandon(sys.stdout)
            _complain(f"cannot write the output: {error.strerror}; it is incomplete, so send it elsewhere")
            return BAD_INPUT
        _complain(
            f"an internal error, which says nothing about the paper or your input\n{traceback.format_exc()}"
        )
        return INTERNAL_ERROR


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    status = _status(arguments)
    if arguments is None and any(thread.name == "solve" for thread in threading.enumerate()):
        os._exit(status)  # HiGHS is in a phase that cannot be stopped, and would crash an orderly shutdown
    return status
