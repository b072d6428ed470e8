import json

import numpy as np
import pytest

from explorer.cli import main


@pytest.fixture
def run(capsys):
    def call(formula, bounds, *flags):
        options = ["--formula", formula, f"--bounds={bounds}", "--seed=1", "--budget=5000", *flags]
        assert main(["run", "de", *options]) == 0
        return capsys.readouterr().out

    return call


def test_the_reading_comes_before_the_result(run):
    assert run("x*e^-2x", "1...5").splitlines()[:3] == [
        "Read as: minimise f(x) = x*e^(-2)*x",
        "     on: x in [1, 5]",
        "Note: x*e^-2x is read as x*e^(-2)*x. For a longer exponent, put it in brackets.",
    ]
    assert "only a value of 0 is a root" in run("x^2 + 1 = 0", "±5")


def test_json_has_the_reading_and_follows_its_order(run):
    facts = json.loads(run("(a - 1)^2 + (b - 3)^2", "b=0:5, a=-2:2", "--json"))
    assert facts["x"][0] == pytest.approx([3, 1], abs=1e-4)
    assert facts["reading"] == {
        "formula": "f(b, a) = (a - 1)^2 + (b - 3)^2",
        "bounds": "b in [0, 5], a in [-2, 2]",
        "variables": ["b", "a"],
        "box": [[0, 5], [-2, 2]],
        "equations": 0,
        "notes": ["In the results, x1 is b, x2 is a."],
    }


def test_roots_of_a_system_come_in_order(capsys):
    assert main(["roots", "x^2 + y^2 = 25; x*y = 12", "--bounds=±9", "--seed=1", "--json"]) == 0
    facts = json.loads(capsys.readouterr().out)
    np.testing.assert_allclose(facts["x"], [(-4, -3), (-3, -4), (3, 4), (4, 3)])
    assert (facts["complete"], facts["reading"]["equations"]) == (True, 2)


@pytest.mark.parametrize(
    ("equation", "code", "words"),
    [
        ("-x^3 + x", 0, "3 roots"),
        ("1/x = 0", 0, "No root was found"),
        ("x = = 1", 1, "The equation, character 5"),
    ],
)
def test_roots_says_what_it_found_or_what_is_wrong(capsys, equation, code, words):
    assert main(["roots", equation, "--bounds=-2:2", "--seed=1", "--budget=1500"]) == code
    assert words in "".join(capsys.readouterr())
