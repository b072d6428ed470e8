"""One viewer's runs, and the answers to what the browser asks about them."""

import math
import time
from collections.abc import Sequence
from typing import Any

from algorithms.core.problem import Problem
from algorithms.problems import list_problems
from explorer.player import menus, packing
from explorer.scene import landscape
from explorer.scene.marks import Points
from explorer.scene.why import explain
from explorer.viewing import links
from explorer.viewing.recording import MEMORY, Recording
from explorer.widgets.player import Reply, describe

SLICE = 0.08  # seconds of work in one answer, so that the next request never waits long
CHUNK = 2_000_000  # bytes of frames in one answer

_REQUESTS = ("open", "advance", "frames", "ground", "why", "titles", "export")


class Session:
    def __init__(self, own: Problem | None = None, served: bool = False) -> None:
        self._own = own
        self._served = served
        self.setup: links.Setup
        self.lanes: list[Recording] = []

    def answer(self, kind: str, arguments: dict[str, Any]) -> Reply:
        if kind not in _REQUESTS or not (self.lanes or kind == "open"):
            raise ValueError("This view has no run. Reload the page, or run the cell again.")
        reply: Reply = getattr(self, kind)(**arguments)
        return reply

    def open(self, state: str) -> Reply:
        """Start the runs that a link describes. If it is wrong, the present ones stay."""
        setup = links.read_link(state, self._own, self._served)
        problem = setup.runs[0].problem
        self.plane = landscape.plane_of(problem, setup.axes)
        self.setup = setup
        self.lanes = [Recording(run, memory=MEMORY // len(setup.runs)) for run in setup.runs]
        choices = {"algorithms": menus.algorithm_menu(), "problems": list_problems()}
        return {**self.description(), **choices, "own": self._own and menus.title(self._own)}, []

    def description(self) -> dict[str, Any]:
        return {
            "fields": self.setup.fields,
            "view": self.setup.view,
            "budget": self.lanes[0].run.budget,
            "problem": menus.describe_problem(self.lanes[0].problem),
            "plane": packing.describe_plane(self.plane),
            "lanes": menus.describe_lanes(self.lanes),
            "palette": packing.PALETTE,
        }

    def advance(self, seconds: float = SLICE, known: Sequence[Sequence[int]] = ()) -> Reply:
        """Record a little more. `known` counts the frames and milestones not to be sent again."""
        deadline = time.perf_counter() + min(seconds, SLICE)
        while running := [lane for lane in self.lanes if not lane.finished]:
            last = min(running, key=lambda lane: (len(lane) > 0, lane.run.objective.evaluations))
            last.advance(min(seconds, SLICE) / 8)
            if time.perf_counter() > deadline and all(len(lane) for lane in running):
                break
        counts = known or [()] * len(self.lanes)
        news = [progress(lane, *count) for lane, count in zip(self.lanes, counts, strict=True)]
        return {"lanes": news}, []

    def frames(self, lane: int, indices: Sequence[int]) -> Reply:
        """The first of these frames, and as many more as fit into one answer."""
        pack, deadline, frames = packing.Pack(self.plane), time.perf_counter() + SLICE, []
        for index in indices:
            frames.append(pack.frame(self.lanes[lane], index))
            if pack.size > CHUNK or time.perf_counter() > deadline:
                break
        return pack.reply(frames=frames)

    def ground(self, window: Sequence[float], samples: int) -> Reply:
        return packing.ground(self.plane, links.read_window(window), min(max(samples, 50), 700))

    def why(self, lane: int, frame: int, key: str, index: int) -> Reply:
        """`index` counts the points of all the frame's marks in one layer."""
        recording, pack = self.lanes[lane], packing.Pack(self.plane)
        for mark in recording.marks(frame):
            if isinstance(mark, Points) and mark.layer.key == key:
                if index < len(mark.x):
                    told = explain(recording.scene, recording.moments[: frame + 1], mark, index)
                    return pack.reply(**{**told._asdict(), "marks": pack.marks(told.marks)})
                index -= len(mark.x)
        raise ValueError("That point is not in this frame.")

    def titles(self) -> Reply:
        return {"titles": menus.problem_titles()}, []

    def export(self, kind: str, **options: Any) -> Reply:
        from explorer.export import Choice, export  # it brings matplotlib

        name, content = export(self, kind, Choice(**options))
        return {"name": name}, [content]

    def still(self, state: str) -> bytes | None:
        """A picture of where a link opens, as far as a second's recording reaches."""
        from explorer.export import Choice
        from explorer.export.pictures import picture

        self.open(state)
        view, frames = self.setup.view, []
        for lane in self.lanes:
            if "evaluations" in view:
                frames.append(lane.advance(1.0).frame_at(view["evaluations"]))
            else:
                frames.append(len(lane.advance(1.0, view.get("frame", 0) + 1)) - 1)
        if not all(self.lanes):
            return None
        layers = {layer.key for lane in self.lanes for layer in lane.layers if layer.on}
        choice = Choice(frames, list((layers | {*view["on"]}) - {*view["off"]}), dpi=72)
        return picture(self, "png", choice)


def progress(lane: Recording, frames: int = 0, milestones: int = 0) -> dict[str, Any]:
    """A lane's timeline, from these positions on."""
    sign, target = lane.problem.sign, lane.problem.optimum_value
    best = [
        sign * cost if target is None else max(cost - sign * target, 0)
        for cost in lane.best[frames:]
    ]
    return {
        "evaluations": [moment.evaluations for moment in lane.moments[frames:]],
        "found": lane.found[frames:],
        "best": [value if math.isfinite(value) else None for value in best],
        "milestones": lane.milestones[milestones:],
        "finished": lane.finished,
        "skipped": lane.skipped,
        "failure": lane.error and describe(lane.error),
    }
