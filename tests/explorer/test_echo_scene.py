"""What Echo's scene says is true of the run. test_beats.py has the oracle for its equations."""

from functools import cache

import numpy as np
import pytest

from algorithms.optimizers.echo.events import Predicted, Sampled, Walked
from explorer.scene import why
from explorer.scene.papers.echo import shapes
from explorer.viewing.recording import Recording


@cache
def recorded(problem, budget, seed=1):
    return Recording("echo", f"cec2013/{problem}", seed, budget).advance()


def frames(recording, phase):
    return [i for i, moment in enumerate(recording.moments) if moment.snapshot.phase == phase]


def drawn(recording, frame, key):
    return [mark for mark in recording.marks(frame) if mark.layer.key == key]


def test_the_first_caption_says_whose_method_it_is():
    assert "our own method, not a paper's, and is not peer reviewed" in recorded("F4", 99).caption(
        0
    )


def test_hits_are_true_optima_and_each_has_its_story():
    recording, hits = recorded("F7", 6000), 0
    for frame in frames(recording, "predict"):
        (found,), (arrows,) = drawn(recording, frame, "hits"), drawn(recording, frame, "echoes")
        for x in (*found.x, *arrows.a, *arrows.b):
            assert np.linalg.norm(recording.problem.optima - x, axis=1).min() < 1e-3
        hits += len(found.x)
    (optima,) = drawn(recording, -1, "archive")
    stories = [
        why.explain(recording.scene, recording.moments, optima, i).story
        for i in range(len(optima.x))
    ]
    assert sum(story.startswith("It was predicted") for story in stories) == hits > 5
    assert sum(story.startswith("Search") for story in stories) == len(stories) - hits


@pytest.mark.parametrize("problem", ["F7", "F9"])
def test_every_predictions_numbers_give_the_point_that_was_tried(problem):
    recording, kinds = recorded(problem, 6000), set()
    for frame in frames(recording, "predict")[:6]:
        (predicted,) = recording.moments[frame].events(Predicted)
        for point, hit in zip(
            recording.moments[frame].snapshot.population.x, predicted.hit, strict=True
        ):
            slow = recording.slow_motion(frame, point)
            made = slow["predict"]
            a, b, summed = made.value("a"), made.value("b"), "from c" in made.text
            step = b - made.value("c") if summed else made.value("taken") * (b - a)
            assert np.allclose(a + step, point, atol=1e-4)
            assert (slow["verdict"].title == "A hit") == hit
            kinds.add(summed)
    assert kinds == {True, False}


def test_the_ellipse_holds_the_share_of_samples_that_two_deviations_should():
    recording, lengths = recorded("F12", 30_000), []
    for frame in frames(recording, "sample"):
        moment = recording.moments[frame]
        (sampled,), (ellipse,) = moment.events(Sampled), drawn(recording, frame, "gaussian")
        axes = ellipse.paths[0][[0, 12]] - sampled.mean  # a quarter turn apart
        if np.linalg.cond(axes) < 1e6 and np.abs(axes).max() > 1e-10:
            steps = moment.snapshot.population.x - sampled.mean
            lengths += np.linalg.norm(np.linalg.solve(axes.T, steps.T), axis=0).tolist()
    assert len(lengths) > 1000
    assert np.mean(np.array(lengths) < 1) == pytest.approx(1 - np.exp(-2), abs=0.04)


def test_counts_of_strides_worked_by_hand():
    anchor = np.array([1.0, 1.0])
    lattice = Walked(anchor, np.array([[2.0, 0], [1, 3]]), anchor, anchor)
    x = np.array([[6, 4], [0, -2], [6.2, 4]])
    assert shapes.counts(lattice, x).tolist() == [[2, 1], [0, -1], [2, 1]]
    assert shapes.on_lattice(lattice, x).tolist() == [True, True, False]


def test_a_walks_whole_strides_give_the_point_that_was_tried():
    runs = (recorded("F12", 30_000, seed) for seed in range(1, 30))
    recording, told = next(run for run in runs if frames(run, "walk")), 0
    for frame in frames(recording, "walk"):
        beat = recording.slow_motion(frame)["walk"]
        if "whole number" in beat.text:
            terms = [term.value for term in beat.equations[0] if term.value is not None]
            u, p, wholes, strides = terms[0], terms[1], np.array(terms[2::2]), np.array(terms[3::2])
            assert (wholes == wholes.round()).all()
            assert np.allclose(p + wholes @ strides, u, rtol=0, atol=1e-11)
            assert (recording.moments[frame].snapshot.population.x == u).all(axis=1).any()
            told += 1
    assert told
    for frame in frames(recording, "stride"):
        kept = "strides are kept" in recording.slow_motion(frame)["trial"].text
        assert kept == recording.caption(frame).endswith("yes.")
