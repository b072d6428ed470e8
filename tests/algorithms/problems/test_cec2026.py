import sys

import numpy as np
import pytest

from algorithms import count_optima, get_problem, list_problems
from algorithms.problems.suites import cec2026
from algorithms.problems.suites.cec2026.streams import normals
from explorer.cli import main

# Computed by the organisers' program of February 2026 (Ahrari, Fieldsend, Preuss, Li and
# Epitropakis, CEC 2026 competition on niching methods).
# fmt: off
OFFICIAL = [
    ("F6-i3-20d", [1] * 20, 210.742182837801),
    ("F1-i2-2d", [1.1538511148125385, -1.1632244573811654], 2500.69090479019),
    ("F10-i11-2d", [-1.4424233576860699, 2.362338159474545], -198.043303813776),
    ("F15-i1-2d", [0.5474970044382266, -1.1254775554259822], 375.352410976256),
    ("F12-i13-2d", [0.9930705720113098, -4.717140256494226], 383.130802151935),
    ("F2-i7-5d", [-0.7614968862993692, 1.784851110540516, -2.147367859495055, -3.5778212300993886,
        -3.0646544593274316], -168.951728689886),
    ("F3-i8-5d", [-3.5116869051119206, -3.8974734886365936, -3.2663579375192, -0.8975680704277975,
        -2.5516838181253023], 2126.18152691614),
    ("F12-i2-5d", [3.001588802559912, 1.4394658369523627, -0.3593047389969861, 0.16349843101855654,
        -4.515765106732012], 347464.087128934),
    ("F5-i10-5d", [0.694460203270971, 0.6209399474536177, 0.42915661929430193, 0.661163410614428,
        -0.8252437687225918], -372.652177331062),
    ("F16-i6-5d", [1.8382321159865196, -2.8392568289859166, -2.712136443604031, 2.7279399256333026,
        2.605632317860752], 2163.38178278697),
    ("F7-i12-5d", [3.9892354523504476, -4.180082178938637, 1.7788466313080251, -2.2379449113136927,
        3.408381234942116], 377.387029100489),
    ("F9-i3-10d", [0.9181825795976746, 3.4596399581055266, 0.20133949078247415, -1.7505258117063125,
        -1.1651629231722236, -2.245026676277252, 2.7164739913821094, 4.717081678667675,
        -4.67441629768463, -2.115232626701402], 86268.8680406572),
]
# fmt: on


@pytest.mark.parametrize(("name", "point", "value"), OFFICIAL, ids=[row[0] for row in OFFICIAL])
def test_values_are_the_organisers(name, point, value):
    assert get_problem(f"cec2026/{name}")(point)[0] == pytest.approx(value, rel=1e-10)


def test_the_normal_table_is_the_organisers():
    official = [-0.6490137652, 1.1811660420, -0.7584532973, 0.64442395, 1.9486054]
    assert normals()[[0, 1, 2, 999, 9999]] == pytest.approx(official, abs=5e-8)


@pytest.mark.parametrize("number", range(1, 17))
def test_numpy_alone_gives_the_same_values_in_any_batch(number, monkeypatch):
    dimension = cec2026.DIMENSIONS[(number + number // 9) % 4]
    name = cec2026.problem_name(number, number % 15 + 1, dimension)
    problem = get_problem(name)
    monkeypatch.setitem(sys.modules, "llvmlite", None)
    plain = get_problem(name)
    monkeypatch.undo()
    assert type(plain.fun) is not type(problem.fun)

    rng = np.random.default_rng(number)
    near = [problem.optima + 10.0**k * rng.normal(size=problem.optima.shape) for k in range(-9, 2)]
    x = np.vstack([*near, rng.uniform(-5, 5, (51, dimension))])
    values = problem(x)
    assert values == pytest.approx(plain(x), rel=1e-10, abs=1e-9)
    assert values.tolist() == [problem(point)[0] for point in x]
    assert values.min() >= problem.optimum_value - 1e-10
    assert problem(problem.optima) == pytest.approx(problem.optimum_value, abs=1e-10)
    assert count_optima(problem, problem.optima) == (20 if number <= 8 else 10)
    assert problem.budget == 20_000 * dimension
    assert np.isnan([each([np.nan] * dimension) for each in (problem, plain)]).all()


def test_instances_run_from_one_block_to_no_rotation():
    for instance in range(1, 16):
        turns = cec2026.layout_of(3, instance, 10).rotations()
        assert turns @ turns.transpose(0, 2, 1) == pytest.approx(np.tile(np.eye(10), (20, 1, 1)))
    assert np.all(cec2026.layout_of(3, 1, 10).rotations() != 0)
    assert np.all(cec2026.layout_of(3, 15, 10).rotations() == np.eye(10))


def test_the_suite_is_listed_only_when_it_is_named():
    for pattern in (None, "*", "cec*", "*-2d"):
        assert not any("2026" in name for name in list_problems(pattern))
    for pattern in ("cec2026", "CEC2026/", "cec2026/*", "cec2026*"):
        assert len(set(list_problems(pattern))) == 960
    assert list_problems("cec2026/F6-i3-*") == [f"cec2026/F6-i3-{d}d" for d in (2, 5, 10, 20)]
    assert get_problem(" CEC2026/f6-I3-20D").name == "cec2026/F6-i3-20d"


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("cec2026/F06-i03-20d", "Did you mean 'cec2026/F6-i3-20d'"),
        ("F6-i3-20d", "Did you mean 'cec2026/F6-i3-20d'"),
        ("cec2026/F6", "F6'. Its names are like .* instance 1 to 15"),
        ("cec2026/F6-i3-3d", "2, 5, 10 or 20 variables"),
        ("F6", "Did you mean 'cec2013/F6'"),
    ],
)
def test_a_near_miss_gets_a_hint(typed, advice):
    with pytest.raises(ValueError, match=advice):
        get_problem(typed)


def test_the_command_describes_the_suite_in_a_screenful(capsys):
    def printed(*names):
        assert main(["list", *names]) == 0
        return " ".join(capsys.readouterr().out.split())

    assert printed().count("cec2026/") == 1
    assert "F14 10 -396.3 Rastrigin" in printed("cec2026")
    assert printed("cec2026/") == printed("cec2026")
    assert "cec2026/F6-i3-20d 20 20 400,000 min" in printed("cec2026/F6-i3-*")
