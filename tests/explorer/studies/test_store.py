import shutil
import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from pandas.testing import assert_frame_equal

from explorer.cli import main
from explorer.studies import read_curves, read_runs, study, summarise
from explorer.studies.cases import Job, make_case
from explorer.studies.measure import Outcome, Scale
from explorer.studies.store import Store

SAMPLE = Path(__file__).with_name("version-1.sqlite")  # never made again: releases must read it
STUDY = ["--algorithm", "de", "--problem", "cec2013/F1", "--runs", "1", "--workers", "1"]


def run_sql(path, statement):
    with closing(sqlite3.connect(path)) as db, db:
        db.execute(statement)


def test_a_store_of_version_1_can_be_read_and_extended(store):
    shutil.copy(SAMPLE, store)
    runs = read_runs(store, accuracy=1e-3)
    assert len(runs) == 8
    assert runs.query("problem == 'cec2013/F4'").peaks_found.tolist() == [0, 0, 3, 2]
    assert len(read_curves(store)) == 8 * 50
    with pytest.raises(ValueError, match="stored in format 1"):
        summarise(runs, "dynamic_f1")
    assert store.read_bytes() == SAMPLE.read_bytes()

    first = runs.iloc[0]
    options = {"seed": first.seed, "budget": first.budget, "workers": 1, "progress": False}
    assert study(store, first.algorithm, first.problem, 3, **options) == 1
    after = read_runs(store, accuracy=1e-3)
    assert after.dynamic_f1.notna().tolist() == [index == 2 for index in range(9)]
    assert_frame_equal(after.drop(2).reset_index(drop=True), runs)


def test_a_store_of_version_2_can_be_read():
    runs = read_runs(SAMPLE.with_name("version-2.sqlite"), accuracy=1e-2)
    assert runs.dynamic_f1.tolist() == [0.029808, 0.031731, 0.712034, 0.676267]
    assert runs.robust_peak_ratio.round(4).tolist() == [0.7277, 0.7969, 1.0, 1.0]


def test_a_parameter_that_was_added_later_orphans_no_run(store):
    options = {"budget": 200, "workers": 1, "progress": False}
    study(store, "de", "cec2013/F1", 2, **options)
    run_sql(store, "UPDATE cases SET parameters = json_remove(parameters, '$.scale')")
    assert study(store, "de", "cec2013/F1", 3, **options) == 1
    assert read_runs(store)[["label", "seed"]].to_numpy().tolist() == [["de", s] for s in (1, 2, 3)]
    assert study(store, "de", "cec2013/F1", 1, parameters={"scale": 0.9}, **options) == 1


def add_run(opened, seed, budget=100):
    outcome = Outcome(budget, 0.466, 1, [seed / 7] * 20)
    job = Job(make_case("de", "cec2013/F1", budget=budget), seed)
    opened.add(job, outcome, Scale(0, 0, 1e-4, True))


@pytest.mark.parametrize("start", ["new", "version 1"])
def test_studies_that_begin_one_store_at_once_all_keep_their_runs(tmp_path, start):
    together = threading.Barrier(4)

    def begin(path, seed):
        together.wait()
        with Store(path, create=True) as opened:
            add_run(opened, seed)

    for trial in range(8):
        path = tmp_path / f"{trial}.sqlite"
        if start != "new":
            shutil.copy(SAMPLE, path)
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(begin, [path] * 4, range(4)))
        with Store(path) as opened:
            assert opened.seeds()[make_case("de", "cec2013/F1", budget=100)] == {0, 1, 2, 3}
    assert len(list(tmp_path.iterdir())) == 8


@pytest.fixture(scope="module")
def larger(tmp_path_factory):
    path = tmp_path_factory.mktemp("larger") / "runs.sqlite"
    with Store(path, create=True) as opened:
        for seed in range(10**6, 10**6 + 40):
            for budget in (100, 200):
                add_run(opened, seed, budget)
    return path


@pytest.mark.parametrize("lost", [1, 7, 20, 3000, 4096, 5000, "a page in the middle"])
def test_a_damaged_store_is_refused_and_its_intact_runs_can_be_saved(store, larger, capsys, lost):
    whole = larger.read_bytes()
    cut = isinstance(lost, int)
    content = whole[:-lost] if cut else whole[: 5 * 4096] + bytes(4096) + whole[6 * 4096 :]
    store.write_bytes(content)
    for arguments in (["study", str(store), *STUDY], ["table", str(store)]):
        assert main(arguments) == 1
        assert "--salvage NEW.sqlite" in capsys.readouterr().err

    new = store.with_name("new.sqlite")
    rescue = ["table", str(store), "--salvage", str(new), "--metric", "best"]
    assert main(rescue) == 0
    saved, before = read_curves(new), read_curves(larger)
    assert len(saved.merge(before)) == len(saved)  # nothing was misread
    assert len(before) * 0.7 < len(saved) < len(before)
    assert main(rescue) == 1
    assert "File exists" in capsys.readouterr().err
    assert store.read_bytes() == content


@pytest.mark.parametrize("kind", ["text", "empty", "database", "newer", "truncated"])
def test_a_file_that_cannot_be_used_is_explained_and_left_untouched(store, capsys, kind):
    message = "is not a study store"
    if kind == "database":
        run_sql(store, "CREATE TABLE runs (mine)")
    elif kind == "newer":
        shutil.copy(SAMPLE, store)
        run_sql(store, "PRAGMA user_version = 3")
        message = "is a store of format 3"
    elif kind == "truncated":
        store.write_bytes(SAMPLE.read_bytes()[:5000])
        message = "is damaged"
    else:
        store.write_text("My thesis" if kind == "text" else "")
    before = store.read_bytes()
    for arguments in (["study", str(store), *STUDY], ["table", str(store)]):
        assert main(arguments) == 1
        assert f"{store} {message}" in capsys.readouterr().err
    assert store.read_bytes() == before
    assert list(store.parent.iterdir()) == [store]


def test_reading_makes_no_file(store, capsys):
    assert main(["table", str(store)]) == 1
    assert "No such file" in capsys.readouterr().err
    assert not store.exists()


def test_a_table_is_never_written_over_its_store(store, capsys):
    shutil.copy(SAMPLE, store)
    assert main(["table", str(store), "--out", str(store)]) == 1
    assert "is the store itself" in capsys.readouterr().err
    assert store.read_bytes() == SAMPLE.read_bytes()
