"""Arguments, and the exit status."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from audit import __version__

HOLDS, FAILS, BAD_INPUT, REVIEW, INTERRUPTED = 0, 1, 2, 3, 130

EXAMPLES = """\
examples:
  sn3dm audit                          check the whole paper and write reports/
  sn3dm explain 21                     the derivation of the defect constant
  sn3dm explain "Lemma II.23"

exit status:
  0  all holds
  1  something is refuted, undecided, wrong or invalid
  2  bad usage or unreadable input
  3  nothing is wrong, but an edit needs a person's review
"""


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
    audit.add_argument(
        "--manuscript", type=Path, metavar="FILE", help="audit this LaTeX source, not the bundled version 1.0"
    )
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
    return top


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    options = parser().parse_args(arguments)
    from reductions.errors import InputError

    try:
        status: int = getattr(
            importlib.import_module(f"audit.cli.{options.module}"), options.command.replace("-", "_")
        )(options)
        sys.stdout.flush()
    except InputError as error:
        print(f"sn3dm: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("sn3dm: interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:  # the reader has left; keep Python from complaining when it closes the stream
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILS
    return status
