"""All readings of a model by name, the scopes in which each applies, and the paper's recurring figures."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import product
from typing import Any

from audit.claims.numbers import symbols as numbers
from audit.claims.part1 import symbols as g
from audit.claims.part2 import symbols as gap
from audit.claims.part3 import symbols as lreduction
from audit.claims.printed.formulas import example_notation as examples
from audit.claims.printed.formulas import notation as symbols
from audit.claims.printed.formulas.evaluation import (
    Item,
    Reading,
    Test,
    Value,
    algebra_for,
    canonical,
    evaluate,
)
from audit.edition.edition import stored
from audit.edition.facts import Model
from audit.latex.grammar import expression
from audit.latex.tokens import spelled
from audit.logic.book import Book
from audit.logic.claims import Claim
from certificates.syntax import RELATIONS, Tree, parts, substitute
from reductions import InputError
from reductions.gap import splitting
from reductions.radix import ITEMS
from reductions.symmetric.gadget import PORTS

POINTS = ("scaffold", "separation", "greedy", "first moment", "one index")
DISPLAYED = (
    *("count.", "defect.", "exact.", "affine.", "alpha.", "beta.", "ledger.group", "ledger.totals"),
    *("fillers.forced", "fillers.capacity", "fillers.one-port", "repair.overuse", "lift.size", "lift.optimum"),
    *("source.size", "source.groups", "greedy.factor", "graph.part", "graph.edge-bound", "equalise.gap"),
    *("four.radix", "four.positive", "split.pairs", "split.instance", "gap.sizes", "gap.forced"),
    *("gap.transfer", "gap.defect", "gap.numerical", "gap.theorem", "gap.complete", "pairs.few"),
    *(
        "pairs.identity",
        "pairs.recovery",
        "groups.sizes",
        "groups.few",
        "lreduction.ptas",
        "lreduction.theorem",
    ),
)
"""The starts of the ids of the claims whose relations the paper displays."""


def in_scope(scope: str) -> list[str]:
    """The readings to try for a formula, the most particular first."""
    part, _, case = scope.partition("-")
    own = [f"{part}-{name}" for name in ("yes", "no") if case in (name, "both")]
    own += [f"{name} compiler" for name in own if part == "part3"]
    general = {
        "part2": ["ledger", "compilers"],
        "part3": ["l-reduction", "ledger", "scalarisation"],
        "": ["l-reduction", "compilers"],
    }
    return [
        "closed",
        *own,
        *[scope] * (scope in ("encoding", "copies")),
        *general.get(part, ["ledger"]),
        *POINTS,
    ]


READINGS = {
    name
    for scope in ("part1-both", "part2-both", "part3-both", "encoding", "copies")
    for name in in_scope(scope)
}


def _relations(formula: Tree) -> list[Tree]:
    if formula[0] in RELATIONS:
        return [formula]
    return [relation for part in formula[1:] for relation in _relations(part)]


def normal_form(relation: Tree) -> str:
    """Equal for relations that say the same; empty for an identity."""
    facts = algebra_for(relation).facts(relation, True)
    return "".join(f"{sign}{body and sorted((m, str(c)) for m, c in body.items())}" for sign, body in facts)


class Readings:
    """The readings of one model, built as they are asked for. `book` gives the claims about that model."""

    def __init__(self, model: Model, constants: Mapping[str, int | Fraction], book: Callable[[], Book]):
        self.model, self.constants, self.book = model, constants, book
        self.get = lru_cache(maxsize=None)(self._build)
        self.verdicts: dict[Any, Any] = {}

    @cached_property
    def as_proved(self) -> "Readings":
        """With the constants that the paper's proofs give, of which the claims speak."""
        proved = stored()["constants"]
        return self if self.constants == proved else Readings(self.model, proved, self.book)

    @cached_property
    def _claims(self) -> list[Claim]:
        return [claim for name, claim in self.book().claims.items() if name.startswith(DISPLAYED)]

    @cached_property
    def given(self) -> set[str]:
        """The relations that the paper's claims state or suppose, as normal forms."""
        gadget = self.model.construction.gadget
        in_group = {
            y.tree: x.tree
            for counts in (numbers.fillers(gadget), numbers.real_fillers(gadget))
            for y, x in zip(counts, g.in_group(gadget), strict=True)
        }
        in_group |= {lreduction.opt_c.tree: g.opt_n.tree}
        relations = (relation for claim in self._claims for relation in _relations(claim.holds.tree))
        equations = [
            equation.tree for equation in symbols.quadruple_equations(self.model.construction.quadruples)
        ]
        return {normal_form(substitute(relation, in_group)) for relation in (*relations, *equations)}

    def premises(self, name: str) -> list[Tree]:
        """What the paper's claims state without hypotheses, in the part that a reading belongs to."""
        settings = {"l-reduction": lreduction.SETTING, "compilers": gap.SETTING}.get(name, g.SETTING).reach
        claims = (claim for claim in self._claims if claim.setting.name in settings)
        return [part for claim in claims for part in parts(claim.holds.tree) if part[0] in RELATIONS]

    def knows(self, name: str, figure: str) -> bool:
        """Whether a check, perhaps from another release's lock file, names a reading and a figure."""
        try:
            return name in READINGS and (not figure or figure in self.get(name).figures)
        except InputError:
            return True

    def _build(self, name: str) -> Reading:
        construction = self.model.construction
        if name == "closed":
            return Reading()
        if name == "ledger":
            reading = symbols.ledger_reading(construction)
            reading.figures = self._figures(reading)
            return reading
        if name in POINTS:
            return Reading(symbols.points(construction)[name], indices={"r": 1})
        if name == "copies":
            return examples.copies_reading()
        if name == "encoding":
            return examples.aside_reading(construction.gadget)
        if name == "scalarisation":
            return symbols.scalarisation_reading()
        if name in ("compilers", "l-reduction"):
            own = (
                symbols.compilers_reading(construction, self.constants)
                if name == "compilers"
                else symbols.lreduction_reading(self.constants)
            )
            reading = own.under(self.get("ledger"))
            reading.figures = {what: _value(text, reading) for what, text in self._phrases(name).items()}
            return reading
        example = examples.example_readings(self.model.example(name.removesuffix(" compiler")))
        return (
            example[" compiler"] if name.endswith(" compiler") else example[""].under(self.get("l-reduction"))
        )

    def _figures(self, reading: Reading) -> dict[str, Value]:
        """What the gadget's recurring numbers, lists and triples should be."""
        gadget, constants = self.model.construction.gadget, self.constants
        width, fillers, scale, last = (
            len(gadget.roles),
            sum(gadget.scaffold),
            gadget.source_scale,
            len(gadget.patterns) - 1,
        )
        private = width - PORTS
        moments = [("tuple", *(gadget.roles[role].h for role in pattern)) for pattern in gadget.patterns[1:]]
        patterns = [
            canonical(("pattern", *(Item(gadget.roles[role].name) for role in p)), groups=False)
            for p in gadget.patterns
        ]
        codes = [role.code for role in gadget.roles]
        lists = {
            "the private roles": rf"Q_1,\dots,Q_{{{private}}}",
            "all roles": rf"P_1,P_2,P_3,Q_1,\dots,Q_{{{private}}}",
            "the set of roles": rf"\{{P_1,P_2,P_3,Q_1,\dots,Q_{{{private}}}\}}",
            **{f"the patterns from F{first}": rf"F_{first},\dots,F_{last}" for first in (0, 1, PORTS + 1)},
            "the survivors": r"n-7\Delta",
            "the ports of a value": r"3r_A(\alpha)",
            "their fillers": r"2r_A(\alpha)",
            "all patterns": rf"F_0,F_1,\dots,F_{last}",
            "the fillers with a port": "F_1,F_2,F_3",
            "the private fillers of Q7": "F_4,F_5,F_6",
            "the ports' numbers": "1,2,3",
            "the coordinates' numbers": "0,1,2,3",
            "the fillers' numbers": rf"1,\dots,{last}",
            "the shifts": "D_1,D_2,D_3",
            "all shifts": "D_0,D_1,D_2,D_3",
            "the groups' numbers": r"1,\dots,n",
            "the set of groups": r"\{1,\dots,n\}",
            "a group's fillers": r"\uplus ".join(
                [
                    *(f"{x}F_{p}(i)" for p, x in enumerate(gadget.scaffold[:PORTS], 1)),
                    "F_4(i)",
                    r"\dots",
                    f"F_{last}(i)",
                ]
            ),
            "the size of a class": f"{width}n",
            "the number of labelled items": f"{3 * width}n",
            "the number of fillers": f"{fillers}n",
            "a solution's size": f"{width}n-d",
            "the incidences that it lacks": "3d",
            "the missing fillers": f"{fillers}n-f",
            "the fillers that a group lacks": f"{fillers}-f_i",
            "the size of a lift": f"{fillers}n+k",
            "the guaranteed matching": f"n-{constants['defect']}d",
            "the loss": f"{constants['defect']}d",
            "the guaranteed matching, or none": rf"\max\{{0,n-{constants['defect']}d\}}",
            **{f"the port value of {name}": f"{scale}{name}_i" for name in "abc"},
            "the source coordinate's target": f"{scale}t",
            "a main triple's source coordinate": f"{scale}a_i+{scale}b_j+{scale}c_k",
            "the port values": f"{scale}a_i,{scale}b_i,{scale}c_i",
            "the second moment": "i^2",
            "one less than perfect": "M-1",
            **{
                f"the bound {bound}": f"O({bound})"
                for bound in ("n^2", "U+n^2", "(U+n^2)^4", "n(U+n^2)^4", "L^4")
            },
        }
        return {
            **{name: _value(text, reading) for name, text in lists.items()},
            "the number of classes": ITEMS,
            "the number of roles": width,
            "the role target": gadget.code_target,
            "the fillers of a group": fillers,
            "the code of P1": codes[0],
            "the codes that complete P1": gadget.code_target - codes[0],
            "the largest code": max(codes),
            "the multisets that are no pattern": constants["multisets"] - last - 1,
            **{f"the constant {name}": value for name, value in constants.items() if value > 1},
            "a pattern": Test(
                "the roles of a pattern", lambda value: canonical(value, groups=False) in patterns
            ),
            "a pattern's coefficients": Test(
                "the group coefficients of a pattern",
                lambda value: (
                    isinstance(value, tuple)
                    and sorted(map(str, value[1:])) in [sorted(str(h) for h in row[1:] if h) for row in moments]
                ),
            ),
            "two roles of a pattern": Test(
                "two roles of a pattern",
                lambda value: (
                    isinstance(value, tuple)
                    and any(canonical(value, groups=False)[1:] == p[2:] for p in patterns)
                ),
            ),
        }

    def _phrases(self, name: str) -> dict[str, str]:
        """Recurring expressions of Parts II and III. Lock files hold their names, which must stay."""
        c, construction = self.constants, self.model.construction
        if name == "compilers":
            split, digits = construction.splitting, len(construction.gadget.target(0))
            fixed = ("R^3", "R^2", "1,R,R^2", "T_4", "O(q^3)", r"\{1,\dots,q\}", "R-2", r"(1-\gamma)q")
            return {
                "the splitting's role target": str(split.code_target),
                "the splitting's scale": str(split.scale),
                "the number of the splitting's role triples": str(len(list(product(*splitting.CLASSES)))),
                "the bound on the weights": f"O(q^{{{3 * digits}}})",
                **{text: text for text in (*fixed, r"\max\{0,p-d\}", r"\max\{0,q-d\}")},
            }
        scaffold, power = 3 * sum(construction.gadget.scaffold), 2 * len(lreduction.CODED.shifts)
        return {
            "the scaffold's size": f"{scaffold}m",
            "the offset": f"{scaffold}m+r",
            "the image's optimum": rf"{scaffold}m+r+k^\star",
            "T_N+1": "T_N+1",
            "the decoded size": rf"(1-{c['alpha']}\delta)k^\star",
            "the accuracy": rf"\varepsilon/({c['alpha']})",
            "the two constants": f"{c['alpha']},{c['beta']}",
            **{text: text for text in (f"O(p^{{{k}}})" for k in (2, power, 4 * power, 4 * power + 1))},
        }


def _value(latex: str, reading: Reading) -> Value:
    return evaluate(expression(spelled(latex).split()), reading)
