"""Turning main triples, which request values, into a source matching (Lemmas II.23 and III.22)."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from reductions.problems.numerical import N3DM, Solution


def overuse(source: N3DM, requests: Solution) -> tuple[int, ...]:
    """For each class, how many more requests there are for its values than items to meet them."""
    return tuple(
        (Counter(request[k] for request in requests) - Counter(weights)).total()
        for k, weights in enumerate(source.classes)
    )


def deletions(source: N3DM, requests: Solution) -> list[int]:
    """The requests to drop, in order: each holds a value that is overused when its turn comes."""
    excess = [Counter(request[k] for request in requests) for k in range(3)]
    for counts, weights in zip(excess, source.classes, strict=True):
        counts.subtract(weights)
    dropped = []
    for number in reversed(range(len(requests))):
        if any(excess[k][value] > 0 for k, value in enumerate(requests[number])):
            dropped.append(number)
            for k, value in enumerate(requests[number]):
                excess[k][value] -= 1
    return dropped


def assign(source: N3DM, mains: Sequence[Sequence[int]]) -> Solution:
    """Give each main triple items of its values: those of its own groups where they are free."""
    columns = []
    for k, weights in enumerate(source.classes):
        first_user = {main[k]: number for number, main in reversed(list(enumerate(mains)))}
        spare: defaultdict[int, list[int]] = defaultdict(list)
        for position, weight in enumerate(weights):
            if position not in first_user:
                spare[weight].append(position)
        columns.append(
            [
                main[k] if first_user[main[k]] == number else spare[weights[main[k]]].pop()
                for number, main in enumerate(mains)
            ]
        )
    return tuple(zip(*columns, strict=True))
