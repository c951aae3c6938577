"""The book of all claims for an edition."""

from audit.claims.common import Common
from audit.claims.gadgets import theorems
from audit.claims.hypergraph import symbols as hypergraph
from audit.claims.numbers import symbols as numbers
from audit.claims.part1 import exact, fillers, stage, structure
from audit.claims.part1 import symbols as part1
from audit.claims.part2 import defect, gap
from audit.claims.part2 import symbols as part2
from audit.claims.part3 import affine, lreduction, separation
from audit.claims.part3 import symbols as part3
from audit.claims.printed import errata, examples, figures
from audit.claims.sharper import alpha, charges, witnesses
from audit.claims.sharper import defect as sharper
from audit.edition.edition import Edition
from audit.logic.book import Book
from reductions.symmetric.gadget import PORTS


class MalformedConstruction(Exception):
    """The construction is so far from the paper's shape that its claims cannot be stated."""


def _require_the_papers_shape(edition: Edition) -> None:
    gadget = edition.construction.gadget
    counts = {
        "private roles": (len(gadget.roles) - PORTS, len(edition.multipliers[0])),
        "filler patterns": (len(gadget.patterns) - 1, len(edition.forced)),
        "scaffold counts": (len(gadget.scaffold), len(edition.forced)),
    }
    faults = [f"it has {found} {what}, not {due}" for what, (found, due) in counts.items() if found != due]
    if faults or (faults := list(gadget.shape_faults())):
        raise MalformedConstruction(f"the claims cannot be stated for this gadget: {faults[0]}")


def catalogue(edition: Edition) -> Book:
    """All claims, stated for the edition's construction and constants."""
    common = Common(edition)
    if not edition.is_gadget_only:
        _require_the_papers_shape(edition)
        _paper(common, edition)
    for prefix, gadget in edition.gadgets.items():
        theorems.write(common, gadget, prefix)
    return common.book


def _paper(common: Common, edition: Edition) -> None:
    """Write the chapters, each from the records of those that it rests on."""
    gadget, constants = edition.construction.gadget, edition.constants
    plain, one, two, three = (common.chapter(part.SETTING) for part in (numbers, part1, part2, part3))

    arithmetic = common.arithmetic
    role_filter = structure.write_filter(plain, gadget, constants["multisets"])
    structure.write_shortcut(plain, gadget)
    capacities = fillers.write(plain, edition)
    branches, copies, greedy = common.branches, common.copies, common.greedy
    symmetric = stage.write(one, arithmetic, copies, role_filter, gadget)
    stability = defect.write(one, capacities, symmetric, edition)
    exactness = exact.write(
        one, symmetric, copies, forced=stability.forced, ranges=stability.ranges, mains=stability.mains
    )

    maximality, compiled = common.maximality, common.compiled
    transfer = gap.write_transfer(one, symmetric, stability, edition)
    gaps = gap.write(two, arithmetic, symmetric, greedy, exactness, compiled, branches, transfer, edition)

    padded = common.padded
    separated = separation.write(three, padded.graph, symmetric, padded.compiled, padded.classes)
    one_port = capacities.one_port.at(*zip(numbers.real_fillers(gadget), part1.in_group(gadget), strict=True))
    paid = affine.write_overuse(three, symmetric, separated, one_port=one_port, one_value=stability.one_value)
    identity = affine.write(three, symmetric, separated, paid)
    shift = lreduction.write_offset(three, symmetric, padded, separated, identity)
    first = lreduction.write_alpha(three, maximality, padded, separated, shift, constants["alpha"])
    second = lreduction.write_beta(three, symmetric, padded, separated, identity, shift, constants["beta"])
    size = lreduction.write_size(three, arithmetic, symmetric, padded, separated)
    both, after = (constants["alpha"], constants["beta"]), (size, branches.empty, greedy.approximation)
    theorem = lreduction.write_theorem(three, symmetric, padded, both, (first, second), after)
    lreduction.write_consequences(three, theorem, greedy, constants["alpha"])

    sharper.write_cancellation(one, symmetric, stability)
    vectors = sharper.write_local(plain, "sharper.defect", gadget)
    rate = sharper.write(one, "sharper.defect", symmetric, vectors, stability.overuse)
    says = f"The symmetric gap is at least γ/{sharper.gap_denominator(gadget)}."
    two.claim("sharper.gap", says, sharper.has_gap(gadget), [gaps.numerical, compiled.scaled, rate.optima])
    around, bounded = common.charges, common.chapter(hypergraph.SETTING)
    for name, split in charges.PAPER.splits.items():
        charged = alpha.write_charged(
            plain, bounded, around, charges.PAPER, f"sharper.alpha.charged.{name}", split
        )
        bound = charges.PAPER.worst(split)
        alpha.write_bound(
            three, f"sharper.alpha.{name}", bound, [charged, around.edges], padded, separated, shift
        )

    figures.write(plain, examples.write(plain, shift, rate, edition), edition)
    figures.write_restated(plain, edition)
    witnessed = witnesses.write(plain, rate, edition.construction)
    errata.write(
        plain,
        errata.Grounds(arithmetic, role_filter, copies, exactness, compiled.four, gaps, witnessed),
        edition,
    )
