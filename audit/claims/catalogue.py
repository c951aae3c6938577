"""The book of all claims for an edition."""

from audit.claims.hypergraph import branches, matchings
from audit.claims.hypergraph import symbols as hypergraph
from audit.claims.numbers import arithmetic
from audit.claims.numbers import symbols as numbers
from audit.claims.part1 import (
    copies,
    copies_symbols,
    exact,
    fillers,
    greedy,
    incidences,
    lift,
    repair,
    structure,
)
from audit.claims.part1 import symbols as part1
from audit.claims.part2 import defect, equalise, gap, quadruples, splitting
from audit.claims.part2 import equalised_symbols as equalised
from audit.claims.part2 import symbols as part2
from audit.claims.part3 import affine, assignment, completion, lreduction, padding, pairs, separation
from audit.claims.part3 import symbols as part3
from audit.claims.printed import errata, examples, figures
from audit.claims.sharper import alpha, witnesses
from audit.claims.sharper import defect as sharper_defect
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
    """Write the chapters, each from the records of those that it rests on."""
    book, construction = Book(), edition.construction
    settings = (
        numbers.SETTING,
        copies_symbols.SETTING,
        part1.SETTING,
        hypergraph.SETTING,
        equalised.SETTING,
        part2.SETTING,
        part3.SETTING,
    )
    chapters = [Chapter(book, setting) for setting in settings]
    for chapter in chapters:
        says = f"The code runs, and its output is valid, on every sample of {chapter.setting.description}."
        chapter.define(f"runs.{chapter.setting.name}", says, All())
    plain, any_instance, symmetric, bounded, rotated, two, three = chapters

    arithmetic_claims = arithmetic.write(plain)
    role_filter = structure.write_filter(plain, edition)
    capacities = fillers.write(plain, edition)
    branch_claims = branches.write(plain, edition)
    copies_claims = copies.write(any_instance)
    greedy_claims = greedy.write(any_instance, copies_claims)

    instance = structure.write(symmetric, arithmetic_claims, edition)
    targets = structure.write_patterns(symmetric, arithmetic_claims, role_filter, instance, construction.gadget)
    magnitudes = structure.write_size(symmetric, arithmetic_claims, instance, construction.gadget)
    ledger = incidences.write(symmetric, instance, targets, copies_claims, construction.gadget)
    repair_claims = repair.write(symmetric, targets, ledger)
    lift_claims = lift.write(symmetric, instance, targets, ledger, construction.gadget)
    stability = defect.write(symmetric, capacities, instance, ledger, repair_claims, edition)
    exactness = exact.write(
        symmetric,
        instance,
        magnitudes,
        copies_claims,
        ledger,
        repair_claims,
        lift_claims,
        forced=stability.forced,
        ranges=stability.ranges,
        mains=stability.mains,
    )

    graph = matchings.write(bounded)
    maximality = matchings.write_maximality(bounded, graph)
    equalisation = equalise.write(rotated)
    four = quadruples.write(two, arithmetic_claims, graph, equalisation, construction.quadruples)
    four_optima = quadruples.write_optima(two, graph, equalisation, four, construction.quadruples)
    split = splitting.write(two, graph, four, construction.splitting)
    transfer = gap.write_transfer(symmetric, instance, stability, edition)
    gap_claims = gap.write(
        two,
        arithmetic_claims,
        graph,
        instance,
        magnitudes,
        greedy_claims,
        ledger,
        lift_claims,
        exactness,
        equalisation,
        four,
        four_optima,
        split,
        branch_claims,
        transfer,
        edition,
    )

    compiled = pairs.write(three, arithmetic_claims, graph, construction.pairs)
    completed = completion.write(three, graph, compiled)
    padded_classes = padding.write(three, compiled, completed)
    separated = separation.write(three, graph, instance, ledger, compiled, padded_classes)
    affine_identity = affine.write(
        three,
        capacities,
        instance,
        ledger,
        repair_claims,
        lift_claims,
        separated,
        one_value=stability.one_value,
    )
    assignment_claims = assignment.write(three, ledger, repair_claims)
    lreduction_claims = lreduction.write(
        three,
        arithmetic_claims,
        graph,
        maximality,
        instance,
        magnitudes,
        greedy_claims,
        ledger,
        branch_claims,
        compiled,
        completed,
        padded_classes,
        separated,
        affine_identity,
        assignment_claims,
        edition,
    )

    local_bound = sharper_defect.write_local(plain, edition)
    sharper_rate = sharper_defect.write(
        symmetric, instance, ledger, repair_claims, stability, local_bound, edition
    )
    sharper_defect.write_gap(two, gap_claims, sharper_rate, edition)
    configurations = alpha.write_configurations(plain)
    charges = alpha.write(bounded, graph, maximality, configurations)
    alpha.write_bounds(three, graph, compiled, separated, lreduction_claims, charges)
    worked = examples.write(plain, lreduction_claims, sharper_rate, edition)
    figures.write(plain, worked, edition)
    figures.write_restated(plain, edition)
    witnessed = witnesses.write(plain, sharper_rate, construction)
    grounds = errata.Grounds(
        arithmetic_claims, role_filter, copies_claims, exactness, four, gap_claims, witnessed
    )
    errata.write(plain, grounds, edition)
    return book
