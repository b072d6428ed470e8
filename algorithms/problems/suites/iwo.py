"""The problems of the IWO-δ-DE paper: f1 to f21, nine compositions and a dielectric laminate.

A peak is found when the member closest to it is within ε of its value and within the match distance
of its place. Both are from Table 4. Its r is the rivals' niche radius, and the only distance that
the paper gives.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from algorithms.problems import classics
from algorithms.problems.benchmark import Benchmark
from algorithms.problems.constants import table
from algorithms.problems.functions import classic
from algorithms.problems.functions import iwo_functions as own
from algorithms.problems.functions import iwo_peaks as peaks
from algorithms.problems.functions.composition import Composition
from algorithms.support.arrays import Floats

SOURCE = "Roy, Islam, Das, Ghosh and Vasilakos (2013), Engineering Optimization"

_MINIMISED = ("iwo/f15", "iwo/f16")
_URSEM_BOUNDS = ((-2.5, 3), (-2, 2))

# fmt: off
# Title, function, bounds, global optima, their value, ε, match distance, budget.
_TABLE: tuple[tuple[Any, ...], ...] = (
    ("Two-peak trap", own.two_peak_trap, [(0, 20)], [20], 200.0, 0.05, 0.5, 10_000),
    ("Central two-peak trap", own.central_two_peak_trap, [(0, 20)], [20], 200.0, 0.05, 0.5, 10_000),
    (*classics.FIVE_PEAK_TRAP, 0.05, 0.5, 10_000),
    (*classics.EQUAL_MAXIMA, 1e-6, 0.01, 10_000),
    ("Decreasing maxima", own.decreasing_maxima, [(0, 1)], [0.1], 1.0, 1e-6, 0.01, 10_000),
    ("Uneven maxima", classic.uneven_maxima, [(0, 1)],
     classic.UNEVEN_PEAKS, 1.0, 1e-6, 0.01, 10_000),
    (*classics.UNEVEN_DECREASING_MAXIMA, 1e-6, 0.01, 10_000),
    (*classics.HIMMELBLAU.upside_down(200)._replace(bounds=[(-4, 4)] * 2), 5e-4, 0.5, 10_000),
    (*classics.CAMEL_BACK._replace(fun=own.camel_back, value=-4 * classic.CAMEL_MINIMUM),
     1e-6, 0.5, 10_000),
    ("Shekel's foxholes", own.foxholes, [(-65.536, 65.535)] * 2,
     peaks.FOXHOLES[0], 499.00199616220556, 1e-5, 0.5, 10_000),
    (*classics.vincent(1), 1e-4, 0.2, 20_000),
    (*classics.vincent(2), 1e-3, 0.2, 200_000),
    (*classics.vincent(3), 1e-3, 0.2, 400_000),
    ("Waves", own.waves, [(-0.9, 1.2), (-1.2, 1.2)],
     peaks.WAVES[0], 7.306998731324459, 0.1, 0.5, 10_000),
    ("Shifted Rastrigin", own.shifted_rastrigin, [(-5, 5)] * 10,
     own.RASTRIGIN_SHIFT, -330.0, 0.1, 1.0, 300_000),
    (*classics.BRANIN, 0.1, 0.5, 10_000),
    ("Michalewicz", own.michalewicz, [(0, np.pi)] * 2,
     peaks.MICHALEWICZ, 1.8013034100985525, 0.1, 0.5, 10_000),
    ("Ursem F1", own.ursem_1, _URSEM_BOUNDS, peaks.URSEM_1, 4.816814063734822, 0.1, 0.5, 10_000),
    ("Ursem F3", own.ursem_3, _URSEM_BOUNDS, (0, 0), 2.5, 0.1, 0.5, 10_000),
    ("Ursem F4", own.ursem_4, [(-2, 2)] * 2, (0, 0), 1.5, 0.1, 0.5, 10_000),
    ("Keane's bump", own.keane_bump, [(0, 10)] * 20,
     peaks.KEANE, 0.8036191041255883, 0.1, 1.0, 300_000),
)

_LOCAL_PEAKS: dict[str, ArrayLike] = {  # those that Table 7 scores
    "iwo/f1": [0], "iwo/f2": [10], "iwo/f3": [5, 22.5, 12.5], "iwo/f5": peaks.DECREASING[1:],
    "iwo/f10": peaks.FOXHOLES[1:], "iwo/f14": peaks.WAVES[1:],
}

# Components and λ, from Qu and Suganthan (2010). CF9 is their eleventh: it must have eight peaks.
_PLAIN = (1, 1, 10, 10, 1 / 12, 1 / 12)
_COMPOSITIONS: tuple[tuple[str, tuple[float, ...]], ...] = (
    ("RRWWGGSS", (*_PLAIN, 5 / 32, 5 / 32)),
    ("GGWWSS", _PLAIN), ("RRGGSS", _PLAIN), ("RRWWGG", _PLAIN), ("RRWWSS", _PLAIN),
    ("EEWWGG", (1 / 4, 1 / 20, 5, 1, 5, 1)),
    ("CCEEWW", (5, 10, 5, 1, 1 / 4, 1 / 20)),
    ("CCEEGG", (1 / 4, 1 / 20, 5, 1, 5, 1)),
    ("RREEWWGG", (5, 1, 5, 1, 50, 10, 1 / 8, 1 / 40)),
)
# fmt: on


def _problem(
    title: str,
    fun: Callable[[Floats], Floats],
    bounds: Sequence[tuple[float, float]],
    optima: ArrayLike,
    value: float,
    accuracy: float,
    match_distance: float,
    budget: int,
    name: str,
) -> Benchmark:
    return Benchmark(
        name, title, fun, bounds, maximize=name not in _MINIMISED, optima=optima,
        optimum_value=value, budget=budget, source=SOURCE, rule="closest-member",
        accuracy=accuracy, radius=match_distance, local_optima=_LOCAL_PEAKS.get(name),
    )  # fmt: skip


def _composed(number: int, name: str) -> Benchmark:
    kinds, stretches = _COMPOSITIONS[number - 1]
    count, rotated = len(kinds), number >= 6
    centres = table("F21.offsets" if rotated else "F15.offsets")[:count, :10]
    widths = (1, 1, 1, 1, 1, 2, 2, 2)[:count] if rotated else (1,) * count
    rotations = table("F21.matrices10D")[:count] if rotated else None
    fun = Composition(kinds, centres, widths, stretches, rotations)
    title = f"Composition {number}"
    return _problem(title, fun, [(-5, 5)] * 10, centres, 0.0, 0.5, 1.0, 300_000, name)


def _dielectric(name: str) -> Benchmark:
    """Its minimum is the whole curve c = e / (3(e − 1)), so there are no peaks to count."""
    return Benchmark(
        name, "Dielectric composite", own.dielectric, [(0.1, 0.9), (10, 30)], maximize=False,
        optima=None, optimum_value=0.0, budget=10_000, source=SOURCE, rule="nearest",
    )  # fmt: skip


PROBLEMS = {
    **{f"iwo/f{n}": partial(_problem, *row) for n, row in enumerate(_TABLE, start=1)},
    **{f"iwo/CF{n}": partial(_composed, n) for n in range(1, len(_COMPOSITIONS) + 1)},
    "iwo/dielectric": _dielectric,
}
