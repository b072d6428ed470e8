"""What a formula does on its box that its author may not expect. No run's budget pays for this."""

from collections.abc import Callable, Sequence

import numpy as np

from algorithms.problems.formula.program import program_of
from algorithms.problems.formula.tree import EACH, Call, Node, columns, walk
from algorithms.support.arrays import Floats

Batch = Callable[[Floats], Floats]

SAMPLE = 2000
MOST_VARIABLES = 10  # beyond these the sample shrinks, and so short a search would find no pole
PROBES = 64
DISTANCES = (1e-4, 1e-7, 1e-10, 1e-13)  # from a suspected pole, as shares of the box


def sample_of(bounds: Floats) -> Floats:
    """Always the same, so that a formula always gets the same notes."""
    size = min(SAMPLE, SAMPLE * MOST_VARIABLES // len(bounds))
    unit = np.random.default_rng(0).random((size, len(bounds)))
    points: Floats = bounds[:, 0] + unit * (bounds[:, 1] - bounds[:, 0])
    return points


def gap_notes(fun: Batch, trees: Sequence[Node], sample: Floats) -> list[str]:
    missing = np.isnan(fun(sample))
    if not missing.any():
        return []
    share = "all or nearly all" if missing.all() else f"about {max(missing.mean(), 0.01):.0%}"
    note = f"The formula has no value on {share} of the box."
    nodes = (node for tree in trees for node in walk(tree))
    if any(_roots_a_negative(node, sample[missing][:PROBES]) for node in nodes):
        note += (
            " A negative number has no fractional power. For a real odd root write cbrt(x) or"
            " nthroot(x, 5): x^(2/3) is then cbrt(x)^2."
        )
    return [note]


def _roots_a_negative(node: Node, points: Floats) -> bool:
    if not isinstance(node, Call) or node.name != "pow" or EACH in columns(node):
        return False
    base, exponent = (program_of(operand)(points) for operand in node.operands)
    return bool(((base < 0) & (exponent % 1 > 0)).any())


def pole_notes(
    fun: Batch, sign: float, bounds: Floats, names: Sequence[str], sample: Floats
) -> list[str]:
    """A pole that runs off in the direction sought, and so would pass for the optimum."""
    if len(bounds) > MOST_VARIABLES:
        return []

    def cost(points: Floats) -> Floats:
        values = fun(np.clip(points, *bounds.T))
        return np.where(np.isnan(values), np.inf, sign * values)

    with np.errstate(all="ignore"):
        point = _descend(cost, bounds, sample[cost(sample).argmin()])
        if not _bottomless(cost, bounds, point):
            return []
    point = np.where(np.abs(point) < 1e-9 * np.ptp(bounds, axis=1), 0, point)
    place = ", ".join(f"{name} = {at:.6g}" for name, at in zip(names[:4], point, strict=False))
    way, best = ("falls", "least") if sign > 0 else ("rises", "greatest")
    return [
        f"There is a pole near {place}{', ...' * (len(names) > 4)}. The formula {way} without "
        f"limit there, so it has no {best} value, and a point beside the pole is no optimum."
    ]


def _descend(cost: Batch, bounds: Floats, point: Floats) -> Floats:
    """Random search in a box that shrinks to the last digit."""
    rng, width = np.random.default_rng(0), np.ptp(bounds, axis=1)
    for radius in np.geomspace(0.1, 1e-16, 80):
        tries = point + radius * width * rng.uniform(-1, 1, (PROBES, len(point)))
        tries[0] = point
        point = np.clip(tries[cost(tries).argmin()], *bounds.T)
    return point


def _bottomless(cost: Batch, bounds: Floats, point: Floats) -> bool:
    """Each step nearer a true minimum gains far less than the last. At a pole it gains as much."""
    scale = np.maximum(np.ptp(bounds, axis=1), 0.1 * np.abs(point))
    spokes = scale * np.random.default_rng(0).uniform(-1, 1, (PROBES, len(point)))
    levels = []
    for distance in DISTANCES:
        ring = point + distance * spokes
        ring = np.where(np.clip(ring, *bounds.T) == ring, ring, 2 * point - ring)  # at a wall
        levels.append(np.sort(cost(ring))[PROBES // 4])  # a pole may fall on one side only
    gains = -np.diff(levels)
    return bool(gains[0] > 1e-6 * abs(levels[0]) and (gains[1:] > 0.8 * gains[:-1]).all())
