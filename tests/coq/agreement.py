"""The Coq maps against the Python ones: the same weights and target, and decoded solutions of one size."""

import re
from random import Random
from typing import NamedTuple

from audit.sampling import strategies
from reductions import N3DM, GapReduction, LReduction, SymmetricReduction, ThreeDM, solve
from tests.coq.building import Failure, ask
from tests.coq.tables import listed

PRELUDE = """
From Coq Require Import List ZArith.
From SN3DM Require Import Statement Main.
Import ListNotations Paper.
Definition at_ (l : list (Z * Z * Z)) : list triple :=
  map (fun '(i, j, k) => (Z.to_nat i, Z.to_nat j, Z.to_nat k)) l.
Definition same (l m : list Z) : bool := if list_eq_dec Z.eq_dec l m then true else false.
"""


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


def cases(seed=0):
    chooser = Random(seed)
    for groups, top in [(1, 2), (4, 3), (7, 2**70), (20, 6), (300, 40)]:
        reduction = SymmetricReduction(source := random_numerical(groups, top, chooser))
        matching, what = solve(source, greedy=True).solution, f"symmetric, {groups} groups"
        solution = defective(reduction, matching, chooser)
        yield compared(what, ("symmetric", "symmetric_decode"), numerical(source), reduction, solution)
        if groups <= 20:
            lifted = f"symmetric_lift {numerical(source)} {positions(matching)}"
            term = f"map Z.of_nat (flat_map (fun '(i, j, k) => [i; j; k]) ({lifted}))"
            yield Case(f"lift, {groups} groups", term, [at for row in reduction.lift(matching) for at in row])
    for edges, isolated in [(1, False), (3, True), (4, False), (9, False), (30, False)]:
        source = random_hypergraph(edges, chooser, isolated=isolated)
        matching, what = solve(source, greedy=True).solution, f"{len(source.edges)} edges"
        for maps, reduction in [
            (("gap", "gap_decode"), GapReduction(source)),
            (("l_reduction", "l_decode"), LReduction(source)),
        ]:
            stage = reduction.symmetric if isinstance(reduction, GapReduction) else reduction.stages.symmetric
            mains = stage.decode(reduction.lift(matching))
            solution = defective(stage, mains[len(mains) // 10 :], chooser)
            yield compared(f"{maps[0]}, {what}", maps, hypergraph(source), reduction, solution)
    empty = ThreeDM([], [0], [], [])
    yield compared(
        "l_reduction, no edge", ("l_reduction", "l_decode"), hypergraph(empty), LReduction(empty), ()
    )


def require_agreement(folder, chosen):
    lines = [f"Eval vm_compute in same ({case.term}) {listed(case.expected)}." for case in chosen]
    answers = re.findall(r"= (true|false)", ask(folder, "Agreement", "\n".join([PRELUDE, *lines])))
    if differing := [case.what for case, answer in zip(chosen, answers, strict=True) if answer != "true"]:
        raise Failure(f"the Coq and Python maps differ on: {'; '.join(differing)}")
