"""Carrying out the runs that a store lacks."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeRemainingColumn

from algorithms.core.parameters import whole_number
from algorithms.core.problem import Problem
from explorer.studies.cases import Job, grid
from explorer.studies.measure import Scale
from explorer.studies.store import LARGEST_SEED, Store, StorePath
from explorer.studies.workers import on_cluster, on_cores

MOST_RUNS = 1_000_000  # of one case


def study(
    store: StorePath,
    algorithms: str | Iterable[str],
    problems: Problem | str | Iterable[Problem | str],
    runs: int,
    *,
    seed: int = 1,
    budget: float | None = None,
    parameters: Mapping[str, object] | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: bool = True,
) -> int:
    """Run every algorithm on every problem, and keep the scores. Returns how many runs were new.

    Args:
        store: An SQLite file, made if need be. Runs that it already holds are not repeated.
        algorithms: Names, or patterns such as "de-inrand-*".
        problems: Names, patterns such as "cec2013/*", or `Problem`s.
        runs: How many of each. They have the seeds `seed`, `seed + 1` and so on.
        seed: The first seed.
        budget: Evaluations per run; by default each problem's own.
        parameters: Values by name. A list is a sweep, and several give every combination.
        workers: Processes on this machine; by default one per core.
        scheduler: The address of a Dask scheduler, to use its workers instead.
        progress: Show a bar with the time left.
    """
    runs = whole_number(runs, "runs", 1, MOST_RUNS)
    first = whole_number(seed, "seed", 0, LARGEST_SEED // 2)
    cases = grid(algorithms, problems, parameters or {}, budget)
    # Seed by seed, so that a study cut short is still a balanced one.
    jobs = [Job(case, each) for each in range(first, first + runs) for case in cases]
    return execute(store, jobs, workers, scheduler, progress)


def execute(
    path: StorePath,
    jobs: Sequence[Job],
    workers: int | None = None,
    scheduler: str | None = None,
    progress: bool = True,
) -> int:
    """Carry out, roughly in order, the jobs that the store lacks. Returns their number."""
    if workers is not None:
        workers = whole_number(workers, "workers", 1)
        if scheduler is not None:
            raise ValueError(
                "Give workers or a scheduler, not both: a cluster has its own workers."
            )
    with Store(path, create=True) as store:
        finished = store.finished()
        _warn_of_other_revisions(finished, jobs)
        left = [job for job in dict.fromkeys(jobs) if job not in finished]
        if not left:
            return 0
        outcomes = on_cores(left, workers) if scheduler is None else on_cluster(left, scheduler)
        with closing(outcomes), _bar(progress) as bar:
            # Evaluations foretell the time left better than runs do.
            task = bar.add_task(f"0/{len(left):,} runs", total=sum(j.case.budget for j in left))
            for count, (index, outcome) in enumerate(outcomes, start=1):
                case = left[index].case
                store.add(left[index], outcome, Scale.of(case.get_problem()))
                bar.update(task, advance=case.budget, description=f"{count:,}/{len(left):,} runs")
    return len(left)


def _warn_of_other_revisions(finished: Iterable[Job], jobs: Iterable[Job]) -> None:
    current = {job.case.algorithm: job.case.revision for job in jobs}
    for name, revision in sorted({(job.case.algorithm, job.case.revision) for job in finished}):
        if current.get(name, revision) != revision:
            warnings.warn(
                f"The store holds runs of {name} at revision {revision}, and this is revision "
                f"{current[name]}. They are kept apart, and do not count towards this study.",
                stacklevel=4,
            )


def _bar(shown: bool) -> Progress:
    return Progress(
        TextColumn("{task.description}"), BarColumn(), TimeRemainingColumn(), TextColumn("left"),
        console=Console(stderr=True), disable=not shown, refresh_per_second=2,
        speed_estimate_period=300,
    )  # fmt: skip
