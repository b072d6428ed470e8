"""One update of a run, a beat at a time."""

from collections.abc import Sequence

import numpy as np

from algorithms.support.arrays import Floats
from explorer.player import packing
from explorer.player.replies import Reply
from explorer.scene.beat import SlowMotion
from explorer.scene.marks import Points
from explorer.scene.slow import typeset
from explorer.scene.slow.telling import BYSTANDERS
from explorer.viewing.runs import ViewedRuns


def answer(
    runs: ViewedRuns, lane: int, frame: int, key: str, index: int, follow: Sequence[float] = ()
) -> Reply:
    """Whose update: the point `index` of the layer `key`, or with the key "rank" the most telling
    ones in turn. `follow` is a point by its coordinates, from the reply about an earlier frame."""
    recording, pack, point = runs.lanes[lane], packing.Pack(runs.plane), None
    if follow:
        point = np.array(follow, float).reshape(runs.problem.dimension)
    elif key == BYSTANDERS.key:
        before = _before(recording.slow_motion(frame))
        if not 0 <= index < len(before):
            raise ValueError("That point is not in this frame.")
        point = before[index]
    elif key != "rank":
        mark, row = recording.point(frame, key, index)
        point = mark.x[row]
    slow = recording.slow_motion(frame, point, index if key == "rank" else 0)

    # A link must name the point in the frame that is told, which may not be the one asked for.
    if point is not None and slow.beats:
        rows = np.flatnonzero((_before(slow) == point).all(axis=1))
        if len(rows):
            key, index = BYSTANDERS.key, int(rows[0])
        elif slow.frame != frame:
            key, index = "rank", 0
    return pack.reply(**typeset.describe(slow, runs.plane, pack.marks), key=key, index=index)


def _before(slow: SlowMotion) -> Floats:
    crowds = [mark.x for mark in slow.backdrop if isinstance(mark, Points)]
    return crowds[0] if crowds else np.empty((0, 0))
