"""An N3DM instance with its symmetric image, a solution of each, and the decoder's work."""

import re
from functools import cache

from audit.claims.numbers import symbols as numbers
from audit.claims.numbers.coded import Coded
from audit.logic.claims import Setting
from audit.logic.terms import REAL, Term, quantity, variables
from reductions import Gadget, Role

SETTING = Setting("gadget", "any N3DM instance and its symmetric image", (numbers.SETTING,))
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


def kind_name(role: Role) -> str:
    """A name like the paper's is free for a role. Any other could be that of a symbol."""
    return role.name if re.fullmatch(r"[PQ][0-9]+", role.name) else f"role-{role.name}"


@cache
def _item(symbol: str, name: str) -> Term:
    return quantity(symbol, f"a group's item of role {name}", "Group", sort="Item_S")


def item(role: Role) -> Term:
    """A group's item of a role."""
    return _item(kind_name(role).replace("-", "_"), role.name)


@cache
def _deficit(name: str) -> Term:
    return _of_solution(f"δ_{name}", f"the unused copies of a group's {name}", "Group")


def deficit(role: Role) -> Term:
    """The unused copies of that item."""
    return _deficit(role.name)


@cache
def edge(p: int) -> Term:
    """A hyperedge of pattern p."""
    return variables(f"e{p}", f"F{p}", f"a hyperedge of pattern F{p}", of="symmetric")[0]


@cache
def end(p: int) -> list[Term]:
    """The groups of its three incidences, in the order of their roles."""
    return [
        _of_solution(f"g{p}_{k}", f"the group of incidence {k} of an F{p} hyperedge", f"F{p}", sort="Group")
        for k in (1, 2, 3)
    ]


@cache
def x(p: int) -> Term:
    """How many fillers of pattern p a group has."""
    return _of_solution(f"x_{p}", f"a group's fillers of pattern F{p}", "Group")


def in_group(gadget: Gadget) -> tuple[Term, ...]:
    """The filler counts of group i."""
    return tuple(x(p)(i) for p in range(1, len(gadget.patterns)))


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
