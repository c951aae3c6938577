"""`sn3dm check-paper`."""

import sys
from argparse import Namespace

from audit.cli.main import FAILS, HOLDS, REVIEW
from audit.edition.baseline import lock_path
from audit.files.writing import dumps, write_whole
from audit.gate import formats as findings
from audit.gate.gate import Gate


def check_paper(options: Namespace) -> int:
    """Report on a manuscript; with --accept, make it the baseline unless something is wrong."""
    gate = Gate.read(options.file)
    found = gate.findings
    if options.accept and gate.wrong:
        print("nothing is accepted while something is wrong", file=sys.stderr)
    elif options.accept:
        write_whole(lock_path(options.file), dumps(gate.accepted().fields(), depth=2))
        print(f"{len(gate.changed)} edits accepted; commit {lock_path(options.file)}", file=sys.stderr)
        found = [finding for finding in found if finding.status != "changed"]
    print(findings.FORMATS[options.format](found, gate.coverage), end="")
    statuses = {finding.status for finding in found}
    if "wrong" in statuses:
        return FAILS
    return REVIEW if "changed" in statuses else HOLDS
