"""Edits to version 1.0, by its line numbers."""

from audit.gate.gate import Gate
from audit.gate.locks import write_lock

TYPO = (3128, "6", "5")


def edited(text, *edits):
    lines = text.split("\n")
    for number, old, new in edits:
        assert old in lines[number - 1]
        lines[number - 1] = lines[number - 1].replace(old, new, 1)
    return "\n".join(lines)


def without(text, first, last):
    """The text without some lines, and those lines."""
    lines = text.split("\n")
    return "\n".join([*lines[: first - 1], *lines[last:]]), "\n".join(lines[first - 1 : last]) + "\n"


def gate(folder, text, encoding="utf-8"):
    (folder / "paper.tex").write_bytes(text.encode(encoding))
    return Gate.read(folder / "paper.tex")


def accept(folder, found):
    assert not found.wrong
    write_lock(folder / "paper.tex", found.accepted)


def told(found):
    """The findings but for the known slips."""
    return [finding for finding in found.findings if finding not in found.slips]
