"""The book of all claims for an edition."""

from audit.claims.hypergraph import matchings as hypergraph
from audit.claims.hypergraph import symbols as graphs
from audit.claims.numbers import arithmetic
from audit.claims.numbers import symbols as numbers
from audit.claims.part1 import copies, exact, fillers, incidences, repair, structure
from audit.claims.part1 import copies_symbols as any_instance
from audit.claims.part1 import symbols as gadget
from audit.claims.part2 import defect, equalise, gap, quadruples, splitting
from audit.claims.part2 import equalised_symbols as equalised
from audit.claims.part2 import symbols as part_two
from audit.claims.part3 import assignment, completion, lreduction, padding, pairs, separation
from audit.claims.part3 import symbols as part_three
from audit.claims.printed import errata, examples
from audit.claims.printed import figures as printed
from audit.claims.sharper import alpha as sharper_alpha
from audit.claims.sharper import defect as sharper_defect
from audit.claims.sharper import witnesses
from audit.edition.edition import Edition
from audit.logic.book import Book, Chapter
from audit.logic.terms import All
from certificates.syntax import Rejected


class MalformedConstruction(Exception):
    """The construction is so far from the paper's shape that its claims cannot be stated."""


def catalogue(edition: Edition) -> Book:
    """All claims, stated for the edition's construction and constants."""
    try:
        return _chapters(edition)
    except (ArithmeticError, LookupError, TypeError, ValueError, Rejected) as error:
        raise MalformedConstruction(f"the claims cannot be stated for this construction: {error}") from error


def _chapters(edition: Edition) -> Book:
    """Write the chapters, each after those that it rests on."""
    book, construction = Book(), edition.construction
    plain, symmetric, graph, two, three = (
        Chapter(book, module.SETTING) for module in (numbers, gadget, graphs, part_two, part_three)
    )
    for module in (numbers, any_instance, gadget, graphs, equalised, part_two, part_three):
        says = f"The code runs, and its output is valid, on every sample of {module.SETTING.description}."
        Chapter(book, module.SETTING).define(f"runs.{module.SETTING.name}", says, All())
    arithmetic.write(plain)
    structure.write_filter(plain, edition)
    fillers.write(plain, edition)
    examples.write_branches(plain, edition)
    copies.write(Chapter(book, any_instance.SETTING))

    structure.write(symmetric, edition)
    incidences.write(symmetric, construction.gadget)
    repair.write(symmetric)
    repair.write_lift(symmetric, construction.gadget)
    defect.write(symmetric, edition)
    exact.write(symmetric)

    hypergraph.write(graph)
    equalise.write(Chapter(book, equalised.SETTING))
    quadruples.write(two, construction.quadruples)
    splitting.write(two, construction.splitting)
    gap.write_transfer(symmetric, edition)
    gap.write(two, edition)

    pairs.write(three, construction.pairs)
    completion.write(three)
    padding.write(three)
    separation.write(three)
    assignment.write(three)
    lreduction.write(three, edition)

    sharper_defect.write_local(plain, edition)
    sharper_defect.write(symmetric, edition)
    sharper_defect.write_gap(two, edition)
    sharper_alpha.write_configurations(plain)
    sharper_alpha.write(graph)
    sharper_alpha.write_bounds(three)
    examples.write(plain, edition)
    printed.write(plain, edition)
    witnesses.write(plain, construction)
    errata.write(plain, edition)
    return book
