"""The player as a widget among others, before any browser shows it."""

import ipywidgets
import numpy as np
import pytest
import traitlets

from algorithms import Problem, steps
from explorer import explore


def test_step_is_that_of_the_frame_and_follows_a_linked_slider():
    expected = list(steps("de", "cec2013/F4", 3, 1000))
    player, slider, seen = explore("de", "cec2013/F4", 3, 1000, frame=2), ipywidgets.IntSlider(), []
    ipywidgets.link((player, "frame"), (slider, "value"))
    player.observe(lambda change: seen.append(change.new), "step")
    assert slider.value == player.step.generation == 2
    slider.value = 5
    slider.value = 100
    for step, wanted in zip(seen, (expected[5], expected[-1]), strict=True):
        assert step.evaluations == wanted.evaluations
        np.testing.assert_array_equal(step.population, wanted.population)
        np.testing.assert_array_equal(step.values, wanted.values)
    with pytest.raises(traitlets.TraitError, match="read-only"):
        player.step = None


def test_a_race_counts_the_frames_of_all_its_lanes():
    lanes = [("de", {"population_size": size}) for size in (10, 25)]
    player = explore(lanes, "cec2013/F4", budget=200, evaluations=76)
    assert player.frame == 6  # at 25, 30, 40, 50, 60, 70 and 75 evaluations
    assert player.step.evaluations == 70
    player.frame = 0
    assert player.step.evaluations == 20


def test_nothing_is_run_until_a_step_is_asked_for():
    calls = []
    player = explore("de", Problem(lambda x: calls.append(x) or 0.0, [(0, 1)] * 2), frame=1)
    assert not calls
    assert player.step.evaluations == len(calls)


@pytest.mark.parametrize("wrong", [{}, {"index": -1}, {"index": "3"}, {"index": 1, "layr": "x"}])
def test_a_selection_is_completed_or_refused(wrong):
    player = explore("de", "cec2013/F4")
    player.selected = {"index": np.int64(3)}
    with pytest.raises(traitlets.TraitError, match="selected must be"):
        player.selected = wrong
    assert player.selected == {"lane": 0, "layer": "population", "index": 3}
