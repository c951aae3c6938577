"""An N3DM instance with its symmetric image, a solution of each, and the decoder's work."""

from collections import Counter, defaultdict
from fractions import Fraction

from audit.logic.book import Setting
from audit.logic.terms import REAL, Term, quantity, variables
from audit.sampling.countdown import Countdown
from audit.sampling.evaluate import World
from audit.settings import numbers
from audit.settings.coded import Coded
from reductions import GADGET, SymmetricReduction, forget
from reductions.problems.numerical import Solution
from reductions.radix import Encoding

SETTING = Setting("gadget", "any N3DM instance and its symmetric image", (numbers.SETTING,))
ROLES = [role.name for role in GADGET.roles]
CODED = Coded("S", 4)

i, j, j2 = variables("i j j′", "Group", "groups")
(alpha,) = variables("α", "Value", "a value of the source")
(epsilon, accuracy) = variables("ϵ δ", REAL, "a gap or an accuracy")
n = quantity("n", "the number of groups")
t = quantity("t", "the source's target")
value = [quantity(c.lower(), f"a group's value in {c}", "Group", sort="Value") for c in "ABC"]
supply = [quantity(f"r_{c}", f"how often {c} holds a value", "Value") for c in "ABC"]
largest = quantity("U_max", "the largest number of the source")
largest_at = quantity("i_max", "a group with the largest value", sort="Group")
item = [quantity(name, f"a group's item of role {name}", "Group", sort="Item_S") for name in ROLES]
role_of = quantity("role", "an item's position in the role table", "Item_S")
group_of = quantity("group", "an item's group", "Item_S", sort="Group")
opt_n = quantity("OPT_N", "the source's optimum")
opt_sn = quantity("OPT_SN", "the image's optimum")

(match,) = variables("mt", "Match", "a triple of a source matching", of="matching")
matched = [quantity(f"at_{c}", f"its position in {c}", "Match", sort="Group", of="matching") for c in "ABC"]
k_n = quantity("k_N", "the size of the source matching", of="matching")
lifted = quantity("v_lift", "the size of its lift", of="matching")


def _of_solution(name: str, meaning: str, *arguments: str, sort: str = "int") -> Term:
    return quantity(name, meaning, *arguments, sort=sort, of="symmetric")


edge = [variables(f"e{p}", f"F{p}", f"a hyperedge of pattern F{p}", of="symmetric")[0] for p in range(10)]
end = [
    [
        _of_solution(f"g{p}_{k}", f"the group of incidence {k} of an F{p} hyperedge", f"F{p}", sort="Group")
        for k in (1, 2, 3)
    ]
    for p in range(10)
]
x = [_of_solution(f"x_{p}", f"a group's fillers of pattern F{p}", "Group") for p in range(1, 10)]
deficit = [_of_solution(f"δ_{name}", f"the unused copies of a group's {name}", "Group") for name in ROLES]
local_deficit = _of_solution("Δ_i", "a group's private deficit", "Group")
v = _of_solution("v", "the size of the symmetric solution")
d = _of_solution("d", "its defect")
f = _of_solution("f", "its fillers")
h = _of_solution("h", "its main triples")
total_deficit = _of_solution("Δ", "all unused copies")
private_deficit = _of_solution("Δ_Q", "the unused copies of private items")
port_deficit = [_of_solution(f"Δ_P{k}", f"the unused copies of ports P{k}") for k in (1, 2, 3)]
requests = [_of_solution(f"μ_{c}", f"the main triples that ask {c} for a value", "Value") for c in "ABC"]
overuse = [_of_solution(f"E_{c}", f"the overuse of {c}") for c in "ABC"]

(moment,) = variables("τ", "Deletion", "a deletion, counted from 1", of="symmetric")
victim = _of_solution("victim", "the main triple that a deletion takes", "Deletion", sort="F0")
remaining = [
    _of_solution(f"μ′_{c}", f"the requests to {c} after so many deletions", "int", "Value") for c in "ABC"
]
survives = _of_solution("survives", "1 if a main triple outlasts the repair", "F0")
deleted = _of_solution("deleted", "the number of deletions")
kept = _of_solution("kept", "the size of the decoded matching")


def observe(
    world: World, reduction: SymmetricReduction, solution: Solution, matching: Solution, optimum: int
) -> None:
    """Record the instance, a lift and a decoding. `optimum` is the image's."""
    _observe_instance(world, reduction)
    world.set(opt_sn, optimum)
    world.set(opt_n, best := world.optimum(reduction.source))
    world.set(epsilon, [1 - Fraction(best, reduction.source.size), Fraction(1, 50)])
    world.set(accuracy, [1 - Fraction(len(solution), optimum), Fraction(1, 10**6)])
    world.tabulate(match, matched, [[at + 1 for at in triple] for triple in matching])
    world.set(k_n, len(matching))
    world.set(lifted, len(reduction.instance.validate(reduction.lift(matching))))
    _observe_decoding(world, reduction, solution)


def _observe_instance(world: World, reduction: SymmetricReduction) -> None:
    source, image, width = reduction.source, reduction.instance, len(ROLES)
    groups, vectors = range(1, source.size + 1), list(reduction.vectors())
    CODED.observe(world, vectors, image.weights, image.target, reduction.encoding)
    world.set(
        CODED.least, int(reduction.encoding == Encoding.fit(vectors, reduction.gadget.target(source.target)))
    )
    world.set(i, groups)
    world.set(alpha, sorted({weight for weights in source.classes for weight in weights}))
    world.set(n, source.size)
    world.set(t, source.target)
    for k, weights in enumerate(source.classes):
        world.set(value[k], dict(zip(groups, weights, strict=True)))
        world.set(supply[k], Counter(weights))
    tops = list(map(max, *source.classes))
    world.set(largest, max(source.target, *tops))
    world.set(largest_at, 1 + tops.index(max(tops)))
    for role, function in enumerate(item):
        world.set(function, {group: width * (group - 1) + role for group in groups})
    world.set(role_of, list(range(width)) * source.size)
    world.set(group_of, [group for group in groups for _ in range(width)])


def _observe_decoding(world: World, reduction: SymmetricReduction, solution: Solution) -> None:
    source, width, trace = reduction.source, len(ROLES), reduction.trace(solution)
    source.validate(trace.solution)
    ledger = reduction.totals(trace)
    by_name = {"v": v, "d": d, "f": f, "h": h, "Delta": total_deficit, "Delta_Q": private_deficit}
    for name, symbol in {**by_name, "deleted": deleted, "kept": kept}.items():
        world.set(symbol, ledger[name])

    by_roles: defaultdict[tuple[int, ...], list[tuple[int, ...]]] = defaultdict(list)
    places = [(at % width, at // width + 1) for at in range(reduction.instance.size)]
    for triple in solution:
        (role, group), (role2, group2), (role3, group3) = sorted(map(places.__getitem__, triple))
        by_roles[role, role2, role3].append((group, group2, group3))
    for p, pattern in enumerate(forget(reduction.gadget.patterns)):
        rows = by_roles[pattern]
        world.tabulate(edge[p], end[p], rows)
        world.try_at([i, j, j2], rows[:1] if p > 3 and not world.is_large else rows)
    world.try_at(CODED.items, solution[::5])
    for p, function in enumerate(x):
        world.set(function, [None, *(row[p] for row in trace.fillers)])
    for role, function in enumerate(deficit):
        world.set(function, [None, *trace.deficits[role::width]])
    world.set(local_deficit, lambda group: sum(trace.deficits[width * (group - 1) + 3 : width * group]))

    world.set(moment, range(1, len(trace.dropped) + 1))
    world.set(victim, [None, *trace.dropped])
    dropped = set(trace.dropped)
    world.set(survives, lambda main: int(main not in dropped))
    for k, name in enumerate("ABC"):
        asked = [source.classes[k][main[k]] for main in trace.mains]
        world.set(requests[k], Counter(asked))
        world.set(remaining[k], Countdown(asked, [asked[main] for main in trace.dropped]))
        world.set(overuse[k], ledger[f"E_{name}"])
        world.set(port_deficit[k], ledger[f"Delta_P{k + 1}"])
