"""The CEC 2026 niching suite (Ahrari, Fieldsend, Preuss, Li and Epitropakis). All are minimised."""

from collections.abc import Callable
from functools import partial
from itertools import product
from typing import NamedTuple

from algorithms.problems.benchmark import Benchmark
from algorithms.problems.suites.cec2026.layout import Layout, lay_out
from algorithms.problems.suites.cec2026.plain import PlainLandscape
from algorithms.problems.suites.cec2026.streams import streams
from algorithms.support.arrays import Floats

SOURCE = "Ahrari, Fieldsend, Preuss, Li and Epitropakis (2026), CEC 2026 competition on niching"
INSTANCES = range(1, 16)
DIMENSIONS = (2, 5, 10, 20)
BUDGET_PER_VARIABLE = 20_000


class Function(NamedTuple):
    title: str
    kind: int  # which of the eight basic functions
    scale: float  # λ
    least: float  # f*
    optima: int  # K
    hardness: float  # of the hardest optimum
    crowding: float  # ν


_BASIC = (
    ("Elliptic", 1, 0.5, -50.8),
    ("Different powers", 2, 0.2, -208.1),
    ("Skewed Schwefel 1.2", 3, 0.1, 209.1),
    ("Rosenbrock", 4, 0.5, -10.8),
    ("Skewed Ackley", 5, 0.2, -392.9),
    ("Rastrigin", 6, 0.5, -396.3),
    ("Weierstrass", 7, 5.0, 374.4),
    ("Schwefel 2.26", 8, 0.005, 292.8),
)
_GROUPS = ((20, 0.4, 1.0), (10, 0.8, 0.5))
FUNCTIONS = dict(enumerate((Function(*row, *group) for group in _GROUPS for row in _BASIC), 1))


def problem_name(number: int, instance: int, dimension: int) -> str:
    return f"cec2026/F{number}-i{instance}-{dimension}d"


def layout_of(number: int, instance: int, dimension: int) -> Layout:
    function = FUNCTIONS[number]
    linkage = (instance - 1) / (len(INSTANCES) - 1)
    index = len(INSTANCES) * (number - 1) + instance - 1
    return lay_out(
        *streams(index), function.optima, dimension,
        function.hardness, function.crowding, blocks=1 + int(linkage * (dimension - 1) + 0.5),
    )  # fmt: skip


def _landscape() -> Callable[[Layout, int, float, float], Callable[[Floats], Floats]]:
    try:
        import llvmlite  # noqa: F401  (a browser may have a stand-in for numba, but no compiler)
        from numba import config
    except ImportError:
        return PlainLandscape
    if config.DISABLE_JIT:
        return PlainLandscape
    from algorithms.problems.suites.cec2026.compiled import CompiledLandscape

    return CompiledLandscape


def _problem(number: int, instance: int, dimension: int, name: str) -> Benchmark:
    function, layout = FUNCTIONS[number], layout_of(number, instance, dimension)
    fun = _landscape()(layout, function.kind, function.scale, function.least)
    return Benchmark(
        name, f"{function.title} blend", fun, [(-5, 5)] * dimension, maximize=False,
        optima=layout.optima, optimum_value=function.least,
        budget=BUDGET_PER_VARIABLE * dimension, source=SOURCE, rule="nearest", accuracy=1e-5,
    )  # fmt: skip


PROBLEMS = {
    problem_name(*key): partial(_problem, *key) for key in product(FUNCTIONS, INSTANCES, DIMENSIONS)
}
UNLISTED = (
    "Its names are like cec2026/F6-i3-20d: function 1 to 16, instance 1 to 15, "
    "and 2, 5, 10 or 20 variables."
)
