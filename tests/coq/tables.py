"""The construction's data as Coq definitions."""

from reductions import ELEVEN, HUB, forget, recolour
from reductions.gap import splitting
from reductions.lreduction import pairs

HEADER = (
    "(** Generated from the package [reductions] by [nox -s coq -- --record]. *)",
    "",
    "From Coq Require Import List ZArith.",
    "From SN3DM Require Import Statement Maps.Symmetric.",
    "Import ListNotations.",
    "",
)


def listed(entries):
    return f"[{'; '.join(map(str, entries))}]"


def triples(rows):
    return listed(map(tuple, rows)) + "%nat"


def side_by_side(entries, count, separator=" "):
    return [separator.join(entries[at : at + count]) for at in range(0, len(entries), count)]


def gadget_text(name, gadget):
    fillers = [f for f, times in zip(gadget.patterns[1:], gadget.scaffold, strict=True) for _ in range(times)]
    ports, *scaffold = recolour([gadget.patterns[0], *fillers])
    roles = [f"(* {r.name} *) Role ({r.code}) ({r.h}) {listed(r.eta)}" for r in gadget.roles]
    return [
        f"Definition {name} : gadget := {{|",
        "  roles := [" + ";\n    ".join(side_by_side(roles, 3, "; ")) + "];",
        f"  fillers := {triples(forget(gadget.patterns[1:]))};",
        f"  scaffold := {triples(scaffold)};",
        f"  ports := {ports}%nat; "
        f"code_target := {gadget.code_target}; source_scale := {gadget.source_scale} |}}.",
    ]


def text(construction):
    """The file Maps/Tables.v."""
    four, three = construction.quadruples, construction.splitting
    split = zip(splitting.KINDS, three.codes, three.of_value, three.of_target, strict=True)
    rows = zip(pairs.KINDS, construction.pairs.rows, strict=True)
    lines = [
        *HEADER,
        *gadget_text("paper", construction.gadget),
        "",
        "(** N4DM. For A, B and C: the power of R that holds the vertex, and the multiples of R^3. *)",
        f"Definition four_places := {listed(four.places)}. Definition four_headroom := {four.headroom}.",
        f"Definition four_actual := {listed(four.actual)}. Definition four_dummy := {listed(four.dummy)}.",
        f"Definition four_edge_top := {four.edge_top}. Definition four_target_top := {four.target_top}.",
        "",
        "(** Table II.2. By kind: the role code, and the multiples of the item's value and of the target. *)",
        *side_by_side([f"Definition split_{kind} := {listed(row)}." for kind, *row in split], 3),
        f"Definition split_target := {three.code_target}. Definition split_scale := {three.scale}.",
        "",
        "(** Table III.2. By kind: the multiples of 1, i, i^2, j, j^2 and k. *)",
        *side_by_side([f"Definition pair_{kind} := {listed(row)}." for kind, row in rows], 2),
    ]
    return "\n".join(lines) + "\n"


def other_gadgets():
    """The file GadgetMaps/Tables.v."""
    lines = [*HEADER, *gadget_text("hub_gadget", HUB), "", *gadget_text("eleven_gadget", ELEVEN)]
    return "\n".join(lines) + "\n"
