"""Reducing the points of any run to distinct optima."""

from dataclasses import replace

import numpy as np

from algorithms.core.parameters import real_number
from algorithms.core.problem import Problem
from algorithms.finder.answer import LEVEL
from algorithms.finder.ground.meter import Meter, Search
from algorithms.finder.ground.space import Space
from algorithms.finder.ledger import Ledger, Optimum
from algorithms.finder.ridges import Links
from algorithms.finder.scout import Scout
from algorithms.problems import Benchmark, as_problem
from algorithms.running.result import Result

RELATIVE = 1e-4  # of the value scale: these points are not polished
SAMPLE = 200
CALLS = 200  # at most, for each point and variable


def distinct_optima(
    problem: Problem | str, result: Result, *, local: bool = False, tolerance: float | None = None
) -> Result:
    """The run's best point at each optimum that is as good as its best, within `tolerance`.

    `local` adds its best point on every other hill. No point is moved. The function is called to
    look for ridges, and those calls are not added to `nfev`. The default tolerance is a built-in
    problem's accuracy, or else a ten-thousandth of the gap from the best to the 5th percentile.
    """
    problem = as_problem(problem)
    if not len(result.x):
        return result
    space, rng = Space(problem.bounds), np.random.default_rng(0)
    meter = Meter(problem, space, SAMPLE + CALLS * problem.dimension * (len(result.x) + 10))
    cost = problem.sign * result.fun
    if tolerance is not None:
        tolerance = real_number(tolerance, "tolerance", low=0)
    elif isinstance(problem, Benchmark):
        tolerance = problem.accuracy
    else:
        sample = meter.call(space.from_unit(rng.random((SAMPLE, space.dimension))))[:, 0]
        worse = np.sort(sample[(cost[0] < sample) & (sample < np.inf)])
        tolerance = RELATIVE * float(worse[len(worse) // 20] - cost[0]) if len(worse) else 0.0
    tolerance = max(tolerance, meter.rounding(cost[0]))

    is_global = cost <= cost[0] + tolerance
    points = [
        Optimum(x, float(each), tolerance)
        for x, each in zip(space.from_user(result.x), cost, strict=True)
    ][: None if local else is_global.sum()]
    ledger = Ledger(space, local, 0.0, roots=False)
    scout = Scout(meter, ledger, rng)

    def sort_out() -> Search[None]:
        for point in points:
            yield from scout.enter(point)
        yield from Links(meter, ledger, scout.settle).link()

    with meter.until(1):
        meter.together([sort_out()])
    entered = set(ledger.optima)
    heads: dict[Optimum, int] = {}
    for row, point in enumerate(points):
        if point in entered:
            heads.setdefault(point.head(), row)
    rows = list(heads.values())
    return replace(
        result, x=result.x[rows], fun=result.fun[rows], is_global=is_global[rows],
        tolerance=tolerance, message=LEVEL * ledger.spread_out,
    )  # fmt: skip
