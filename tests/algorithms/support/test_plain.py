"""Each stand-in against the kernel, or the part of SciPy, that it stands in for."""

import copy
import pkgutil

import numpy as np
import pytest
from scipy import spatial as real

from algorithms.problems.functions.composition import weierstrass
from algorithms.problems.functions.simd import WIDTH, load, store
from algorithms.support.compiled import kernel
from algorithms.support.plain import STAND_INS, functions, spatial


def arguments(name, rng):
    """Points on a coarse grid, so that there are twins and ties."""
    size, dimension = rng.integers(5, 40), rng.integers(1, 12)
    x = rng.integers(0, 3, (size, dimension)) * rng.random(dimension)
    stream = rng.integers(2**64, size=1, dtype=np.uint64)
    return {
        "uniform": (stream,),
        "binomial": (x, rng.random(x.shape), rng.random(), stream),
        "squared_distance": (x[0], x[1]),
        "by_column": (x,),
        "squared_distances": (x[0], x.T.copy(), np.zeros(size - 2)),
        "smallest": (x[:, 0].copy(),),
        "_least": (x[:, 0].copy(), np.zeros(4, np.int64)),
        "neighbours_ranked": (x, rng.integers(size - 1, size=(size, 3))),
        "mutate": (x, rng.integers(size, size=(size, rng.choice([3, 5]))), rng.random()),
        "_costs": (x, rng.choice([np.nan, np.inf, -np.inf, 0, 1, 2], size - 2),
                   rng.choice([-1.0, 1.0]), np.full(dimension + 1, rng.choice([np.inf, 0.5]))),
    }[name]  # fmt: skip


@pytest.mark.parametrize("name", [name for name in STAND_INS if ".problems." not in name])
def test_an_operator_gives_and_leaves_the_very_same_numbers(name):
    rng, compiled = np.random.default_rng(1), pkgutil.resolve_name(name)
    for _ in range(50):
        given = arguments(name.rpartition(".")[2], rng)
        twins = copy.deepcopy(given)
        np.testing.assert_equal(STAND_INS[name](*given), compiled(*twins))
        np.testing.assert_equal(given, twins)


@pytest.mark.parametrize("name", [n for n in STAND_INS if ".problems." in n and "weier" not in n])
def test_a_function_agrees_to_rounding(name):
    x = np.random.default_rng(2).uniform(0.1, 9, (500, 2))
    assert STAND_INS[name](x) == pytest.approx(pkgutil.resolve_name(name)(x), rel=1e-13, abs=1e-13)


@kernel
def apply_weierstrass(z):
    for row in range(len(z)):
        store(z, row, weierstrass(load(z, row)))


@pytest.mark.parametrize("rows", [1, 100])
def test_weierstrass_agrees_for_few_points_and_for_many(rows):
    z = np.random.default_rng(3).uniform(-3, 3, (rows, WIDTH))
    z[0, 0] = 0
    ours = functions.weierstrass(z.ravel())
    apply_weierstrass(z)
    assert ours[0] == 0
    assert ours == pytest.approx(z.ravel(), abs=1e-10)


def test_distances_are_scipys():
    a, b = np.split(np.random.default_rng(4).random((1300, 3)), [600])
    assert np.allclose(spatial.cdist(a, b), real.distance.cdist(a, b))
    assert np.allclose(spatial.pdist(a), gaps := real.distance.pdist(a))
    assert np.array_equal(spatial.squareform(gaps), square := real.distance.squareform(gaps))
    assert np.array_equal(spatial.squareform(square), gaps)
    for points, k in ((a, 1), (a, 12), (a[0], 2)):
        ours, theirs = spatial.KDTree(b).query(points, k), real.KDTree(b).query(points, k)
        assert np.allclose(ours[0], theirs[0])
        assert np.array_equal(ours[1], theirs[1])
    with pytest.raises(ValueError, match="not 'cosine'"):
        spatial.cdist(a, b, "cosine")
