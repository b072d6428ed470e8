import os
from pathlib import Path

import nbformat
import pandas as pd
import pytest
from nbclient import NotebookClient

from explorer.cli import main
from explorer.papers import Report, list_papers, reproduce
from explorer.papers.renew import renew
from explorer.studies.cases import make_case
from explorer.studies.execute import execute
from explorer.studies.store import Store

ROOT = Path(__file__).parents[3]


def test_one_cell_can_be_run_again(tmp_path, capsys):
    options = "--table 4 --problem iwo/f8 --algorithm iwo-delta-de --runs 3 --workers 1"
    assert main(["reproduce", "iwo-delta-de", *options.split(), "--out", str(tmp_path)]) == 0
    assert "rests on 3 of" in capsys.readouterr().out
    written = sorted(file.name for file in tmp_path.iterdir())
    assert written == ["iwo-delta-de-table-4.csv", "iwo-delta-de.html", "runs.sqlite"]
    table = pd.read_csv(tmp_path / written[0])
    run = table[table.runs > 0]
    assert run[["problem", "runs", "published"]].to_numpy().tolist() == [["f8", 3, 3.84]]
    assert set(table[table.algorithm == "S-CMA"].verdict) == {"quoted"}


def test_without_runs_the_shipped_ones_are_written_and_named_as_such(tmp_path, capsys):
    assert main(["reproduce", "de-inrand", "--table", "II", "--out", str(tmp_path)]) == 0
    assert "These are the shipped runs" in capsys.readouterr().out
    assert not (tmp_path / "runs.sqlite").exists()
    table = pd.read_csv(tmp_path / "de-inrand-table-ii.csv")
    assert set(table.query("algorithm == 'DE/inrand/1R' and metric == 'peak_ratio'").runs) == {100}


@pytest.mark.parametrize("paper", ["de-inrand", "cec2013"])
def test_figures_are_written_from_however_few_runs(tmp_path, paper):
    problem = "inrand/f1" if paper == "de-inrand" else "cec2013/F1"
    report = reproduce(
        paper, 1, tmp_path, problems=[problem], algorithms=["de-nrand-1"], workers=1,
        figure_format="svg", progress=False,
    )  # fmt: skip
    figures = list(tmp_path.glob("*.svg"))
    assert len(figures) == len(report.figures)
    assert all(b"<svg" in figure.read_bytes() for figure in figures)


def test_renewing_drops_what_is_stale_and_makes_only_what_is_missing(tmp_path):
    kept, dropped, changed, added = (make_case("de", f"iwo/f{n}", budget=300) for n in (1, 2, 3, 4))
    store = tmp_path / "runs.sqlite"
    execute(store, dict.fromkeys((kept, dropped, changed), range(1, 2)), 1, progress=False)
    due = {kept: 2, changed: 1, added: 1}
    with pytest.raises(ValueError, match="problem"):
        renew(store, due, ["iwo/f33"])
    assert renew(store, due, ["iwo/f3"], workers=1) == 3
    with Store(store) as opened:
        assert opened.seeds() == {kept: {1, 2}, changed: {1}, added: {1}}


def test_a_figure_is_saved_in_each_format():
    figure = Report("tdme").figure("Figure 2")
    assert figure.encode("pdf").startswith(b"%PDF")
    assert figure.encode("png").startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("tdne", "Did you mean 'tdme'"),
        ("tdme --table 12", "Unknown table"),
        ("tdme --format gif", "Unknown figure format"),
        ("tdme --problem iwo/*", "No problem matches"),
        ("tdme --runs 0", "runs must be at least 1"),
        ("all --table 2", "need one paper"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(tmp_path, capsys, arguments, message):
    assert main(["reproduce", *arguments.split(), "--out", str(tmp_path / "out")]) == 1
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_the_notebooks_are_kept_without_outputs():
    for paper in list_papers():
        notebook = nbformat.read(ROOT / "notebooks" / "papers" / f"{paper}.ipynb", 4)
        assert not any(cell.get("outputs") for cell in notebook.cells), paper


@pytest.mark.skipif("INSTALLED_NICHING" in os.environ, reason="the wheel's pages show the same")
@pytest.mark.parametrize("paper", list_papers())
def test_a_notebook_shows_every_table_and_figure(paper, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    notebook = nbformat.read(ROOT / "notebooks" / "papers" / f"{paper}.ipynb", 4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    NotebookClient(notebook, timeout=600).execute()
    shown = [output.get("data", {}) for cell in code for output in cell.outputs]
    report = Report(paper)
    assert sum("image/png" in data for data in shown) == len(report.figures)
    assert sum("<table>" in data.get("text/html", "") for data in shown) == len(report.tables)
    assert len(shown) == len(code)  # no warnings
