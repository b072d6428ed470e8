"""Where a player's frames lie in its runs, known with no browser."""

import math
import time
from bisect import bisect_right

from algorithms.core.step import Step
from explorer.viewing.runs import ViewedRuns


class Playhead:
    def __init__(self, runs: ViewedRuns) -> None:
        self._lane = runs.lanes[0]
        self._coming = runs.stops()
        self._clock: list[int] = []
        self._frames: list[int] = []  # of the first lane

    def step(self, frame: int) -> Step | None:
        """The first lane's step; its last if the run is shorter, and None if it has none."""
        while len(self._frames) <= frame and self._extend():
            pass
        if not self._frames:
            return None
        moment = self._lane.moments[self._frames[min(frame, len(self._frames) - 1)]]
        return Step(moment.snapshot, moment.generation, moment.evaluations, moment.problem.sign)

    def frame_at(self, evaluations: int, seconds: float = math.inf) -> int | None:
        """The last frame within these evaluations, or None if finding it takes too long."""
        deadline = time.perf_counter() + seconds
        while (not self._clock or self._clock[-1] <= evaluations) and self._extend():
            if time.perf_counter() > deadline:
                return None
        return max(bisect_right(self._clock, evaluations) - 1, 0)

    def _extend(self) -> bool:
        if (stop := next(self._coming, None)) is not None:
            self._clock.append(stop[0])
            self._frames.append(stop[1][0])
        return stop is not None
