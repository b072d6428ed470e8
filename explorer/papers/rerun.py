"""Repeating a paper's experiments."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from algorithms.core.parameters import whole_number
from explorer.papers.plans.catalogue import get_paper
from explorer.papers.plans.paper import Paper
from explorer.papers.report import Report, check_format
from explorer.studies.cases import Case, expand
from explorer.studies.execute import MOST_RUNS, execute
from explorer.studies.store import StorePath


def reproduce(
    paper: str,
    runs: int | None = None,
    out: StorePath = "reproduction",
    *,
    tables: Sequence[str | int] = (),
    problems: Sequence[str] = (),
    algorithms: Sequence[str] = (),
    workers: int | None = None,
    scheduler: str | None = None,
    figure_format: str = "pdf",
    progress: bool = True,
) -> Report:
    """Run a paper's experiments, and write its tables and figures. Calling it again resumes.

    Args:
        paper: A name from `list_papers()`.
        runs: For each cell. By default, the paper's number in its main tables, and otherwise 10.
        out: A folder. The runs go to `runs.sqlite` in it, which papers may share.
        tables: Only these, by name or number, and no figures.
        problems: Run only these, by our names or patterns.
        algorithms: Likewise.
        workers: Processes on this machine; by default one per core.
        scheduler: The address of a Dask scheduler, to use its workers instead.
        figure_format: "pdf", "svg" or "png".
        progress: Show a bar with the time left.
    """
    chosen = get_paper(paper)
    check_format(figure_format)  # now, rather than after hours of runs
    due = _narrowed(chosen, tables, problems, algorithms)
    if runs is not None:
        due = dict.fromkeys(due, whole_number(runs, "runs", 1, MOST_RUNS))
    store = Path(out) / "runs.sqlite"
    store.parent.mkdir(parents=True, exist_ok=True)
    execute(store, from_seed_one(due), workers, scheduler, progress)
    report = Report(chosen.name, store)
    report.write(out, tables, figure_format)
    return report


def from_seed_one(due: Mapping[Case, int]) -> dict[Case, range]:
    return {case: range(1, count + 1) for case, count in due.items()}


def _narrowed(
    paper: Paper, tables: Sequence[str | int], problems: Sequence[str], algorithms: Sequence[str]
) -> dict[Case, int]:
    due = paper.plan([paper.table_name(name) for name in tables])
    for kind, patterns in (("problem", problems), ("algorithm", algorithms)):
        known = list(dict.fromkeys(getattr(case, kind) for case in due))
        kept = {name for pattern in patterns for name in expand(pattern, known, kind)} or known
        due = {case: count for case, count in due.items() if getattr(case, kind) in kept}
    return due
