"""The landscape over a window."""

from collections.abc import Sequence

from explorer.player import packing
from explorer.player.replies import Reply
from explorer.viewing.runs import ViewedRuns
from explorer.viewing.view import checked_window


def answer(runs: ViewedRuns, window: Sequence[float], samples: int) -> Reply:
    return packing.ground(runs.plane, checked_window(window), min(max(samples, 50), 700))
