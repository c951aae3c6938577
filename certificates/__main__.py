"""Check a folder of certificates; print all that its verdicts depend on, and last the headline theorems."""

import argparse
import gc
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from certificates.folder import Folder, Statement
from certificates.reading import Symbol
from certificates.syntax import require, show

FORMAT_ONE = """warning: format 1 cannot guarantee that the assumptions are consistent, that an assumed rule
follows from its needs, that no name is a look-alike, or that the headline theorems are proved; audit again"""
HEADLINES = {  # the scope and form of each, with # for a number
    "exact.theorem": ("gadget", "(OPT_SN = #·n ⇒ OPT_N = n) ∧ (OPT_N = n ⇒ OPT_SN = #·n)"),
    "defect.constant": ("gadget", "kept ≥ n - #·d"),
    "gap.theorem": ("gap", "sat* ≤ (1 - γ)·q ⇒ OPT_SN ≤ (1 - γ/#)·#·n"),
    "alpha.constant": ("l-reduction", "OPT_SN ≤ #·k*"),
    "beta.constant": ("l-reduction", "k* - k_Y ≤ OPT_SN - v"),
}


def _declaration(symbol: Symbol) -> str:
    kind, *arguments, sort = symbol.signature
    value = {"int": "an integer", "real": "a real number"}.get(sort, f"a member of the finite set {sort}")
    role = f"for each {' × '.join(arguments)}" if arguments else "a constant"
    owner = f"of the solution “{symbol.of}”" if symbol.of else "the same for every solution"
    return f"{'a variable' if kind == 'variable' else role}, {value}, {owner}"


def _text(folder: Folder, statement: Statement) -> str:
    if not isinstance(statement.holds, tuple):
        return str(statement.holds)
    free = sorted(folder.algebra.variables(statement.holds))
    return "".join(f"∀{x}:{folder.algebra.symbols[x][1]} " for x in free) + show(statement.holds)


def _line(folder: Folder, statement: Statement) -> str:
    if not statement.assumed:
        return f"verified {statement.id}: {_text(folder, statement)}"
    note = statement.assumed
    if solutions := sorted(folder.solutions(statement.words)):
        fixed = [x for x, symbol in folder.symbols.items() if x in statement.words and not symbol.of]
        note += f"; for every solution “{'” and “'.join(solutions)}”; fixed: {', '.join(fixed) or 'none'}"
    if statement.attained:
        note += f"; one of them attains {show(statement.attained)}"
    return f"assumed  {statement.id}: {_text(folder, statement)}  ({note})"


def _headline(folder: Folder, name: str) -> str:
    if name not in folder.statements:
        require(folder.coverage == "partial", f"{name}: a headline theorem is missing")
        return f"missing  {name}: this folder is from a partial audit, and does not prove it"
    statement, (scope, form) = folder.statements[name], HEADLINES[name]
    text, pattern = _text(folder, statement), r"\d+(/\d+)?".join(map(re.escape, form.split("#")))
    require(not statement.assumed, f"{name}: a headline theorem is assumed")
    require(statement.scope == scope and re.fullmatch(pattern, text), f"{name}: it is not {form}, in {scope}")
    return f"theorem  {name}: {text}  ({sum(bool(s.assumed) for s in statement.beneath)} assumptions)"


def lines(folder: Folder, only: Statement | None = None) -> Iterator[str]:
    """The whole folder, scope by scope; or one statement with all that it assumes, each with its sentence."""
    chosen = [only, *(s for s in only.beneath if s.assumed)] if only else [*folder.statements.values()]
    for name, symbol in folder.symbols.items():
        if not only or any(name in statement.words for statement in (only, *only.beneath)):
            yield f"declared {name}: {_declaration(symbol)}  “{symbol.says}”"
    for scope, (says, reach) in {"": ("", {""}), **folder.scopes}.items():
        if scope and any(statement.scope == scope for statement in chosen):
            yield f"scope    {scope}: {says}; the lines below may use those of {', '.join(sorted(reach))}"
        inside = [s for s in folder.statements.values() if s.scope == scope and s in chosen]
        for statement in sorted(inside, key=lambda s: not s.assumed):
            yield _line(folder, statement)
            if only and statement.says:
                yield f"           “{statement.says}”"
    assumed = sum(bool(statement.assumed) for statement in chosen)
    yield f"{len(chosen) - assumed} statements verified, {assumed} assumed"
    headlines = {name: _headline(folder, name) for name in HEADLINES if folder.format > 1}
    yield from (line for name, line in headlines.items() if not only or name == only.id)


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
        print("\n".join(output), flush=True)
    except OSError as error:  # such as a full disk, which says nothing about the folder
        parser.error(f"cannot read the folder or write the output: {error.strerror}")
    except Exception as error:  # whatever cannot be printed proves nothing
        print(f"rejected: {repr(str(error))[1:-1]}", file=sys.stderr)
        return 1
    if folder.format == 1:
        print(FORMAT_ONE, file=sys.stderr)
    return 0


if __name__ == "__main__":
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    gc.disable()  # the trees hold no cycles, and looking for some takes a third of the time
    sys.exit(main(sys.argv[1:]))
