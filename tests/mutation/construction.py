"""Mutants of the construction's data and of the decoders, and the claims that catch them."""

import inspect
import textwrap
from contextlib import nullcontext
from dataclasses import dataclass, fields, is_dataclass, replace
from fractions import Fraction
from functools import cache, lru_cache
from unittest.mock import patch

from audit.catalogue import MalformedConstruction, catalogue
from audit.edition.edition import bundled
from audit.provers.prove import prove
from audit.run.schedule import run
from audit.sampling.building import worlds
from audit.sampling.effort import Effort
from audit.sampling.observers import copies
from audit.sampling.sampler import sample
from reductions import DirectReduction, MirrorReduction
from reductions.direct import mirror, stage
from reductions.gap.equalise import Equalisation
from reductions.gap.quadruples import QuadrupleCompiler, QuadrupleReduction
from reductions.gap.splitting import SplitCompiler, SplitReduction
from reductions.lreduction.pairs import PairReduction
from reductions.lreduction.separation import Separation
from reductions.radix import Encoding
from reductions.symmetric import repair
from reductions.symmetric.gadget import Role
from reductions.symmetric.stage import SymmetricReduction

FAULTS = {
    "repair: none": (repair, "deletions", "return dropped", "return []", "gadget"),
    "repair: looks at one class": (repair, "deletions", "any(excess[k]", "any(excess[0]", "gadget"),
    "repair: one too few": (repair, "deletions", "> 0", "> 1", "gadget"),
    "repair: one too many": (repair, "deletions", "> 0", ">= 0", "gadget"),
    "repair: forgets its deletions": (repair, "deletions", "-= 1", "-= 0", "gadget"),
    "overuse: wrong class": (repair, "overuse", "request[k]", "request[k - 1]", "gadget"),
    "assignment: wrong class": (repair, "assign", "zip(*columns,", "zip(*columns[::-1],", "gadget"),
    "ledger: filler at its port's group": (SymmetricReduction, "trace", "groups[-1]", "groups[0]", "gadget"),
    "separation: off by one": (Separation, "_move", "k * step", "k * (step - direction)", "l-reduction"),
    "pairs: incomplete pairs kept": (PairReduction, "decode", " and (i, j) in lefts", "", "l-reduction"),
    "pairs: off by one": (PairReduction, "decode", "W[k - 1]", "W[k - 2]", "l-reduction"),
    "halves: off by one": (SplitReduction, "halves", "z < p", "z < p - 1", "gap"),
    "quadruples: dummies kept": (QuadrupleReduction, "decode", "self.is_actual(0, a)", "True", "gap"),
    "quadruples: wrong class": (QuadrupleReduction, "decode", "is_actual(0, a)", "is_actual(0, d)", "gap"),
    "equalisation: the smallest copy": (Equalisation, "decode", "max(", "min(", "equalised"),
    "direct: a base that carries": (stage, "base", "ITEMS * q + 1", "q + 1", "direct"),
    "direct: an a without its w": (stage, "digits", "(i, j, 0 - k)", "(i, j, 0 - j)", "direct"),
    "direct: heavy from one triple": (DirectReduction, "keep", ">= 2", ">= 1", "direct"),
    "direct: only the first edge at a w": (
        DirectReduction,
        "keep",
        "else second",
        "else first",
        "direct",
    ),
    "direct: twins do not share": (DirectReduction, "counts", "][1] ==", "][2] ==", "direct"),
    "direct: the lift doubles a matched edge": (DirectReduction, "lift", "== 2 else", "== 1 else", "direct"),
    "direct: two marks alike": (stage, "coloured", "(t == s)", "0", "direct"),
    "mirror: a c like the others": (mirror, "scaled", "3 * is_c", "0 * is_c", "mirror"),
    "mirror: a zero too many": (mirror, "zeros", "2 * q -", "2 * q + 1 -", "mirror"),
    "mirror: the worse half": (MirrorReduction, "decode_with_ledger", "max(", "min(", "mirror"),
    "mirror: the negative is not turned": (
        MirrorReduction,
        "reflect",
        "(z + half, x + half,",
        "(x + half, z + half,",
        "mirror",
    ),
}
SIZE_FAULTS = {
    "group numbers wrap at 256": (
        SymmetricReduction,
        "vectors",
        "target, group)",
        "target, group % 256)",
        "gadget",
    ),
    "the repair sees only the last 128 requests": (
        repair,
        "deletions",
        "range(len(requests))",
        "range(len(requests))[-128:]",
        "gadget",
    ),
    "the repair stops after 1,000 deletions": (
        repair,
        "deletions",
        "return dropped",
        "return dropped[:1000]",
        "gadget",
    ),
    "assignment stops after 1,000": (repair, "assign", "strict=True))", "strict=True))[:1000]", "gadget"),
    "overuse is counted in a byte": (repair, "overuse", ".total()", ".total() % 256", "gadget"),
    "the lift stops after 1,000": (SymmetricReduction, "lift", "in mains)", "in mains[:1000])", "gadget"),
    "source values are cut to 64 bits": (
        Role,
        "vector",
        "= values,",
        "= [x % 2**64 for x in values],",
        "gadget",
    ),
    "source values pass through a float": (
        Role,
        "vector",
        "= values,",
        "= [int(float(x)) for x in values],",
        "gadget",
    ),
    "weights are cut to 128 bits": (Encoding, "weight", "self.base))", "self.base)) % 2**128", "gadget"),
    "greedy stops after 1,000": (
        copies,
        "solve_fully",
        "solution(progress.taken)",
        "solution(progress.taken[:1000])",
        "copies",
    ),
    "equalisation: the decoder stops after 1,000": (
        Equalisation,
        "decode",
        "key=len)",
        "key=len)[:1000]",
        "equalised",
    ),
    "quadruples: the radix stops at 256": (
        QuadrupleCompiler,
        "radix",
        "q + self.headroom",
        "min(q + self.headroom, 256)",
        "gap",
    ),
    "quadruples: the decoder stops after 256": (
        QuadrupleReduction,
        "decode",
        "in quadruples if",
        "in quadruples[:256] if",
        "gap",
    ),
    "splitting: weights are cut to 32 bits": (
        SplitCompiler,
        "weight",
        "self.scale)",
        "self.scale) % 2**32",
        "gap",
    ),
    "halves: only the first 1,000 triples": (
        SplitReduction,
        "halves",
        "validate(solution)",
        "validate(solution)[:1000]",
        "gap",
    ),
    "pairs: vertex numbers wrap at 256": (PairReduction, "decode", "W[k - 1]", "W[k % 256 - 1]", "l-reduction"),
    "pairs: the decoder stops after 512": (
        PairReduction,
        "decode",
        "in ends if kind",
        "in ends[:512] if kind",
        "l-reduction",
    ),
    "separation: the decoder stops after 512": (Separation, "decode", "-1)", "-1)[:512]", "l-reduction"),
}
"""Faults that leave small instances as they were."""
FAULTS |= SIZE_FAULTS
SETTINGS = {
    "gadget": ["numbers", "gadget"],
    "quadruples": ["gap"],
    "splitting": ["gap"],
    "pairs": ["l-reduction"],
}
CONSTANTS_SAMPLED_ON = ["numbers", "copies", "gadget", "l-reduction", "gap"]


@dataclass(frozen=True)
class Outcome:
    name: str
    symbolic: str = ""
    empirical: str = ""
    valid: bool = False

    @property
    def survives(self):
        return not (self.symbolic or self.empirical or self.valid)


def variants(value, path):
    """Each copy of a value with one number changed, and the path to that number."""
    if type(value) in (int, Fraction):
        yield path, value + (1 if isinstance(value, int) else Fraction(1, 3))
    elif isinstance(value, tuple):
        for at, part in enumerate(value):
            for name, new in variants(part, f"{path}[{getattr(part, 'name', at)}]"):
                yield name, (*value[:at], new, *value[at + 1 :])
    elif is_dataclass(value):
        for field in fields(value):
            for name, new in variants(getattr(value, field.name), f"{path}.{field.name}".lstrip(".")):
                yield name, replace(value, **{field.name: new})


@cache
def editions():
    base, found = replace(bundled(), others=()), {}
    for name, construction in variants(base.construction, ""):
        gadget = construction.gadget  # a pattern's last role wraps round to the first private one
        patterns = tuple(tuple(role if role < len(gadget.roles) else 3 for role in p) for p in gadget.patterns)
        found[name] = replace(
            base, construction=replace(construction, gadget=replace(gadget, patterns=patterns))
        )
    for name, rows in variants(base.facts.multipliers, "multipliers"):
        found[name] = replace(base, facts=replace(base.facts, multipliers=rows))
    for name, value in base.constants.items():
        for change in (-1, 1):
            found[f"constants.{name}{change:+}"] = replace(
                base, constants={**base.constants, name: value + change}
            )
    return found


def names():
    return [*editions(), *FAULTS]


@cache
def original():
    return catalogue(replace(bundled(), others=()))


def planted(name):
    owner, attribute, old, new, _ = FAULTS[name]
    function = getattr(owner, attribute)
    source = textwrap.dedent(inspect.getsource(function))
    assert old in source, f"the fault {name!r} no longer applies"
    scope = dict(function.__globals__)
    exec(source.replace(old, new), scope)
    return patch.object(owner, attribute, scope[attribute])


@lru_cache(maxsize=8)
def samples(setting, construction, stride, fault):
    with planted(fault) if fault else nullcontext():
        return worlds(setting, construction, Effort(), stride)


def caught_by_samples(claims, settings, construction, fault=None):
    for stride in (8, 1):
        for setting in settings:
            found, outcome = samples(setting, construction, stride, fault)
            own = [c for c in claims if c.setting.samples[0] == setting and c.kind != "calculated"]
            failed = (c.id for c in own if sample(c, found, failures_only=True).status == "failed")
            if catcher := next(failed, f"runs.{setting}" if outcome.status == "failed" else ""):
                return catcher
    return ""


def hunt(name):
    """Try one mutant. Printed figures are left out: they would catch any change, valid or not."""
    if name in FAULTS:
        construction = bundled().construction
        return Outcome(
            name, "", caught_by_samples(original().claims.values(), FAULTS[name][-1:], construction, name)
        )
    edition = editions()[name]
    try:
        book = catalogue(edition)
    except MalformedConstruction:
        return Outcome(name, "(its claims cannot be stated)")
    changed = book.differing(original())
    refuted = (c.id for c in changed if c.goals and prove(book, c, quick=True).status != "proved")
    settings = SETTINGS.get(name.split(".")[0]) or [
        s for s in CONSTANTS_SAMPLED_ON if s in {c.setting.samples[0] for c in changed}
    ]
    outcome = Outcome(name, next(refuted, ""), caught_by_samples(changed, settings, edition.construction))
    if outcome.survives and edition.construction != bundled().construction:
        mathematics = [
            c for c in book.claims.values() if not c.id.startswith(("example.", "printed.", "erratum."))
        ]
        audit = run(edition, book, Effort(), mathematics, workers=1)
        return Outcome(name, *(result.claim.id for result in audit.failures[:1]), valid=audit.holds)
    return outcome
