"""How format 1 spells a formula, a cell and a sentence."""

import re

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
    *(r"\left", r"\right", r"\,", r"\;", r"\:", r"\!", "~", r"\notag", r"\nonumber", r"\displaystyle"),
    *(r"\textstyle", r"\allowbreak", r"\hline", r"\num", r"\limits", r"\nolimits", r"\thinspace"),
    *(r"\enspace", r"\mathop", r"\mathbin"),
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
_LAYOUT = (r"\quad", "\\\\", "&")
_NOTE = re.compile(r"\\(?:footnote|tnote|cellcolor)\s*(?:\[[^\]]*\])?\{(?:[^{}]|\{[^{}]*\})*\}")
_FONT = re.compile(
    r"\\(?:textbf|textit|emph|underline|boxed|textcolor\s*\{[^{}]*\})\s*\{((?:[^{}]|\{[^{}]*\})*)\}"
)
_BOLD_NUMBER = re.compile(r"\\(?:mathbf|boldsymbol|bm)\s*\{([-0-9]+(?:\{,\}[0-9]{3})*)\}")
_COPIES = re.compile(r"\b(?:(one|two|three|four|[0-9]+) cop|(once|twice))")
_COUNTS = {"one": "1", "once": "1", "two": "2", "twice": "2", "three": "3", "four": "4"}
_WEIGHTY = re.compile(
    r"no|not|never|none|cannot|always|all|every|each|some|only|exactly|most|least|below|above|more|fewer|less"
    r"|(?:small|larg|great|high|low|strong|weak)(?:er|est|ly)?|m(?:in|ax)im(?:um|al)|(?:non)?(?:positive|negative)"
    r"|integer|real|(?:in)?feasible|(?:im)?possible|(?:un)?equal|distinct|true|false|yes|(?:non)?zero"
    r"|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|(?:thir|four|fif|six|seven|eigh|nine)teen"
    r"|twenty|once|twice"
)


def spelled(latex: str) -> str:
    """A formula's tokens, parted by spaces."""
    tokens: list[str] = []
    owed: list[int] = [0]  # for each open group, the arguments that its last command still awaits
    at = brackets = 0
    while match := _TOKEN.match(latex, at):
        token, start, at = "\\\\" if match["row"] else _SYNONYMS.get(match[0], match[0]), at, match.end()
        if match["skip"] or token in _DROPPED or re.match(r"\\(begin|end)\s*\{(?!array)", token):
            continue
        if match["digit"] and not owed[-1]:
            with_commas = None if brackets else _WITH_COMMAS.match(latex, start)
            number = with_commas or _NUMBER.match(latex, start) or match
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
            tokens += ["{", token, "}"]
            continue
        else:
            owed[-1] = _ARGUMENTS.get(token, 0)
        tokens.append(token)
    while tokens and tokens[-1] in (".", ",", ";", *_LAYOUT):
        tokens.pop()
    return " ".join(tokens)


def loose(text: str) -> str:
    """A spelled formula without layout, and without any comma that could be a thousands separator."""
    bare = " ".join(token for token in text.split() if token not in _LAYOUT)
    grouped = re.sub(r"(?<=[0-9]) , (?=[0-9]{3}(?: |$))", "", bare)
    return re.sub(r"(?<=[0-9]) , (?=[0-9]{4})", "", grouped)


def _formula(before: str, formula: str, after: str) -> str:
    """A formula with its number of copies, and with a sign or digits that stand just outside its dollars."""
    outside = before if re.fullmatch(r"\s*[-+]?\s*[0-9]*", before) else ""
    digits = "".join(re.findall("^[0-9]+", after))
    counts = [_COUNTS.get(word or other, word) for word, other in _COPIES.findall(after)]
    return " ".join([*counts, spelled(outside + formula + digits)])


def cell(latex: str) -> str:
    """A cell's formulas, spelled and parted by `$`; its number; or else its words."""
    latex = _BOLD_NUMBER.sub(r"\1", _FONT.sub(r"\1", _NOTE.sub("", latex)))
    latex = re.sub(r"^\s*(?:--|–|−)(?=[0-9$])", "-", latex.replace(r"\bfseries", ""))
    pieces = re.split(r"(?<!\\)\$|\\[()]", latex)
    if pieces[1:]:
        return " $ ".join(map(_formula, pieces[::2], pieces[1::2], pieces[2::2]))
    if re.search("[0-9]", latex):
        return spelled(latex.strip().removeprefix("{").removesuffix("}"))
    return " ".join(latex.split())


def sense(sentence: str) -> tuple[str, str]:
    """A sentence's words; and those left without its counts, comparisons and negations."""
    words = [word for word in re.findall("[a-z]+", sentence.lower()) if word not in ("a", "an", "the")]
    return " ".join(words), " ".join(word for word in words if not _WEIGHTY.fullmatch(word))
