"""Arguments, and the exit status."""

import argparse
import errno
import importlib
import io
import os
import re
import sys
import threading
import traceback
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from audit import __version__

HOLDS, FAILS, BAD_INPUT, REVIEW, INTERNAL_ERROR, INTERRUPTED, PIPE_CLOSED = 0, 1, 2, 3, 70, 130, 141
NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
KINDS = ("symmetric", "gap", "l-reduction")
GADGETS = "paper, hub, eleven, or a JSON file"

EXAMPLES = """\
examples:
  sn3dm audit                          check the whole paper and write reports/
  sn3dm explain 21                     the derivation of the defect constant
  sn3dm explain "Lemma II.23"
  sn3dm audit --gadget mine.json       audit a gadget of your own
  sn3dm check-paper paper.tex          gate an edit to the manuscript
  sn3dm reduce l-reduction part3-yes | sn3dm solve - | sn3dm decode l-reduction part3-yes -

exit status:
  0  all holds
  1  something is refuted, undecided, wrong or invalid
  2  bad usage or unreadable input
  3  nothing is wrong, but an edit needs a person's review
  70 an internal error, which is no verdict
"""


def _seconds(text: str) -> float:
    if not re.fullmatch(r"[0-9]+\.?[0-9]*|\.[0-9]+", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds, such as 60 or 0.5")
    return float(text)


def parser() -> argparse.ArgumentParser:
    """The whole command line."""
    top = argparse.ArgumentParser(
        prog="sn3dm",
        description="Audit Chen and Hall's paper on symmetric numerical matching, and run its reductions.",
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"sn3dm {__version__}")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, module: str, summary: str, example: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"example: sn3dm {name} {example}",
            allow_abbrev=False,
        )
        sub.set_defaults(module=module)
        return sub

    audit = command(
        "audit",
        "auditing",
        "prove and sample every claim, and write the reports",
        "--out /tmp/reports --seed 7",
    )
    subject = audit.add_mutually_exclusive_group()
    subject.add_argument(
        "--manuscript", type=Path, metavar="FILE", help="audit this LaTeX source, not the bundled version 1.0"
    )
    subject.add_argument("--gadget", metavar="G", help=f"audit just this gadget: {GADGETS}")
    audit.add_argument(
        "--out", type=Path, metavar="DIR", help="where the reports go (default: reports; with --only, nowhere)"
    )
    audit.add_argument(
        "--only",
        action="append",
        default=[],
        metavar="CLAIM",
        help="check this claim and what it rests on; repeatable",
    )
    audit.add_argument("--seed", type=int, default=0, metavar="N", help="the seed of the samples (default: 0)")
    audit.add_argument("--thorough", action="store_true", help="larger and more samples")

    explain = command(
        "explain", "auditing", "check a constant or a claim, and show its derivation and evidence", "764"
    )
    explain.add_argument(
        "what", metavar="WHAT", help='21, 764, a claim id, a LaTeX label, or a number such as "Lemma II.23"'
    )
    explain.add_argument("--full", action="store_true", help="also show the claims underneath")

    check = command(
        "check-paper", "checking", "the quick gate on an edited manuscript", "paper.tex --format github"
    )
    check.add_argument("file", type=Path, metavar="FILE", help="the main LaTeX file")
    check.add_argument("--format", choices=("text", "json", "github", "sarif"), default="text")
    check.add_argument("--strict", action="store_true", help="every edit to the narrative needs review too")
    action = check.add_mutually_exclusive_group()
    action.add_argument("--fix", action="store_true", help="rewrite every figure that has one right value")
    action.add_argument("--diff", action="store_true", help="print what --fix would rewrite, as a patch")
    check.add_argument(
        "--gadget", metavar="G", help="with --fix or --diff: carry this file's role codes through"
    )
    action.add_argument(
        "--accept", action="store_true", help="record the reviewed edits in a lock file beside FILE"
    )
    check.add_argument(
        "--allow-loss", action="store_true", help="with --accept: also if something would no longer be checked"
    )

    def on_instances(
        name: str, summary: str, example: str, *files: tuple[str, str, str]
    ) -> argparse.ArgumentParser:
        sub = command(name, "instances", summary, example)
        sub.set_defaults(gadget=None, no_separation=False)
        if files[0][0] == "source":
            sub.add_argument(
                "kind",
                metavar="KIND",
                choices=KINDS,
                help="symmetric (from N3DM), gap or l-reduction (from 3DM)",
            )
            sub.add_argument("--gadget", metavar="G", help=f"{GADGETS} (default: paper)")
            sub.add_argument(
                "--no-separation",
                action="store_true",
                help="for l-reduction with a gadget that loses nothing: an image a third the size",
            )
        else:
            sub.add_argument(
                "--kind",
                dest="problem",
                type=str.lower,
                choices=("3dm", "n3dm", "sn3dm"),
                help="read a table as edges, as three classes of weights, or as one list of weights",
            )
        for destination, shown, meaning in files:
            sub.add_argument(destination, metavar=shown, help=meaning)
        sub.add_argument(
            "-o", "--output", type=Path, metavar="FILE", help="write the result here, whole or not at all"
        )
        sub.add_argument("--target", metavar="T", help="the target, if the file has none")
        sub.add_argument(
            "--header",
            action=argparse.BooleanOptionalAction,
            help=f"whether the table in {files[0][1]} starts with a header (default: judged by its look)",
        )
        sub.add_argument(
            "--encoding", metavar="NAME", help="the code page of files that are not Unicode, such as cp1250"
        )
        return sub

    where = "a JSON, CSV or text file, - for standard input, or a name such as part3-yes"
    source, instance = ("source", "SOURCE", where), ("instance", "INSTANCE", where)
    reduce = on_instances(
        "reduce", "build the symmetric instance", "l-reduction part3-yes -o image.json", source
    )
    reduce.add_argument(
        "--tables",
        choices=("text", "markdown", "latex"),
        help="print each stage's tables; the instance then goes only to -o",
    )
    on_instances(
        "lift",
        "turn a source solution into a symmetric one",
        "gap edges.csv matching.csv",
        source,
        ("solution", "SOURCE_SOLUTION", "a solution of SOURCE"),
    )
    on_instances(
        "decode",
        "turn a symmetric solution into a source one",
        "symmetric defect defect",
        source,
        ("solution", "SYMMETRIC_SOLUTION", "a solution of its image"),
    )
    solve = on_instances(
        "solve", "solve a 3DM, N3DM or symmetric instance", "image.json --time-limit 60", instance
    )
    solve.add_argument("--greedy", action="store_true", help="a maximal solution, within a factor of 3")
    solve.add_argument(
        "--time-limit", type=_seconds, metavar="SECONDS", help="then return the best solution and bound"
    )
    on_instances(
        "validate",
        "check a solution, and name its first violation",
        "image.json solution.json",
        instance,
        ("solution", "SOLUTION", "a solution of INSTANCE"),
    )
    return top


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
