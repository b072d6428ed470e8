"""Real processes, really interrupted. Each study must end as if nothing had happened."""

import json
import os
import signal
import sys
import time
from subprocess import DEVNULL, PIPE

import pytest
from pandas.testing import assert_frame_equal

from explorer.cli import main
from explorer.studies import read_runs, study
from explorer.studies.store import RESUME

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")

RUNS = 60
STUDY = ["--algorithm", "de-nrand-1", "--problem", "cec2013/F4", "--runs", str(RUNS)]


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    path = tmp_path_factory.mktemp("undisturbed") / "runs.sqlite"
    study(path, "de-nrand-1", "cec2013/F4", RUNS, workers=1, progress=False)
    return read_runs(path)


def assert_resumes(store, at_least, undisturbed, capsys):
    kept = len(read_runs(store))
    assert at_least <= kept < RUNS
    assert main(["study", str(store), *STUDY, "--workers", "1"]) == 0
    assert capsys.readouterr().out.endswith(f": {RUNS - kept}.\n")
    assert_frame_equal(read_runs(store), undisturbed)


@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_a_signal_loses_no_finished_run(store, launch, wait_for_runs, undisturbed, capsys, how):
    process = launch("explorer", "study", store, *STUDY, "--workers", 2, stderr=PIPE)
    stored = wait_for_runs(10, process)
    os.killpg(process.pid, getattr(signal, how))  # a terminal sends Ctrl-C to the whole group
    _, errors = process.communicate(timeout=120)
    if how == "SIGINT":
        assert process.returncode == 130
        assert "the same command resumes" in errors
        assert "Traceback" not in errors
    assert_resumes(store, stored, undisturbed, capsys)


def test_a_full_disk_loses_no_finished_run(store, launch, undisturbed, capsys):
    def limit_file_size():
        import resource

        resource.setrlimit(resource.RLIMIT_FSIZE, (24_576, 24_576))

    arguments = "explorer", "study", store, *STUDY, "--workers", 1
    process = launch(*arguments, stderr=PIPE, preexec_fn=limit_file_size)
    _, errors = process.communicate(timeout=120)
    assert process.returncode == 1
    assert f"error: {store}: " in errors
    assert "Finished runs are kept" in errors
    assert_resumes(store, 1, undisturbed, capsys)


LOCAL = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
QUIET = {"stdout": DEVNULL, "stderr": DEVNULL}


@pytest.fixture
def cluster(launch, tmp_path):
    """A scheduler with no workers yet, and its address."""
    pytest.importorskip("distributed")
    card = tmp_path / "scheduler.json"
    scheduler = launch("dask", "scheduler", *LOCAL, "--port", 0, "--scheduler-file", card, **QUIET)
    while not card.exists() or not card.read_text().rstrip().endswith("}"):
        assert scheduler.poll() is None
        time.sleep(0.05)
    return scheduler, json.loads(card.read_text())["address"]


def test_a_study_tells_of_missing_workers_and_of_a_lost_scheduler(
    store, launch, cluster, wait_for_runs, tmp_path
):
    scheduler, address = cluster
    (file := tmp_path / "mine.py").write_text(
        "from algorithms import Snapshot, register\n"
        "register('mine', lambda objective, rng, _: [Snapshot('', objective.sample(9, rng))])"
    )
    arguments = "--algorithm", "mine", "--problem", "cec2013/F4", "--runs", 10**5, "--load", file
    process = launch("explorer", "study", store, *arguments, "--scheduler", address, stderr=PIPE)
    advice = process.stderr.readline()
    assert "has no workers" in advice
    file.unlink()  # a worker on another machine would not have it
    command = advice.partition("with: ")[2].replace("--nworkers=-1", "--nworkers=1").split()
    launch(*command, *LOCAL, "--no-nanny", **QUIET)
    stored = wait_for_runs(3, process)
    scheduler.kill()
    lines = [line for line in process.stderr.read().splitlines() if not line.endswith(" left")]
    assert process.wait() == 1
    assert lines == [f"niching: error: The scheduler at {address} was lost. {RESUME}"]
    assert len(read_runs(store)) >= stored


def test_a_cluster_survives_a_killed_worker(store, launch, cluster, wait_for_runs, undisturbed):
    import distributed

    _, address = cluster
    workers = [
        launch("dask", "worker", address, *LOCAL, "--nthreads", 1, "--no-nanny", **QUIET)
        for _ in range(2)
    ]
    with distributed.Client(address, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=120)

    process = launch("explorer", "study", store, *STUDY, "--scheduler", address, **QUIET)
    wait_for_runs(10, process)
    workers[0].kill()
    assert len(read_runs(store)) < RUNS
    assert process.wait(timeout=180) == 0
    assert_frame_equal(read_runs(store), undisturbed)
