"""The robot kinematics problem of the NSAMA paper: eight equations with 16 roots.

The paper leaves the equations to its supplement. These are problem 14.1.6 of Floudas et al. (1999),
which has the same name and number of roots. How the paper makes one objective of the residuals is
not known either, so each usual way has a name.
"""

from collections.abc import Callable
from functools import partial
from itertools import product

import numpy as np

from algorithms.problems.benchmark import Benchmark
from algorithms.support.arrays import Floats

SOURCE = (
    "Sheng et al. (2021), Information Sciences 573; equations from Floudas et al. (1999), "
    "Handbook of Test Problems in Local and Global Optimization, problem 14.1.6"
)


def residuals(x: Floats) -> Floats:
    """(8, n). The variables come in pairs: the cosine and sine of a joint's angle."""
    x1, x2, x3, x4, x5, x6, x7, x8 = x.T
    return np.array([
        (0.004731 * x1 - 0.3578 * x2) * x3
        - 0.1238 * x1 - 0.001637 * x2 - 0.9338 * x4 + x7 - 0.3571,
        (0.2238 * x1 + 0.7623 * x2) * x3
        + 0.2638 * x1 - 0.07745 * x2 - 0.6734 * x4 - x7 - 0.6022,
        x6 * x8 + 0.3578 * x1 + 0.004731 * x2,
        -0.7623 * x1 + 0.2238 * x2 + 0.3461,
        x1**2 + x2**2 - 1,
        x3**2 + x4**2 - 1,
        x5**2 + x6**2 - 1,
        x7**2 + x8**2 - 1,
    ])  # fmt: skip


def sum_of_squares(x: Floats) -> Floats:
    values: Floats = (residuals(x) ** 2).sum(axis=0)
    return values


def norm(x: Floats) -> Floats:
    return np.sqrt(sum_of_squares(x))


def sum_of_magnitudes(x: Floats) -> Floats:
    values: Floats = np.abs(residuals(x)).sum(axis=0)
    return values


# Found numerically. Each gives four roots: x5 can change sign, and so can x6 and x8 together.
# fmt: off
_POSES = (
    (0.1644316658543271, -0.9863884768509671, -0.9470636915416459, -0.32104573531431635,
     0.9982331646550725, -0.05941842292352604, 0.41103315674716245, 0.9116203947117806),
    (0.1644316658543271, -0.9863884768509671, 0.7184526010276027, -0.6955759197073116,
     0.9979643839704326, -0.06377372755700263, -0.5278091052835459, 0.8493630250839642),
    (0.6715542618188867, 0.7409553788406493, -0.6515906109975929, -0.7585708112363563,
     0.9625450188622104, -0.2711219036956384, -0.43757756374663176, 0.8991806691124773),
    (0.6715542618188867, 0.7409553788406493, 0.9518927488409801, -0.30643138661691116,
     0.9638107654871332, -0.26658733715446115, 0.4046413889219542, 0.9144754487526233),
)
# fmt: on
ROOTS = np.array(
    [
        np.multiply(pose, (1, 1, 1, 1, a, b, 1, b))
        for pose, a, b in product(_POSES, (1, -1), (1, -1))
    ]
)  # fmt: skip


def _problem(objective: str, fun: Callable[[Floats], Floats], name: str) -> Benchmark:
    return Benchmark(
        name, f"Robot kinematics ({objective})", fun, [(-1, 1)] * 8, maximize=False,
        optima=ROOTS, optimum_value=0.0, budget=400_000, source=SOURCE, rule="nearest",
    )  # fmt: skip


PROBLEMS = {
    "nsama/robot-kinematics": partial(_problem, "sum of squares", sum_of_squares),
    "nsama/robot-kinematics-norm": partial(_problem, "Euclidean norm", norm),
    "nsama/robot-kinematics-abs": partial(_problem, "sum of magnitudes", sum_of_magnitudes),
}
