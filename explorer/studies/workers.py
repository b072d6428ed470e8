"""What a worker does with a job, and the workers on this machine's cores."""

from collections.abc import Generator, Iterable

from algorithms.core.registry import Algorithm, get_algorithm, list_algorithms, load, register
from algorithms.support.extensions import PlugIn, Script, place_of
from explorer.studies.cases import Job
from explorer.studies.measure import Outcome, measure
from explorer.studies.store import RESUME

Finished = Generator[tuple[Job, Outcome], None, None]  # in any order


def on_cores(jobs: Iterable[Job], total: int, workers: int | None) -> Finished:
    from joblib import Parallel, cpu_count, delayed
    from joblib.externals.loky.process_executor import TerminatedWorkerError

    running: dict[int, Job] = {}
    calls = (
        delayed(_numbered)(index, running.setdefault(index, job), own_algorithm(job))
        for index, job in enumerate(jobs)
    )
    # One run to a batch: a finished run must not wait in a worker for the rest of its batch.
    pool = Parallel(
        min(workers or cpu_count(), total), batch_size=1, return_as="generator_unordered"
    )
    try:
        for index, outcome in pool(calls):
            yield running.pop(index), outcome
    except TerminatedWorkerError:
        raise RuntimeError(f"A worker died, perhaps for lack of memory. {RESUME}") from None


def own_algorithm(job: Job) -> Algorithm | Script | None:
    """A user's algorithm travels with the job, for a worker has never heard of it."""
    algorithm = get_algorithm(job.case.algorithm)
    if algorithm.built_in or isinstance(algorithm.origin, PlugIn):
        return None
    return algorithm.origin or algorithm


def _adopt(name: str, own: Algorithm | Script | None) -> None:
    if isinstance(own, Algorithm):
        register(
            own.name, own.search, own.params,
            title=own.title, summary=own.summary, family=own.family, report=own.report,
            revision=own.revision,
        )  # fmt: skip
    elif own and (name not in list_algorithms() or get_algorithm(name).origin != own):
        load(own)
    if name not in list_algorithms():
        raise RuntimeError(
            f"A worker does not know {name}. Install the same release and plug-ins on every "
            "machine, and start the workers again."
        )


def _numbered(index: int, job: Job, own: Algorithm | Script | None) -> tuple[int, Outcome]:
    return index, work(job, own)


def work(job: Job, own: Algorithm | Script | None) -> Outcome:
    case, seed = job
    _adopt(case.algorithm, own)
    if (revision := get_algorithm(case.algorithm).revision) != case.revision:
        raise RuntimeError(
            f"A worker has revision {revision} of {case.algorithm}, but the study is of revision "
            f"{case.revision}. Install the same release on every machine."
        )
    try:
        return measure(case, seed)
    except Exception as error:
        place = place_of(error) and f" at {place_of(error)}"
        raise RuntimeError(
            f"{case.algorithm} failed on {case.problem} with seed {seed}{place}: "
            f"{type(error).__name__}: {error}"
        ) from error
