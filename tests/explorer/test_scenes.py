"""Every algorithm can be drawn and captioned, in any dimension."""

import numpy as np
import pytest

from algorithms import list_algorithms
from explorer.scene import common
from explorer.scene.landscape import plane_of
from explorer.scene.marks import Points
from explorer.scene.papers import scene_for
from explorer.viewing.recording import Recording

pytestmark = pytest.mark.parametrize("name", list_algorithms())


def sample(recording, count=40):
    frames = {*np.linspace(0, len(recording) - 1, count).astype(int).tolist()}
    phases = {moment.snapshot.phase: i for i, moment in enumerate(recording.moments)}
    return sorted(frames | set(phases.values()) | set(range(min(8, len(recording)))))


@pytest.mark.parametrize(
    ("problem", "budget"),
    [("F2", 10_000), ("F4", 30_000), ("F16", 10_000), ("F4", 1), ("F4", 101)],
)
def test_frames_have_marks_captions_and_lit_code(name, problem, budget):
    recording = Recording(name, f"cec2013/{problem}", 1, budget).advance()
    assert recording.error is None
    assert recording.scene is not common.PLAIN
    plane = plane_of(recording.problem)
    keys = [layer.key for layer in recording.layers]
    assert len(set(keys)) == len(keys)
    for frame in sample(recording):
        caption = recording.caption(frame)
        assert caption.endswith(".")
        assert len(caption) <= 240
        assert len(recording.lit(frame)) == 1
        assert {mark.layer.key for mark in recording.scene.marks(recording.moments[frame])} <= {
            *keys
        }
        for mark in recording.marks(frame):
            rows = plane.flatten(mark).rows
            assert mark.layer.shape == "region" or np.isfinite(rows).all()


def test_stories_are_told(name):
    untold = set(scene_for(name).stories)
    for problem in ("F4", "F6"):  # only the second has local optima
        recording = Recording(name, f"cec2013/{problem}", 1, 30_000).advance()
        for frame in sample(recording):
            for mark in recording.marks(frame):
                story = recording.scene.stories.get(mark.layer.key)
                if story and isinstance(mark, Points) and len(mark.x):
                    assert story(recording.moments[: frame + 1], mark.x[-1]).endswith(".")
                    untold.discard(mark.layer.key)
        if not untold:
            break
    assert not untold
