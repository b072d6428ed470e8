"""What a recording keeps, and what a session answers about it."""

import itertools
import json
import tracemalloc

import numpy as np
import pytest

from algorithms import Problem, count_optima, get_problem, solve
from explorer.player.session import Session
from explorer.scene import landscape, territories
from explorer.viewing.links import read_link
from explorer.viewing.recording import Recording
from explorer.viewing.runs import ViewedRuns


def test_watching_changes_nothing_and_scores_as_the_suite_does():
    recording = Recording("crowding-de", "cec2013/F4", 3)
    while not recording.finished:
        recording.advance(frames=len(recording) + 50).marks(-1)
    result = solve("crowding-de", "cec2013/F4", 3)
    np.testing.assert_array_equal(recording.run.result().x, result.x)
    assert recording.found[-1] == count_optima("cec2013/F4", result.x)


def test_milestones_account_for_every_optimum_found_and_lost():
    recording = Recording("de", "cec2013/F6", 1, 100_000).advance()
    balance = np.zeros(len(recording), int)
    for milestone in recording.milestones:
        balance[milestone.frame] += {"found": 1, "lost": -1}[milestone.kind]
    assert balance.cumsum().tolist() == recording.found
    assert balance.min() < 0


def test_a_run_too_long_for_its_memory_is_thinned_to_fit():
    Recording("de", "cec2013/F20", 1, 500).advance()
    tracemalloc.start()
    recording = Recording("de", "cec2013/F20", 1, 100_000, memory=8_000_000).advance()
    used, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert 4e6 < used < 8.8e6
    assert recording.skipped == 1000 - len(recording)
    assert recording.moments[-1].evaluations == 100_000


def test_a_function_that_raises_leaves_the_player_its_frames():
    calls = itertools.count()

    def fragile(x):
        return 1 / (next(calls) != 56) + x[0]

    session = Session(Problem(fragile, [(0, 1)] * 2))
    session.open("problem=own")
    while not (news := session.advance()[0]["lanes"][0])["finished"]:
        pass
    assert "ZeroDivisionError" in news["failure"]
    assert "at x = [" in news["failure"]
    assert [frame["generation"] for frame in session.frames(0, [0])[0]["frames"]] == [0]


@pytest.mark.parametrize("dimension", [1, 2, 3])
@pytest.mark.parametrize("value", [np.nan, 1.0])
def test_answers_are_valid_json_even_for_a_function_that_is_flat_or_nan(dimension, value):
    bounds = [(0, 1), (2, 2), (0, 1)][:dimension]
    session = Session(Problem(lambda x: np.full(len(x), value), bounds, vectorized=True))
    replies = [session.open("problem=own&algorithm=de,tdme&budget=300"), session.advance()]
    replies += [
        session.frames(1, [0]),
        session.answer("ground", {"window": landscape.WHOLE, "samples": 50}),
        session.answer("why", {"lane": 0, "frame": 0, "key": "population", "index": 3}),
        session.answer("slow", {"lane": 0, "frame": 0, "key": "rank", "index": 0}),
        session.answer("slow", {"lane": 1, "frame": 0, "key": "population", "index": 3}),
    ]
    assert "Member 4" in json.dumps([reply for reply, _ in replies], allow_nan=False)


@pytest.mark.parametrize("hole", [lambda: np.nan, lambda: 1 / 0])
def test_the_landscape_masks_where_there_is_no_value(hole):
    problem = Problem(lambda x: hole() if x[0] < 0.5 else x[1], [(0, 1)] * 2)
    heights = landscape.heights(landscape.plane_of(problem), samples=12)
    assert np.isnan(heights[:, :6]).all()
    assert (heights[0, 6:] > 0.9).all()  # minimised, so the lowest values stand highest
    assert (heights[-1, 6:] < 0.1).all()


def test_the_landscape_of_shubert_shows_its_plain_and_singles_out_its_optima():
    problem = get_problem("cec2013/F6")
    heights = landscape.heights(landscape.plane_of(problem))
    assert np.subtract(*np.quantile(heights, [0.75, 0.25])) > 0.25
    summits = np.argwhere(heights > 0.9)[:, ::-1] / 399 * 20 - 10
    gaps = np.linalg.norm(summits[:, None] - problem.optima, axis=2)
    assert gaps.min(axis=0).max() < 0.05
    assert gaps.min(axis=1).max() < 0.3


def test_drawn_territories_tile_the_box_and_margins_lie_at_their_ratio():
    seeds, bounds = np.random.default_rng(1).random((15, 2)), np.array([(0.0, 1), (0, 1)])
    outlines = [territories.territory(seeds, i, bounds).T for i in range(15)]
    assert sum(x[:-1] @ y[1:] - x[1:] @ y[:-1] for x, y in outlines) / 2 == pytest.approx(1)
    arcs = np.vstack(territories.margins(seeds, 0, bounds, 0.2))
    distances = np.linalg.norm(arcs[:, None] - seeds, axis=2)
    np.testing.assert_allclose(distances[:, 0] / distances.min(axis=1), 1.2)


@pytest.mark.parametrize(("frame", "opens"), [(0, 0), (2, 2), (99, 9)])
def test_a_view_opens_at_its_frame_however_far_its_run_is_recorded(frame, opens):
    runs = ViewedRuns(read_link(f"algorithm=de&problem=cec2013/F4&budget=1000&frame={frame}"))
    assert runs.opening(np.inf) == [opens]
    runs.lanes[0].advance()
    assert runs.opening(np.inf) == [opens]
