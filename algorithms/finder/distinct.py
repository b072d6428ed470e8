"""Reducing the points of any run to distinct optima."""

from dataclasses import replace

import numpy as np

from algorithms.core.parameters import real_number
from algorithms.core.population import Population
from algorithms.core.problem import Problem
from algorithms.finder.hills import join, separate
from algorithms.finder.meter import Meter
from algorithms.finder.scale import SAMPLE, rounding, survey, value_scale
from algorithms.finder.stages import LEVEL
from algorithms.problems import Benchmark, as_problem
from algorithms.running.result import Result

RELATIVE = 1e-4  # looser than in `find_optima`, since these points are not polished
CALLS = 200  # at most, for each point and variable


def distinct_optima(
    problem: Problem | str, result: Result, *, local: bool = False, tolerance: float | None = None
) -> Result:
    """The run's best point at each optimum that is as good as its best, within `tolerance`.

    `local` adds its best point on every other hill. No point is moved. The function is called to
    look for ridges, and those calls are not added to `nfev`. The default tolerance is a built-in
    problem's accuracy, or else a ten-thousandth of the value scale.
    """
    problem = as_problem(problem)
    if not len(result.x):
        return result
    meter = Meter(problem, SAMPLE + CALLS * problem.dimension * len(result.x))
    found = Population(meter.to_unit(result.x), problem.sign * result.fun)
    best = float(found.cost[0])
    if tolerance is not None:
        tolerance = real_number(tolerance, "tolerance", low=0)
    elif isinstance(problem, Benchmark):
        tolerance = problem.accuracy
    else:
        tolerance = RELATIVE * value_scale(survey(meter, np.random.default_rng(0)), best)
    tolerance = max(tolerance, rounding(best))

    is_global = found.cost <= best + tolerance
    hills = separate(meter, found if local else found[is_global], tolerance)
    tops, others = hills.rows[is_global[hills.rows]], hills.rows[~is_global[hills.rows]]
    joined = tops[join(meter, found[tops], tolerance)]
    rows = np.concatenate((joined, others))
    return replace(
        result, x=result.x[rows], fun=result.fun[rows], is_global=is_global[rows],
        tolerance=tolerance, message=LEVEL * (hills.level or len(joined) < len(tops)),
    )  # fmt: skip
