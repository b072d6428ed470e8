"""A formula keeps its reading on its way through a link and an export."""

import runpy
from urllib.parse import urlencode

import pytest

from explorer.export import export
from explorer.export.choice import Choice
from explorer.viewing.links import read_link
from explorer.viewing.runs import ViewedRuns


@pytest.mark.parametrize(
    ("formula", "bounds", "goal", "value"),
    [
        ("a - b", "b=0:5, a=0:9", "max", -2),
        ("x^2 - 1; 4y", "0:5", "roots", 80**0.5),
        ("x - 2 = 4y", "0:5", "min", 3),
    ],
)
def test_a_link_and_its_python_lines_give_one_function(tmp_path, formula, bounds, goal, value):
    fields = {"formula": formula, "bounds": bounds, "goal": goal}
    runs = ViewedRuns(read_link(f"algorithm=de&budget=100&problem=formula&{urlencode(fields)}"))
    (tmp_path / "again.py").write_bytes(export(runs, "py", Choice())[1])
    again = runpy.run_path(str(tmp_path / "again.py"))["problem"]
    for problem in (runs.problem, again):
        assert problem([3, 1]) == pytest.approx([value])
        assert problem.maximize == (goal == "max")
    assert again.bounds.tolist() == runs.problem.bounds.tolist()
