"""The Workbench's Python side. Here the test asks for each turn, as the browser does."""

import pytest

from algorithms import Snapshot, list_algorithms, register
from explorer.dashboards.workbench import Workbench
from explorer.dashboards.workbench import page as page_module
from explorer.dashboards.workbench.sweep import Plan, Point, Sweep
from explorer.studies import read_runs, study, summarise


def finish(bench, turns=10_000):
    for _ in range(turns):
        if bench.chart.turn:
            bench._hear({"turn": bench.chart.turn})


@pytest.fixture
def bench():
    bench = Workbench(served=True)
    bench.form.problem.value, bench.form.values.value = "cec2013/F4", "40, 10"
    bench.form.seeds.value, bench.form.budget.value = "3", "2000"
    bench.start.click()
    return bench


def test_a_sweep_gives_the_numbers_of_the_same_study(tmp_path):
    sweep = Sweep(Plan.checked("de-nrand-1", "cec2013/F4", "population_size", "40, 10", 4, 4000))
    while not sweep.ended:
        sweep.advance(0)
    options = {"parameters": {"population_size": [10, 40]}, "workers": 1, "progress": False}
    study(tmp_path / "runs.sqlite", "de-nrand-1", "cec2013/F4", 4, budget=4000, **options)
    runs = read_runs(tmp_path / "runs.sqlite")
    assert runs.peaks_found.nunique() > 1
    assert [sweep.found[point] for point in sorted(sweep.found)] == runs.peaks_found.tolist()
    rows = summarise(runs)[["peak_ratio", "low", "high", "runs"]].itertuples(index=False)
    assert list(map(tuple, rows)) == list(sweep.estimates().values())


def test_stop_holds_in_the_middle_of_a_run_and_the_sweep_goes_on_from_there(bench, monkeypatch):
    monkeypatch.setattr(page_module, "MOMENT", 0)
    finish(bench, turns=210)  # the first run has 200 generations
    late = bench.chart.turn
    bench.stop.click()
    before = bench.sweep.progress
    bench._hear({"turn": late})
    assert 1 / 6 < bench.sweep.progress == before < 2 / 6
    assert bench.status.value.startswith("Stopped after 1 of 6 runs.")
    bench.start.click()
    assert bench.sweep.progress == before
    finish(bench)
    assert (bench.status.value, bench.progress.value) == ("6 of 6 runs done.", 1)


def test_a_replay_is_of_the_run_that_was_chosen(bench):
    finish(bench)
    bench._hear({"run": [1, 3]})
    title, player = bench.stage.children
    assert f"40, seed 3: {bench.sweep.found[Point(1, 3)]} of 4 optima" in title.value
    assert {"seed=3", "budget=2000", "p1.population_size=40"} <= set(player.state.split("&"))
    assert bench.chart.chosen == [1, 3]


@pytest.mark.parametrize(
    ("field", "text", "message"),
    [
        ("values", "", "from 1 to 10 values"),
        ("values", ",".join(map(str, range(10, 21))), "not 11"),
        ("values", "10, <b>", "must be a number, not &#x27;&lt;b&gt;"),
        ("values", "10, 30000", "served page"),
        ("seeds", "51", "at most 50"),
        ("budget", "3e6", "at most 2,000,000"),
        ("problem", "iwo/dielectric", "no list of optima"),
    ],
)
def test_bad_input_is_explained_and_the_results_stay(bench, field, text, message):
    finish(bench)
    getattr(bench.form, field).value = text
    bench.start.click()
    assert message in bench.alert.value
    assert (len(bench.chart.picture["runs"]), bench.chart.turn) == (6, 0)


def test_only_a_served_sweep_is_bounded_as_a_whole():
    typed = "de", "cec2013/F4", "scale", "0.5, 0.9", 11, 1e6
    assert Plan.checked(*typed).runs == 22
    with pytest.raises(ValueError, match="at most 20,000,000 in all"):
        Plan.checked(*typed, served=True)


def test_every_parameter_comes_with_values_that_may_be_served(bench):
    form = bench.form
    for algorithm in list_algorithms():
        form.algorithm.value = algorithm
        for _, name in form.parameter.options:
            form.parameter.value = name
            assert len(form.plan(served=True).values) > 1, name
    assert not bench.alert.value


def test_an_own_algorithm_needs_no_parameters_and_its_fault_is_shown(own_registry):
    calls = []

    def brittle(objective, rng, params):
        calls.append(1 / (2 - len(calls)))
        yield Snapshot("guess", objective.sample(5, rng))

    register("brittle", brittle, title="<i>Brittle")
    bench = Workbench()
    bench.form.algorithm.value = "brittle"
    bench.start.click()
    bench._guarded(lambda: finish(bench))()
    assert "seed 3 failed. ZeroDivisionError" in bench.alert.value
    assert (bench.status.value, bench.chart.turn) == ("Stopped after 2 of 10 runs.", 0)
    assert "&lt;i&gt;Brittle" in bench.heading.value
