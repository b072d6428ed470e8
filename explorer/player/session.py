"""The player's protocol: the answers to what one browser view asks about its runs."""

import time
from collections.abc import Sequence
from typing import Any

from algorithms import Problem, list_problems
from explorer.player import descriptions, packing, requests
from explorer.player.replies import Reply
from explorer.viewing.limits import check_served
from explorer.viewing.links import read_link
from explorer.viewing.runs import ViewedRuns

SLICE = 0.08  # seconds of work in one answer, so that the next request never waits long
CHUNK = 2_000_000  # bytes of frames in one answer

_REQUESTS = ("open", "advance", "frames", "titles")  # the others are in `requests`
_NO_RUN = "This view has no run. Reload the page, or run the cell again."


class Session:
    def __init__(self, own: Problem | None = None, served: bool = False) -> None:
        self._own = own
        self._served = served
        self._runs: ViewedRuns | None = None

    @property
    def runs(self) -> ViewedRuns:
        if self._runs is None:
            raise ValueError(_NO_RUN)
        return self._runs

    def answer(self, kind: str, arguments: dict[str, Any]) -> Reply:
        if kind not in _REQUESTS:
            return requests.answerer(kind)(self.runs, **arguments)
        reply: Reply = getattr(self, kind)(**arguments)
        return reply

    def open(self, state: str) -> Reply:
        """Start the runs that a link describes. If it is wrong, the present ones stay."""
        view = read_link(state, self._own)
        if self._served:
            check_served(view)
        self._runs = ViewedRuns(view)
        return {
            **descriptions.describe_runs(self.runs),
            "algorithms": descriptions.algorithm_menu(),
            "problems": list_problems(),
            "own": self._own and descriptions.title(self._own),
        }, []

    def advance(self, seconds: float = SLICE, known: Sequence[Sequence[int]] = ()) -> Reply:
        """Record a little more. `known` counts the frames and milestones not to be sent again."""
        self.runs.advance(min(seconds, SLICE))
        lanes = self.runs.lanes
        pairs = zip(lanes, known or [()] * len(lanes), strict=True)
        return {"lanes": [descriptions.progress(lane, *count) for lane, count in pairs]}, []

    def frames(self, lane: int, indices: Sequence[int]) -> Reply:
        """The first of these frames, and as many more as fit into one answer."""
        pack, deadline, frames = packing.Pack(self.runs.plane), time.perf_counter() + SLICE, []
        for index in indices:
            frames.append(pack.frame(self.runs.lanes[lane], index))
            if pack.size > CHUNK or time.perf_counter() > deadline:
                break
        return pack.reply(frames=frames)

    def titles(self) -> Reply:
        return {"titles": descriptions.problem_titles()}, []
