"""Holding a theory to specification.txt, the reviewed statement of what is proved and from what.

The file is a list of entries. An entry is a head line at the margin, and named fields below it. A line that
starts with `==` opens a section, and one that starts with `#` is a comment. Line breaks mean nothing.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from certificates import listing
from certificates.algebra import NUMBERS
from certificates.theory import Statement, Theory

FILE = Path(__file__).with_name("specification.txt")
INDENT = "    "
SCOPE = "Scope "
DECLARATIONS = "Declarations"
"""The titles of the sections that hold what is beneath the statements start with one of these two."""


class Key(NamedTuple):
    """What an entry is about: `scope`, `declared` or `statement`, and a name."""

    kind: str
    name: str


@dataclass
class Entry:
    """A statement, a declaration or a scope. Only its head and its fields count."""

    head: str
    fields: dict[str, str]
    section: str = field(default="", compare=False)
    line: int = field(default=0, compare=False)

    @property
    def key(self) -> Key:
        word, name, *_ = self.head.replace(":", " ").split()
        return Key("statement" if word in ("verified", "assumed") else word, name)

    @property
    def is_claimed(self) -> bool:
        """Whether the file lists it for its own sake, and not because something rests on it."""
        return not self.section.startswith((SCOPE, DECLARATIONS))

    def lines(self) -> list[str]:
        return [self.head, *(f"{INDENT}{name:5} {text}" for name, text in self.fields.items())]


class Difference(NamedTuple):
    """An entry as it is specified and as it is found. One of the two may be absent."""

    specified: Entry | None
    found: Entry | None
    complaint: str

    @property
    def key(self) -> Key:
        entry = self.specified or self.found
        assert entry
        return entry.key

    def lines(self) -> list[str]:
        """The place and the complaint; then the lines that differ, with - if specified and + if found."""
        place = f"{FILE.name}:{self.specified.line}" if self.specified else FILE.name
        old = self.specified.lines() if self.specified else []
        new = self.found.lines() if self.found else []
        return [
            f"{place}: {self.key.name} {self.complaint}",
            *(f"  - {line}" for line in old if line not in new),
            *(f"  + {line}" for line in new if line not in old),
        ]


def _single_spaced(text: str) -> str:
    return " ".join(text.split())


def parse(text: str) -> list[Entry]:
    """The entries of a specification."""
    entries: list[Entry] = []
    section = name = ""
    for number, line in enumerate(text.splitlines(), 1):
        words = _single_spaced(line)
        if not words or line.startswith("#"):
            continue
        if line.startswith("=="):
            section = words.strip("= ")
        elif line.startswith(2 * INDENT):
            entries[-1].fields[name] += f" {words}"
        elif line.startswith(INDENT):
            name, _, value = words.partition(" ")
            if name in entries[-1].fields:
                raise ValueError(f"{FILE.name}:{number}: a field is given twice")
            entries[-1].fields[name] = value
        else:
            entries.append(Entry(words, {}, section, number))
    if not any(entry.is_claimed for entry in entries):
        raise ValueError(f"{FILE.name} specifies nothing")
    return entries


def read() -> list[Entry]:
    """The specification that comes with this checker."""
    return parse(FILE.read_text("utf-8"))


def _entry(head: str, **fields: str) -> Entry:
    return Entry(head, {name: _single_spaced(text) for name, text in fields.items() if text.strip()})


def describe(theory: Theory, key: Key) -> Entry:
    """The entry that says all there is to say about one thing of a theory."""
    if key.kind == "declared":
        symbol = theory.symbols[key.name]
        return _entry(f"declared {key.name}: {listing.declaration(symbol)}", says=symbol.says)
    if key.kind == "scope":
        scope = theory.scopes[key.name]
        return _entry(f"scope {key.name}: may use {listing.reach(scope)}", says=scope.says)
    statement = theory.statements[key.name]
    word = "assumed" if statement.assumed else "verified"
    place = f"in scope {statement.scope}" if statement.scope else "in every scope"
    return _entry(
        f"{word} {key.name}: {place}",
        says=statement.says,
        holds=listing.text(theory, statement),
        by=statement.assumed,
        note="; ".join(listing.remarks(theory, statement)),
    )


def foundation(theory: Theory, statements: Iterable[Statement]) -> set[Key]:
    """The assumptions, scopes and declarations on which the meaning and truth of some statements depend."""
    involved = {inner for statement in statements for inner in (statement, *statement.beneath)}
    keys = {Key("statement", statement.id) for statement in involved if statement.assumed}
    for scope in {statement.scope for statement in involved} - {""}:
        keys |= {Key("scope", name) for name in theory.scopes[scope].reach}
    mentioned = frozenset[str]().union(*(statement.words for statement in involved))
    return keys | {Key("declared", name) for name in theory.symbols.keys() & mentioned}


def _foreign_members(theory: Theory, claimed: Iterable[Statement], assumed: Iterable[Statement]) -> set[str]:
    """The functions into a finite set that a proof uses in a scope whose assumptions do not speak of them.

    Declarations have no scope, so such a function would bring in, unseen, that its set is not empty.
    """
    members = {name for name, one in theory.symbols.items() if not one.is_variable and one.sort not in NUMBERS}
    known: dict[str, set[str]] = {scope: set() for scope in theory.scopes}
    for assumption in assumed:
        for name, scope in theory.scopes.items():
            if assumption.scope in scope.reach:
                known[name] |= assumption.words
    involved = {inner for statement in claimed for inner in (statement, *statement.beneath) if inner.scope}
    return {name for statement in involved for name in (statement.words & members) - known[statement.scope]}


def differences(theory: Theory, specified: Sequence[Entry], *, in_part: bool = False) -> Iterator[Difference]:
    """None, if the theory has every claimed statement, and these rest on exactly the other entries.

    With `in_part`, the theory may leave statements out.
    """
    claimed = {entry.key for entry in specified if entry.is_claimed}
    present = {key for key in claimed if key.kind == "statement" and key.name in theory.statements}
    needed = present | foundation(theory, (theory.statements[key.name] for key in present))
    found = {key: describe(theory, key) for key in needed}
    for entry in specified:
        if entry.key in found:
            if found[entry.key] != entry:
                yield Difference(entry, found[entry.key], "differs")
        elif not in_part:
            yield Difference(entry, None, "is missing" if entry.is_claimed else "is not relied on")
    for key in sorted(needed - {entry.key for entry in specified}):
        yield Difference(None, found[key], "is relied on, but is not specified")
    if not in_part:
        statements = [theory.statements[key.name] for key in needed if key.kind == "statement"]
        for name in sorted(_foreign_members(theory, statements, [one for one in statements if one.assumed])):
            yield Difference(None, found[Key("declared", name)], "is used in a scope that does not have it")


def statement_ids(specified: Iterable[Entry]) -> set[str]:
    """Those of the claimed statements and the assumptions."""
    return {entry.key.name for entry in specified if entry.key.kind == "statement"}
