"""The story of one point."""

from explorer.player import packing
from explorer.player.replies import Reply
from explorer.scene.why import explain
from explorer.viewing.runs import ViewedRuns


def answer(runs: ViewedRuns, lane: int, frame: int, key: str, index: int) -> Reply:
    """`index` counts the points of all the frame's marks in one layer."""
    recording, pack = runs.lanes[lane], packing.Pack(runs.plane)
    mark, row = recording.point(frame, key, index)
    told = explain(recording.scene, recording.moments[: frame + 1], mark, row)
    return pack.reply(**{**told._asdict(), "marks": pack.marks(told.marks)})
