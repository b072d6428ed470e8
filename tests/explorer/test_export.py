"""`niching export`, and how the commands that serve fail."""

import csv
import runpy
import socket

import numpy as np
import pytest
from PIL import Image

from algorithms import Problem, count_optima
from explorer.cli import main
from explorer.export import Choice, export
from explorer.server.lab import copy_notebooks
from explorer.viewing.links import read_link
from explorer.viewing.runs import ViewedRuns


def run(out, *more, algorithm="tdme", problem="cec2013/F4"):
    return main(["export", algorithm, problem, "--out", str(out), *more])


def test_the_table_has_each_optimum_once(tmp_path):
    assert run(tmp_path / "optima.CSV", algorithm="de-nrand-1") == 0
    rows = list(csv.DictReader((tmp_path / "optima.CSV").read_text().splitlines()))
    points = [[float(row["x1"]), float(row["x2"])] for row in rows]
    assert count_optima("cec2013/F4", points) == len(rows) == 4


@pytest.mark.parametrize("problem", ["cec2013/F4", "peaks", "formula&formula=x%5E2%2B%CF%80y"])
def test_the_python_lines_repeat_the_run(tmp_path, problem):
    runs = ViewedRuns(read_link(f"problem={problem}&seed=5&budget=3000&p1.margin=0.5"))
    (tmp_path / "again.py").write_bytes(export(runs, "py", Choice())[1])
    repeated = runpy.run_path(str(tmp_path / "again.py"))["result"]
    np.testing.assert_array_equal(repeated.x, runs.lanes[0].advance().run.result().x)


def test_a_film_has_its_frames_and_they_differ(tmp_path):
    assert run(tmp_path / "race.gif", "--length", "5", "--budget", "2000", algorithm="tdme,de") == 0
    with Image.open(tmp_path / "race.gif") as film:
        assert film.n_frames == 5  # Pillow would merge equal frames


def test_a_users_words_stay_text():
    name = "</title><script>$\\oops$"
    own = Problem(lambda x: x[0], (0, 1), name=name)
    runs = ViewedRuns(read_link("problem=own&budget=100", own))
    assert b"</title><script>" not in export(runs, "html", Choice())[1]
    assert b"$\\oops$" in export(runs, "svg", Choice())[1]


@pytest.mark.parametrize(
    ("out", "more", "cause"),
    [
        ("run.doc", [], "Unknown file type 'doc'"),
        ("absent/run.png", [], "there is no folder"),
        ("folder.png", ["--budget", "100"], "cannot write it"),
        ("kept.png", ["--budget", "100", "--frame", "99"], "--frame must be at most"),
        ("kept.png", ["--param", "margin"], "NAME=VALUE"),
    ],
)
@pytest.mark.filterwarnings("ignore::DeprecationWarning")  # as outside pytest
def test_a_failure_is_one_line_and_leaves_the_files_as_they_were(
    tmp_path, capsys, out, more, cause
):
    (tmp_path / "folder.png").mkdir()
    (tmp_path / "kept.png").write_text("mine")
    assert run(tmp_path / out, *more) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert sorted(path.name for path in tmp_path.iterdir()) == ["folder.png", "kept.png"]
    assert (tmp_path / "kept.png").read_text() == "mine"


@pytest.mark.parametrize("command", [[], ["serve"], ["lab"]])
def test_a_busy_port_is_one_line(capsys, command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main([*command, "--port", str(port), "--no-browser"]) == 1
    assert (
        capsys.readouterr().err
        == f"niching: error: Port {port} is busy. Choose another with --port.\n"
    )


def test_notebooks_are_copied_but_never_overwritten(tmp_path):
    edited, deleted, *_ = copy_notebooks(tmp_path)
    edited.write_text("my notes")
    deleted.unlink()
    assert copy_notebooks(tmp_path) == [deleted]
    assert edited.read_text() == "my notes"
