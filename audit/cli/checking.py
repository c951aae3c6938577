"""`sn3dm check-paper`."""

import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from audit.cli.main import FAILS, HOLDS, REVIEW
from audit.cli.streams import say
from audit.files.gadgets import read_gadget
from audit.gate import formats as findings
from audit.gate.findings import Finding, Severity
from audit.gate.fixing.repair import fix
from audit.gate.gate import Gate
from audit.gate.locks import lock_path, write_lock
from audit.latex.source import Spot
from audit.reports.blocks import counted
from reductions import InputError

_HOW_TO_ACCEPT = (
    "If they are still in the manuscript, the gate cannot read their new form; restore it. "
    "If the loss is meant, add --allow-loss"
)


def _listed(lines: list[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def _accept(gate: Gate, current: Gate, options: Namespace) -> None:
    """Write the lock file of the `current` reader, unless that ends a check and the loss was not asked for."""
    ended, replaced = gate.losses()
    if ended and not options.allow_loss:
        refusal = InputError("nothing is accepted, since these would no longer be checked:")
        for line in [*_listed(ended), _HOW_TO_ACCEPT]:
            refusal.add_note(line)
        raise refusal
    write_lock(options.file, current.accepted)
    if ended:
        say("no longer checked:", *_listed(ended))
    if replaced:
        say("their checks give way to those of the new text:", *_listed(replaced))
    say(f"{counted(len(gate.changed), 'edit')} accepted; commit {lock_path(options.file)}")


def check_paper(options: Namespace) -> int:
    """Report on a manuscript; with --accept, make it the baseline unless something is wrong."""
    try:
        return _checked(options)
    except InputError as error:
        if refusal := findings.REFUSALS.get(options.format):
            print(refusal(options.file, " ".join([str(error), *getattr(error, "__notes__", ())])), end="")
        raise


def _spot(typed: str, gate: Gate) -> Spot:
    """The line that `--keep` names, as LINE of the main file or as FILE:LINE."""
    name, _, line = typed.rpartition(":")
    files = gate.document.typeset.files
    named = [file for file in files if Path(file.name).resolve() == Path(name or files[0].name).resolve()]
    named = named or [file for file in files if file.name.endswith(f"/{name}")]
    if not line.isdecimal() or len(named) != 1:
        raise InputError(f"--keep {typed} names no line of the manuscript; give LINE or FILE:LINE")
    return Spot(named[0].name, int(line))


def _fixed(gate: Gate, options: Namespace) -> Gate:
    """Write or show the right values, and say what is left. The result is the manuscript as it then stands."""
    repair = fix(
        gate,
        read_gadget(options.gadget) if options.gadget else None,
        [_spot(one, gate) for one in options.keep],
    )
    if options.diff:
        sys.stdout.flush()
        sys.stdout.buffer.write(repair.diff())
    else:
        repair.write()
    done = "would be rewritten" if options.diff else "rewritten"
    say(
        *(f"{spot.file}:{spot.line}: {change}" for spot, change in repair.figures),
        f"{counted(len(repair.figures), 'figure')} in {counted(len(repair.drafts), 'file')} {done}",
    )
    if options.keep and repair.figures:
        say("reread the example: its words, and sums that are true anyway, may speak of the old givens")
    if repair.still_wrong:
        say("not fixed:", *_listed(list(map(findings.line, repair.still_wrong))))
    return gate if options.diff else repair.gate


def _require_sensible(options: Namespace) -> None:
    if options.allow_loss and not options.accept:
        raise InputError("--allow-loss does nothing by itself; add --accept")
    if (options.gadget or options.keep) and not (options.fix or options.diff):
        flag = "--keep" if options.keep else "--gadget"
        raise InputError(f"{flag} does nothing by itself; add --fix, or --diff to preview")


def _status(found: list[Finding]) -> int:
    statuses = {finding.status for finding in found}
    if Severity.WRONG in statuses:
        return FAILS
    return REVIEW if Severity.CHANGED in statuses else HOLDS


def _checked(options: Namespace) -> int:
    _require_sensible(options)
    gate = Gate.read(
        options.file,
        *options.companions,
        strict=options.strict,
        may_lack=options.allow_loss,
        encoding=options.encoding,
    )
    if options.fix or options.diff:
        gate = _fixed(gate, options)
    if options.diff:
        return _status(gate.findings)
    found = gate.findings
    current = gate.with_current_reader() if options.accept and not gate.wrong else gate
    if options.accept and current.wrong:
        say("nothing is accepted while something is wrong")
        found = found if current is gate else [*current.wrong, *gate.slips]
    elif options.accept:
        _accept(gate, current, options)
        gate = current
        found = [*(replace(finding, status=Severity.NOTE) for finding in gate.excused), *gate.slips]
    if options.format in findings.FOLDED and not options.verbose:
        print(findings.FOLDED[options.format](found, gate.coverage, gate.slips), end="")
    else:
        print(findings.FORMATS[options.format](found, gate.coverage), end="")
    return _status(found)
