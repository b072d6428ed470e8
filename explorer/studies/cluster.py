"""Runs on a Dask cluster."""

import logging
import warnings
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any

from explorer.studies.cases import Job
from explorer.studies.store import RESUME
from explorer.studies.workers import Finished, own_algorithm, work

CONNECT_SECONDS = 10
QUIET_SECONDS = 2.0  # without a result, after which the scheduler is asked how things stand
QUEUED = 2000  # runs on a scheduler at a time, so that a long study starts at once


def on_cluster(jobs: Iterable[Job], scheduler: str) -> Finished:
    """The scheduler gives a dead worker's runs to another."""
    try:
        from distributed import Client
    except ImportError:
        raise ImportError(
            "A scheduler needs Dask: pip install 'niching-explorer[cluster]'"
        ) from None
    with _without_dasks_log():
        try:
            client = Client(scheduler, timeout=CONNECT_SECONDS, set_as_default=False)
        except OSError:
            raise OSError(f"No Dask scheduler answers at {scheduler}.") from None
        try:
            yield from _gather(client, jobs, scheduler)
        except ConnectionError:
            raise OSError(f"The scheduler at {scheduler} was lost. {RESUME}") from None
        finally:
            with suppress(Exception):  # a lost scheduler cannot say goodbye
                client.close()


def _gather(client: Any, jobs: Iterable[Job], scheduler: str) -> Finished:
    from distributed import KilledWorker

    waiting, had_workers = enumerate(jobs), True
    running: dict[Any, Job] = {}
    done: SimpleQueue[Any] = SimpleQueue()
    while True:
        for index, job in islice(waiting, QUEUED - len(running)):
            with _talking(client):
                future = client.submit(work, job, own_algorithm(job), pure=False, priority=-index)
            future.add_done_callback(done.put)
            running[future] = job
        if not running:
            return
        try:
            future = done.get(timeout=QUIET_SECONDS)
        except Empty:
            with _talking(client):
                has_workers = bool(client.nthreads())
            if had_workers and not has_workers:
                warnings.warn(
                    f"The scheduler has no workers, so the study waits. Start them with: "
                    f"dask worker {scheduler} --nworkers=-1 --nthreads 1",
                    stacklevel=1,
                )
            had_workers = has_workers
            continue
        job = running.pop(future)
        with _talking(client):
            error = future.exception()
            outcome = None if error else future.result()
        if isinstance(error, KilledWorker):
            raise RuntimeError(f"Every worker that tried {job} died, perhaps for lack of memory.")
        if outcome is None:
            raise error if future.status == "error" else ConnectionError
        yield job, outcome
        future.release()


@contextmanager
def _talking(client: Any) -> Iterator[None]:
    """Dask has several ways to say that the scheduler has gone."""
    try:
        yield
    except Exception as error:
        if client.status == "running" and not isinstance(error, OSError | CancelledError):
            raise
        raise ConnectionError from error


@contextmanager
def _without_dasks_log() -> Iterator[None]:
    """It logs pages of traceback for what is raised here in a line."""
    logs = [logging.getLogger(name) for name in ("distributed", "distributed.client", "tornado")]
    levels = [log.level for log in logs]
    for log in logs:
        log.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for log, level in zip(logs, levels, strict=True):
            log.setLevel(level)
