"""CMA-ES in the unit cube, with negative weights. Equation numbers are those of Hansen's tutorial
(arXiv:1604.00772). A Cholesky factor stands for the square root of C (Krause et al. 2016)."""

import math
from functools import lru_cache

import numpy as np
from numpy.random import Generator

from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel

MEAN, SIGMA_PATH, PATH, BEST = range(4)  # rows of the vectors


def usual_size(dimension: int) -> int:
    return 4 + int(3 * math.log(dimension))  # (48)


class Cma:
    def __init__(self, mean: Floats, radius: float, size: int) -> None:
        dimension = len(mean)
        self.size = size
        self.sigma = radius / math.sqrt(dimension)
        self.radius = radius  # the typical distance of a sample from the mean
        self.best_cost = self.median = self.spread = math.inf
        self._vectors = np.array([mean, 0 * mean, 0 * mean, mean])
        self.mean, self.best = self._vectors[MEAN], self._vectors[BEST]
        self.covariance, self.factor = np.eye(dimension), np.eye(dimension)
        self._weights, self._rates = _constants(dimension, size)

    def ask(self, rng: Generator) -> Floats:
        self._steps = rng.standard_normal((self.size, len(self.mean)))
        return _sample(self.mean, self.sigma, self.factor, self._steps)

    def tell(self, x: Floats, cost: Floats) -> None:
        order = cost.argsort(kind="stable")
        least, self.median = float(cost[order[0]]), float(cost[order[self.size // 2]])
        self.spread = self.median - least if least < math.inf else math.inf
        if least < self.best_cost:
            self.best_cost, self.best[:] = least, x[order[0]]
        self.sigma, self.radius = _adapt(
            x, self._steps, order, self._weights, self._rates,
            self.sigma, self._vectors, self.covariance, self.factor,
        )  # fmt: skip

    def move_to(self, x: Floats, cost: float, shrink: float) -> None:
        """Go on from a better point that was found in another way."""
        self.mean[:] = self.best[:] = x
        self._vectors[SIGMA_PATH] = self._vectors[PATH] = 0
        self.best_cost = self.median = cost
        self.spread = 0.0
        self.sigma *= shrink
        self.radius *= shrink


@lru_cache(maxsize=256)
def _constants(n: int, size: int) -> tuple[Floats, Floats]:
    """The weights, and μ_eff, c_σ, d_σ, c_c, c_1, c_μ."""
    weights = math.log((size + 1) / 2) - np.log(np.arange(1, size + 1))  # (49)
    good, bad = weights[: size // 2], weights[size // 2 :]
    mu, mu_bad = good.sum() ** 2 / (good @ good), bad.sum() ** 2 / (bad @ bad)
    c_sigma = (mu + 2) / (n + mu + 5)  # (55)
    damping = 1 + 2 * max(0, math.sqrt((mu - 1) / (n + 1)) - 1) + c_sigma
    c_c = (4 + mu / n) / (n + 4 + 2 * mu / n)  # (56)
    c_1 = 2 / ((n + 1.3) ** 2 + mu)  # (57)
    c_mu = min(1 - c_1, 2 * (mu - 1.75 + 1 / mu) / ((n + 2) ** 2 + mu))  # (58)
    good /= good.sum()
    limits = 1 + c_1 / c_mu, 1 + 2 * mu_bad / (mu + 2), (1 - c_1 - c_mu) / (n * c_mu)  # (50–52)
    bad *= min(limits) / -bad.sum()  # (53)
    return weights, np.array([mu, c_sigma, damping, c_c, c_1, c_mu])


@kernel
def _sample(mean: Floats, sigma: float, factor: Floats, normals: Floats) -> Floats:
    """Leaves in `normals` the steps y, at the length at which a negative weight takes them."""
    n, x = len(mean), np.empty_like(normals)
    for k in range(len(x)):
        length = 0.0
        for i in range(n):
            length += normals[k, i] ** 2
        stretch = math.sqrt(n / length)  # (46)
        for i in range(n - 1, -1, -1):
            y = 0.0
            for j in range(i + 1):
                y += factor[i, j] * normals[k, j]  # (39)
            x[k, i] = min(max(mean[i] + sigma * y, 0.0), 1.0)  # (40)
            normals[k, i] = stretch * y
    return x


@kernel
def _adapt(
    x: Floats, steps: Floats, order: Ints, weights: Floats, rates: Floats,
    sigma: float, vectors: Floats, covariance: Floats, factor: Floats,
) -> tuple[float, float]:  # fmt: skip
    """Update the last three arguments. Returns the new σ and radius."""
    n, (mu, c_sigma, damping, c_c, c_1, c_mu) = x.shape[1], rates
    step, y, change = np.zeros(n), np.empty(n), np.zeros((n, n))
    for rank in range(len(order)):
        k, weight = order[rank], weights[rank]
        for i in range(n):
            y[i] = (x[k, i] - vectors[MEAN, i]) / sigma if weight > 0 else steps[k, i]
            step[i] += max(weight, 0.0) * y[i]  # (41)
        for i in range(n):
            for j in range(i + 1):
                change[i, j] += weight * y[i] * y[j]

    length = 0.0
    for i in range(n):
        vectors[MEAN, i] += sigma * step[i]  # (42)
        y[i] = step[i]  # to be solved for the step that the normal numbers took
        for j in range(i):
            y[i] -= factor[i, j] * y[j]
        y[i] /= factor[i, i]
        vectors[SIGMA_PATH, i] *= 1 - c_sigma
        vectors[SIGMA_PATH, i] += math.sqrt(c_sigma * (2 - c_sigma) * mu) * y[i]  # (43)
        length += vectors[SIGMA_PATH, i] ** 2
    length = math.sqrt(length / n) / (1 - 1 / (4 * n) + 1 / (21 * n * n))
    sigma *= math.exp(min(1.0, c_sigma / damping * (length - 1)))  # (44)

    pull = math.sqrt(c_c * (2 - c_c) * mu) if length < 1.4 + 2 / (n + 1) else 0.0
    kept, trace = 1 - c_1 - c_mu * weights.sum(), 0.0
    for i in range(n):
        vectors[PATH, i] = (1 - c_c) * vectors[PATH, i] + pull * step[i]  # (45)
        for j in range(i + 1):
            learnt = c_1 * vectors[PATH, i] * vectors[PATH, j] + c_mu * change[i, j]
            covariance[i, j] = kept * covariance[i, j] + learnt  # (47)
        trace += abs(covariance[i, i])
    _cholesky(covariance, factor, 1e-15 * trace + 1e-200)
    return min(sigma, math.sqrt(n / (trace + 1e-200))), sigma * math.sqrt(trace)


@kernel
def _cholesky(matrix: Floats, factor: Floats, least: float) -> None:
    """Factor a lower triangle. A pivot that falls short of `least` is made up in the matrix too."""
    for i in range(len(matrix)):
        for j in range(i + 1):
            rest = matrix[i, j]
            for k in range(j):
                rest -= factor[i, k] * factor[j, k]
            if j < i:
                factor[i, j] = rest / factor[j, j]
            else:
                matrix[i, i] += max(least - rest, 0.0)
                factor[i, i] = math.sqrt(max(rest, least))
