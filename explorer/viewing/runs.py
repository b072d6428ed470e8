"""The runs of a view, recorded as far as somebody has asked. The player and exports draw on it."""

import time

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
                frames.append(len(lane.advance(seconds, (look.frame or 0) + 1)) - 1)
        return frames if all(self.lanes) else None

    def opening_layers(self) -> list[str]:
        usual = {layer.key for lane in self.lanes for layer in lane.layers if layer.on}
        return sorted((usual | {*self.view.look.on}) - {*self.view.look.off})
