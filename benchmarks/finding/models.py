"""Problems from engineering: fits, mechanisms, constraints, kinds of variable, and equations."""

from itertools import permutations

import numpy as np
from numpy import cos, exp, sin, sqrt
from numpy.typing import ArrayLike
from scipy.optimize import LinearConstraint, NonlinearConstraint

from algorithms.support.arrays import Floats
from benchmarks.finding.case import PI, Case, Formula, every, zeros
from benchmarks.finding.landscapes import HIMMELBLAU, PM, himmelblau


def misfit(model: Formula, truth: ArrayLike, times: ArrayLike) -> Formula:
    """The sum of squares against exact data."""
    t = np.asarray(times)[:, None]
    data = model(t, *np.array(truth, float))
    return lambda *p: ((model(t, *p) - data) ** 2).sum(axis=0)


def lorentzians(t: Floats, *p: Floats) -> Floats:
    return sum(h / (1 + (t - m) ** 2) for m, h in zip(p[::2], p[1::2], strict=True))


def planar_arm(a: Floats, b: Floats, c: Floats) -> list[Floats]:
    """The tool's place and heading, less those of the pose (0.5, 1, −0.7)."""

    def tool(a, b, c):
        turns = a, a + b, a + b + c
        return [f(turns[0]) + 0.8 * f(turns[1]) + 0.3 * f(turns[2]) for f in (cos, sin)] + [
            cos(turns[2]),
            sin(turns[2]),
        ]

    return [now - goal for now, goal in zip(tool(a, b, c), tool(0.5, 1, -0.7), strict=True)]


def elbow_arm(base: Floats, shoulder: Floats, elbow: Floats) -> list[Floats]:
    """A turning base and two links, less the place of the pose (0.6, 0.4, 1.2)."""

    def tip(a, b, c):
        reach = cos(b) + 0.7 * cos(b + c)
        return reach * cos(a), reach * sin(a), sin(b) + 0.7 * sin(b + c)

    return [
        now - goal for now, goal in zip(tip(base, shoulder, elbow), tip(0.6, 0.4, 1.2), strict=True)
    ]


def bent(second: float, angle: float) -> float:
    """How far the first of two links turns when the elbow flips."""
    return 2 * np.arctan2(second * sin(angle), 1 + second * cos(angle))


def summed(residuals: Formula) -> Formula:
    return lambda *x: sum(r * r for r in residuals(*x))


def van_der_waals(
    v: Floats,
    a: float = 0.364,
    b: float = 4.267e-5,
    temperature: float = 270,
    pressure: float = 3e6,
) -> Floats:
    """Carbon dioxide below its critical point: a liquid, an unstable and a vapour volume."""
    return (8.314 * temperature / (v - b) - a / v**2) / pressure - 1


def circles(x: Floats, y: Floats) -> list[Floats]:
    return [x * x + y * y - 25, (x - 3) ** 2 / 4 + y * y - 16]


def tensions(x: Floats) -> Floats:
    return (x - 1) * np.tan(x) - 2


def diode(v: Floats) -> Floats:
    """A tunnel diode's load line."""
    return (
        17.76 * v - 103.79 * v**2 + 229.62 * v**3 - 226.31 * v**4 + 83.72 * v**5 - (1.2 - v) / 1.5
    )


PLANAR = [(0.5, 1, -0.7), (0.5 + bent(0.8, 1), -1, 1.3 - bent(0.8, 1))]
ELBOW = [(0.6, 0.4, 1.2), (0.6, 0.4 + bent(0.7, 1.2), -1.2)]
ELBOW += [(a - PI, PI - b, -c) for a, b, c in ELBOW]
VOLUMES = zeros(van_der_waals, 4.3e-5, 1, log=True)
PEAKS = (2, 1), (5, 2), (7.5, 1.5)
RATES = np.array([(3e-3, 20), (20, 3e-3)])
TURN, SIGNS = (-PI, PI), np.array(every(PM, PM, PM))
SPHERE = NonlinearConstraint(lambda p: p @ p, 1, 1)

FAMILIES = {
    "Curve fits": [
        Case(
            "two decays",
            misfit(
                lambda t, a, j, b, k: a * exp(-j * t) + b * exp(-k * t),
                (2, 0.3, 1, 3),
                np.linspace(0, 8, 25),
            ),
            [(0, 5), (0.01, 10)] * 2,
            [(2, 0.3, 1, 3), (1, 3, 2, 0.3)],
            1e-2,
        ),
        Case(
            "three peaks in any order",
            misfit(lorentzians, np.ravel(PEAKS), np.linspace(0, 10, 30)),
            [(0, 10), (0.2, 4)] * 3,
            [np.ravel(order) for order in permutations(PEAKS)],
            1e-2,
        ),
        Case(
            "aliased frequency",
            misfit(lambda t, a, w: a * cos(w * t), (1.5, 0.9), np.arange(12)),
            [(0.1, 4), (0, 20)],
            [(1.5, w) for k in range(4) for s in PM if 0 < (w := 2 * PI * k + s * 0.9) < 20],
        ),
        Case(
            "rates over nine decades",
            misfit(
                lambda t, j, k: exp(-j * t) + exp(-k * t), RATES[0], np.geomspace(1e-3, 1e3, 25)
            ),
            [(1e-5, 1e4)] * 2,
            RATES,
            1e-2 * RATES,
        ),
        Case(
            "logistic growth",
            misfit(
                lambda t, top, rate, mid: top / (1 + exp(-rate * (t - mid))),
                (950, 0.4, 12),
                np.arange(0, 30, 2),
            ),
            [(0, 1e4), (0, 5), (0, 100)],
            (950, 0.4, 12),
            np.array([1, 1e-3, 1e-2]),
        ),
        Case(
            "absorption and elimination",
            misfit(
                lambda t, j, k, v: j / (v * (j - k)) * (exp(-k * t) - exp(-j * t)),
                (1.5, 0.2, 3),
                np.linspace(0.25, 12, 16),
            ),
            [(0.05, 5), (0.05, 5), (0.1, 10)],
            [(1.5, 0.2, 3), (0.2, 1.5, 0.4)],
            1e-2,
        ),
    ],
    "Mechanisms and fluids": [
        Case("planar arm", summed(planar_arm), [TURN] * 3, PLANAR),
        Case(
            "van der Waals",
            lambda v: van_der_waals(v) ** 2,
            [(4.3e-5, 1)],
            VOLUMES,
            1e-3 * VOLUMES[:, None],
        ),
        Case("elbow arm", summed(elbow_arm), [TURN] * 3, ELBOW),
        Case("tunnel diode", lambda v: diode(v) ** 2, [(0, 1.2)], zeros(diode, 0, 1.2), 1e-4),
        Case(
            "arm with a winding base",
            summed(elbow_arm),
            [(-3 * PI, 3 * PI), TURN, TURN],
            [(a + 2 * PI * k, b, c) for a, b, c in ELBOW for k in (-1, 0, 1)],
        ),
        Case(
            "modes of a loaded string",
            lambda x: tensions(x) ** 2,
            [(0, 60)],
            zeros(lambda t: (t - 1) * sin(t) - 2 * cos(t), 0, 60),
            1e-4,
        ),
    ],
    "Constraints": [
        Case(
            "a product on a sphere",
            lambda x, y, z: x * y * z,
            [(-2, 2)] * 3,
            SIGNS[SIGNS.prod(axis=1) < 0] / sqrt(3),
            smooth=False,
            constraints=SPHERE,
        ),
        Case(
            "outside a hyperboloid",
            lambda x, y, z: x * x + y * y + z * z,
            [(-4, 4)] * 3,
            2 * SIGNS[SIGNS.prod(axis=1) > 0],
            smooth=False,
            constraints=NonlinearConstraint(np.prod, 8, np.inf),
        ),
        Case(
            "corners of a simplex",
            lambda *x: -sum(t * t for t in x),
            [(0, 2)] * 4,
            np.eye(4),
            smooth=False,
            constraints=LinearConstraint(np.ones(4), 1, 1),
        ),
        Case(
            "Himmelblau on a half-plane",
            himmelblau,
            [(-5, 5)] * 2,
            HIMMELBLAU[[0, 1, 3]],
            smooth=False,
            constraints={"type": "ineq", "fun": lambda p: p[0] + p[1]},
        ),
        Case(
            "two islands",
            lambda x, y: y,
            [(-5, 5)] * 2,
            [(-3, -0.2), (3, -0.2)],
            smooth=False,
            constraints={"type": "ineq", "fun": lambda p: 0.04 - (abs(p[0]) - 3) ** 2 - p[1] ** 2},
        ),
        Case(
            "an eigenvector",
            lambda x, y, z: 2 * x * x + 2 * y * y + 2 * x * y + 4 * z * z,
            [(-1, 1)] * 3,
            [(s / sqrt(2), -s / sqrt(2), 0) for s in PM],
            smooth=False,
            constraints=SPHERE,
        ),
    ],
    "Kinds of variable": [
        Case(
            "factors",
            lambda a, b: (a * b - 360) ** 2,
            [(1, 60)] * 2,
            [(a, 360 // a) for a in range(6, 61) if 360 % a == 0],
            0.1,
            smooth=False,
            integrality=True,
        ),
        Case(
            "angles on the seam",
            lambda a, b: -cos(2 * a) - cos(b - a),
            [(0, 2 * PI)] * 2,
            [(0, 0), (PI, PI)],
            smooth=False,
            periodic=True,
        ),
        Case(
            "a count and a length",
            lambda n, x: (n * n - 14 * n + 45) ** 2 + (x * x - n) ** 2,
            [(0, 30), (-10, 10)],
            [(n, s * sqrt(n)) for n in (5, 9) for s in PM],
            smooth=False,
            integrality=[True, False],
        ),
        Case(
            "a logarithmic comb",
            lambda x: sin(PI * np.log10(x)) ** 2,
            [(3e-13, 3e5)],
            10.0 ** np.arange(-12, 6),
            1e-3 * 10.0 ** np.arange(-12, 6)[:, None],
            smooth=False,
            log=True,
        ),
        Case(
            "a large lattice",
            lambda a, b, c: (
                (a * a - 160_000) ** 2 + 1e4 * (b - a / 2) ** 2 + 1e4 * (abs(c) - 77) ** 2
            ),
            [(-1000, 1000)] * 3,
            [(400 * s, 200 * s, 77 * t) for s, t in every(PM, PM)],
            0.1,
            smooth=False,
            integrality=True,
        ),
        Case(
            "a periodic arm",
            summed(elbow_arm),
            [(0, 2 * PI)] * 3,
            np.array(ELBOW) % (2 * PI),
            smooth=False,
            periodic=True,
        ),
    ],
    "Roots": [
        Case(
            "between poles",
            tensions,
            [(0, 100)],
            zeros(lambda t: (t - 1) * sin(t) - 2 * cos(t), 0, 100),
            1e-6,
            roots=True,
        ),
        Case("conics", circles, [(-100, 100)] * 2, [(3, 4), (3, -4), (-5, 0)], 1e-6, roots=True),
        Case("an arm's poses", elbow_arm, [TURN] * 3, ELBOW, 1e-6, roots=True),
        Case(
            "a jump and a near miss",
            lambda x: np.where(x < 1, x + 2, -((x - 3) ** 2) - 1e-8),
            [(-5, 5)],
            [-2],
            1e-6,
            smooth=False,
            roots=True,
        ),
        Case(
            "a touching root and a tail",
            lambda x: (x - 1) ** 2 * (x + 2) * exp(-x * x),
            [(-50, 50)],
            [-2, 1],
            1e-4,
            roots=True,
        ),
        Case("none", lambda x, y: [x * x + y * y - 1, x + y - 1.42], [(-3, 3)] * 2, [], roots=True),
        Case(
            "unlike units",
            lambda x, y: [1e12 * (x - y), 1e-9 * (x * x + y * y - 2)],
            [(-5, 5)] * 2,
            [(1, 1), (-1, -1)],
            1e-6,
            roots=True,
        ),
        Case(
            "a crowd",
            lambda x, y: [sin(x * x + y), x - y],
            [(0.5, 12)] * 2,
            [[(sqrt(1 + 4 * PI * k) - 1) / 2] * 2 for k in range(1, 50)],
            1e-6,
            roots=True,
        ),
        Case(
            "molar volumes",
            van_der_waals,
            [(4.3e-5, 100)],
            VOLUMES,
            1e-6 * VOLUMES[:, None],
            roots=True,
        ),
    ],
}
