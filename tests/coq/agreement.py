"""The Coq maps against the Python ones: the same weights and target, and decoded solutions of one size."""

import re
from dataclasses import replace
from random import Random
from typing import NamedTuple

from audit.sampling import strategies
from reductions import (
    ELEVEN,
    GADGET,
    HUB,
    N3DM,
    Construction,
    GapReduction,
    LReduction,
    SymmetricReduction,
    ThreeDM,
    solve,
)
from tests.coq.building import Failure, ask
from tests.coq.tables import listed

PRELUDE = """
From Coq Require Import List ZArith.
From SN3DM Require Import Statement StatementGadgets Main MainGadgets.
Import ListNotations Gadgets Paper.
Definition at_ (l : list (Z * Z * Z)) : list triple :=
  map (fun '(i, j, k) => (Z.to_nat i, Z.to_nat j, Z.to_nat k)) l.
Definition same (l m : list Z) : bool := if list_eq_dec Z.eq_dec l m then true else false.
"""
NO_EDGE = ThreeDM([], [0], [], [])


class Case(NamedTuple):
    """What Coq must compute for a list of integers."""

    what: str
    term: str
    expected: list[int]


def positions(triples):
    return f"(at_ {listed(map(tuple, triples))})"


def numerical(source):
    A, B, C = map(listed, source.classes)
    return f"(Build_numerical {A} {B} {C} {source.target})"


def hypergraph(source):
    return f"(Build_hypergraph {' '.join(str(len(part)) for part in source.parts)} {positions(source.edges)})"


def random_numerical(groups, top, chooser):
    """Every other value of C completes a triple, so that large values meet too."""
    A, B, C = ([chooser.randint(1, top) for _ in range(groups)] for _ in range(3))
    target = 2 * top + 1
    C[::2] = [target - a - b for a, b in zip(A[::2], B[::2], strict=True)]
    return N3DM(A, B, chooser.sample(C, groups), target)


def random_hypergraph(edges, chooser, *, isolated=False):
    """Vertices count from 0, as in Coq. With `isolated`, each part also has vertices in no edge."""
    side = edges // 2 + 1
    drawn = strategies.bounded([tuple(chooser.randrange(side) for _ in range(3)) for _ in range(99 * edges)])
    kept = ThreeDM(drawn.edges[:edges])
    step = 2 if isolated else 1
    numbers = [{label: step * at for at, label in enumerate(sorted(part))} for part in kept.parts]
    renamed = [tuple(numbers[k][edge[k]] for k in range(3)) for edge in kept.edges]
    return ThreeDM(renamed, *(range(step * len(part)) for part in kept.parts))


def defective(stage, mains, chooser):
    """A solution in which some groups depart from the scaffold, so that the repair has work to do."""
    gadget, groups = stage.gadget, range(stage.source.size)
    vectors = [*(strategies.lacking(gadget, port) for port in range(3)), chooser.choice(gadget.filler_vectors)]
    plan = {group: chooser.choice(vectors) for group in chooser.sample(groups, (len(groups) + 1) // 2)}
    return strategies.defective(stage, (plan, chooser.randrange(2**32)), mains)


def compared(what, maps, source, reduction, solution):
    image, decoder = maps
    expected = [len(reduction.decode(solution)), reduction.instance.target, *reduction.instance.weights]
    decoded = f"size ({decoder} s {positions(solution)})"
    term = f"let s := {source} in let J := {image} s in {decoded} :: target J :: A J"
    return Case(what, term, expected)


def symmetric_case(maps, source, gadget, chooser):
    reduction = SymmetricReduction(source, gadget=gadget)
    solution = defective(reduction, solve(source, greedy=True).solution, chooser)
    return compared(f"{maps[0]}, {source.size} groups", maps, numerical(source), reduction, solution)


def lift_case(lift, source, gadget):
    matching = solve(source, greedy=True).solution
    lifted = f"{lift} {numerical(source)} {positions(matching)}"
    term = f"map Z.of_nat (flat_map (fun '(i, j, k) => [i; j; k]) ({lifted}))"
    expected = [at for row in SymmetricReduction(source, gadget=gadget).lift(matching) for at in row]
    return Case(f"{lift}, {source.size} groups", term, expected)


def chain_case(maps, source, reduction, chooser):
    solution = ()
    if source.edges:
        stage = reduction.symmetric if isinstance(reduction, GapReduction) else reduction.stages.symmetric
        mains = stage.decode(reduction.lift(solve(source, greedy=True).solution))
        solution = defective(stage, mains[len(mains) // 10 :], chooser)
    return compared(f"{maps[0]}, {len(source.edges)} edges", maps, hypergraph(source), reduction, solution)


def paper_cases(chooser):
    for groups, top in [(1, 2), (4, 3), (7, 2**70), (20, 6), (300, 40)]:
        source = random_numerical(groups, top, chooser)
        yield symmetric_case(("symmetric", "symmetric_decode"), source, GADGET, chooser)
        if groups <= 20:
            yield lift_case("symmetric_lift", source, GADGET)
    for edges, isolated in [(1, False), (3, True), (4, False), (9, False), (30, False)]:
        source = random_hypergraph(edges, chooser, isolated=isolated)
        yield chain_case(("gap", "gap_decode"), source, GapReduction(source), chooser)
        yield chain_case(("l_reduction", "l_decode"), source, LReduction(source), chooser)
    yield chain_case(("l_reduction", "l_decode"), NO_EDGE, LReduction(NO_EDGE), chooser)


def gadget_cases(chooser):
    others = {"hub": HUB, "eleven": ELEVEN}
    for groups, top in [(1, 2), (5, 2**70), (18, 6)]:
        source = random_numerical(groups, top, chooser)
        for name, gadget in others.items():
            yield symmetric_case((name, f"{name}_decode"), source, gadget, chooser)
            yield lift_case(f"{name}_lift", source, gadget)
        for name, gadget in {"symmetric": GADGET, **others}.items():
            three = replace(gadget, one_locality=True)
            yield symmetric_case((f"{name}_three", f"{name}_decode"), source, three, chooser)
    sources = [random_hypergraph(3, chooser, isolated=True), random_hypergraph(5, chooser)]
    for source in sources:
        for name, gadget in others.items():
            reduction = GapReduction(source, construction=Construction(gadget))
            yield chain_case((f"{name}_gap", f"{name}_gap_decode"), source, reduction, chooser)
    for source in [*sources, NO_EDGE]:
        reduction = LReduction(source, construction=Construction(HUB), separation=False)
        yield chain_case(("hub_l", "hub_l_decode"), source, reduction, chooser)
        term = f"let s := {hypergraph(source)} in [12 * groups_of s + pairs_of s]"
        yield Case(f"the offset of hub_l, {len(source.edges)} edges", term, [reduction.offset])


def cases(seed=0):
    chooser = Random(seed)
    yield from paper_cases(chooser)
    yield from gadget_cases(chooser)


def require_agreement(folder, chosen):
    lines = [f"Eval vm_compute in same ({case.term}) {listed(case.expected)}." for case in chosen]
    answers = re.findall(r"= (true|false)", ask(folder, "Agreement", "\n".join([PRELUDE, *lines])))
    if differing := [case.what for case, answer in zip(chosen, answers, strict=True) if answer != "true"]:
        raise Failure(f"the Coq and Python maps differ on: {'; '.join(differing)}")
