"""Running the checks of a book, on several cores, and gathering their results."""

import atexit
import gc
import multiprocessing
import os
import pickle
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, partial
from typing import TYPE_CHECKING, NamedTuple

from audit.claims.catalogue import catalogue
from audit.edition.edition import Edition
from audit.files.gadgets import NAMED
from audit.logic.book import Book, Claim, Setting
from audit.logic.checks import Proof, Sampling
from audit.run.verdicts import Audit, Result
from audit.sampling.effort import Effort

if TYPE_CHECKING:
    from audit.sampling.evaluate import World

PROOFS_PER_JOB, MOST_WORKERS = 12, 4
JOBS_PER_WORKER = 3
"""With fewer, a process takes longer to start than it saves."""
RARE_COLLECTION = 2_000_000
"""The garbage collector's threshold. Proofs and samples are millions of small tuples without cycles."""
INHERITED_SAMPLES = 6
"""So many samples of a setting are held against the definitions that it inherits, to show that they agree."""

Checks = list[tuple[str, Proof | Sampling]]


class Job(NamedTuple):
    """Prove these claims or, if `samples` names a kind of sample and a gadget, sample them on those."""

    claims: tuple[str, ...]
    samples: tuple[str, str] | None = None


def do(job: Job, book: Book, edition: Edition, effort: Effort) -> Checks:
    """Carry out one job. Provers and samplers load on demand, since a process may need only one kind."""
    claims = [book[name] for name in job.claims]
    checks = _sampled(claims, job.samples, edition, effort) if job.samples else _proved(claims, book)
    gc.collect(0)  # now the fewest of the job's objects are alive
    return checks


def _proved(claims: list[Claim], book: Book) -> Checks:
    from audit.provers.calculate import calculate
    from audit.provers.decide import start_afresh
    from audit.provers.prove import prove

    start_afresh()
    return [
        (claim.id, check)
        for claim in claims
        for check in (calculate(claim) if claim.figures else [prove(book, claim)])
    ]


def _modelled(setting: Setting, outcome: Sampling, claims: list[Claim], samples: list["World"]) -> Checks:
    """The setting's own claim, with its finite model; and the assumptions that are false in that."""
    from audit.sampling.model import finite_model, smallest_inhabited

    own, world = replace(outcome), smallest_inhabited(samples)
    checks: Checks = [(f"runs.{setting.name}", own)]
    if world:
        assumed = [claim for claim in claims if claim.kind != "derived" and claim.setting.name in setting.reach]
        own.model, false = finite_model(world, assumed)
        problem = f"it is false in the finite model of {setting.name}"
        checks += [(claim.id, Sampling("failed", problem=problem, witness=world.origin)) for claim in false]
    elif own.status == "passed":
        own.status, own.problem = "starved", "every sample has an empty set, so none can be the model"
    return checks


def _sampled(claims: list[Claim], kind: tuple[str, str], edition: Edition, effort: Effort) -> Checks:
    from audit.sampling.sampler import sample
    from audit.sampling.worlds import worlds

    checks, construction = Checks(), edition.construction
    if kind[1]:  # a gadget beside the paper's shares its code, which gets the full effort there
        construction = replace(construction, gadget=NAMED[kind[1]])
        effort = replace(effort, quick=effort.quick or not (effort.thorough or kind[0] == "numbers"))
    samples, outcome = worlds(kind[0], construction, effort)
    for claim in claims:
        if claim.setting.samples != kind:
            if (found := sample(claim, samples[:INHERITED_SAMPLES], thrifty=True)).status != "passed":
                checks.append((claim.id, found))
        elif claim.id.startswith("runs."):
            checks += _modelled(claim.setting, outcome, claims, samples)
        else:
            checks.append((claim.id, sample(claim, samples)))
    for world in samples:  # its functions refer to it, so it would wait for the collector
        world.values.clear()
    return checks


def _sampling(claims: Sequence[Claim], kind: tuple[str, str]) -> Job:
    """The claims that have these samples, and the assumptions that they inherit."""
    reach = {name for claim in claims if claim.setting.samples == kind for name in claim.setting.reach}
    chosen = [
        claim
        for claim in claims
        if claim.setting.samples == kind
        or (claim.kind != "derived" and claim.setting.name in reach and claim.setting.samples[0] != "numbers")
    ]
    return Job(tuple(claim.id for claim in chosen), kind)


def jobs(claims: Sequence[Claim]) -> list[Job]:
    """The work for these claims, the long jobs first."""
    stated = [claim for claim in claims if claim.kind != "calculated"]
    settings = sorted(
        dict.fromkeys(claim.setting for claim in reversed(stated)),
        key=lambda setting: (bool(setting.gadget), -len(setting.reach), setting.samples[0] != "gadget"),
    )
    sampled = [_sampling(stated, kind) for kind in dict.fromkeys(setting.samples for setting in settings)]
    proved = [claim.id for claim in reversed(claims) if claim.kind not in ("definition", "cited")]
    return sampled + [
        Job(tuple(proved[at : at + PROOFS_PER_JOB])) for at in range(0, len(proved), PROOFS_PER_JOB)
    ]


def _start_worker() -> None:
    """A worker dies quietly on Ctrl-C, and with its parent."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    gc.set_threshold(RARE_COLLECTION)
    atexit.register(gc.freeze)  # or Python searches every sample for cycles before it exits

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@cache
def _loaded(pickled: bytes) -> tuple[Book, Edition]:
    edition = pickle.loads(pickled)
    return catalogue(edition), edition


def _work(job: Job, pickled: bytes, effort: Effort) -> Checks:
    return do(job, *_loaded(pickled), effort)


@contextmanager
def rare_collection() -> Iterator[None]:
    """Let the garbage collector run as seldom as it does in a worker."""
    before = gc.get_threshold()
    gc.set_threshold(RARE_COLLECTION)
    try:
        yield
    finally:
        gc.set_threshold(*before)


@contextmanager
def _other_processes(count: int) -> Iterator[tuple[ProcessPoolExecutor, ThreadPoolExecutor]]:
    """So many workers, and as many threads to hand them jobs. An error or Ctrl-C ends them at once."""
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _start_worker)
    with ThreadPoolExecutor(count) as threads:
        try:
            yield pool, threads
        except BaseException:
            pool.shutdown(wait=False, cancel_futures=True)
            for child in multiprocessing.active_children():
                child.terminate()
                child.join()
            raise
        pool.shutdown()


def _outcomes(
    work: list[Job],
    book: Book,
    edition: Edition,
    effort: Effort,
    workers: int,
    progress: Callable[[int, int], None],
) -> dict[Job, Checks]:
    """Each worker takes the next job when it is free. This process is one, as it has the book already."""
    waiting, finished = deque(work), dict[Job, Checks]()

    def take_jobs(carry_out: Callable[[Job], Checks], job: Job | None) -> None:
        try:
            while job:
                finished[job] = carry_out(job)
                progress(len(finished), len(work))
                job = _next(waiting)
        except BaseException:
            waiting.clear()
            raise

    here = partial(do, book=book, edition=edition, effort=effort)
    first = _next(waiting)  # the longest job should not wait for a process to start
    if workers < 2:
        take_jobs(here, first)
        return finished
    pickled = pickle.dumps(edition)
    with _other_processes(workers - 1) as (pool, threads):
        others = [
            threads.submit(
                take_jobs, lambda job: pool.submit(_work, job, pickled, effort).result(), _next(waiting)
            )
            for _ in range(workers - 1)
        ]
        take_jobs(here, first)
        for other in others:
            other.result()
    return finished


def _next(waiting: deque[Job]) -> Job | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None


def run(
    edition: Edition,
    book: Book,
    effort: Effort,
    only: Sequence[Claim] = (),
    *,
    workers: int | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Audit:
    """Check the given claims with all that they rest on; by default, every claim."""
    wanted = {inner for claim in only for inner in (claim, *claim.beneath)}
    wanted |= {book[f"runs.{setting.name}"] for claim in wanted for setting in claim.settings}
    claims = [claim for claim in book.claims.values() if claim in wanted or not only]
    work = jobs(claims)
    if workers is None:
        workers = min(os.cpu_count() or 1, MOST_WORKERS, len(work) // JOBS_PER_WORKER)
    with rare_collection():
        finished = _outcomes(work, book, edition, effort, workers, progress)
    return gather(edition, book, effort, claims, [check for job in work for check in finished[job]])


def gather(edition: Edition, book: Book, effort: Effort, claims: Sequence[Claim], checks: Checks) -> Audit:
    """Attach the checks to their claims, and mark all that rests on a failure."""
    proofs = {name: check for name, check in checks if isinstance(check, Proof)}
    samplings: dict[str, Sampling] = {}
    for name, check in checks:
        if isinstance(check, Sampling) and (name not in samplings or samplings[name].status == "passed"):
            samplings[name] = check
    results: dict[str, Result] = {}
    for claim in claims:
        under = [premise.id for premise in claim.premises]
        if claim.kind != "calculated" and not claim.id.startswith("runs."):
            under += [f"runs.{setting.name}" for setting in claim.settings]
        blockers = {
            name
            for inner in under
            for name in (*results[inner].blocked_by, *[inner] * bool(results[inner].failure))
        }
        proof = proofs.get(claim.id)
        if (
            proof
            and proof.status == "refuted"
            and not claim.figures
            and any(not name.startswith("runs.") for name in blockers)
        ):
            proof = replace(proof, status="undecided")  # a countermodel of false premises shows nothing
        blocked_by = tuple(name for name in results if name in blockers)
        results[claim.id] = Result(claim, proof, samplings.get(claim.id), blocked_by)
    return Audit(edition, book, effort, results)
