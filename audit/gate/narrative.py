"""Narrative may be reworded freely, but a sentence may not be turned round by one word."""

import re
from functools import lru_cache

_WEIGHTY = re.compile(
    r"no|not|never|none|cannot|always|all|every|each|some|only|exactly|most|least|below|above|more|fewer|less"
    r"|(?:small|larg|great|high|low|strong|weak)(?:er|est|ly)?|m(?:in|ax)im(?:um|al)|(?:non)?(?:positive|negative)"
    r"|integer|real|(?:in)?feasible|(?:im)?possible|(?:un)?equal|distinct|true|false|yes|(?:non)?zero"
    r"|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|(?:thir|four|fif|six|seven|eigh|nine)teen"
    r"|twenty|once|twice"
)


@lru_cache(maxsize=1 << 14)
def sense(sentence: str) -> tuple[str, str]:
    """A sentence's words; and those left without its counts, comparisons and negations."""
    words = [word for word in re.findall("[a-z]+", sentence.lower()) if word not in ("a", "an", "the")]
    return " ".join(words), " ".join(word for word in words if not _WEIGHTY.fullmatch(word))
