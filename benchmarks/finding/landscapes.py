"""Formulas, by the way in which they mislead a search."""

from itertools import pairwise

import numpy as np
from numpy import cos, exp, sin, sqrt

from algorithms.support.arrays import Floats
from benchmarks.finding.case import PI, Case, Formula, every, zeros

PM = (-1, 1)
HIMMELBLAU = np.array(
    [(3, 2), (-2.805118087, 3.131312518), (-3.779310253, -3.283185991), (3.584428340, -1.848126527)]
)
CAMEL = [(0.0898420, -0.7126564), (-0.0898420, 0.7126564)]


def himmelblau(x: Floats, y: Floats) -> Floats:
    return (x * x + y - 11) ** 2 + (x + y * y - 7) ** 2


def camel(x: Floats, y: Floats) -> Floats:
    return (4 - 2.1 * x**2 + x**4 / 3) * x**2 + x * y + 4 * (y**2 - 1) * y**2


def branin(x: Floats, y: Floats) -> Floats:
    valley = y - 5.1 * (x / (2 * PI)) ** 2 + 5 * x / PI - 6
    return valley**2 + 10 * (1 - 1 / (8 * PI)) * cos(x) + 10


def rosenbrock(*x: Floats) -> Floats:
    return sum(100 * (b - a * a) ** 2 + (1 - a) ** 2 for a, b in pairwise(x))


def shubert(*x: Floats) -> Floats:
    return np.prod([sum(j * cos((j + 1) * t + j) for j in range(1, 6)) for t in x], axis=0)


def vanishing(*roots: float) -> Formula:
    return lambda x: np.prod([x - root for root in roots], axis=0)


def squared(g: Formula) -> Formula:
    return lambda *x: g(*x) ** 2


def with_noise(fun: Formula, deviation: float) -> Formula:
    rng = np.random.default_rng(0)
    return lambda *x: fun(*x) + rng.normal(0, deviation, len(x[0]))


def pits(slope: Formula, low: float, high: float) -> list[float]:
    """The minima on an interval: where the slope turns upwards, and ends that it rises from."""
    turns = zeros(slope, low, high)
    return [
        *turns[slope(turns + 1e-6) > 0],
        *[low] * int(slope(low) > 0),
        *[high] * int(slope(high) < 0),
    ]


LOW, HIGH = (peak + 2 * PI * np.array([-1, 0, 1]) for peak in (-1.425128428, -0.800321100))
TANG = pits(lambda t: 4 * t**3 - 32 * t + 5, -5, 5)
RIPPLE = pits(lambda t: 2 * t + 10 * PI * sin(2 * PI * t), -3.3, 3.3)

FAMILIES = {
    "Textbook": [
        Case("Himmelblau", himmelblau, [(-5, 5)] * 2, HIMMELBLAU),
        Case("Branin", branin, [(-5, 10), (0, 15)], [(-PI, 12.275), (PI, 2.275), (3 * PI, 2.475)]),
        Case("camel back", camel, [(-3, 3), (-2, 2)], CAMEL),
        Case("Rosenbrock 6D", rosenbrock, [(-2, 3)] * 6, [1] * 6),
        Case("Shubert", shubert, [(-10, 10)] * 2, every(LOW, HIGH) + every(HIGH, LOW)),
        Case(
            "Holder table",
            lambda x, y: -abs(sin(x) * cos(y) * exp(abs(1 - np.hypot(x, y) / PI))),
            [(-10, 10)] * 2,
            np.array(every(PM, PM)) * (8.05502, 9.66459),
        ),
    ],
    "Many": [
        Case(
            "wells 7D",
            lambda *x: sum((t * t - 2) ** 2 for t in x),
            [(-3, 2)] * 7,
            sqrt(2) * np.array(every(*[PM] * 7)),
        ),
        Case("chirp", lambda x: sin(x * x) ** 2, [(1, 20)], sqrt(PI * np.arange(1, 128)), 1e-4),
        Case(
            "egg box",
            lambda x, y: cos(x) + cos(2 * y),
            [(0, 50), (0, 25)],
            every(PI * np.arange(1, 16, 2), PI / 2 * np.arange(1, 16, 2)),
        ),
        Case(
            "Vincent",
            lambda x, y: -sin(10 * np.log(x)) - sin(10 * np.log(y)),
            [(0.25, 10)] * 2,
            every(*[exp((PI / 2 + 2 * PI * np.arange(-2, 4)) / 10)] * 2),
        ),
        Case(
            "tan x = x",
            lambda x: (np.tan(x) - x) ** 2,
            [(1, 100)],
            zeros(lambda t: sin(t) - t * cos(t), 1, 100),
            1e-4,
        ),
        Case(
            "turned wells 5D",
            lambda *x: sum(
                ((a + 0.3 * b) ** 2 - 1) ** 2 for a, b in zip(x, x[1:] + x[:1], strict=True)
            ),
            [(-2, 2)] * 5,
            np.linalg.solve(
                np.eye(5) + 0.3 * np.roll(np.eye(5), 1, 1), np.transpose(every(*[PM] * 5))
            ).T,
        ),
    ],
    "Wide boxes": [
        Case("quartic to 1e8", squared(vanishing(2, 5, 7, 40)), [(0, 1e8)], [2, 5, 7, 40]),
        Case("camel on ±1e5", camel, [(-1e5, 1e5)] * 2, CAMEL),
        Case(
            "Himmelblau off centre",
            lambda x, y: himmelblau(x - 700, y + 300),
            [(-1e4, 3e4)] * 2,
            HIMMELBLAU + np.array([700, -300]),
        ),
        Case(
            "a dip beside a root",
            lambda x: ((x - 4) * ((x - 900) ** 2 + 0.5)) ** 2,
            [(-1e7, 1e7)],
            [4],
        ),
        Case(
            "decades apart",
            lambda x: (np.log10(x) ** 3 - 16 * np.log10(x)) ** 2,
            [(1e-7, 1e7)],
            [1e-4, 1, 1e4],
            np.array([[1e-7], [1e-3], [10]]),
        ),
        Case(
            "nanometres and gigapascals",
            lambda x, y: himmelblau(x * 1e9 - 6, y / 1e9 - 6),
            [(0, 1e-6), (0, 1e12)],
            (HIMMELBLAU + 6) * (1e-9, 1e9),
            np.array([1e-12, 1e6]),
        ),
    ],
    "Tails and twins": [
        Case("Gaussian tail", lambda x: ((x * x - 4) * exp(-x * x)) ** 2, [(-40, 40)], [-2, 2]),
        Case(
            "twins 3e-4 apart", squared(vanishing(1, 1.0003, 6)), [(-10, 10)], [1, 1.0003, 6], 2e-5
        ),
        Case(
            "tail in 2D",
            lambda x, y: himmelblau(x, y) * exp(-(x * x + y * y) / 4),
            [(-25, 25)] * 2,
            HIMMELBLAU,
        ),
        Case(
            "twins in 2D",
            lambda x, y: ((x - 1) * (x - 1.001) * (x + 2)) ** 2 + (y - x) ** 2,
            [(-4, 4)] * 2,
            [(1, 1), (1.001, 1.001), (-2, -2)],
            1e-4,
        ),
        Case(
            "a double root, expanded",
            lambda x: (x**3 - 4 * x * x + 5 * x - 2) ** 2,
            [(-5, 5)],
            [1, 2],
        ),
        Case("triplets", squared(vanishing(3, 3.001, 3.002)), [(0, 10)], [3, 3.001, 3.002], 1e-4),
    ],
    "Local optima": [
        Case(
            "tilted wave",
            lambda x: cos(x) - 0.05 * x,
            [(0, 150)],
            pits(lambda t: -sin(t) - 0.05, 0, 150),
            local=True,
        ),
        Case(
            "Styblinski-Tang 4D",
            lambda *x: sum(t**4 - 16 * t * t + 5 * t for t in x),
            [(-5, 5)] * 4,
            every(*[TANG] * 4),
            local=True,
        ),
        Case(
            "rippled bowl",
            lambda *x: sum(t * t - 5 * cos(2 * PI * t) for t in x),
            [(-3.3, 3.3)] * 2,
            every(RIPPLE, RIPPLE),
            local=True,
        ),
        Case(
            "camel's six",
            camel,
            [(-3, 3), (-2, 2)],
            [
                *CAMEL,
                (1.7036067, -0.7960836),
                (-1.7036067, 0.7960836),
                (1.6071048, 0.5686515),
                (-1.6071048, -0.5686515),
            ],
            local=True,
        ),
        Case(
            "damped wave",
            lambda x: exp(-x / 4) * cos(3 * x),
            [(0.1, 40.5)],
            pits(lambda t: -cos(3 * t) / 4 - 3 * sin(3 * t), 0.1, 40.5),
            local=True,
        ),
        Case(
            "x sin x",
            lambda x: x * sin(x),
            [(1, 62)],
            pits(lambda t: sin(t) + t * cos(t), 1, 62),
            local=True,
        ),
    ],
    "Kinks, edges and noise": [
        Case(
            "absolute residuals",
            lambda x, y: abs(x * x + y - 11) + abs(x + y * y - 7),
            [(-5, 5)] * 2,
            HIMMELBLAU,
            smooth=False,
        ),
        Case(
            "NaN outside a disc",
            lambda x, y: np.where(x * x + y * y <= 8, x * y, np.nan),
            [(-4, 4)] * 2,
            [(2, -2), (-2, 2)],
            2e-2,
            smooth=False,
        ),
        Case(
            "worst residual",
            lambda x, y, z: np.max(np.abs([x * x - 1, y * y - 4, z - x * y]), axis=0),
            [(-3, 3)] * 3,
            [(x, 2 * y, 2 * x * y) for x, y in every(PM, PM)],
            smooth=False,
        ),
        Case(
            "noisy wells",
            with_noise(lambda x, y: 10 * (x * x - 1) ** 2 + 10 * y * y, 0.5),
            [(-2, 2)] * 2,
            [(-1, 0), (1, 0)],
            0.15,
            smooth=False,
        ),
        Case(
            "NaN inside a ball",
            lambda x, y, z: np.where(
                x * x + y * y + z * z >= 1, x * x + 2 * y * y + 3 * z * z, np.nan
            ),
            [(-2, 2)] * 3,
            [(1, 0, 0), (-1, 0, 0)],
            3e-2,
            smooth=False,
        ),
        Case(
            "a penalty",
            lambda x, y: -x * x - y + 1e4 * np.maximum(x * x + y * y - 1, 0),
            [(-3, 3)] * 2,
            [(s * sqrt(0.75), 0.5) for s in PM],
            1e-2,
            smooth=False,
        ),
    ],
}
