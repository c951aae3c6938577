"""A formula as tokens in one spelling, so that spacing, synonyms and thousands separators do not count."""

import hashlib
import re
from functools import lru_cache

THOUSANDS = r"(?:\{,\}|\\[,;: ]|\\thinspace\s*|\{\\,\}|[~'’ \u00a0\u2009\u202f])\s*"
GROUP = r"\{(?:\\.|[^{}\\]|\{(?:\\.|[^{}\\]|\{(?:\\.|[^{}\\]|\{[^{}]*\})*\})*\})*\}"
_TOKEN = re.compile(
    r"(?P<skip>\\(?:label|hspace\*?|vspace\*?|[hv]?phantom)\s*\{[^{}]*\}|\s+|\\\s)"
    r"|(?P<row>\\\\\*?(?:\[[^\]]*\])?)"
    r"|\\(?:begin|end)\s*\{(?:aligned|split|gathered)\}"
    r"|\\begin\s*\{array\}\s*\{(?:[^{}]|\{[^{}]*\})*\}|\\end\s*\{array\}"
    r"|\\[a-zA-Z]+|\\.|(?P<digit>[0-9])|.",
    re.DOTALL,
)
_NUMBER = re.compile(rf"[0-9]{{1,3}}(?:{THOUSANDS}[0-9]{{3}})+(?![0-9])|[0-9]+(?:\.[0-9]+)?")
_WITH_COMMAS = re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9]|,[0-9])")
_DROPPED = {
    *(rf"\{size}{side}" for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r")),
    *[
        r"\left",
        r"\right",
        r"\,",
        r"\;",
        r"\:",
        r"\!",
        r"~",
        r"\notag",
        r"\nonumber",
        r"\displaystyle",
        r"\textstyle",
        r"\allowbreak",
        r"\hline",
        r"\num",
    ],
    *[r"\limits", r"\nolimits", r"\thinspace", r"\enspace", r"\mathop", r"\mathbin"],
}
_SYNONYMS = {
    **dict.fromkeys((r"\leq", r"\leqslant", "≤"), r"\le"),
    **dict.fromkeys((r"\geq", r"\geqslant", "≥"), r"\ge"),
    **dict.fromkeys((r"\ldots", r"\cdots"), r"\dots"),
    **dict.fromkeys((r"\tfrac", r"\dfrac"), r"\frac"),
    **dict.fromkeys((r"\lvert", r"\rvert", r"\vert"), "|"),
    r"\neq": r"\ne",
    r"\qquad": r"\quad",
    r"\iff": r"\Longleftrightarrow",
    "−": "-",
    r"\lbrace": r"\{",
    r"\rbrace": r"\}",
    r"\overline": r"\bar",
}
_ARGUMENTS = {"_": 1, "^": 1, r"\frac": 2, r"\binom": 2} | dict.fromkeys(
    [r"\mathrm", r"\mathbf", r"\mathcal", r"\mathbb", r"\bar", r"\widehat", r"\boldsymbol"], 1
)
LAYOUT = (r"\quad", "\\\\", "&")
"""These help to part statements, but are no part of a fingerprint."""


@lru_cache(maxsize=1 << 16)
def tokenise(latex: str) -> tuple[tuple[str, ...], tuple[int, ...]]:
    """The tokens, and the position of each. Every argument of a script or a fraction gets its braces."""
    tokens: list[tuple[str, int]] = []
    owed: list[int] = [0]  # for each open group, the arguments that its last command still awaits
    at = brackets = 0
    while match := _TOKEN.match(latex, at):
        token, start, at = "\\\\" if match["row"] else _SYNONYMS.get(match[0], match[0]), at, match.end()
        if match["skip"] or token in _DROPPED or re.match(r"\\(begin|end)\s*\{(?!array)", token):
            continue
        if match["digit"] and not owed[-1]:
            # Inside brackets a plain comma parts a list; only outside can it be a thousands separator.
            number = (
                (None if brackets else _WITH_COMMAS.match(latex, start)) or _NUMBER.match(latex, start) or match
            )
            token, at = re.sub(r"[^0-9.]", "", number[0]), number.end()
        token = re.sub(r"^(\\begin|\\end)\s*\{array.*", r"\1array", token, flags=re.DOTALL)
        brackets += (token in ("(", r"\{", r"\mset")) - (token in (")", r"\}") and brackets > 0)
        if token == "{":
            owed[-1] = max(owed[-1] - 1, 0)
            owed.append(0)
        elif token == "}":
            owed = owed[:-1] or [0]
        elif owed[-1]:
            owed[-1] -= 1
            tokens += [("{", start), (token, start), ("}", start)]
            continue
        else:
            owed[-1] = _ARGUMENTS.get(token, 0)
        tokens.append((token, start))
    while tokens and tokens[-1][0] in (".", ",", ";", *LAYOUT):
        tokens.pop()
    return tuple(token for token, _ in tokens), tuple(start for _, start in tokens)


def spelled(latex: str) -> str:
    """The tokens, parted by spaces."""
    return " ".join(tokenise(latex)[0])


@lru_cache(maxsize=1 << 16)
def loose(text: str) -> str:
    """A spelled formula without layout, and without any comma that could be a thousands separator."""
    bare = " ".join(token for token in text.split() if token not in LAYOUT)
    grouped = re.sub(r"(?<=[0-9]) , (?=[0-9]{3}(?: |$))", "", bare)
    return re.sub(r"(?<=[0-9]) , (?=[0-9]{4})", "", grouped)


def respelled(text: str, known: str) -> bool:
    """Whether a formula is a known one, but for layout and plain commas between its thousands."""
    return text == known or (loose(text) == loose(known) and text.count(",") >= known.count(","))


def skeleton(text: str) -> str:
    """What is left of a spelled formula without its numbers."""
    return re.sub(r"[0-9.]+", "0", " ".join(token for token in text.split() if token not in LAYOUT))


@lru_cache(maxsize=1 << 16)
def fingerprint(text: str) -> str:
    """A short digest. Lock files hold these, so their making must never change."""
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def readable(text: str) -> str:
    """A spelled formula as compact LaTeX."""
    bare = " ".join(token for token in text.split() if token not in LAYOUT)
    return re.sub(
        r"(\\[a-zA-Z]+ (?=[a-zA-Z]))| ",
        lambda match: match[1] or "",
        re.sub(r"([_^]) \{ (\w) \}", r"\1 \2", bare),
    )
