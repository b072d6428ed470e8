"""The stages of `find_optima`, which share one budget."""

import math
import warnings
from collections.abc import Callable, Mapping

import numpy as np

from algorithms.core.population import Population
from algorithms.core.problem import Problem
from algorithms.finder.descent import descend, polish, retry
from algorithms.finder.hills import is_flat, join, separate
from algorithms.finder.leads import Trail, follow, look_closer
from algorithms.finder.meter import Meter
from algorithms.finder.scale import (
    RELATIVE,
    SAMPLE,
    choose_tolerance,
    is_single,
    measure_noise,
    rounding,
    survey,
    value_scale,
)
from algorithms.operators.neighbours import nearest
from algorithms.operators.speciation import seeds_within
from algorithms.running.driver import Run, require_a_value
from algorithms.running.result import Result
from algorithms.support.arrays import Floats

SURVEY_SHARE = 0.05
SEARCH_SCALE = 10  # the value scale as the algorithm sees it, like that of the papers' problems
NEAR_MISS = 0.01  # of the value scale
NOISE_REPEATS, NOISE_DEVIATIONS = 4, 4
UNTESTED_RADIUS = 0.01  # tells optima apart where the function may not be called again

LEVEL = "The best value holds along a curve or over a region: one point stands for each."
UNSETTLED = "The best point was still improving at the end. Allow more evaluations or time."
UNTESTED = "Too little was left to test every point, so some optima may be missing."


class ScaledProblem(Problem):
    """What the algorithm searches: the unit box, and costs in multiples of `unit`."""

    def __init__(self, meter: Meter) -> None:
        super().__init__(meter.cost, [(0, 1)] * meter.dimension, vectorized=True)
        self.unit = 1.0
        self.trail = Trail(meter.dimension)

    def fit(self, scale: float) -> None:
        """A power of two, so that the function's own values can be had back exactly."""
        self.unit = (
            2.0 ** round(math.log2(min(max(scale / SEARCH_SCALE, 1e-100), 1e300))) if scale else 1.0
        )

    def evaluate(self, points: Floats, done: list[float]) -> Floats:
        cost: Floats = self.fun(points)
        self.trail.add(points, cost)
        with np.errstate(over="ignore"):
            return np.maximum(cost / self.unit, -np.finfo(np.float64).max)


class Finder:
    """One call of `find_optima`. Points are in the unit box until `result`."""

    def __init__(
        self,
        problem: Problem,
        meter: Meter,
        algorithm: str,
        seed: int | None,
        parameters: Mapping[str, object],
        tolerance: float | None,
        local: bool,
    ) -> None:
        self.problem, self.meter, self.tolerance, self.local = problem, meter, tolerance, local
        budget = meter.objective.budget
        survey_size = max(min(SAMPLE, round(SURVEY_SHARE * budget)), 1)
        # A small budget gains more from polishing, and local optima are many.
        reserve = min(max(0.4 if local else 0.2, 1000 * meter.dimension / budget), 0.8)
        self.search_share = 1 - reserve
        self.scaled = ScaledProblem(meter)
        search_budget = max(round(self.search_share * (budget - survey_size)), 1)
        self.run = Run(algorithm, self.scaled, seed, search_budget, parameters)
        self.rng = np.random.default_rng([self.run.seed, 1])
        self.sample = np.empty(0)
        self.notes: list[str] = []

    def search(self, callback: Callable[[Result], object] | None) -> bool:
        """Survey the values, then run the algorithm. False if the callback stopped it."""
        meter = self.meter
        with meter.share(SURVEY_SHARE, least=1):
            self.sample = survey(meter, self.rng)
        meter.single = is_single(self.sample)
        self.scaled.fit(value_scale(self.sample, meter.objective.best_cost))
        with meter.share(self.search_share), warnings.catch_warnings():
            # An algorithm's advice on its own parameters does not allow for the later stages.
            warnings.filterwarnings("ignore", category=UserWarning, module="algorithms.optimizers")
            for _ in self.run.snapshots():
                if callback and len(meter.best) and callback(self.so_far()):
                    return False
                if not meter.remaining:
                    break
        require_a_value(meter.objective)
        if meter.out_of_time:
            self.notes.append("The time limit cut the search short.")
        return True

    def finish(self) -> Result:
        """Polish what the search found, and keep each optimum once."""
        meter, found = self.meter, self.candidates()
        with meter.share(0.1):
            noise = NOISE_DEVIATIONS * measure_noise(meter)
        if noise > RELATIVE * value_scale(self.sample, found.cost[0]):
            found, tolerance = self.average(found, noise), noise
        else:
            with meter.share(0.85):
                found = self.refine(found, max(noise, rounding(found.cost[0])))
            with meter.share(0.2):
                tolerance = max(choose_tolerance(meter, found, self.sample, self.rng), noise)
        tolerance = tolerance if self.tolerance is None else self.tolerance

        found = self.keep_each_once(found, tolerance)
        a_probe_did_better = meter.best.cost[0] < found.cost[0] - tolerance
        if a_probe_did_better and meter.repeats == 1:
            others = np.arange(len(found)) != nearest(meter.best.x, found.x)[0]
            found = meter.best + found[others & self.local]
            self.notes.append(UNSETTLED)
        return self.result(Population(meter.to_box(found.x), found.cost), tolerance)

    def refine(self, found: Population, depth: float) -> Population:
        """The polished points, less any clearly worse one that never settled on an optimum."""
        meter = self.meter
        with meter.share(0.25):
            found = found[separate(meter, found, depth).rows]
        with meter.share(0.4):
            found = descend(meter, found)
        with meter.share(0.55):
            found += self.glean(found, depth)
        with meter.share(0.75):
            found, arrived = polish(meter, found.best_first())
        scale = value_scale(self.sample, found.cost.min())
        close = max(RELATIVE * scale, rounding(found.cost.min()))
        with meter.share(0.5):
            found = retry(meter, found, close / 10, NEAR_MISS * scale, self.rng)
        good = found.cost <= found.cost.min() + max(close, self.tolerance or 0)
        if not arrived[good].any() and meter.objective.width.any():
            self.notes.append(UNSETTLED)
        elif (~arrived & ~good & (found.cost < found.cost.min() + NEAR_MISS * scale)).any():
            self.notes.append(UNTESTED)
        return found[arrived | good].best_first()

    def glean(self, found: Population, depth: float) -> Population:
        """Points on further hills that may prove as good as the best; with `local`, on any."""
        with self.meter.share(0.3):
            leads = self.scaled.trail.leads() + look_closer(self.meter, self.rng)
        more = follow(self.meter, leads, found, depth)
        best = self.meter.best.cost[0]
        reach = NEAR_MISS * value_scale(self.sample, best) + (self.tolerance or 0)
        return more[(more.cost <= best + reach) | self.local]

    def keep_each_once(self, found: Population, tolerance: float) -> Population:
        meter, level = self.meter, found.cost[0] + tolerance
        if not self.local:
            found = found[found.cost <= level]
        depth = max(tolerance, rounding(found.cost[0]))
        hills = separate(meter, found, depth)
        found = found[hills.rows[hills.tested]]
        count = int((found.cost <= level).sum())
        joined = join(meter, found[:count], depth)
        if hills.level or len(joined) < count or is_flat(meter, found, depth):
            self.notes.append(LEVEL)
        if not hills.tested.all():
            self.notes.append(UNTESTED)
        return found[joined] + found[count:]

    def average(self, found: Population, noise: float) -> Population:
        """Fresh means in place of the search's values, which are the luckiest of many."""
        self.meter.repeats = NOISE_REPEATS
        self.notes.append(
            f"The function is noisy (standard deviation {noise / NOISE_DEVIATIONS:.2g}), "
            f"so each value is the mean of {NOISE_REPEATS} calls."
        )
        with self.meter.share(0.3):
            averaged = Population(found.x, self.meter.cost(found.x)).valid()
        return averaged.best_first() if len(averaged) else found

    def candidates(self) -> Population:
        """The points that the algorithm reports, and the best of all, best first."""
        found = self.meter.best
        if self.run.latest is not None:
            reported = self.run.algorithm.report(self.run.latest).valid()
            found += Population(reported.x, reported.cost * self.scaled.unit)
        return found.best_first()

    def so_far(self, message: str = "") -> Result:
        """The answer without another call of the function: optima are told apart by distance."""
        meter, found = self.meter, self.candidates()
        found = meter.objective.best + Population(meter.to_box(found.x), found.cost)
        best, tolerance = meter.objective.best_cost, self.tolerance
        if tolerance is None:
            tolerance = 100 * RELATIVE * value_scale(self.sample, best)  # nothing is polished yet
        if not self.local:
            found = found[found.cost <= best + tolerance]
        seeds = np.unique(seeds_within(meter.to_unit(found.x), UNTESTED_RADIUS))
        return self.result(found[seeds], tolerance, message)

    def result(self, found: Population, tolerance: float, message: str = "") -> Result:
        return Result(
            x=found.x,
            fun=self.problem.sign * found.cost,
            nfev=self.meter.objective.evaluations,
            algorithm=self.run.algorithm.name,
            seed=self.run.seed,
            parameters=self.run.parameters,
            problem=self.problem.name,
            is_global=found.cost <= found.cost.min(initial=np.inf) + tolerance,
            tolerance=float(tolerance),
            message=message or " ".join(dict.fromkeys(self.notes)),
        )
