"""Which tokens of an edited formula give a headline constant, and which value each has now."""

from collections import Counter
from collections.abc import Iterable
from difflib import SequenceMatcher
from fractions import Fraction

from audit.edition.edition import Constants
from audit.edition.passages import Mention, PrintedFormula
from audit.latex.tokens import LAYOUT, is_number, skeleton
from audit.printed.formulas import mentions


def _positions(formula: PrintedFormula) -> list[int]:
    return [at for at, token in enumerate(formula.text.split()) if token not in LAYOUT]


def _with_sign(formula: PrintedFormula, predecessor: PrintedFormula, was: Mention, now: Mention) -> Mention:
    """A minus that has come before a mention belongs to it."""
    before, after = (["", *one.text.split()] for one in (predecessor, formula))
    is_signed = after[now.start] == "-" and before[was.start] not in ("-", "+")
    return now._replace(start=now.start - 1) if is_signed else now


def _replacement(formula: PrintedFormula, predecessor: PrintedFormula, mention: Mention) -> Mention | None:
    """The tokens that stand where a mention stood: the longest number between what was on either side of it."""
    before, after = predecessor.text.split(), formula.text.split()
    before[mention.start : mention.end] = ["?"]
    blocks = SequenceMatcher(None, before, after, autojunk=False).get_matching_blocks()
    start = max((j + size for i, j, size in blocks if size and i + size <= mention.start), default=0)
    end = min(j for i, j, size in blocks if i > mention.start)
    if end - start > 12:
        return None
    # A brace of the new number may have been taken for one of the old formula's.
    options = [mention._replace(start=start - a, end=end + b) for b in range(3) for a in range(3) if a <= start]
    return next((option for option in options if mentions.value_of(formula, option) is not None), None)


def inherited(formula: PrintedFormula, predecessor: PrintedFormula) -> tuple[Mention, ...]:
    """The mentions that an edited formula takes over."""
    if skeleton(formula.text) == skeleton(predecessor.text):
        place = dict(zip(_positions(predecessor), _positions(formula), strict=True))
        kept = [m for m in predecessor.mentions if m.start in place and m.end - 1 in place]
        return tuple(Mention(place[start], place[end - 1] + 1, name) for start, end, name in kept)
    found = []
    for was in predecessor.mentions if any(map(is_number, formula.text.split())) else ():
        if now := _replacement(formula, predecessor, was):
            found.append(_with_sign(formula, predecessor, was, now))
    return tuple(found)


def stated(formulas: Iterable[PrintedFormula], accepted: Constants) -> dict[str, Fraction]:
    """For each bound, the value that most mentions give, unless a witness refutes it; else the accepted one.

    All uses of a macro are one mention.
    """
    written = {
        (mention.name, formula.spot_of(mention.end - 1), mentions.value_of(formula, mention))
        for formula in formulas
        for mention in formula.mentions
    }
    values = {}
    for name in mentions.BOUNDS:
        votes = Counter(value for own, _, value in written if own == name and value is not None)
        values[name] = Fraction(accepted[name])
        for value, count in votes.items():
            if value != values[name] and 2 * count > votes.total() and mentions.truth(name, value) is not False:
                values[name] = value
    return values
