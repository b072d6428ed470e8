"""Whole runs."""

import numpy as np
import pytest

from algorithms import count_optima, get_problem, solve, steps
from algorithms.optimizers.eode.events import Opposed, Restarted


def first_species(name="eode", **parameters):
    """The DE steps of the first species, which evolves alone."""
    run = steps(name, "cec2013/F4", seed=1, **parameters)
    return [next(run) for _ in range(43)][3:]


def test_the_steps_follow_both_loops():
    history = list(steps("eode", "cec2013/F4", seed=1))
    phases = ["start", "cluster", "balance", *["evolve"] * 40, "refine", "merge"]
    assert [step.phase for step in history[:45]] == phases
    assert [step.details.inner_generation for step in history[3:43]] == list(range(1, 41))
    assert [step.details.stage for step in history[3:43:14]] == [1, 2, 3]
    assert [step.details.generation for step in history if step.phase == "cluster"] == [1, 2, 3, 4]


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [({}, range(27, 40)), ({"jumping_from": 0, "jumping_to": 0.5}, range(21))],
)
def test_opposition_keeps_to_the_range_of_the_jumping_rate(parameters, expected):
    history = first_species(**parameters)
    jumps = [g for g, step in enumerate(history) if Opposed in map(type, step.events)]
    assert jumps == list(expected)


@pytest.mark.parametrize("restarts", ["always", "with-opposition"])
def test_restarts_can_wait_for_opposition(restarts):
    history = steps("eode", "cec2013/F4", seed=1, restarts=restarts)
    kinds = [set(map(type, step.events)) for step in history]
    opposed = {Opposed in each for each in kinds if Restarted in each}
    assert opposed == ({True, False} if restarts == "always" else {True})


def test_a_reversed_range_is_refused():
    with pytest.raises(ValueError, match=r"jumping_from \(0.67\) must not be above jumping_to"):
        solve("eode", "cec2013/F4", jumping_to=0.5)


@pytest.mark.parametrize(("name", "share"), [("eode-r", 0), ("eode-b", 1), ("eode-rb", 0.5)])
def test_a_variant_starts_its_share_of_mutants_from_the_best(name, share):
    donors = np.vstack([step.events[0].donors for step in first_species(name)])
    assert np.mean(donors[:, 0] == 0) == pytest.approx(share, abs=0.08)
    assert np.mean(donors[:, 3] != donors[:, 4]) == pytest.approx(0.5, abs=0.08)


def test_a_short_budget_finishes_some_species_rather_than_starting_all():
    history = list(steps("eode", "cec2013/F7", seed=1, budget=30_000))
    reached = {
        step.details.species: step.details.inner_generation
        for step in history
        if step.phase == "evolve"
    }
    finished = sum(len(labels) for labels, last in reached.items() if last == 40)
    started = sum(map(len, reached))
    assert started - 1 <= finished < len(set(history[2].species)) / 2


def test_cutting_all_species_gives_the_runs_of_revision_1():
    # Recorded before there was a choice. Himmelblau needs no library function, so they repeat.
    result = solve("eode", "cec2013/F4", seed=1, budget=20_000, second_cut="all")
    assert (len(result.x), result.x.sum()) == (5, pytest.approx(1.736301841305943, abs=1e-9))


def test_it_archives_himmelblaus_four_optima():
    problem = get_problem("cec2013/F4")
    result = solve("eode", problem, seed=1)
    assert count_optima(problem, result.x, 1e-4) == 4
    assert len(result.x) < 10


@pytest.mark.parametrize(("problem", "size", "generations"), [("F9", 4000, 40), ("F20", 800, 60)])
def test_the_defaults_are_the_papers(problem, size, generations):
    used = solve("eode", f"cec2013/{problem}", seed=1, budget=1).parameters
    assert (used["population_size"], used["max_generations"]) == (size, generations)
