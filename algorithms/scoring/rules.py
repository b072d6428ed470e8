"""The papers' ways of telling optima apart. Each counts those that a population holds."""

from collections.abc import Callable

import numpy as np

from algorithms.core.population import Population
from algorithms.core.problem import Problem
from algorithms.operators.hill_valley import between
from algorithms.operators.neighbours import nearest, nearest_better
from algorithms.operators.speciation import seeds_within
from algorithms.support.arrays import Floats

VALLEY_PROBES = 5


def known_optima(problem: Problem) -> tuple[Floats, float]:
    """The global optima and their cost."""
    if problem.optima is None or problem.optimum_value is None or not len(problem.optima):
        raise ValueError(f"{problem.name} has no list of optima to count against.")
    return np.array(problem.optima), problem.sign * problem.optimum_value


def by_radius(problem: Problem, members: Population, accuracy: float) -> int:
    """CEC 2013: accurate points that are farther than the radius from every better seed."""
    seeds = seeds_within(_accurate(problem, members, accuracy).x, _radius(problem))
    return len(np.unique(seeds))


def by_nearest(problem: Problem, members: Population, accuracy: float) -> int:
    """DE/inrand: each accurate point is credited to the optimum nearest to it."""
    optima, _ = known_optima(problem)
    return len(np.unique(nearest(_accurate(problem, members, accuracy).x, optima)))


def by_hill_valley(problem: Problem, members: Population, accuracy: float) -> int:
    """TDME: an accurate point is new if a valley parts it from the nearest better one.

    The valley must be deeper than the accuracy, or a rough summit would count many times.
    """
    x = _accurate(problem, members, accuracy).x
    if len(x) < 2:
        return len(x)
    probes = between(x[1:], x[nearest_better(x)[1:]], VALLEY_PROBES)
    cost = problem.sign * problem(probes.reshape(-1, problem.dimension))
    level = cost.reshape(-1, VALLEY_PROBES) <= known_optima(problem)[1] + accuracy
    return 1 + int((~level.all(axis=1)).sum())


def by_closest_member(problem: Problem, members: Population, accuracy: float) -> int:
    """IWO-δ-DE: the member closest to an optimum must be accurate, and within the radius."""
    optima, cost = known_optima(problem)
    return count_matched(
        Population(optima, np.full(len(optima), cost)), members, accuracy, _radius(problem)
    )


def count_matched(peaks: Population, members: Population, accuracy: float, radius: float) -> int:
    """The peaks, global or not, that `by_closest_member` takes as found."""
    if not len(members):
        return 0
    closest = members[nearest(peaks.x, members.x)]
    near = np.linalg.norm(closest.x - peaks.x, axis=1) <= radius
    return int((near & (np.abs(closest.cost - peaks.cost) <= accuracy)).sum())


def _accurate(problem: Problem, members: Population, accuracy: float) -> Population:
    return members[members.cost <= known_optima(problem)[1] + accuracy].best_first()


def _radius(problem: Problem) -> float:
    if problem.radius is None:
        raise ValueError(f"{problem.name} has no radius, so use the rule 'nearest'.")
    return problem.radius


RULES: dict[str, Callable[[Problem, Population, float], int]] = {
    "radius": by_radius,
    "nearest": by_nearest,
    "hill-valley": by_hill_valley,
    "closest-member": by_closest_member,
}
