"""Stand-ins in numpy, for the few kernels that are too slow or too strict as plain Python.

They are used only where there is no numba. None holds an algorithm's own rules, and each takes its
kernel's arguments and gives its results. tests/algorithms/support/test_plain.py holds them to that.
"""

from collections.abc import Callable
from typing import Any

from algorithms.support.plain import batches, dice, distances, functions

STAND_INS: dict[str, Callable[..., Any]] = {
    "algorithms.core.objective._costs": batches.costs,
    "algorithms.operators.variation.mutate": batches.mutate,
    "algorithms.operators.random_stream.uniform": dice.uniform,
    "algorithms.operators.variation.binomial": dice.binomial,
    "algorithms.operators.neighbours.squared_distance": distances.squared_distance,
    "algorithms.operators.neighbours.by_column": distances.by_column,
    "algorithms.operators.neighbours.squared_distances": distances.squared_distances,
    "algorithms.operators.neighbours.smallest": distances.smallest,
    "algorithms.operators.fixed_size_groups._least": distances.least,
    "algorithms.operators.order_statistics.neighbours_ranked": distances.neighbours_ranked,
    "algorithms.problems.functions.classic.himmelblau": functions.himmelblau,
    "algorithms.problems.functions.classic.camel": functions.camel,
    "algorithms.problems.functions.classic.branin": functions.branin,
    "algorithms.problems.functions.classic.shubert": functions.shubert,
    "algorithms.problems.functions.classic.vincent": functions.vincent,
    "algorithms.problems.functions.composition.weierstrass": functions.weierstrass,
    "algorithms.problems.suites.cec2013.modified_rastrigin": functions.modified_rastrigin,
}
