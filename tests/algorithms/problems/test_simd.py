import numpy as np
import pytest

from algorithms.problems.functions.simd import WIDTH, exp, load, log, store
from algorithms.support.compiled import kernel


@kernel
def exp_and_log(t, x):
    for row in range(len(t)):
        store(t, row, exp(load(t, row)))
        store(x, row, log(load(x, row)))


def test_exp_and_log_agree_with_numpy_over_their_range():
    t = np.concatenate(([-1e9, 0, 1e9], np.linspace(-700, 700, 99 * WIDTH - 3))).reshape(-1, WIDTH)
    x = np.geomspace(1e-300, 1e300, t.size).reshape(t.shape)
    with np.errstate(over="ignore"):
        wanted = np.exp(t), np.log(x)
    exp_and_log(t, x)
    assert t == pytest.approx(wanted[0], rel=2e-13, abs=0)
    assert x == pytest.approx(wanted[1], rel=1e-15, abs=0)
