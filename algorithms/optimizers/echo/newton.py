"""BFGS on finite differences, in the unit cube. Equation numbers are those of Nocedal and Wright,
Numerical Optimization, second edition."""

import math

import numpy as np

from algorithms.core.population import Population
from algorithms.optimizers.echo.hunt import Hunt
from algorithms.support.arrays import Floats
from algorithms.support.compiled import kernel

EPSILON = float(np.finfo(float).eps)
FINEST = 1e-14  # the shortest difference that the cube's coordinates resolve
LINE = np.array([-1, -0.45, -0.17, -0.05, 0, 0.07, 0.21, 0.52, 1])[:, None]
TRIALS = np.array([1 / 3, 1, 3])


def is_smooth(hunt: Hunt, x: Floats, direction: Floats) -> bool:
    """Whether the function is convex on a line through x, at long range and at short."""
    reach = np.minimum(np.abs(direction), 0.5)
    centre = np.minimum(np.maximum(x, reach), 1 - reach)
    return _is_convex(LINE[:, 0].copy(), hunt.evaluate(centre + LINE * direction).cost)


class Bfgs:
    def __init__(self, hunt: Hunt, x: Floats, shape: Floats, radius: float) -> None:
        """`shape` is a guess at the inverse Hessian, but for a factor; `radius` one at the step."""
        self._hunt, self._inverse = hunt, shape
        self._central = self._scaled = False
        self.stride = radius  # the length of the last step
        self.x = x
        self._unit = 1.0  # of the gradient, whose squares must neither overflow nor vanish
        self.seen, self.cost, gradient = self._differences(x, max(1e-7 * radius, FINEST))
        self._unit = float(np.abs(gradient).max()) or 1.0
        self._gradient = gradient / self._unit
        self.line = self.seen[:0]
        self._steepest = self.slope = math.sqrt(self._gradient @ self._gradient)

    @property
    def level(self) -> bool:
        """The gradient has vanished, as it does not at a kink."""
        return self.slope <= 1e-4 * self._steepest

    def step(self) -> bool:
        """One iteration. False if even central differences show no way down."""
        if self._advance():
            return True
        if self._central:
            return False
        self._central = True
        self.seen, _, self._gradient = self._differences(self.x, max(0.1 * self.stride, FINEST))
        return self._advance()

    def _advance(self) -> bool:
        if not 0 < self.slope < math.inf:
            return False
        direction, length = _direction(self._inverse, self._gradient, self.x)
        if not 0 < length < math.inf:
            return False
        if not self._scaled or length > 30 * self.stride:
            direction *= self.stride / length
            length = self.stride
        vertex, lowest, curvature = self._line_search(direction, length)
        if lowest == 0:
            return False
        for t in (vertex, lowest):
            stride = t * length
            noise = EPSILON * (abs(self.cost) + self.slope * self._unit)
            width = math.sqrt(noise / curvature) * length if curvature > 0 else 1e-7 * stride
            width = 0.01 * stride if self._central else min(width, 0.1 * stride)
            x = np.minimum(np.maximum(self.x + t * direction, 0), 1)
            self.seen, cost, gradient = self._differences(x, max(width, FINEST))
            if cost < self.cost:
                self._scaled |= _update(
                    self._inverse, x - self.x, gradient - self._gradient, self._scaled
                )
                self.x, self.cost, self._gradient, self.stride = x, cost, gradient, stride
                self.slope = math.sqrt(gradient @ gradient)
                self._steepest = max(self._steepest, self.slope)
                return True
        return False

    def _line_search(self, direction: Floats, length: float) -> tuple[float, float, float]:
        """Bracket a minimum. Returns its parabola's vertex, the lowest trial, and the curvature."""
        tried, trials = [(0.0, self.cost)], TRIALS
        for _ in range(3):
            self.line = self._hunt.evaluate(self.x + trials[:, None] * direction)
            tried = sorted([*tried, *zip(trials.tolist(), self.line.cost.tolist(), strict=True)])
            costs = [cost for _, cost in tried]
            k = costs.index(min(costs))
            if 0 < k < len(tried) - 1:
                (a, fa), (b, fb), (c, fc) = tried[k - 1 : k + 2]
                falling, rising = (fb - fa) / (b - a), (fc - fb) / (c - b)
                curvature = (rising - falling) / (c - a)
                if 0 < curvature < math.inf:
                    return (a + b) / 2 - falling / (2 * curvature), b, curvature
                break
            if k == 0 and (trials[0] > 1 or trials[0] * length < FINEST):
                break
            trials = trials * (27 if k else 1 / 27)
        return tried[k][0], tried[k][0], 0.0

    def _differences(self, x: Floats, width: float) -> tuple[Population, float, Floats]:
        points = _stencil(x, min(width, 0.01), self._central)
        seen = self._hunt.evaluate(points)
        return seen, float(seen.cost[0]), _gradient(points, seen.cost) / self._unit


@kernel
def _is_convex(t: Floats, cost: Floats) -> bool:
    slope = -np.inf
    for k in range(1, len(t)):
        if cost[k] == np.inf or cost[k - 1] == np.inf:
            return False
        before, slope = slope, (cost[k] - cost[k - 1]) / (t[k] - t[k - 1])
        if slope < before - 1e-6 * abs(slope):
            return False
    return bool(cost.max() > cost.min())


@kernel
def _stencil(x: Floats, width: float, central: bool) -> Floats:
    """x, then a step along each axis; then, if `central`, a step back along each."""
    n = len(x)
    points = np.empty((1 + n * (2 if central else 1), n))
    for k in range(len(points)):
        for d in range(n):
            points[k, d] = x[d]
    for d in range(n):
        step = width if x[d] + width <= 1 else -width
        points[1 + d, d] += step
        if central:
            points[1 + n + d, d] = min(max(x[d] - step, 0.0), 1.0)
    return points


@kernel
def _gradient(points: Floats, cost: Floats) -> Floats:
    """(8.1) or (8.7). It is 0 along a variable that presses on its bound, or on a hole."""
    n = points.shape[1]
    gradient = np.zeros(n)
    for d in range(n):
        back = 1 + n + d if len(points) > 1 + n else 0
        if cost[1 + d] < np.inf and cost[back] < np.inf:
            slope = (cost[1 + d] - cost[back]) / (points[1 + d, d] - points[back, d])
            if not ((points[0, d] <= 0 and slope > 0) or (points[0, d] >= 1 and slope < 0)):
                gradient[d] = slope
    return gradient


@kernel
def _direction(inverse: Floats, gradient: Floats, x: Floats) -> tuple[Floats, float]:
    """(6.18), and its length. A variable that presses on its bound stays there."""
    direction, length = np.zeros(len(x)), 0.0
    for i in range(len(x)):
        if gradient[i] != 0 or 0 < x[i] < 1:
            for j in range(len(x)):
                direction[i] -= inverse[i, j] * gradient[j]
        length += direction[i] ** 2
    return direction, math.sqrt(length)


@kernel
def _update(inverse: Floats, s: Floats, y: Floats, scaled: bool) -> bool:
    """(6.17), after (6.20) the first time. False if the step met no upward curvature."""
    n = len(s)
    hy, sy, yhy = np.zeros(n), 0.0, 0.0
    for i in range(n):
        for j in range(n):
            hy[i] += inverse[i, j] * y[j]
        sy += s[i] * y[i]
        yhy += y[i] * hy[i]
    if not (sy > 0 and 0 < yhy < np.inf):
        return False
    scale = 1.0 if scaled else sy / yhy
    for i in range(n):
        for j in range(n):
            mixed = scale * (s[i] * hy[j] + hy[i] * s[j])
            inverse[i, j] *= scale
            inverse[i, j] += ((1 + scale * yhy / sy) * s[i] * s[j] - mixed) / sy
    return True
