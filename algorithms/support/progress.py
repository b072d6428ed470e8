"""Signs of life: a progress bar over evaluations, and a word while kernels compile."""

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

from algorithms.support.compiled import COMPILED

COMPILING = "Compiling for this machine. That takes up to a minute, the first time only."

if COMPILED:
    from numba.core import event

    class _Notice(event.Listener):  # type: ignore[misc]  # numba has no stubs
        said = False

        def on_start(self, compilation: Any) -> None:
            module = compilation.data["dispatcher"].py_func.__module__ or ""
            if not _Notice.said and module.startswith("algorithms."):  # not the user's own kernel
                _Notice.said = True
                print(COMPILING, file=sys.stderr, flush=True)

        def on_end(self, compilation: Any) -> None:
            pass


def compile_notice() -> AbstractContextManager[object]:
    """Says once that a kernel was not in the cache, lest the wait look a hang. Not into a log."""
    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    watched = COMPILED and (in_notebook or getattr(sys.stderr, "isatty", bool)())
    return event.install_listener("numba:compile", _Notice()) if watched else nullcontext()


@contextmanager
def progress_bar(label: str, budget: int, shown: bool) -> Iterator[Callable[[int], None]]:
    """Gives a function to call with the count so far. The bar is on stderr, and goes when done."""
    if not shown:
        yield lambda _: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeRemainingColumn

    console = Console(stderr=True)
    counts = TextColumn("{task.completed:,} of {task.total:,} evaluations")
    with Progress(
        TextColumn("{task.description}", markup=False), BarColumn(), counts, TimeRemainingColumn(),
        console=console, transient=console.is_terminal, redirect_stdout=False,
    ) as bar:  # fmt: skip
        task = bar.add_task(label, total=budget)
        yield lambda count: bar.update(task, completed=count)
