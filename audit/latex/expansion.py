"""Reading a manuscript as TeX would, into plain LaTeX. No command runs anything, and the work is bounded."""

from collections.abc import Callable
from itertools import accumulate
from pathlib import Path

from audit.latex import columns, conditionals, environments, inputs, macros, markup
from audit.latex.machine import Machine, Macro, Meaning, Original
from audit.latex.source import Aside, Token, Typeset
from reductions import InputError


def _brace(machine: Machine, token: Token) -> None:
    (machine.begin_group if token.text == "{" else machine.end_group)(token)
    machine.output.append(token)


def _delimiter(machine: Machine, token: Token) -> None:
    machine.in_math = token.text in (r"\(", r"\[")
    machine.output.append(token)


def _dollar(machine: Machine, token: Token) -> None:
    """Outside a formula, two in a row open a display, which two more close."""
    if machine.in_display or not machine.in_math:
        after = machine.stream.next()
        if after and after.text == "$":
            machine.in_math = machine.in_display = not machine.in_display
            machine.emit(token, r"\[" if machine.in_display else r"\]")
            return
        machine.stream.back(*([after] if after else []))
    machine.in_math = not machine.in_math
    machine.output.append(token)


_BUILT_IN: dict[str, Meaning] = {
    **markup.COMMANDS,
    **macros.COMMANDS,
    **conditionals.COMMANDS,
    **environments.COMMANDS,
    **columns.COMMANDS,
    **inputs.COMMANDS,
    **dict.fromkeys("{}", _brace),
    **dict.fromkeys((r"\(", r"\)", r"\[", r"\]"), _delimiter),
    "$": _dollar,
    r"\begingroup": Machine.begin_group,
    r"\endgroup": Machine.end_group,
}


def _execute(machine: Machine, token: Token) -> None:
    meaning = machine.meaning(token.text)
    if isinstance(meaning, Original):
        token, meaning = token.saying(meaning.name), _BUILT_IN.get(meaning.name)
    if isinstance(meaning, Macro):
        machine.expand(meaning, token)
    elif isinstance(meaning, bool):
        conditionals.branch(machine, token, meaning)
    elif callable(meaning):
        meaning(machine, token)
    elif token.text.startswith(r"\if") and conditionals.is_conditional(machine, token.text):
        conditionals.branch(machine, token, None)
    elif token.text[0] == "\\" and token.text[-1].isalpha():
        machine.emit(token, f"{token.text} ")  # or letters that a macro puts after it would join its name
    else:
        machine.output.append(token)


def _run(machine: Machine) -> None:
    frames = machine.stream.frames
    while frames:
        frame, depth = frames[-1], len(machine.groups)
        try:
            while frames[-1] is frame and (token := machine.stream.next()):
                _execute(machine, token)
        except InputError:
            if not frame.is_package or machine.stream.work < 0:
                raise
            here = Token("", frame.file, frame.offset)
            machine.cannot_follow(here, "this package is read only up to here", matters=False)
            del machine.groups[depth:]
        if frames[-1] is frame:
            frames.pop()


def _body(machine: Machine) -> tuple[int, list[Token]]:
    """How many tokens are left out before the body; and the body, after an abstract from the preamble."""
    texts = [token.text for token in machine.output]
    start = texts.index(r"\begin{document}")
    tokens = machine.output[start:]
    if r"\begin{abstract}" in texts[:start] and r"\end{abstract}" in texts[:start]:
        tokens[1:1] = machine.output[texts.index(r"\begin{abstract}") : texts.index(r"\end{abstract}") + 1]
    return len(texts) - len(tokens), tokens


def typeset(path: Path, text_of: Callable[[Path], str]) -> Typeset:
    """What a manuscript typesets. `text_of` gives the text of each of its files."""
    machine = Machine(_BUILT_IN, text_of, inputs.root_of(path))
    inputs.enter(machine, path, (path.parent,))
    _run(machine)
    if not machine.in_body:
        raise InputError(f"{path}:1: there is no document environment; give the manuscript's main LaTeX file")
    skipped, tokens = _body(machine)
    starts = [0, *accumulate(len(token.text) for token in tokens)]

    def placed(asides: list[Aside]) -> list[Aside]:
        return [
            one._replace(position=starts[min(max(one.position - skipped, 0), len(tokens))]) for one in asides
        ]

    return Typeset(
        "".join(token.text for token in tokens),
        tokens,
        starts[:-1],
        list(dict.fromkeys(machine.files)),
        placed(machine.comments),
        placed(machine.unread),
        machine.definitions,
    )
