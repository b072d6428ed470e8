"""What a browser runs: the algorithms and the player, in a Python that has only numpy."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from algorithms.problems import constants
from tests.explorer.site.every_run import everything

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[3]
PROGRAM = """
import json, pathlib, sys
sys.path[:0] = sys.argv[1:]
from algorithms.problems import constants
from algorithms.support import compiled
from algorithms.support.plain import spatial
from tests.explorer.site.every_run import everything
assert not compiled.COMPILED
constants.PACKED = pathlib.Path(sys.argv[1], "constants.npz")
spatial.provide()
json.dump(everything(), sys.stdout)
"""


def test_every_algorithm_and_problem_gives_the_kernels_results(tmp_path):
    for part in Path(np.__file__).parents[1].glob("numpy*"):
        (tmp_path / part.name).symlink_to(part)
    (tmp_path / "constants.npz").write_bytes(constants.packed())
    command = [sys.executable, "-I", "-S", "-c", PROGRAM, tmp_path, ROOT]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    plain, compiled = json.loads(done.stdout), everything()

    wrong = [
        f"{name}: {plain['runs'][name]['error']}"
        for name, run in compiled["runs"].items()
        if plain["runs"][name]["error"] != run["error"]
        or plain["runs"][name]["numbers"] != pytest.approx(run["numbers"], abs=1e-6)
    ]
    assert not wrong
    for name, values in compiled["values"].items():
        assert plain["values"][name] == pytest.approx(values, rel=1e-9, abs=1e-9), name
