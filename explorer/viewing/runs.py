"""The runs of a view, recorded as far as somebody has asked. The player and exports draw on it."""

import math
import time
from collections.abc import Iterator

from explorer.scene import landscape
from explorer.viewing.recording import MEMORY, Recording
from explorer.viewing.view import View


class ViewedRuns:
    def __init__(self, view: View) -> None:
        self.view = view
        self.problem = view.subject.problem
        self.plane = landscape.plane_of(self.problem, view.axes)
        self.lanes = [Recording(run, memory=MEMORY // len(view.lanes)) for run in view.runs()]

    def advance(self, seconds: float) -> None:
        """Record for about this long, the racer that lags first, until each has a frame."""
        deadline = time.perf_counter() + seconds
        while running := [lane for lane in self.lanes if not lane.finished]:
            last = min(running, key=lambda lane: (len(lane) > 0, lane.run.objective.evaluations))
            last.advance(seconds / 8)
            if time.perf_counter() > deadline and all(len(lane) for lane in running):
                break

    def opening(self, seconds: float) -> list[int] | None:
        """Each lane's frame where the view opens, as far as `seconds` for each of them reach."""
        look, frames = self.view.look, []
        for lane in self.lanes:
            if look.evaluations is not None:
                frames.append(lane.advance(seconds).frame_at(look.evaluations))
            else:
                frame = look.frame or 0
                frames.append(min(frame, len(lane.advance(seconds, frame + 1)) - 1))
        return frames if all(self.lanes) else None

    def stops(self) -> Iterator[tuple[int, list[int]]]:
        """The count of evaluations and each lane's frame, at each frame of the player in turn.

        It records as far as it is followed. The browser's twin is js/model/timeline.js.
        """
        if not all(lane.advance(frames=1) for lane in self.lanes):
            return
        start = max(lane.moments[0].evaluations for lane in self.lanes)
        stop = [0] * len(self.lanes)
        for i, lane in enumerate(self.lanes):
            while lane.moments[0].evaluations < start and _coming(lane, stop[i]) <= start:
                stop[i] += 1
        clock: float = start
        while clock < math.inf:
            yield int(clock), stop
            coming = [_coming(lane, frame) for lane, frame in zip(self.lanes, stop, strict=True)]
            clock = min(coming)
            stop = [frame + (due == clock) for frame, due in zip(stop, coming, strict=True)]

    def opening_layers(self) -> list[str]:
        usual = {layer.key for lane in self.lanes for layer in lane.layers if layer.on}
        return sorted((usual | {*self.view.look.on}) - {*self.view.look.off})


def _coming(lane: Recording, frame: int) -> float:
    """The count of evaluations at the frame after this one."""
    lane.advance(frames=frame + 2)
    return lane.moments[frame + 1].evaluations if frame + 1 < len(lane) else math.inf
