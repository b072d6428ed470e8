"""Ten times the budget, ten times the population, and the memory of a recording."""

import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

from algorithms import get_problem, solve
from benchmarks.measuring import PAPERS, Row, seconds
from explorer.viewing.recording import Recording


def megabytes(work: Callable[[], object]) -> float:
    """The most that Python and numpy held at once."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def measure() -> Iterator[Row]:
    cases = [(name, "cec2013/F7") for name in PAPERS] + [("tdme", "tdme/vincent-6d")]
    extra = []
    for name, problem_name in cases:
        problem = get_problem(problem_name)
        usual, tenfold = (partial(solve, name, problem, 1, k * problem.budget) for k in (1, 10))
        ratio = seconds(tenfold, repeat=2) / seconds(usual)
        yield Row(
            f"`{name}` on {problem.title} {problem.dimension}D: time at 10× the budget",
            ratio,
            None,
            12,
        )
        extra.append(megabytes(tenfold) - megabytes(usual))
    yield Row("Extra memory at 10× the budget, the most of those", max(extra), unit=" MB")

    few, many = (partial(solve, "echo", f"tdme/vincent-{d}d", 1) for d in (5, 6))
    work = f"`echo`: time for {len(many().x):,} optima (Vincent 6D), against {len(few().x):,} (5D)"
    yield Row(work, seconds(many) / seconds(few), None, 6)

    small, large = (partial(solve, "eode", "cec2013/F9", 1, population_size=n) for n in (800, 8000))
    yield Row("`eode` on F9: time with 8,000 members against 800", seconds(large) / seconds(small))
    yield Row("Its memory then; one 8,000 × 8,000 matrix is 512 MB", megabytes(large), unit=" MB")

    kept = {
        (name, problem): megabytes(Recording(name, f"cec2013/{problem}", 1).advance)
        for name in PAPERS
        for problem in ("F9", "F20")
    }
    name, problem = max(kept, key=kept.__getitem__)
    work = f"History of a full run on F9 or F20, at most: `{name}` on {problem}"
    yield Row(work, kept[name, problem], None, 300, " MB")
