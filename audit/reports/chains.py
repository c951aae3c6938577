"""The paper's chains to 21 and 764 in a few lines. Each formula is taken from a claim's statement."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from audit.claims.hypergraph.symbols import k, p
from audit.claims.part1.symbols import d, opt_n, overuse, private_deficit
from audit.claims.part3.symbols import m, opt_c
from audit.logic.book import Book
from audit.logic.claims import Claim
from audit.logic.terms import Term
from audit.reports import notation
from audit.reports.records import ChainLine, place_record
from audit.run.verdicts import Audit, worst
from certificates.syntax import Exact, Tree, operands, parts, values


class Link(NamedTuple):
    """Some parts of a claim's statement, by their positions, and why they hold.

    `names` holds the paper's own name for a symbol, where the claim needs another.
    """

    claim: str
    parts: tuple[int, ...]
    why: str
    names: Mapping[Tree, str] | None = None


_OPT_N = r"\mathrm{OPT}_{\mathrm{N}}"
SUBJECTS = {
    "defect": "Lemma II.23. If a solution of the symmetric instance is d triples short of perfect, the decoder "
    "turns it into a solution of the N3DM source with at least n − {}d triples.",
    "alpha": "Theorem III.5, its first condition. The optimum of the symmetric instance is at most {} times "
    "that of the 3DM source.",
}
"""What each chain proves, with a place for the constant."""
LEGENDS = {
    "defect": {
        "n": "the groups: one for each triple of a perfect source solution",
        "d": "13n less the solution's size",
        r"\Delta": "the copies of items that the solution leaves unused, of three each",
        r"\Delta_{i}, \Delta_{Q}": "those of the private items, in group i and in all groups",
        r"\Delta_{P_1}": "those of the first ports",
        r"x_{1,i}": "the fillers of group i that hold a first port; a lift has two",
        "h": "the main triples, which hold three ports",
        r"E_{A}, E_{B}, E_{C}": "how many more values of a class these ask for than the source has",
        r"\mathrm{kept}": "the source triples that the decoder returns",
        "(x)_{+}": "the larger of x and 0",
    },
    "alpha": {
        "U, V, W": "the parts of the source; each vertex lies in one to three edges",
        r"p, k^{\star}": "its edges, and the size of a maximum matching",
        "r": "the pairs (u, v) that some edge holds",
        "m": "the items in the largest class of the N3DM instance that the pair compiler builds",
        _OPT_N: "that instance's optimum",
        r"\mathrm{OPT}_{\mathrm{SN}}": "the optimum of the symmetric instance",
        "n": "its groups, 3m",
    },
}
PARTS = {"defect": "II", "alpha": "III"}
"""Of a claim's places, a line names one in its own part, and no table that only sums up."""
CHAINS = {
    "defect": (
        Link("count.deficit", (0,), "A solution that lacks d triples leaves Δ copies unused."),
        Link("defect.local", (0, 1), "A group strays from its two fillers at a port only if it has a deficit."),
        Link("defect.summed", (0, 1), "The sum over all groups. The other two ports are alike."),
        Link(
            "defect.mains",
            (3,),
            "A first port's three copies go to fillers, to main triples or unused; then line 3.",
        ),
        Link("defect.overuse.a", (0, 1), "A value is overused only where fillers are missing."),
        Link("defect.total-overuse", (0,), "The same for B and C."),
        Link("repair.deletions", (0,), "The repair deletes no more than the overuse, and keeps the rest."),
        Link("defect.survivors", (0, 1, 2), "Lines 4, 6 and 7 together; Δ includes both deficits."),
        Link("defect.constant", (0,), "By line 1."),
    ),
    "alpha": (
        Link(
            "pairs.identity",
            (0,),
            "The compiler's optimum is one triple for each pair, and one for each edge of a matching.",
            {opt_c.tree: _OPT_N},
        ),
        Link(
            "groups.optimum",
            (1,),
            "Padding to m items in a class, and separation, keep the optimum.",
            {opt_n.tree: rf"{_OPT_N}(\mathrm{{separated}})", opt_c.tree: _OPT_N},
        ),
        Link(
            "affine.identity",
            (1,),
            "The symmetric stage adds 12 fillers for each of the 3m groups, and loses nothing.",
        ),
        Link("alpha.affine", (0,), "Lines 1 to 3 together."),
        Link("pairs.few", (1,), "There are no more pairs than the p edges."),
        Link(
            "groups.few",
            (3,),
            "m is r plus the largest of |U|, |V| + |W| and p. No vertex is isolated, so |U|, |V|, |W| ≤ p.",
        ),
        Link(
            "graph.edge-bound",
            (0,),
            "Every edge is in a maximum matching or meets it. At degree 3, one edge meets at most 3·2 others.",
        ),
        Link("alpha.chain", (0, 1), "Lines 5 and 6 in line 4, and then line 7."),
        Link("alpha.constant", (0,), "Lines 4 and 8 together."),
    ),
}


def _coefficient(claim: Claim, part: int, of: Term) -> Exact:
    """How much the right side of one of a claim's relations grows with a quantity."""
    _, right = operands(parts(claim.holds.tree)[part])
    at_zero, at_one = values(right, lambda leaf: [0, int(leaf == of.tree)], 2)
    return at_one - at_zero


def _defect_factors(book: Book) -> tuple[Exact, str, str]:
    copies = _coefficient(book["count.deficit"], 0, d)
    mains = -_coefficient(book["defect.mains"], 3, private_deficit)
    each = _coefficient(book["defect.overuse.a"], 1, private_deficit)
    found = copies * (mains + len(overuse) * each)
    why = f"{copies} from line 1; {mains} from line 4; and {len(overuse)} classes with {each} each from line 5."
    return found, rf"{found} = {copies} \cdot ({mains} + {len(overuse)} \cdot {each})", why


def _alpha_factors(book: Book) -> tuple[Exact, str, str]:
    scaffold, matching = (_coefficient(book["alpha.affine"], 0, of) for of in (m, k))
    pairs, slots = _coefficient(book["pairs.few"], 1, p), _coefficient(book["groups.few"], 3, p)
    edges, per_edge = _coefficient(book["graph.edge-bound"], 0, k), scaffold * slots + pairs
    found = per_edge * edges + matching
    first, second = rf"{per_edge} \cdot {edges} + {matching}", rf"{scaffold} \cdot {slots} + {pairs}"
    why = f"{scaffold} from line 3, {slots} from line 6, and {edges} from line 7."
    return found, rf"{found} = {first}, \quad {per_edge} = {second}", why


_FACTORS: dict[str, Callable[[Book], tuple[Exact, str, str]]] = {
    "defect": _defect_factors,
    "alpha": _alpha_factors,
}


def chain(audit: Audit, name: str, steps: list[str]) -> list[ChainLine]:
    """The lines to a constant. Each of its steps belongs to the first line that rests on it."""
    book, lines, left = audit.book, list[ChainLine](), list(steps)
    heads = {link.claim for link in CHAINS[name]}
    for link in CHAINS[name]:
        claim = book[link.claim]
        under = {other.id for other in claim.beneath} - heads
        own = [step for step in left if step in under or step == claim.id]
        left = [step for step in left if step not in own]
        places = sorted(
            (place for place in audit.places(claim) if not place.number.startswith("Table")),
            key=lambda place: f" {PARTS[name]}." not in place.number.replace("(", " "),
        )
        lines.append(
            {
                "tex": notation.relations([parts(claim.holds.tree)[at] for at in link.parts], link.names),
                "why": link.why,
                "places": [place_record(place) for place in places[:1]],
                "verdict": worst([audit.results[step].verdict for step in (*own, claim.id)]),
                "claims": own or [claim.id],
            }
        )
    found, tex, why = _FACTORS[name](book)
    proof = audit.results[CHAINS[name][-1].claim].proof
    if proof and proof.least == found:
        lines.append({"tex": tex, "why": why, "places": [], "verdict": "", "claims": []})
    return lines
