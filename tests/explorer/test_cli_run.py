import io
import json
import sys

import numba
import numpy as np
import pytest

from algorithms import get_problem, list_algorithms, list_problems, solve
from algorithms.problems.benchmark import Benchmark
from algorithms.support import progress
from explorer.cli import main


@pytest.fixture
def niching(capsys):
    def call(line, code=0):
        assert main(line.split()) == code
        return capsys.readouterr()

    return call


def test_list_names_everything(niching):
    words = niching("list").out.replace(",", " ").split()
    assert {*list_algorithms(), *list_problems()} <= set(words)


def test_list_describes_an_algorithm_a_suite_or_a_problem(niching):
    def words(line):
        return " ".join(niching(line).out.split())

    assert "population_size 100 NP: the number of members. At least 5." in words("list DE")
    assert "cec2013/F4 2 4 50,000 max" in words("list cec2013/f4")
    assert words("list inrand").count("inrand/f") == 8
    assert "ghost_lifetime" in words("list tdme")


def test_run_prints_each_optimum_once(niching):
    out = niching("run de-nrand-1 cec2013/F4 --seed 1").out
    assert out.startswith("4 global optima of cec2013/F4")
    assert "Found 4 of 4" in out
    assert "Found 1 of 4" in niching("run de cec2013/F4 --seed 1").out


def test_json_is_the_run_that_solve_makes(niching):
    line = "run tdme cec2013/F4 --seed 3 --budget 5e3 --param Small_Size=10 --json"
    facts = json.loads(niching(line).out)
    result = solve("tdme", "cec2013/F4", seed=3, budget=5000, small_size=10)
    assert (facts["nfev"], facts["parameters"]["small_size"], facts["known"]) == (5000, 10, 4)
    assert facts["x"][0] == result.x[0].tolist()
    assert facts["fun"] == get_problem("cec2013/F4")(facts["x"]).tolist()


def test_a_formula_with_its_local_optima(niching):
    line = "run tdme --formula x*sin(x) --bounds=0:10 --maximize --local --seed 1 --budget 5e3"
    facts = json.loads(niching(f"{line} --json").out)
    np.testing.assert_allclose(facts["x"], [[7.978666], [2.028758]], atol=1e-5)  # tan x = −x
    assert facts["is_global"] == [True, False]


def test_json_keeps_the_keys_of_version_1(niching):
    sample = {
        "version": 1, "algorithm": "de", "problem": "x", "maximize": False, "seed": 1,
        "x": [[2.0]], "fun": [2.0], "is_global": [True], "found": None, "known": None,
        "message": "",
    }  # fmt: skip
    facts = json.loads(niching("run de --formula x --bounds=2:3 --seed 1 --budget 900 --json").out)
    assert facts.items() >= sample.items()
    assert facts.keys() >= {"parameters", "nfev", "tolerance"}


@pytest.mark.parametrize("line", ["list iwo-delta-de", "run de --formula π --bounds=0:1"])
def test_a_console_that_cannot_print_greek(line, monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding="ascii", write_through=True)
    monkeypatch.setattr(console, "isatty", lambda: True)
    monkeypatch.setattr(sys, "stdout", console)
    assert main(line.split()) == 0
    assert rb"\u03" in console.buffer.getvalue()


@pytest.mark.parametrize(("terminal", "notices"), [(True, 1), (False, 0)])
def test_a_terminal_is_told_once_that_kernels_are_compiling(terminal, notices, capsys, monkeypatch):
    def compile_in(module):
        def kernel():
            return 1

        kernel.__module__ = module
        with progress.compile_notice():
            numba.njit(kernel)()
        return capsys.readouterr().err.count("Compiling")

    monkeypatch.setattr(progress._Notice, "said", False)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    modules = ("users_own", "algorithms.support.progress", "algorithms.support.progress")
    assert [compile_in(module) for module in modules] == [0, notices, 0]


def test_ctrl_c_prints_the_best_so_far(niching, monkeypatch):
    calls, evaluate = iter(range(10**9)), Benchmark.evaluate

    def interrupted(*arguments):
        if next(calls) == 20:
            raise KeyboardInterrupt
        return evaluate(*arguments)

    monkeypatch.setattr(Benchmark, "evaluate", interrupted)
    facts = json.loads(niching("run de cec2013/F4 --seed 1 --json", code=130).out)
    assert facts["nfev"] == 2000
    assert facts["fun"][0] > 199


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("list tdmee", "Did you mean 'tdme'"),
        ("run tmde cec2013/F4", "Did you mean 'tdme'"),
        ("run tdme F4", "Did you mean 'cec2013/F4'"),
        ("run tdme", "Name a problem"),
        ("run tdme cec2013/F4 --maximize", "takes no"),
        ("run tdme cec2013/F4 --budget 0", "budget must be at least 1"),
        ("run tdme cec2013/F4 --seed x", "--seed"),
        ("run de cec2013/F4 --param scale", "NAME=VALUE"),
        ("run de cec2013/F4 --param scael=1", "Did you mean 'scale'"),
        ("run de cec2013/F4 --param population_size=2", "at least 5"),
        ("run de --formula x", "needs a range"),
        ("run de --formula x+*2 --bounds=0:1", "--formula, character 3"),
        ("run de --formula x --bounds=1:0", "--bounds, character 1: The range of x1 is reversed"),
        ("run de --formula log(x) --bounds=-2:-1 --budget 500", "no finite value"),
    ],
)
def test_a_mistake_is_one_line(line, words, capsys):
    assert main(line.split()) != 0
    out, err = capsys.readouterr()
    assert words in err
    assert (out, err.count("\n")) == ("", 1)
