"""The story of one point."""

from explorer.player import packing
from explorer.player.replies import Reply
from explorer.scene.marks import Points
from explorer.scene.why import explain
from explorer.viewing.runs import ViewedRuns


def answer(runs: ViewedRuns, lane: int, frame: int, key: str, index: int) -> Reply:
    """`index` counts the points of all the frame's marks in one layer."""
    recording, pack = runs.lanes[lane], packing.Pack(runs.plane)
    for mark in recording.marks(frame):
        if isinstance(mark, Points) and mark.layer.key == key:
            if index < len(mark.x):
                told = explain(recording.scene, recording.moments[: frame + 1], mark, index)
                return pack.reply(**{**told._asdict(), "marks": pack.marks(told.marks)})
            index -= len(mark.x)
    raise ValueError("That point is not in this frame.")
