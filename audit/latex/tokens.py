"""A formula as tokens in one spelling, so that spacing, synonyms and thousands separators do not count."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

MAX_DEPTH = 100
LAYOUT = (r"\quad", "\\\\", "&")
"""These help to part statements, but do not make two formulas differ."""
SEPARATOR = r"\{\s*(?:,|\\,)\s*\}|\\[,;:\s]|\\thinspace\b|[~\u00a0\u2009\u202f]|(?<=[0-9])['’](?=[0-9])"
"""What may stand between thousands, besides a plain comma."""

_PIECE = re.compile(
    rf"\s+|\\label\{{[^{{}}]*\}}|\\(?:begin|end)\{{aligned\}}|(?P<gap>{SEPARATOR})"
    r"|(?P<piece>\\(?:begin|end)\{[^{}]*\}|\\[a-zA-Z]+|\\.|[0-9]+|.)",
    re.DOTALL,
)
_GAP = " "
_DROPPED = {
    *(rf"\{size}{side}" for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r", "m")),
    *(r"\left", r"\right", r"\middle", r"\!", r"\notag", r"\nonumber", r"\displaystyle", r"\textstyle"),
    *(r"\limits", r"\nolimits", r"\enspace", r"\mathop", r"\mathbin", r"\mathrel", r"\mathord", r"\mathclap"),
    *("$", r"\(", r"\)", r"\mathnormal"),
}
_SYNONYMS = {
    **dict.fromkeys((r"\leq", r"\leqslant", r"\leqq", "⩽"), r"\le"),
    **dict.fromkeys((r"\geq", r"\geqslant", r"\geqq", "⩾"), r"\ge"),
    **dict.fromkeys((r"\ldots", r"\cdots", r"\dotsc", r"\dotsb", "…", "⋯"), r"\dots"),
    **dict.fromkeys((r"\tfrac", r"\dfrac"), r"\frac"),
    **dict.fromkeys((r"\tbinom", r"\dbinom"), r"\binom"),
    **dict.fromkeys((r"\lvert", r"\rvert", r"\vert"), "|"),
    **dict.fromkeys((r"\iff", r"\Leftrightarrow"), r"\Longleftrightarrow"),
    **dict.fromkeys(("−", "–"), "-"),
    **dict.fromkeys(("·", "⋅"), r"\cdot"),
    **dict.fromkeys(("ε", r"\epsilon"), r"\varepsilon"),
    **dict.fromkeys(("⋆", "★"), r"\star"),
    **dict.fromkeys((r"\bm", r"\pmb", r"\symbf"), r"\boldsymbol"),
    r"\neq": r"\ne",
    r"\qquad": r"\quad",
    r"\lbrace": r"\{",
    r"\rbrace": r"\}",
    r"\overline": r"\bar",
    r"\hat": r"\widehat",
    r"\operatorname": r"\mathrm",
    r"\emptyset": r"\varnothing",
    r"\rightarrow": r"\to",
    r"\lt": "<",
    r"\gt": ">",
    r"\colon": ":",
    "×": r"\times",
    "⊥": r"\bot",
    "′": "'",
    "∆": r"\Delta",
    r"\begin{array}": r"\beginarray",
    r"\end{array}": r"\endarray",
}
_SWITCHES = {r"\rm": r"\mathrm", r"\bf": r"\mathbf", r"\cal": r"\mathcal"}
_FONTS = (r"\mathrm", r"\mathbf", r"\boldsymbol", r"\text")
_ARGUMENTS = {
    **dict.fromkeys(("_", "^", *_FONTS, r"\mathcal", r"\mathbb", r"\mathsf", r"\mathit", r"\mathfrak"), 1),
    **dict.fromkeys((r"\bar", r"\widehat", r"\tilde", r"\widetilde", r"\vec", r"\boxed", r"\sqrt", r"\tag"), 1),
    **dict.fromkeys((r"\substack", r"\underbrace", r"\overbrace", r"\pmod", r"\intertext"), 1),
    **dict.fromkeys((r"\frac", r"\binom", r"\overset", r"\underset", r"\stackrel"), 2),
}
_INFIX = {r"\over": r"\frac", r"\choose": r"\binom"}


class TooLarge(Exception):
    """A formula is nested too deeply, or its numbers are too long, to be worth evaluating."""


class Piece(NamedTuple):
    """A token, and the bounds of what it was made from. A brace that was left out has no width."""

    text: str
    start: int
    end: int


@lru_cache(maxsize=1 << 10)
def _from_unicode(character: str) -> str:
    """A character as LaTeX."""
    from pylatexenc.latexencode import get_builtin_uni2latex_dict

    kind, plain = (
        unicodedata.decomposition(character).partition(" ")[0],
        unicodedata.normalize("NFKC", character),
    )
    if kind in ("<super>", "<sub>"):
        return f"{'^' if kind == '<super>' else '_'}{{{plain}}}"
    if "MATHEMATICAL ITALIC" in unicodedata.name(character, "") or kind == "<compat>":
        character = plain[0]
    latex: str = get_builtin_uni2latex_dict().get(ord(character), character)
    return character if character in _SYNONYMS else re.sub(r"^\\ensuremath\{(.*)\}$", r"\1", latex)


def _pieces(latex: str) -> Iterator[Piece]:
    for match in _PIECE.finditer(latex):
        if match["gap"]:
            yield Piece("{,}" if match[0][0] == "{" and "\\" not in match[0] else _GAP, *match.span())
        elif match["piece"]:
            texts = [match[0]]
            if not match[0].isascii() and match[0] not in _SYNONYMS and len(match[0]) == 1:
                texts = [inner["piece"] for inner in _PIECE.finditer(_from_unicode(match[0])) if inner["piece"]]
            yield from (
                Piece(_SYNONYMS.get(text, text), *match.span()) for text in texts if text not in _DROPPED
            )


def _braced(pieces: list[Piece], at: int) -> list[Piece]:
    start, end = (pieces[0].start, pieces[-1].end) if pieces else (at, at)
    return [Piece("{", start, start), *pieces, Piece("}", end, end)]


def _is_digits(piece: Piece) -> bool:
    return piece.text[0] in "0123456789"


class _Speller:
    """Gives every argument its braces, and drops all other braces."""

    def __init__(self, latex: str):
        self.waiting, self.depth, self.scripts = list(_pieces(latex))[::-1], 0, 0

    def sequence(self) -> list[Piece]:
        """All before the brace that closes the open group."""
        found: list[Piece] = []
        while self.waiting and self.waiting[-1].text != "}":
            piece = self.waiting[-1]
            if piece.text in _SWITCHES or piece.text in _INFIX:
                self.waiting.pop()
                rest = _braced(self.deeper(), piece.end)
                if piece.text in _INFIX:
                    return [piece._replace(text=_INFIX[piece.text]), *_braced(found, piece.start), *rest]
                return found + self.styled(piece._replace(text=_SWITCHES[piece.text]), rest)
            found += self.item()
        return found

    def deeper(self) -> list[Piece]:
        self.descend()
        found = self.sequence()
        self.depth -= 1
        return found

    def descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise TooLarge(f"a formula is nested more than {MAX_DEPTH} deep")

    def group(self) -> list[Piece]:
        """A group with its braces."""
        opening, inner = self.waiting.pop(), self.deeper()
        return [opening, *inner, self.waiting.pop() if self.waiting else Piece("}", opening.end, opening.end)]

    def item(self) -> list[Piece]:
        """A group's content, or one token with its arguments."""
        if self.waiting[-1].text == "{":
            return self.group()[1:-1]
        piece = self.waiting.pop()
        if piece.text not in _ARGUMENTS:
            return [piece]
        self.descend()
        self.scripts += piece.text in "_^"
        arguments = [part for _ in range(_ARGUMENTS[piece.text]) for part in self.argument(piece.end)]
        self.scripts -= piece.text in "_^"
        self.depth -= 1
        return self.styled(piece, arguments) if piece.text in _FONTS else [piece, *arguments]

    def argument(self, at: int) -> list[Piece]:
        if not self.waiting or self.waiting[-1].text == "}":
            return _braced([], at)
        first = self.waiting[-1]
        if first.text == "{":
            return self.group()
        if _is_digits(first) and first.text[1:]:
            self.waiting[-1] = Piece(first.text[1:], first.start + 1, first.end)
            return _braced([Piece(first.text[0], first.start, first.start + 1)], at)
        return _braced(self.item(), at)

    def styled(self, font: Piece, group: list[Piece]) -> list[Piece]:
        """A number is the same in any font, and an upright word is the operator of that name."""
        inner = group[1:-1]
        word = "".join(piece.text for piece in inner)
        is_indicator = word == "1" and font.text == r"\mathbf"
        if re.fullmatch(r"-?[0-9](?:[0-9 .]|\{,\})*", word) and not is_indicator:
            return inner
        if font.text == r"\text":
            if inner and inner[0].text in (r"\text", r"\mathrm"):
                return inner
            is_applied = bool(self.waiting) and self.waiting[-1].text in ("_", "(") and word.isupper()
            font = font._replace(text=r"\mathrm") if self.scripts or is_applied else font
        if font.text == r"\mathrm" and not self.scripts and re.fullmatch("[a-zA-Z]{2,}", word):
            return [Piece(f"\\{word}", font.start, group[-1].end)]
        return [font, *group]


def _digits(pieces: Sequence[Piece], at: int) -> tuple[str, int]:
    """The digits that follow one another from a position on, and the position after them."""
    end = at
    while end < len(pieces) and _is_digits(pieces[end]):
        end += 1
    return "".join(piece.text for piece in pieces[at:end]), end


def _number(pieces: Sequence[Piece], at: int, marks: Sequence[str]) -> tuple[str, int]:
    """A whole number with any of these marks between its thousands, and the position after it."""
    text, end = _digits(pieces, at)
    plain, may_group = (text, end), len(text) <= 3 and text[0] != "0"
    while may_group and end < len(pieces) and pieces[end].text in marks:
        more, after = _digits(pieces, end + 1)
        if len(more) != 3:
            if more and pieces[end].text == "," == pieces[plain[1]].text:
                return plain  # a list
            break
        text, end = text + more, after
    if end + 1 < len(pieces) and pieces[end].text == "." and _is_digits(pieces[end + 1]):
        decimals, end = _digits(pieces, end + 1)
        text += f".{decimals}"
    return text, end


@lru_cache(maxsize=1 << 16)
def tokenise(latex: str) -> tuple[Piece, ...]:
    """A formula's tokens."""
    speller, pieces = _Speller(latex), list[Piece]()
    while speller.waiting:
        pieces += speller.sequence()
        del speller.waiting[-1:]
    tokens: list[Piece] = []
    at = brackets = 0
    while at < len(pieces):
        piece, end = pieces[at], at + 1
        if _is_digits(piece):
            # Inside brackets a plain comma parts a list; only outside can it be a thousands separator.
            text, end = _number(pieces, at, ("{,}", _GAP) if brackets else ("{,}", _GAP, ","))
            piece = Piece(text, piece.start, pieces[end - 1].end)
        brackets += (piece.text in ("(", r"\{")) - (piece.text in (")", r"\}") and brackets > 0)
        if piece.text != _GAP:
            tokens.append(piece._replace(text=",") if piece.text == "{,}" else piece)
        at = end
    while tokens and tokens[-1].text in (".", ",", ";", *LAYOUT):
        tokens.pop()
    return tuple(tokens)


@lru_cache(maxsize=1 << 16)
def spelled(latex: str) -> str:
    """The tokens, parted by spaces."""
    return " ".join(token.text for token in tokenise(latex))


def is_number(token: str) -> bool:
    """Whether a token is a number."""
    return token[:1] in tuple("0123456789")


def regrouped(text: str) -> str:
    """A spelled formula without any comma that could be a thousands separator."""
    return re.sub(r"(?<=[0-9]) , (?=[0-9]{3}(?: |$))", "", text)


@lru_cache(maxsize=1 << 16)
def loose(text: str) -> str:
    """A spelled formula without layout and without such commas."""
    bare = " ".join(token for token in text.split() if token not in LAYOUT)
    return re.sub(r"(?<=[0-9]) , (?=[0-9]{4})", "", regrouped(bare))


def respelled(text: str, known: str) -> bool:
    """Whether a formula is a known one, but for layout and plain commas between its thousands."""
    return text == known or (loose(text) == loose(known) and text.count(",") >= known.count(","))


@lru_cache(maxsize=1 << 16)
def skeleton(text: str) -> str:
    """What is left of a spelled formula without its numbers."""
    return " ".join("0" if is_number(token) else token for token in text.split() if token not in LAYOUT)


def readable(text: str) -> str:
    """A spelled formula as compact LaTeX."""
    bare = " ".join(token for token in text.split() if token not in LAYOUT)
    return re.sub(
        r"(\\[a-zA-Z]+ (?=[a-zA-Z]))| ",
        lambda match: match[1] or "",
        re.sub(r"([_^]) \{ (\w) \}", r"\1 \2", bare),
    )
