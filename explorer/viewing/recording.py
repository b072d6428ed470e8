"""A run kept for watching: its snapshots, its score at each, and its milestones."""

import dataclasses
import math
import time
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from algorithms.core.population import Population
from algorithms.core.problem import Problem
from algorithms.running.driver import Run
from algorithms.scoring.tracker import Tracker
from algorithms.support.arrays import Bools, Floats
from explorer.scene import common
from explorer.scene.beat import Pick, SlowMotion
from explorer.scene.marks import Lines, Mark, Points
from explorer.scene.papers import scene_for
from explorer.scene.scene import Moment
from explorer.scene.slow import telling

MEMORY = 250_000_000  # bytes of history; past it, only milestones and every so many steps are kept
_SOUGHT = 200  # frames in which slow motion looks for an update
_WEIGHED = 61  # while the history is small, weighing two steps in so many is enough


class Milestone(NamedTuple):
    frame: int
    kind: str  # "found", "lost" or "stage"
    label: str
    optimum: int = -1


class Recording:
    """Only snapshots are kept. Marks and captions are made when a frame is shown."""

    def __init__(
        self,
        algorithm: str | Run,
        problem: Problem | str = "",
        seed: int | None = None,
        budget: float | None = None,
        parameters: Mapping[str, object] | None = None,
        memory: int = MEMORY,
    ) -> None:
        """Takes the arguments of `Run`, or a Run that has not started."""
        self.run = (
            algorithm
            if isinstance(algorithm, Run)
            else Run(algorithm, problem, seed, budget, parameters)
        )
        self.problem = self.run.problem
        self.scene = scene_for(self.run.algorithm.name)
        scored = self.problem.optima is not None and len(self.problem.optima) > 0
        self._tracker = Tracker(self.problem, self.problem.accuracy) if scored else None
        self.layers = (*((common.MISSED, common.FOUND) if scored else ()), *self.scene.layers)
        self.moments: list[Moment] = []
        self.found: list[int] = []
        self.best: list[float] = []  # the best cost so far
        self.milestones: list[Milestone] = []
        self.error: Exception | None = None
        self.finished = False
        self.skipped = 0  # steps that were left out to stay within `memory`
        self.size = 0.0  # bytes, estimated
        self._memory = memory
        self._held: list[bytes] = []
        self._frames = self._record()

    def __len__(self) -> int:
        return len(self.moments)

    def advance(self, seconds: float = math.inf, frames: float = math.inf) -> "Recording":
        """Record until that long has passed, or there are that many frames, or the run ends.

        An error ends the run and is kept in `error`; the frames before it remain.
        """
        deadline = time.perf_counter() + seconds
        try:
            while not self.finished and len(self.moments) < frames:
                self.finished = not next(self._frames, False)
                if time.perf_counter() > deadline:
                    break
        except Exception as error:
            self.error, self.finished = error, True
        return self

    def frame_at(self, evaluations: float) -> int:
        """The last frame that had used no more evaluations than these, or else the first."""
        return max(bisect_right(self.moments, evaluations, key=lambda m: m.evaluations) - 1, 0)

    def held(self, frame: int) -> Bools:
        """Which of the problem's optima are held in a frame."""
        return np.frombuffer(self._held[frame], np.bool_)

    def marks(self, frame: int) -> list[Mark]:
        """Everything in a frame, from the bottom of the picture to the top."""
        moment = self.moments[frame]
        made = [*common.marks(moment, self.scene.at_work(moment)), *self.scene.marks(moment)]
        if self._tracker is not None and self.problem.optima is not None:
            held, optima = self.held(frame), self.problem.optima
            made += [Points(common.FOUND, optima[held]), Points(common.MISSED, optima[~held])]
        shown = []
        for layer in self.layers:
            for mark in made:
                if mark.layer.key == layer.key:  # a scene may restyle a common layer
                    restyled = mark.layer.label and mark.layer is not layer
                    shown.append(dataclasses.replace(mark, layer=layer) if restyled else mark)
        return shown

    def point(self, frame: int, key: str, index: int) -> tuple[Points, int]:
        """The mark, and the row in it, of a point that is counted through all of a layer."""
        for mark in self.marks(frame):
            if isinstance(mark, Points) and mark.layer.key == key:
                if 0 <= index < len(mark.x):
                    return mark, index
                index -= len(mark.x)
        raise ValueError("That point is not in this frame.")

    def moves(self, frame: int) -> list[Lines]:
        """How points came from the frame before to their places in this one."""
        return [m for m in common.moves(self.moments[frame]) if len(m.a) <= common.MOST_GLIDES]

    def slow_motion(self, frame: int, point: Floats | None = None, rank: int = 0) -> SlowMotion:
        """The update of a point, or else the `rank`th most telling one, a beat at a time.

        A frame with no update leads to the next that has one, or at the end to the last.
        """
        if not 0 <= frame < len(self.advance(frames=frame + 1)):
            raise ValueError(f"There is no frame {frame}: the run has {len(self):,}, from 0.")
        for at in (*range(frame, frame + _SOUGHT), *range(frame - 1, frame - _SOUGHT, -1)):
            if 0 <= at < len(self.advance(frames=at + 1)):
                told = telling.tell(self.scene, self.moments[: at + 1], Pick(point, rank), frame)
                if told is not None:
                    return told
        return telling.nothing(self.scene, frame)

    def caption(self, frame: int) -> str:
        return self.scene.caption(self.moments[frame])

    def lit(self, frame: int) -> list[int]:
        """The line of pseudo-code that a frame has just carried out, if it has any."""
        snapshot = self.moments[frame].snapshot
        now = {snapshot.phase, *map(type, snapshot.events)}
        return [i for i, line in enumerate(self.scene.code) if now.intersection(line.when)][-1:]

    def _record(self) -> Iterator[bool]:
        objective, stages = self.run.objective, self.scene.milestones
        held, found, parameters = b"", 0, self.run.parameters
        news: list[Milestone] = []  # a step that is left out hands its news to the next
        weight, allowance = 0, self._memory / 10
        for generation, snapshot in enumerate(self.run.snapshots()):
            frame = len(self.moments)
            news += [
                Milestone(frame, "stage", stages[type(event)])
                for event in snapshot.events
                if type(event) in stages
            ]
            if self._tracker is not None:
                now = self._tracker.held(snapshot)
                if now.tobytes() != held:
                    news += _changes(frame, held, now)
                    held, found = now.tobytes(), int(now.sum())
                    self.size += len(held)
            # The history may run ahead of the budget's pace by a tenth of the memory, and no more.
            pace = allowance + (self._memory - allowance) * objective.evaluations / objective.budget
            crowded = self.size > (self._memory if news else pace)
            if crowded and not objective.exhausted:
                self.skipped += 1
            else:
                if frame % _WEIGHED < 2 or self.size > self._memory / 5:
                    weight = _weigh(snapshot, self.moments[-1].snapshot if frame else None)
                self.size += weight
                self.moments.append(
                    Moment(snapshot, generation, objective.evaluations, self.problem, parameters)
                )
                self._held.append(held)
                self.found.append(found)
                self.best.append(objective.best_cost)
                self.milestones += news
                news = []
            yield True


def label(lane: Recording, race: Sequence[Recording]) -> str:
    """A run's title, with the parameters that set it apart where an algorithm races itself."""
    twins = [other.run.parameters for other in race if other.run.algorithm is lane.run.algorithm]
    own = [
        f"{name} {value:g}" if isinstance(value, float) else f"{name} {value}"
        for name, value in lane.run.parameters.items()
        if any(twin[name] != value for twin in twins)
    ]
    return ", ".join([lane.run.algorithm.title, *own])


def _changes(frame: int, before: bytes, now: Bools) -> list[Milestone]:
    was = np.frombuffer(before, np.bool_) if before else np.zeros_like(now)
    return [
        Milestone(frame, "found", "Optimum found", i)
        if now[i]
        else Milestone(frame, "lost", "Optimum lost", i)
        for i in np.flatnonzero(was != now).tolist()
    ]


def _arrays(thing: object) -> dict[int, int]:
    """The bytes of every array in a snapshot, by the array's identity."""
    parts: list[object] = []
    if isinstance(thing, np.ndarray):
        owner = thing.base if isinstance(thing.base, np.ndarray) else thing
        return {id(owner): owner.nbytes + 330}  # with its header, and its holder's
    if isinstance(thing, Population):
        parts = [thing.x, thing.cost]
    elif isinstance(thing, tuple | list):
        parts = list(thing)
    elif dataclasses.is_dataclass(thing):
        parts = [getattr(thing, field.name) for field in dataclasses.fields(thing)]
    return {key: size for part in parts for key, size in _arrays(part).items()}


def _weigh(thing: object, before: object) -> int:
    shared = _arrays(before)
    return 500 + sum(size for key, size in _arrays(thing).items() if key not in shared)
