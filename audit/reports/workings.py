"""The four things that the audit exists to derive again, worked out as plain data. Formulas are TeX."""

import re
from collections.abc import Sequence
from fractions import Fraction

from audit.claims.numbers.symbols import coefficients, indices
from audit.claims.part1.structure import GROUPS
from audit.claims.part1.symbols import i, t, value
from audit.logic.terms import total, tree_of
from audit.reports.notation import symbol, tex
from audit.reports.records import (
    ComplementRow,
    ComplementWorking,
    IdentityWorking,
    MomentWorking,
    MultiplierWorking,
    Support,
    Workings,
)
from audit.run.verdicts import Audit
from certificates.syntax import head, node, operands, parts, whole
from reductions.symmetric.gadget import COPIES, PORTS

COORDINATES = ("code", "source", "group", "group squared")
COMPLEMENTS = "n3dm:tab:complements"


def _evidence(audit: Audit, *names: str) -> list[Support]:
    results = [audit.results[name] for name in names]
    return [
        {"id": r.claim.id, "verdict": r.verdict, "methods": r.proof.methods if r.proof else []} for r in results
    ]


def _identities(audit: Audit) -> list[IdentityWorking]:
    """Each pattern's three vectors, and the sum that its claim states."""
    gadget, found = audit.edition.construction.gadget, list[IdentityWorking]()
    for p, pattern in enumerate(gadget.patterns):
        if (name := f"structure.identity.{p}") in audit.results:
            roles = [gadget.roles[role] for role in pattern]
            rows = [
                [
                    symbol(role.name),
                    *(tex(tree_of(x)) for x in role.vector(tuple(of(group) for of in value), t, group)),
                ]
                for role, group in zip(roles, [i] * PORTS if p else GROUPS, strict=True)
            ]
            sums = [tex(operands(part)[1]) for part in parts(audit.book[name].holds.tree)]
            found.append(
                {"pattern": f"F_{{{p}}}", "rows": rows, "sums": sums, "claims": _evidence(audit, name)}
            )
    return found


def _pairs(pairs: Sequence[Sequence[str]]) -> str:
    return r", \quad ".join(" ".join(map(symbol, pair)) for pair in pairs)


def _printed_pairs(audit: Audit) -> dict[str, list[tuple[str, ...]]]:
    found: dict[str, list[tuple[str, ...]]] = {}
    for row in audit.edition.printed.tables.get(COMPLEMENTS, ()):
        names = [a + b for a, b in re.findall(r"([A-Z]) _ \{ (\d+) \}", " ".join(row.cells))]
        if names and not row.is_header:
            found[names[0]] = list(zip(names[1::2], names[2::2], strict=False))
    return found


def _complements(audit: Audit) -> ComplementWorking | None:
    """What sympy and z3 found from the codes alone, beside the printed table."""
    if not (result := audit.results.get("roles.filter")) or not result.proof or not result.proof.multisets:
        return None
    gadget, printed, rows = audit.edition.construction.gadget, _printed_pairs(audit), list[ComplementRow]()
    for at, role in enumerate(gadget.roles):
        rests = [
            [*triple[: triple.index(at)], *triple[triple.index(at) + 1 :]]
            for triple in result.proof.multisets
            if at in triple
        ]
        derived = [tuple(gadget.roles[other].name for other in rest) for rest in rests]
        theirs = printed.get(role.name, [])
        rows.append(
            {
                "role": symbol(role.name),
                "code": str(role.code),
                "derived": _pairs(derived),
                "printed": _pairs(theirs),
                "agree": sorted(map(sorted, derived)) == sorted(map(sorted, theirs)),
            }
        )
    place = audit.edition.places.get(COMPLEMENTS)
    return {
        "target": str(gadget.code_target),
        "table": place.number if place else "",
        "rows": rows,
        "claims": _evidence(audit, "roles.filter"),
    }


def _two_moments(audit: Audit) -> MomentWorking | None:
    """The lemma's two identities, and each private pattern's sum of squares."""
    if "numbers.two-moments" not in audit.results:
        return None
    moments = [
        total(c * x**power for c, x in zip(coefficients, indices, strict=True)).tree for power in range(3)
    ]
    short = {moment: f"S_{{{power}}}" for power, moment in enumerate(moments)}
    squares = audit.book["numbers.sum-of-squares"].holds.tree
    gadget, rows = audit.edition.construction.gadget, []
    for p, pattern in enumerate(gadget.patterns):
        if min(pattern) >= PORTS:
            roles = [gadget.roles[role] for role in pattern]
            sign = 1 if sum(role.h > 0 for role in roles) == 2 else -1
            roles.sort(key=lambda role: sign * role.h < 0)
            weighed = total(
                sign * role.h * (x - indices[2]) ** 2 for role, x in zip(roles[:2], indices, strict=False)
            )
            named = (f"{symbol(role.name)[:-1]},{x}}}" for role, x in zip(roles, "ijk", strict=True))
            rows.append(
                [
                    f"F_{{{p}}}",
                    ", ".join(named),
                    ", ".join(str(role.h) for role in roles),
                    f"{tex(weighed.tree)} = 0",
                ]
            )
    return {
        "moments": [f"{name} = {tex(moment)}" for moment, name in short.items()],
        "squares": tex(squares, short),
        "rows": rows,
        "claims": _evidence(audit, "numbers.sum-of-squares", "numbers.two-moments"),
    }


def _found_multipliers(audit: Audit, name: str) -> list[Fraction]:
    """Those of the certificate, whose facts are the signs, the capacities, and the denied conclusion."""
    proof, gadget = audit.results[name].proof, audit.edition.construction.gadget
    if not (proof and proof.certificate and head(last := proof.certificate[-1]["proof"]) == "add"):
        return []
    used = {whole(fact): whole(multiplier) for fact, multiplier in map(node, operands(last))}
    first = len(gadget.scaffold)
    return [Fraction(used.get(first + at, 0), used[max(used)]) for at in range(len(gadget.roles) - PORTS)]


def _certificate(audit: Audit, number: int, printed: Sequence[Fraction]) -> MultiplierWorking:
    """Each capacity times its printed multiplier, and the columns' sums."""
    gadget, name = audit.edition.construction.gadget, f"fillers.capacity.{number}"
    rows = [
        [multiplier * entry for entry in (1, *(pattern.count(role) for pattern in gadget.patterns[1:]), COPIES)]
        for role, multiplier in enumerate(printed, PORTS)
    ]
    *counts, bound = (sum(column) for column in list(zip(*rows, strict=True))[1:])
    left = " + ".join(f"{'' if c == 1 else c}x_{{{p}}}" for p, c in enumerate(counts, 1) if c)
    return {
        "gives": rf"{left} \le {bound}",
        "rows": [list(map(str, row)) for row in rows],
        "sums": list(map(str, (*counts, bound))),
        "found": list(map(str, _found_multipliers(audit, name))),
        "claims": _evidence(audit, f"fillers.multipliers.{number}", name),
    }


def workings(audit: Audit) -> Workings:
    """All four, as far as their claims were checked."""
    return {
        "identities": _identities(audit),
        "complements": _complements(audit),
        "two_moments": _two_moments(audit),
        "certificates": [
            _certificate(audit, number, printed)
            for number, printed in enumerate(audit.edition.facts.multipliers)
            if f"fillers.capacity.{number}" in audit.results
        ],
    }
