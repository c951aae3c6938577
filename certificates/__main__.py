"""Check a folder of certificates; print all that its verdicts depend on, and last the headline theorems."""

import argparse
import gc
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from certificates.folder import Folder, Statement
from certificates.reading import Symbol
from certificates.syntax import Rejected, require, show

FORMAT_ONE = (
    "warning: format 1 cannot guarantee that the assumptions are consistent, that an assumed rule follows from "
    "its needs, that no name is a look-alike, or that the headline theorems are proved; run the audit again"
)
HEADLINES = {  # the form of each, with # for a number
    "exact.theorem": "(OPT_SN = #·n ⇒ OPT_N = n) ∧ (OPT_N = n ⇒ OPT_SN = #·n)",
    "defect.constant": "kept ≥ n - #·d",
    "gap.theorem": "sat* ≤ (1 - γ)·q ⇒ OPT_SN ≤ (1 - γ/#)·#·n",
    "alpha.constant": "OPT_SN ≤ #·k*",
    "beta.constant": "k* - k_Y ≤ OPT_SN - v",
}


def _declaration(symbol: Symbol) -> str:
    kind, *arguments, sort = symbol.signature
    value = {"int": "an integer", "real": "a real number"}.get(sort, f"a member of the finite set {sort}")
    role = f"for each {' × '.join(arguments)}" if arguments else "a constant"
    owner = f", of the solution “{symbol.of}”" if symbol.of else ""
    return f"{'a variable' if kind == 'variable' else role}, {value}{owner}  “{symbol.says or 'not said'}”"


def _text(folder: Folder, statement: Statement) -> str:
    if not isinstance(statement.holds, tuple):
        return str(statement.holds)
    free = sorted(folder.algebra.variables(statement.holds))
    return "".join(f"∀{x}:{folder.algebra.symbols[x][1]} " for x in free) + show(statement.holds)


def _line(folder: Folder, statement: Statement) -> str:
    if not statement.assumed:
        return f"verified {statement.id}: {_text(folder, statement)}"
    notes = [statement.assumed, f"scope {statement.scope}"] if statement.scope else [statement.assumed]
    notes += [f"of every solution “{name}”" for name in sorted(folder.solutions(statement.words))]
    notes += [f"and one of them attains {show(statement.attained)}"] if statement.attained else []
    return f"assumed  {statement.id}: {_text(folder, statement)}  ({', '.join(notes)})"


def _headlines(folder: Folder) -> Iterator[tuple[str, str]]:
    for name, form in HEADLINES.items():
        if statement := folder.statements.get(name):
            text, count = _text(folder, statement), sum(bool(s.assumed) for s in statement.beneath)
            pattern = r"\d+(/\d+)?".join(map(re.escape, form.split("#")))
            require(not statement.assumed, f"{name}: a headline theorem is assumed")
            require(re.fullmatch(pattern, text), f"{name}: a headline theorem is not of the form {form}")
            yield name, f"theorem  {name}: {text}  ({count} assumptions, scope {statement.scope})"
        else:
            require(folder.coverage == "partial", f"{name}: a headline theorem is missing")
            yield name, f"missing  {name}: this folder is from a partial audit, and does not prove it"


def lines(folder: Folder, only: Statement | None = None) -> Iterator[str]:
    """The whole folder; or one statement with all that it assumes, each with its sentence in words."""
    chosen = [s for s in folder.statements.values() if not only or s is only or s in only.beneath]
    for name, (says, reach) in folder.scopes.items():
        if not only or name in folder.scopes[only.scope][1]:
            yield f"scope    {name}: {says}; its model meets the assumptions of {', '.join(sorted(reach))}"
    for name, symbol in folder.symbols.items():
        if not only or any(name in statement.words for statement in chosen):
            yield f"declared {name}: {_declaration(symbol)}"
    assumed = [statement for statement in chosen if statement.assumed]
    for statement in (*assumed, *(s for s in chosen if not s.assumed and only in (None, s))):
        yield _line(folder, statement)
        if only and statement.says:
            yield f"           “{statement.says}”"
    yield f"{len(chosen) - len(assumed)} statements verified, {len(assumed)} assumed"
    if folder.format > 1:
        yield from (line for name, line in _headlines(folder) if not only or name == only.id)


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("python -m certificates", description=__doc__, allow_abbrev=False)
    parser.add_argument("path", type=Path, metavar="DIR", help="a report, or its folder of certificates")
    parser.add_argument("--only", metavar="ID", help="print just this statement and all that it assumes")
    options = parser.parse_args(arguments)
    if not options.path.is_dir():
        parser.error(f"{options.path} is not a folder")
    inner = options.path / "certificates"
    try:
        folder = Folder(inner if (inner / "index.json").exists() else options.path)
        if options.only is not None and options.only not in folder.statements:
            parser.error(f"the folder has no statement {options.only!r}; run without --only to list them")
        output = list(lines(folder, folder.statements.get(options.only)))
        require(all(line.isprintable() for line in output), "a sentence or a name is not plain text")
    except Rejected as error:
        print(f"rejected: {repr(str(error))[1:-1]}", file=sys.stderr)
        return 1
    print("\n".join(output), flush=True)
    if folder.format == 1:
        print(FORMAT_ONE, file=sys.stderr)
    return 0


if __name__ == "__main__":
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    gc.disable()  # the trees hold no cycles, and looking for some takes a third of the time
    sys.exit(main(sys.argv[1:]))
