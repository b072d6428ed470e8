import json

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
