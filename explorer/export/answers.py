"""Slow motion and "why?" for an exported page, which has no Python to ask.

There is no room for every point of every frame, so they are taken from the opening frame outwards.
"""

import json
from bisect import bisect_left
from collections.abc import Sequence
from itertools import islice
from typing import Any

from explorer.player import requests
from explorer.player.asides import OTHER_UPDATES, asides
from explorer.scene.marks import Points
from explorer.viewing.runs import ViewedRuns

ROOM = 8_000_000  # bytes before compression, half for each kind
UPDATES, STORIES = 300, 1500  # at most, as each takes a few milliseconds
VARIED = 10  # frames that offer other points' updates too
SPREAD = 40  # frames from all over the run, so that one with an update is never far


class Answers:
    """`replies` are the player's. `slow` and `why` say, for each lane and frame, which to give."""

    def __init__(self, runs: ViewedRuns) -> None:
        self._runs = runs
        self.replies: list[dict[str, Any]] = []
        self.block = bytearray()
        self.slow: list[dict[int, list[int]]] = []
        self.why: list[dict[int, dict[str, list[int]]]] = []
        self._size = 0

    def add_lane(self, kept: Sequence[int], opening: int) -> None:
        """`kept` are the frames that the page holds, and it counts them from 0."""
        start = min(bisect_left(kept, opening), len(kept) - 1)
        near = sorted(range(len(kept)), key=lambda i: i - start if i >= start else 3 * (start - i))
        spread = range(0, len(kept), len(kept) // SPREAD + 1)
        self.slow.append(self._updates(kept, list(dict.fromkeys([*near[:VARIED], *spread, *near]))))
        self.why.append(self._stories(kept, near))

    def _updates(self, kept: Sequence[int], order: Sequence[int]) -> dict[int, list[int]]:
        table: dict[int, list[int]] = {}
        full = self._allowance(UPDATES)
        for turn, place in enumerate(order):
            wanted = 1 + OTHER_UPDATES * (turn < VARIED)
            for kind, arguments in islice(asides(self._runs, len(self.slow), kept[place]), wanted):
                if self._past(*full):
                    return table
                reply, (block,) = requests.answerer(kind)(self._runs, **arguments)
                told = bisect_left(kept, reply["frame"])
                if kept[told] == reply["frame"]:
                    table.setdefault(place, []).append(self._keep(reply | {"frame": told}, block))
        return table

    def _stories(
        self, kept: Sequence[int], order: Sequence[int]
    ) -> dict[int, dict[str, list[int]]]:
        lane, full = len(self.why), self._allowance(STORIES)
        recording, told = self._runs.lanes[lane], dict[object, int]()
        table: dict[int, dict[str, list[int]]] = {}
        for place in order[:UPDATES]:
            frame, layers = kept[place], table.setdefault(place, {})
            marks = {
                m.layer.key: m for m in reversed(recording.marks(frame)) if isinstance(m, Points)
            }
            for kind, arguments in asides(self._runs, lane, frame):
                if kind != "why":
                    continue
                key, index = arguments["key"], arguments["index"]
                name = _name(marks[key], index, frame, key in recording.scene.stories)
                if name not in told:
                    if self._past(*full):
                        return table
                    reply, (block,) = requests.answerer(kind)(self._runs, **arguments)
                    told[name] = self._keep(_renumbered(reply, kept), block)
                layers.setdefault(key, []).append(told[name])
        return table

    def _allowance(self, count: int) -> tuple[int, int]:
        lanes = len(self._runs.lanes)
        return len(self.replies) + count // lanes, self._size + ROOM // 2 // lanes

    def _past(self, count: int, size: int) -> bool:
        return len(self.replies) >= count or self._size >= size

    def _keep(self, reply: dict[str, Any], block: bytes) -> int:
        self.replies.append(reply | {"span": [len(self.block), len(self.block) + len(block)]})
        self.block += block
        self._size += len(json.dumps(reply)) + len(block)
        return len(self.replies) - 1


def _name(first: Points, index: int, frame: int, changes: bool) -> object:
    """A point's story is the same for as long as it stands there, unless its scene's `changes`."""
    if changes or index >= len(first.x):
        return first.layer.key, index, frame
    title = index if first.species is None else int(first.species[index])
    return first.layer.key, title, first.x[index].tobytes()


def _renumbered(reply: dict[str, Any], kept: Sequence[int]) -> dict[str, Any]:
    if reply["frame"] is None:
        return reply
    place = bisect_left(kept, reply["frame"])
    story = reply["story"].replace(f"frame {reply['frame']:,}", f"frame {place:,}")
    return reply | {"frame": place, "story": story}
