"""`sn3dm check-paper`."""

import sys
from argparse import Namespace

from audit.cli.main import FAILS, HOLDS, REVIEW
from audit.edition.baseline import lock_path
from audit.files.writing import dumps, write_whole
from audit.gate import formats as findings
from audit.gate.gate import Gate
from reductions import InputError


def _accept(gate: Gate, options: Namespace) -> None:
    """Write the lock file, unless that ends a check and the loss was not asked for."""
    accepted, path = gate.accepted(), lock_path(options.file)
    lost = "".join(f"\n  {loss}" for loss in gate.losses(accepted))
    if lost and not options.allow_loss:
        raise InputError(
            f"nothing is accepted, since these would no longer be checked:{lost}\n"
            "If they are still in the manuscript, the gate cannot read their new form; restore it. "
            "If the loss is meant, add --allow-loss"
        )
    write_whole(path, dumps(accepted.fields(), depth=2))
    if lost:
        print(f"no longer checked:{lost}", file=sys.stderr)
    print(f"{len(gate.changed)} edits accepted; commit {path}", file=sys.stderr)


def check_paper(options: Namespace) -> int:
    """Report on a manuscript; with --accept, make it the baseline unless something is wrong."""
    try:
        return _checked(options)
    except InputError as error:
        if options.format == "github":
            print(findings.github_refusal(options.file, str(error)), end="")
        raise


def _checked(options: Namespace) -> int:
    if options.allow_loss and not options.accept:
        raise InputError("--allow-loss does nothing by itself; add --accept")
    gate = Gate.read(options.file)
    found = gate.findings
    if options.accept and gate.wrong:
        print("nothing is accepted while something is wrong", file=sys.stderr)
    elif options.accept:
        _accept(gate, options)
        found = [finding for finding in found if finding.status != "changed"]
    print(findings.FORMATS[options.format](found, gate.coverage), end="")
    statuses = {finding.status for finding in found}
    if "wrong" in statuses:
        return FAILS
    return REVIEW if "changed" in statuses else HOLDS
