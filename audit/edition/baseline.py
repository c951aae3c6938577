"""A version to compare with, and the form in which a lock file or the bundled edition stores it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from audit.edition.facts import Facts
from audit.edition.passages import Check, Label, Mention, Passage, PrintedFormula
from audit.edition.scope import Scope
from audit.latex.source import Spot

FORMAT = 2


@dataclass(frozen=True)
class Baseline:
    """An accepted version. `name` says in a message which one.

    `stated` holds the constants that it gives other values than version 1.0, `aliases` version 1.0's name for
    each label that it has renamed, and `macros` a fingerprint of each of its macros. `lapses` holds one of each
    accepted thing that is not checked, and `pictures` one of each picture, or None if the lock file has no
    record of them. It `is_merged` from the two sides of a conflict.
    """

    facts: Facts
    passages: list[Passage]
    name: str
    stated: dict[str, Fraction] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)
    macros: dict[str, str] = field(default_factory=dict)
    lapses: frozenset[str] = frozenset()
    pictures: tuple[str, ...] | None = None
    is_merged: bool = False

    def fields(self) -> dict[str, object]:
        """As JSON. Of the text, only the formulas are kept."""
        return {
            "format": FORMAT,
            "facts": self.facts.fields(),
            "stated": {name: str(value) for name, value in self.stated.items()},
            "aliases": self.aliases,
            "macros": self.macros,
            "lapses": sorted(self.lapses),
            "pictures": self.pictures,
            "passages": list(map(_packed, self.passages)),
        }

    @classmethod
    def from_fields(cls, fields: dict[str, Any], facts: Facts, file: str, name: str) -> "Baseline":
        """From JSON, or ValueError or the like. `file` is where the passages are said to stand."""
        return cls(
            facts,
            [_unpacked(file, row) for row in fields["passages"]],
            name,
            {constant: Fraction(*map(int, value.split("/"))) for constant, value in fields["stated"].items()},
            {_text(label): _text(old) for label, old in fields["aliases"].items()},
            dict(fields["macros"]),
            frozenset(map(_text, fields.get("lapses", ()))),
            None if fields.get("pictures") is None else tuple(map(_text, fields["pictures"])),
        )


def _trimmed(*values: object) -> list[object]:
    """Without the empty values at the end."""
    return list(values[: max(at for at, value in enumerate(values) if value or not at) + 1])


def _packed(passage: Passage) -> list[object]:
    formulas = [
        _trimmed(f.text, f.spots[0].line - passage.spot.line, int(f.in_words), f.checks, f.mentions, f.written)
        for f in passage.formulas
    ]
    head = passage.kind, passage.spot.line, passage.words, passage.trail, passage.gist, int(passage.is_weighty)
    place = passage.scope, passage.block, passage.within
    return [*head, *place, formulas, passage.references, passage.labels]


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{str(value)[:40]} is no text")
    return value


def _count(value: object) -> int:
    if type(value) is not int or value < 0:
        raise TypeError(f"{str(value)[:40]} is no count")
    return value


def _formula(
    start: Spot,
    scope: Scope,
    text: str,
    below: int = 0,
    in_words: int = 0,
    checks: Sequence[Any] = (),
    mentions: Sequence[Any] = (),
    written: str = "",
) -> PrintedFormula:
    return PrintedFormula(
        _text(text),
        (Spot(start.file, start.line + below),),
        scope,
        tuple(Check(_count(number), *map(_text, names)) for number, *names in checks),
        tuple(Mention(_count(first), _count(end), _text(name)) for first, end, name in mentions),
        _text(written),
        bool(in_words),
    )


def _unpacked(file: str, row: Sequence[Any]) -> Passage:
    kind, line, words, trail, gist, is_weighty, scope, block, within, formulas, references, labels = row
    spot = Spot(file, _count(line))
    return Passage(
        _text(kind),
        _text(words),
        _text(trail),
        _text(gist),
        bool(is_weighty),
        tuple(map(_text, references)),
        tuple(Label(_text(name), _count(row)) for name, row in labels),
        tuple(_formula(spot, Scope(scope), *formula) for formula in formulas),
        spot,
        _text(block),
        _text(within),
        Scope(scope),
    )
