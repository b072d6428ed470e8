"""Where runs are carried out: this machine's cores, or a Dask cluster."""

from collections.abc import Generator, Sequence
from itertools import islice

from algorithms.core.registry import Algorithm, get_algorithm, list_algorithms, load, register
from algorithms.support.extensions import PlugIn, Script, place_of
from explorer.studies.cases import Job
from explorer.studies.measure import Outcome, measure

CONNECT_SECONDS = 10
QUEUED = 2000  # runs on a scheduler at a time, so that a long study starts at once

Finished = Generator[tuple[int, Outcome], None, None]  # each with its job's index, in any order


def on_cores(jobs: Sequence[Job], workers: int | None) -> Finished:
    from joblib import Parallel, cpu_count, delayed

    count = min(workers or cpu_count(), len(jobs))
    # One run to a batch: a finished run must not wait in a worker for the rest of its batch.
    pool = Parallel(count, batch_size=1, return_as="generator_unordered")
    yield from pool(delayed(_work)(i, job, _own_algorithm(job)) for i, job in enumerate(jobs))


def on_cluster(jobs: Sequence[Job], scheduler: str) -> Finished:
    """The scheduler gives a dead worker's runs to another."""
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise ImportError(
            "A scheduler needs Dask: pip install 'niching-explorer[cluster]'"
        ) from None
    try:
        client = Client(scheduler, timeout=CONNECT_SECONDS, set_as_default=False)
    except OSError:
        raise OSError(f"No Dask scheduler answers at {scheduler}.") from None
    with client:
        futures = (
            client.submit(_work, i, job, _own_algorithm(job), pure=False, priority=-i)
            for i, job in enumerate(jobs)
        )
        queue = as_completed(list(islice(futures, QUEUED)), loop=client.loop)
        for future in queue:
            yield future.result()
            future.release()
            queue.update(list(islice(futures, 1)))


def _own_algorithm(job: Job) -> Algorithm | Script | None:
    """A user's algorithm travels with the job, for a worker has never heard of it."""
    algorithm = get_algorithm(job.case.algorithm)
    if algorithm.built_in or isinstance(algorithm.origin, PlugIn):
        return None
    return algorithm.origin or algorithm


def _adopt(name: str, own: Algorithm | Script | None) -> None:
    if isinstance(own, Algorithm):
        register(
            own.name, own.search, own.params,
            title=own.title, summary=own.summary, report=own.report, revision=own.revision,
        )  # fmt: skip
    elif own and (name not in list_algorithms() or get_algorithm(name).origin != own):
        load(own)
    if name not in list_algorithms():
        raise RuntimeError(
            f"A worker does not know {name}. Install the same release and plug-ins on every "
            "machine, and start the workers again."
        )


def _work(index: int, job: Job, own: Algorithm | Script | None) -> tuple[int, Outcome]:
    case, seed = job
    _adopt(case.algorithm, own)
    if (revision := get_algorithm(case.algorithm).revision) != case.revision:
        raise RuntimeError(
            f"A worker has revision {revision} of {case.algorithm}, but the study is of revision "
            f"{case.revision}. Install the same release on every machine."
        )
    try:
        return index, measure(case, seed)
    except Exception as error:
        place = place_of(error) and f" at {place_of(error)}"
        raise RuntimeError(
            f"{case.algorithm} failed on {case.problem} with seed {seed}{place}: "
            f"{type(error).__name__}: {error}"
        ) from error
