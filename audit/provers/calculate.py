"""Claims about fixed instances: compute their figures on the real code, and compare exactly."""

from collections.abc import Sequence

from audit.logic.checks import Proof, Sampling, of_an_error
from audit.logic.claims import Claim, Figure


def _mismatch(figures: Sequence[Figure]) -> Figure | None:
    return next((figure for figure in figures if figure.found != figure.expected), None)


def _complaint(figure: Figure) -> tuple[str, dict[str, str]]:
    complaint = figure.complaint or f"{figure.what} is {figure.found}, not {figure.expected}"
    problem = f"{figure.place}: {complaint}" if figure.place else complaint
    return problem, figure.witness or {"computed": str(figure.found), "stated": str(figure.expected)}


def calculate(claim: Claim) -> tuple[Proof, Sampling]:
    """The verdict rests on the exact figures; the empirical check adds those from HiGHS."""
    try:
        figures = list(claim.figures()) if claim.figures else []
    except Exception as error:
        outcome = of_an_error(error)
        return Proof("undecided", outcome.problem), outcome
    exact = [figure for figure in figures if not figure.sampled]
    proof = Proof(methods=["exact arithmetic"], figures=figures)
    sampling = Sampling(samples=len(figures), informative=len(figures))
    if wrong := _mismatch(exact):
        proof.status, (proof.problem, proof.witness) = "refuted", _complaint(wrong)
    elif wrong := _mismatch(figures):
        sampling.status, (sampling.problem, sampling.witness) = "failed", _complaint(wrong)
    elif not exact:
        proof.status, proof.problem = "undecided", "no figure was computed exactly"
    return proof, sampling
