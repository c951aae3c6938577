"""Seeded random instances of the shapes that users bring."""

from random import Random

from reductions import N3DM, LReduction, ThreeDM


def small_values(groups, seed, largest=100):
    """N3DM with uniform values, and the target near their mean."""
    chooser = Random(seed)
    classes = [[chooser.randint(1, largest) for _ in range(groups)] for _ in range(3)]
    return N3DM(*classes, 3 * largest // 2)


def _dealt(chooser, size, copies):
    """Edges that use each vertex so many times. One that is drawn twice counts once."""
    return list(zip(*(chooser.sample([*range(size)] * copies, size * copies) for _ in range(3)), strict=True))


def regular(size, seed):
    """Parts of one size, and degree 3. Few have a perfect matching, though the relaxation always has."""
    return ThreeDM(dict.fromkeys(_dealt(Random(seed), size, 3)))


def planted(size, seed):
    """The same with a perfect matching hidden in it: the hypergraph and that matching."""
    chooser = Random(seed)
    matching = _dealt(chooser, size, 1)
    edges = matching + _dealt(chooser, size, 2)
    chooser.shuffle(edges)
    return ThreeDM(dict.fromkeys(edges)), matching


def sparse(edges, seed):
    """So many edges on parts of two fifths as many vertices, so that most have degree 2 or 3."""
    return ThreeDM(list(dict.fromkeys(_dealt(Random(seed), 2 * edges // 5, 3)))[:edges])


def image(edges, seed):
    """The L-reduction of a sparse source."""
    return LReduction(sparse(edges, seed)).instance
