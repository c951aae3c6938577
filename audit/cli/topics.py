"""What a referee asks `explain` about, in the paper's numbers or words."""

import re
from typing import NamedTuple

from audit.cli.lookup import find
from audit.edition.edition import Edition
from audit.edition.passages import Place
from audit.edition.titles import TITLES
from audit.logic.book import Book
from audit.logic.claims import Claim
from reductions import InputError

WORDS = {
    "two ?moments?": "Lemma I.8",
    "complement(ary)?( pair)?s?( table)?": "n3dm:tab:complements",
    "(defect )?stability": "Lemma II.23",
    "no ?carry|carry|carries|mixed radix": "Lemma I.7",
    "greedy|(3|three) approximation": "Proposition II.24",
    "β|beta": "beta.constant",
    "copy forgetting|recolou?ring": "Lemma I.5",
    "(one live( port)? )?separation": "Lemma III.15",
    "multiplier( certificate)?s?": "Lemma III.19",
    "(strong(ly)? )?np (complete|hard)(ness)?": "Theorem I.4",
    "(no )?ptas": "Corollary II.2",
    "apx( (complete|hard)(ness)?)?": "Corollary III.26",
    "l reduction": "Theorem III.5",
    "3/2|1[.]5|234": "sharper.defect.constant",
    "11|direct reduction": "direct.alpha",
    "errata|slips?": "erratum",
    "open identity": "erratum.open-identity",
}
"""The name that `find` knows for each of the paper's terms."""
_KINDS = {
    "thm": "theorem",
    "lem": "lemma",
    "prop": "proposition",
    "cor": "corollary",
    "def": "definition",
    "tab": "table",
}


class Topic(NamedTuple):
    """`label` names the item of the paper that was asked for, if one was. `remarks` go with the answer."""

    claims: list[Claim]
    label: str = ""
    remarks: tuple[str, ...] = ()


def _words(typed: str) -> str:
    words = re.sub(r"[-–~\s,]+", " ", typed.lower()).strip().removeprefix("the ").split(" ")
    return " ".join([_KINDS.get(words[0].rstrip("."), words[0]), *words[1:]])


def _item(book: Book, edition: Edition, label: str, *remarks: str) -> Topic:
    """A numbered item with the claims that cite it, and the errata that stand in it."""
    inside = f"in {edition.places[label].number}"
    slips = {
        f"erratum.{name}" for name, places in edition.errata.items() if any(p.near == inside for p in places)
    }
    return Topic([c for c in book.claims.values() if label in c.labels or c.id in slips], label, remarks)


def _numbered(book: Book, edition: Edition, words: str) -> Topic | None:
    """A bare number means the result that has it, before a definition, a table or an equation."""
    words = re.sub(r"^eq(?:uation|\.)? ?\(?([^()]*)\)?$", r"(\1)", words)
    found = {
        label: place.number
        for label, place in edition.places.items()
        if place.number
        and words in (place.number.lower(), place.number.lower().split()[-1].strip("()"), label.lower())
    }
    ordered = sorted(
        found, key=lambda label: (label not in TITLES, found[label].startswith(("Table", "Figure", "(")))
    )
    if not ordered:
        return None
    others = [f"“{found[label]}”" for label in ordered[1:] if found[label] != found[ordered[0]]]
    return _item(
        book,
        edition,
        ordered[0],
        *([f"With this number there is also {' and '.join(others)}."] if others else []),
    )


def _section(book: Book, edition: Edition, words: str) -> Topic | None:
    if not (number := re.fullmatch(r"(?:§|sec(?:tion|\.)?) ?([0-9.]+)", words)):
        return None

    def is_inside(place: Place) -> bool:
        return f"{place.section}.".startswith(f"§{number[1].rstrip('.')}.")

    labels = {label for label, place in edition.places.items() if is_inside(place)}
    slips = {f"erratum.{name}" for name, places in edition.errata.items() if any(map(is_inside, places))}
    results = ", ".join(
        place.number for label, place in edition.places.items() if label in labels & TITLES.keys()
    )
    claims = [claim for claim in book.claims.values() if labels.intersection(claim.labels) or claim.id in slips]
    return (
        Topic(claims, "", (f"§{number[1]} holds {results or 'no numbered result'}.",))
        if labels or slips
        else None
    )


def _product(book: Book, edition: Edition, words: str) -> Topic | None:
    """The gap's denominator and its factor, as products."""
    constants, roles = edition.constants, len(edition.construction.gadget.roles)
    meanings = {
        constants["numerical_gap"]: "from the reduction to N3DM (Theorem II.17)",
        roles: "items for each group",
        constants["defect"]: "from Lemma II.23",
    }
    for name, factors in (("gap", [*meanings]), ("gap_factor", [*meanings][1:])):
        if words.replace(" ", "").removeprefix("γ/") == str(constants[name]):
            told = "; ".join(f"{factor} {meanings[factor]}" for factor in factors)
            return Topic(
                [book["gap.theorem"]], "", (f"{constants[name]} = {'·'.join(map(str, factors))}: {told}.",)
            )
    return None


def _mentioning(book: Book, words: str) -> list[Claim]:
    wanted = [re.compile(rf"\b{re.escape(word)}") for word in words.split()]
    own = (claim for claim in book.claims.values() if claim.labels and len(words) > 3)
    return [claim for claim in own if all(word.search(claim.says.lower()) for word in wanted)]


def topic(book: Book, edition: Edition, typed: str) -> Topic:
    """The first that fits: a number of the paper, one of its terms, an id, or words in some claims."""
    words = _words(typed)
    bare = re.sub(r" (?:lemma|theorem|constant)$", "", words)
    typed = next((name for term, name in WORDS.items() if re.fullmatch(term, bare)), typed)
    for way in (_numbered, _section, _product):
        if found := way(book, edition, typed.lower() if typed in WORDS.values() else words):
            return found
    try:
        return Topic(find(book, edition, typed))
    except InputError:
        if claims := _mentioning(book, words):
            return Topic(claims, "", (f"These claims speak of “{words}”.",))
        raise
