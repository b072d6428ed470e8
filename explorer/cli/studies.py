"""Commands for many runs: study, table and reproduce."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from explorer.cli.app import app
from explorer.cli.options import Load

Store = Annotated[Path, Argument(help="The SQLite file that holds the runs.")]
Workers = Annotated[int | None, Option(help="Processes to use. By default, one per core.")]
Scheduler = Annotated[
    str | None, Option(metavar="ADDRESS", help="A Dask scheduler, whose workers do the runs.")
]


@app.command()
def study(
    store: Store,
    algorithm: Annotated[list[str], Option(help="A name or a pattern. May be repeated.")],
    problem: Annotated[list[str], Option(help="A name, or a pattern such as 'cec2013/*'.")],
    runs: Annotated[int, Option(help="Runs of each algorithm on each problem.")],
    seed: Annotated[int, Option(help="The first run's seed. The others count up from it.")] = 1,
    budget: Annotated[
        float | None, Option(metavar="N", help="Evaluations per run. By default, the problem's.")
    ] = None,
    settings: Annotated[
        list[str] | None,
        Option("--param", metavar="NAME=A,B", help="A parameter. Several values make a sweep."),
    ] = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    load: Load = None,
) -> None:
    """Run algorithms on problems many times. The same command resumes."""
    from explorer import studies

    sweeps: dict[str, list[str]] = {}
    for setting in settings or []:
        name, equals, values = setting.partition("=")
        if not equals:
            raise ValueError(f"--param takes NAME=VALUE or NAME=A,B,C, not {setting!r}.")
        sweeps.setdefault(name, []).extend(values.split(","))
    with _resumable():
        new = studies.study(
            store, algorithm, problem, runs, seed=seed, budget=budget, parameters=sweeps,
            workers=workers, scheduler=scheduler,
        )  # fmt: skip
    print(f"Runs added to {store}: {new:,}." if new else f"{store} already holds all these runs.")
    if load and not new:
        print("If an algorithm has changed, raise the `revision` that it is registered with.")


@app.command()
def table(
    store: Store,
    format: Annotated[str, Option(help="markdown, csv or latex.")] = "markdown",
    show: Annotated[
        str, Option(help="means, runs, tests (rank-sum, with Holm) or ranks (Friedman).")
    ] = "means",
    metric: Annotated[
        str, Option(help="Such as success_rate, f1, dynamic_f1 or best.")
    ] = "peak_ratio",
    accuracy: Annotated[float | None, Option(help="By default, each problem's own.")] = None,
    baseline: Annotated[str | None, Option(help="Test against this label only.")] = None,
    out: Annotated[Path | None, Option(help="Write to this file.")] = None,
    salvage: Annotated[
        Path | None,
        Option(metavar="NEW", help="Copy a damaged store's intact runs to a new one, first."),
    ] = None,
    load: Load = None,
) -> None:
    """Print the results in a store."""
    from algorithms.support.names import match_name
    from explorer import studies
    from explorer.files import write_whole
    from explorer.studies.formats import as_text
    from explorer.studies.salvage import salvage as copy_intact

    for each in (store, salvage):
        if out and each and _same_file(out, each):
            raise ValueError(f"--out is the store itself, and would replace its runs: {out}")
    if salvage is not None:
        print(f"Runs saved in {salvage}: {copy_intact(store, salvage):,}.", file=sys.stderr)
        store = salvage
    runs = studies.read_runs(store, accuracy)
    views = {
        "means": lambda: studies.summarise(runs, metric),
        "runs": lambda: runs,
        "tests": lambda: studies.rank_sum_tests(runs, metric, baseline),
        "ranks": lambda: studies.friedman_ranks(runs, metric),
    }
    text = as_text(views[match_name(show, views, "view")](), format)
    if out is None:
        print(text, end="")
    else:
        write_whole(out, text.encode())


@app.command()
def reproduce(
    paper: Annotated[
        str, Argument(help="de-inrand, tdme, eode, nsama, iwo-delta-de, cec2013, or all.")
    ],
    runs: Annotated[int | None, Option(help="Run anew, this many times for each cell.")] = None,
    fresh: Annotated[
        bool,
        Option("--fresh", help="Run anew: the paper's number of runs in its main tables, else 10."),
    ] = False,
    out: Annotated[Path, Option(help="The folder for runs, tables and figures.")] = Path(
        "reproduction"
    ),
    table: Annotated[list[str] | None, Option(help="Only this table, such as 4.")] = None,
    problem: Annotated[list[str] | None, Option(help="Run only this problem or pattern.")] = None,
    algorithm: Annotated[list[str] | None, Option(help="Run only this algorithm.")] = None,
    format: Annotated[str, Option(help="Of the figures: pdf, svg or png.")] = "pdf",
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> None:
    """Write a paper's tables and figures, ours beside theirs.

    Without --runs or --fresh, they come from the runs that ship with the package. Choosing what
    to run (--problem, --algorithm) or where (--workers, --scheduler) implies --fresh.
    """
    from explorer import papers

    if paper == "all" and (table or problem or algorithm):
        raise ValueError("--table, --problem and --algorithm need one paper, not all.")
    anew = fresh or any(each is not None for each in (runs, workers, scheduler))
    anew = anew or bool(problem or algorithm)
    for name in papers.list_papers() if paper == "all" else [paper]:
        if anew:
            with _resumable():
                report = papers.reproduce(
                    name, runs, out, tables=table or (), problems=problem or (),
                    algorithms=algorithm or (), workers=workers, scheduler=scheduler,
                    figure_format=format,
                )  # fmt: skip
        else:
            report = papers.Report(name)
            report.write(out, table or (), format)
        print(f"{report.headline()}\nSee {out / report.name}.html")
    if not anew:
        print("These are the shipped runs. Add --runs N or --fresh to make your own.")


def _same_file(a: Path, b: Path) -> bool:
    return a.samefile(b) if a.exists() and b.exists() else a.resolve() == b.resolve()


@contextmanager
def _resumable() -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        print("Stopped. Finished runs are kept, and the same command resumes.", file=sys.stderr)
        raise
