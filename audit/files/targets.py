"""Which of the targets that a file states is the instance's."""

from audit.files import values
from audit.files.content import Target, Warn, Wording
from reductions import InputError


def leave_out(targets: list[Target], reason: str, warn: Warn) -> None:
    """Name targets that are not used."""
    for place, value, _ in targets:
        warn(f"{place}: the target {values.short(value)} is not used, since {reason}")


def _surest(targets: list[Target], given: int | None, has_default: bool) -> dict[int, str]:
    """The values that are stated in the surest way, with their places. A comment is the last resort."""
    sure: dict[int, str] = {} if given is None else {given: "--target"}
    for wording in Wording:
        if wording is Wording.TARGET or not (sure or (wording is Wording.COMMENT and has_default)):
            for place, value, _ in (target for target in targets if target.wording is wording):
                sure.setdefault(values.integer(value, place), place)
    return sure


def target_of(targets: list[Target], given: int | None, classes: list[list[int]], warn: Warn) -> int | None:
    """The target, or None if the total weight must fix it. Any that is stated and differs is named."""
    total, size = sum(map(sum, classes)), len(classes[0])
    totals = [one for one in targets if one.wording is not Wording.TARGET and str(one.value) == str(total)]
    if size * len(classes) > 3:
        leave_out(totals, "it is the sum of all the weights", warn)
        targets = [one for one in targets if one not in totals]
    default = total // size if len(classes) == 3 and size and not total % size else None
    if len(sure := _surest(targets, given, default is not None)) > 1:
        both = ", ".join(f"{place} has {value}" for value, place in list(sure.items())[:2])
        raise InputError(f"the targets differ: {both}; give one")
    used, place = next(iter(sure.items()), (default, "the total weight"))
    others = [one for one in targets if one.wording is not Wording.TARGET and one.place != place]
    leave_out([one for one in others if str(one.value) != str(used)], f"{place} gives {used}", warn)
    source = next((one for one in targets if one.place == place), None)
    if source and source.wording is Wording.COMMENT:
        warn(f"{place}: the target {used} is taken from this comment")
    elif source and source.wording is not Wording.TARGET and used and all(classes):
        lightest, heaviest = (3 // len(classes) * sum(map(pick, classes)) for pick in (min, max))
        if not lightest <= used <= heaviest:
            warn(
                f"{place}: {used} is taken as the target, but no triple can reach it; for another, give "
                "--target"
            )
    return used if sure else None
