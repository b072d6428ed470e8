import tracemalloc

import numpy as np
import pytest
from pandas.testing import assert_frame_equal

from algorithms import Problem, Snapshot, count_optima, register, solve
from explorer.studies import read_curves, read_runs, study
from explorer.studies.cases import grid

QUICK = {"budget": 2000, "workers": 1, "progress": False}


@pytest.fixture
def register_guessing(own_registry):
    def guessing(objective, rng, params):
        while not objective.exhausted:
            yield Snapshot("guess", objective.sample(500, rng))

    return lambda revision=1: register("guessing", guessing, revision=revision)


def test_results_do_not_depend_on_the_workers_and_a_run_repeats_alone(tmp_path, register_guessing):
    register_guessing()
    own = Problem(lambda x: (x[0] ** 2 - 1) ** 2, [(-2, 2)], name="wells", optima=[-1, 1])
    frames = []
    for workers in (1, 2):
        path = tmp_path / f"{workers}.sqlite"
        options = QUICK | {"workers": workers}
        assert study(path, ["de-nrand-1", "guessing"], ["cec2013/F2", own], 3, **options) == 12
        frames.append(read_runs(path))
    assert_frame_equal(*frames)

    row = frames[0].query("label == 'de-nrand-1' and problem == 'cec2013/F2'").iloc[-1]
    alone = solve("de-nrand-1", "cec2013/F2", seed=int(row.seed), budget=2000)
    assert (row.best, row.peaks_found) == (alone.fun[0], count_optima("cec2013/F2", alone.x))


def test_only_missing_runs_are_made(store):
    assert study(store, "de", "cec2013/F1", 2, **QUICK) == 2
    assert study(store, "DE", "cec2013/f1", 2, parameters={"scale": 0.5}, **QUICK) == 0
    assert study(store, "de", "cec2013/F1", 3, seed=2, **QUICK) == 2
    assert read_runs(store).seed.tolist() == [1, 2, 3, 4]
    assert read_curves(store).query("seed == 4").evaluations.tolist() == list(range(40, 2001, 40))


def test_patterns_and_sweeps(store):
    sweep = {"population_size": np.array([20, 100]), "ring_radius": [1, 2]}
    study(store, "de-inrand-1?", "cec2013/F[12]", 1, parameters=sweep, **QUICK)
    runs = read_runs(store)
    assert runs.problem.unique().tolist() == ["cec2013/F1", "cec2013/F2"]
    assert runs.label.unique().tolist() == [
        "de-inrand-1r (population_size=20, ring_radius=1)",
        "de-inrand-1r (population_size=20, ring_radius=2)",
        "de-inrand-1r (population_size=100, ring_radius=1)",
        "de-inrand-1r (population_size=100, ring_radius=2)",
        "de-inrand-1v (population_size=20)",
        "de-inrand-1v (population_size=100)",
    ]


def test_revisions_are_kept_apart(store, register_guessing):
    register_guessing(revision=1)
    study(store, "guessing", "cec2013/F1", 2, **QUICK)
    register_guessing(revision=2)
    assert set(read_runs(store).label) == {"guessing (revision 1)"}
    with pytest.warns(UserWarning, match="revision 1, and this is revision 2"):
        assert study(store, "guessing", "cec2013/F1", 2, **QUICK) == 2
    assert set(read_runs(store).label) == {"guessing (revision 1)", "guessing (revision 2)"}


def test_two_functions_of_one_name_are_kept_apart(store):
    for centre in (0, 1, 0):
        study(store, "de", Problem(lambda x, c=centre: abs(x[0] - c), [(-2, 2)]), 1, **QUICK)
    assert read_runs(store).problem.nunique() == len(read_runs(store)) == 2


def test_a_failing_run_is_named_and_earlier_ones_are_kept(store):
    def brittle(x):
        return 1 / int(x[0] < 0.99)

    with pytest.raises(RuntimeError, match=r"de failed on brittle .* seed 1: ZeroDivisionError"):
        study(store, "de", ["cec2013/F1", Problem(brittle, [(0, 1)])], 1, **QUICK)
    assert read_runs(store).problem.tolist() == ["cec2013/F1"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"algorithms": "tdne"}, "Did you mean 'tdme'"),
        ({"problems": "cec2031/*"}, "No problem matches"),
        ({"problems": []}, "at least one"),
        ({"runs": 0}, "runs must be at least 1"),
        ({"algorithms": "*", "problems": "*", "runs": 10**6}, "at most 100,000,000 runs"),
        ({"parameters": dict.fromkeys(["scale", "crossover"], [0.5] * 2000)}, "4,000,000 comb"),
        ({"seed": -1}, "seed must be at least 0"),
        ({"workers": 0}, "workers must be at least 1"),
        ({"scheduler": "tcp://127.0.0.1:1"}, "not both"),
        ({"parameters": {"scael": 1}}, "Did you mean 'scale'"),
        ({"parameters": {"scale": [0.5, 7]}}, "scale must be at most 2"),
        ({"parameters": {"scale": []}}, "no values"),
    ],
)
def test_bad_input_is_refused_before_a_store_is_made(store, change, message):
    arguments = {"algorithms": "de", "problems": "cec2013/F1", "runs": 1, **QUICK, **change}
    with pytest.raises(ValueError, match=message):
        study(store, **arguments)
    assert not store.exists()


def test_a_long_study_starts_without_listing_its_runs(store, own_registry):
    def failing(objective, rng, params):
        raise ValueError("far enough")

    register("failing", failing)
    tracemalloc.start()
    try:
        with pytest.raises(RuntimeError, match="seed 1: ValueError: far enough"):
            study(store, "failing", "cec2013/F[1-5]", 10**6, **QUICK)
        assert tracemalloc.get_traced_memory()[1] < 50e6  # a list of them takes ten times that
    finally:
        tracemalloc.stop()


def test_a_pattern_reaches_the_cec_2026_suite_only_by_its_name():
    assert [case.problem for case in grid("de", "cec2026/F1-i1-?d", {})] == [
        "cec2026/F1-i1-2d",
        "cec2026/F1-i1-5d",
    ]
    assert {case.problem[:8] for case in grid("de", "cec*/F1*", {})} == {"cec2013/"}
