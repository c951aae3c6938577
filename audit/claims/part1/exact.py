"""Part I: the image has a perfect solution exactly when the source has (Theorem I.4)."""

from audit.claims.part1 import symbols as g
from audit.claims.part1.symbols import alpha, d, i, j, n, opt_n, opt_sn
from audit.logic.book import Chapter
from audit.logic.counting import includes
from audit.logic.schemas import attained
from audit.logic.steps import step
from audit.logic.terms import All, Eq, pos
from audit.logic.trust import GAREY_JOHNSON, HARDNESS, POLYNOMIAL_TIME


def write(chapter: Chapter) -> None:
    """Add the reverse direction at defect zero, and the theorem."""
    book, perfect = chapter.book, Eq(d, 0)
    ledger = [book["ledger.totals"], book["count.deficit"], book["count.deficit-split"]]
    slack = [*(of(i) for of in g.deficit[:3]), g.local_deficit(i)]
    full = step(
        perfect.implies(All(*(Eq(part.at(i, j), 0) for part in slack))),
        [includes(i, j, part, book["count.signs"], book["defect.range"]) for part in slack],
        [book[name].at((i, j)) for name in ("count.signs", "defect.range")],
        ledger,
    ).at((j, i))
    for k, name in enumerate("abc"):
        used = step(perfect.implies(Eq(g.x[k](i) + g.deficit[k](i), 2)), full, book["defect.forced"])
        chapter.claim(
            f"exact.values.{name}",
            f"In a perfect solution, the main triples ask for each value as often as {name.upper()} holds it.",
            perfect.implies(Eq(g.requests[k](alpha), g.supply[k](alpha))),
            [book[f"count.values.{name}"], book[f"ledger.values.{name}"]],
            used.when(Eq(g.value[k](i), alpha)).sum(i),
            cites="n3dm:sec:only-if",
        )
    no_overuse = [
        step(perfect.implies(pos(g.requests[k](alpha) - g.supply[k](alpha)) <= 0), claim).sum(alpha)
        for k, claim in enumerate(book.under("exact.values"))
    ]
    recovered = chapter.claim(
        "exact.decoded",
        "A perfect solution decodes to a perfect source matching.",
        perfect.implies(g.kept >= n),
        [*no_overuse, *ledger, book["repair.overuse"], book["repair.deletions"], book["defect.mains"]],
        cites="n3dm:sec:only-if",
    )
    reverse = attained(
        chapter,
        "exact.reverse",
        "The image's optimum is at most 13n, and reaches it only for a yes-instance.",
        (opt_sn <= 13 * n) & Eq(opt_sn, 13 * n).implies(opt_n >= n),
        book["solution.size"],
        [recovered, book["repair.optimum"], *ledger],
        cites="n3dm:sec:only-if",
    )
    chapter.claim(
        "exact.theorem",
        "The image is a yes-instance exactly when the source is, and has polynomial unary length; "
        "so SN3DM is strongly NP-complete.",
        Eq(opt_sn, 13 * n).iff(Eq(opt_n, n)),
        [reverse, book["lift.optimum"]],
        cites="n3dm:thm:main",
        after=(book["gadget.size"], book["encoding.size"], book["encoding.range"], book["copies.perfect"]),
        trusts=(GAREY_JOHNSON, HARDNESS, POLYNOMIAL_TIME),
    )
