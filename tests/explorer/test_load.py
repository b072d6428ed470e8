"""A user's own algorithm on the command line: from a file, and from a plug-in."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from pandas.testing import assert_frame_equal

from algorithms import Snapshot, list_algorithms, register, solve
from algorithms.core import registry
from algorithms.support.extensions import VARIABLE
from explorer.cli import main
from explorer.studies import read_runs

ROOT = Path(__file__).parents[2]
SOURCE = """\
from __future__ import annotations
import threading
from dataclasses import dataclass
from algorithms import Snapshot, register

LOCK = threading.Lock()  # no pickle could carry this to a worker
print("loading")

@dataclass(frozen=True)
class Params:
    size: int = 50

def guess(objective, rng, params):
    while not objective.exhausted:
        with LOCK:
            yield Snapshot("guess", objective.sample(1000 // (1000 // params.size), rng))

register("guess", guess, Params, summary="Pure luck.")
"""
RUN = ["guess", "cec2013/F4", "--budget", "200", "--seed", "3"]
STUDY = ["--algorithm", "guess", "--problem", "cec2013/F4", "--runs", "3", "--budget", "200"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, own_registry):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(registry, "_faults", None)
    monkeypatch.setenv(VARIABLE, "")
    Path("random.py").write_text(SOURCE, encoding="utf-8-sig", newline="\r\n")
    return tmp_path


@pytest.fixture
def install(tmp_path):
    def plug_in(name, source, target=""):
        site = tmp_path / "site"
        (info := site / f"{name}-1.dist-info").mkdir(parents=True)
        (info / "METADATA").write_text(f"Name: {name}\nVersion: 1\n")
        (info / "entry_points.txt").write_text(f"[niching.algorithms]\n{name} = {name}{target}\n")
        (site / f"{name}.py").write_text(source)
        sys.path.append(str(site))

    yield plug_in
    for name in [name for name in sys.modules if name.startswith("plug_")]:
        del sys.modules[name]


def test_run_list_and_export_know_a_loaded_algorithm(capsys):
    Path("other.py").write_text(SOURCE.replace('register("guess"', 'register("other"'))
    assert main(["run", *RUN, "--json", "--load", "random.py", "--load", "other.py"]) == 0
    printed = json.loads(capsys.readouterr().out)
    best = solve("guess", "cec2013/F4", 3, 200).fun[0]
    assert (printed["parameters"], printed["fun"][0]) == ({"size": 50}, best)
    assert list_algorithms()[-2:] == ["guess", "other"]
    assert main(["list", "guess", "--load", "random.py"]) == 0
    assert "Pure luck." in capsys.readouterr().out

    assert main(["export", *RUN, "--out", "again.py", "--load", "random.py"]) == 0
    del registry._algorithms["guess"]
    exec(Path("again.py").read_text(), names := {})
    assert names["result"].fun[0] == best


@pytest.mark.slow
def test_workers_and_later_processes_know_it_too():
    Path("random.py").rename("mine.py")
    for workers in "12":
        arguments = f"{workers}.sqlite", *STUDY, "--workers", workers, "--load", "mine.py"
        assert main(["study", *arguments]) == 0
    assert_frame_equal(read_runs("1.sqlite"), read_runs("2.sqlite"))

    registry.share_loaded()
    code = "import algorithms; print(algorithms.solve('guess', 'cec2013/F4', 1, 200).nfev)"
    env = os.environ | {"PYTHONPATH": str(ROOT)}
    assert subprocess.check_output([sys.executable, "-c", code], env=env, cwd=ROOT) == b"200\n"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (None, "bad.py cannot be loaded. No such file"),
        ("def f(:", "SyntaxError: invalid syntax (bad.py, line 1)"),
        (SOURCE + "oops", "bad.py, line 19: NameError: name 'oops' is not defined"),
        ("import sys\nsys.exit(0)", "bad.py, line 2: SystemExit"),
        ("x = 1", "bad.py registers no algorithm"),
        (SOURCE.replace('register("guess"', 'register("tdme"'), "'tdme' is a built-in"),
        (SOURCE.replace("int = 50", "int"), "parameters of guess: size has no default"),
        (SOURCE.replace("guess, Params", "guess, Params()"), "params must be a dataclass"),
    ],
)
def test_a_broken_file_gets_one_line_and_leaves_nothing_registered(capsys, source, message):
    if source:
        Path("bad.py").write_text(source)
    assert main(["run", *RUN, "--load", "bad.py"]) == 1
    (line,) = capsys.readouterr().err.removeprefix("loading\n").splitlines()
    assert message in line
    assert "guess" not in list_algorithms()


def test_a_fault_during_the_run_names_its_line(capsys):
    for command in (["run", *RUN], ["study", "s.sqlite", *STUDY, "--workers", "1"]):
        assert main([*command, "--param", "size=0", "--load", "random.py"]) == 1
        assert "random.py, line 16: ZeroDivisionError" in capsys.readouterr().err


def test_an_end_of_file_is_not_taken_for_ctrl_c(capsys):
    def reading(objective, rng, params):
        raise EOFError("Ran out of input")

    register("guess", reading)
    assert main(["run", *RUN]) == 1
    assert "EOFError: Ran out of input" in capsys.readouterr().err


def test_plug_ins_are_found_and_a_broken_one_disables_nothing_else(install, capsys):
    install("plug_module", SOURCE)
    lazy = SOURCE.replace('register("guess"', 'def add(): register("lazy"')
    install("plug_function", lazy, ":add")
    install("plug_broken", "import a_missing_library")
    assert main(["run", *RUN]) == 0
    assert "warning: The plug-in plug_broken" in capsys.readouterr().err
    assert {"guess", "lazy"} <= set(list_algorithms())
    assert main(["run", "absent", "cec2013/F4"]) == 1
    assert "No module named 'a_missing_library'" in capsys.readouterr().err


def test_an_own_algorithm_is_never_taken_for_a_built_in():
    def search(objective, rng, params):
        yield Snapshot("guess", objective.sample(5, rng))

    built_in = [name for name in list_algorithms() if registry.get_algorithm(name).built_in]
    assert built_in == list_algorithms()
    register("mine", search, family="rivals")
    register("mine", search, family="rivals")
    assert not registry.get_algorithm("mine").built_in
