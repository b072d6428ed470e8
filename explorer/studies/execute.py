"""Carrying out the runs that a store lacks."""

import heapq
import warnings
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import closing

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeRemainingColumn

from algorithms.core.parameters import whole_number
from algorithms.core.problem import Problem
from explorer.studies.cases import Case, Job, check_size, grid
from explorer.studies.cluster import on_cluster
from explorer.studies.measure import Scale
from explorer.studies.store import LARGEST_SEED, Store, StorePath
from explorer.studies.workers import on_cores

MOST_RUNS = 1_000_000  # of one case

Plan = Mapping[Case, Collection[int]]  # the seeds of each, ascending; a range takes no memory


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
    cases = grid(algorithms, problems, parameters or {}, budget, runs)
    plan = dict.fromkeys(cases, range(first, first + runs))
    return execute(store, plan, workers, scheduler, progress)


def execute(
    path: StorePath,
    jobs: Plan | Iterable[Job],
    workers: int | None = None,
    scheduler: str | None = None,
    progress: bool = True,
) -> int:
    """Carry out the jobs that the store lacks. Returns their number."""
    if workers is not None:
        workers = whole_number(workers, "workers", 1)
        if scheduler is not None:
            raise ValueError(
                "Give workers or a scheduler, not both: a cluster has its own workers."
            )
    plan = jobs if isinstance(jobs, Mapping) else _as_plan(jobs)
    check_size(len(plan), sum(map(len, plan.values())))
    with Store(path, create=True) as store:
        done = store.seeds()
        _warn_of_other_revisions(done, plan)
        lacking = {
            case: len(seeds) - sum(seed in seeds for seed in done.get(case, ()))
            for case, seeds in plan.items()
        }
        if not (total := sum(lacking.values())):
            return 0
        # Seed by seed, so that a study cut short is still a balanced one.
        queues = [_missing(case, seeds, done.get(case, ())) for case, seeds in plan.items()]
        left = heapq.merge(*queues, key=lambda job: job.seed)
        finished = (
            on_cores(left, total, workers) if scheduler is None else on_cluster(left, scheduler)
        )
        with closing(finished), _bar(progress) as bar:
            # Evaluations foretell the time left better than runs do.
            evaluations = sum(case.budget * count for case, count in lacking.items())
            task = bar.add_task(f"0/{total:,} runs", total=evaluations)
            for count, (job, outcome) in enumerate(finished, start=1):
                store.add(job, outcome, Scale.of(job.case.get_problem()))
                bar.update(task, advance=job.case.budget, description=f"{count:,}/{total:,} runs")
    return total


def _as_plan(jobs: Iterable[Job]) -> Plan:
    plan: dict[Case, dict[int, None]] = {}
    for case, seed in jobs:
        plan.setdefault(case, {})[seed] = None
    return plan


def _missing(case: Case, seeds: Iterable[int], done: Collection[int]) -> Iterator[Job]:
    return (Job(case, seed) for seed in seeds if seed not in done)


def _warn_of_other_revisions(stored: Iterable[Case], planned: Iterable[Case]) -> None:
    current = {case.algorithm: case.revision for case in planned}
    for name, revision in sorted({(case.algorithm, case.revision) for case in stored}):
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
