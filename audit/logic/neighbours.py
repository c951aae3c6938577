"""False neighbours: small changes to a statement, one of which the prover must refute."""

from collections.abc import Iterator

from certificates.syntax import RELATIONS, Tree, head, operands, parts


def _changed(formula: Tree, how: str) -> Iterator[Tree]:
    sign, rest = head(formula), operands(formula)
    if sign == "and":
        for at, part in enumerate(rest):
            yield from (("and", *rest[:at], new, *rest[at + 1 :]) for new in _changed(part, how))
    elif sign == "=>":
        guards = parts(rest[0])
        if how == "a hypothesis dropped":
            for at in reversed(range(len(guards))):
                others = guards[:at] + guards[at + 1 :]
                yield ("=>", ("and", *others), rest[1]) if others else rest[1]
        yield from (("=>", rest[0], new) for new in _changed(rest[1], how))
    elif sign == "or" and how == "a case dropped":
        yield ("or", *rest[:-1])
    elif sign in RELATIONS and how == ("off by one" if sign == "=" else "tightened by one"):
        yield (sign, rest[0], ("-" if sign[0] == "<" else "+", rest[1], 1))
    elif how == "the conclusion denied":
        yield rest[0] if sign == "not" else ("not", formula)


def neighbours(formula: Tree) -> Iterator[tuple[str, Tree]]:
    """(What was changed, the new statement), the closest first; a few of each kind."""
    for how in (
        "tightened by one",
        "a hypothesis dropped",
        "a case dropped",
        "off by one",
        "the conclusion denied",
    ):
        for _, changed in zip(range(3), _changed(formula, how), strict=False):
            yield how, changed
