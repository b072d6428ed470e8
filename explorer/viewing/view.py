"""A view: what to run and how to show it, checked. A link is one spelling of it.

Each check takes numbers or text, so that a notebook, a command and a link meet the same ones.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple, Self

from algorithms.core.parameters import Value, real_number, whole_number
from algorithms.running.driver import Run
from algorithms.support.names import match_name
from explorer.scene.landscape import Window
from explorer.viewing.lists import items, numbers
from explorer.viewing.subject import Subject

LANES = 4  # in a race
USUAL_CAMERA = (30, 40)
PARTS = (
    "setup", "algorithm", "race", "problem", "seed", "budget", "parameters",
    "layers", "charts", "code", "why", "slow", "share", "3d", "roots",
    "future",  # of the charts and the scrubber, until it has been watched
)  # fmt: skip


class Lane(NamedTuple):
    """One racer."""

    algorithm: str
    parameters: Mapping[str, Value]  # only those that were chosen


def checked_window(sides: Any) -> Window:
    left, right, bottom, top = numbers(sides, 4, "zoom (left, right, bottom, top)")
    if not (0 <= left < right - 1e-6 and right <= 1 and 0 <= bottom < top - 1e-6 and top <= 1):
        raise ValueError("zoom must be left < right and bottom < top, all between 0 and 1.")
    return left, right, bottom, top


def _position(name: str) -> Callable[[object], int]:
    return lambda given: whole_number(given, name, 0, 2**53)


def _loop(given: Iterable[object]) -> tuple[int, ...]:
    ends = tuple(map(_position("loop"), items(given)))
    if len(ends) != 2 or ends[0] >= ends[1]:
        raise ValueError("loop must be a frame and a later one, such as 10,70.")
    return ends


def _speed(given: object) -> float:
    return real_number(given, "speed", 1, 3000)


def _slow(given: Any) -> tuple[int, str, int, int]:
    """The beat; whose update, as a layer's key and an index; and the racer."""
    parts: list[object] = [given] if isinstance(given, int) else [*items(given)]
    if len(parts) not in (1, 3, 4):
        raise ValueError("slow must be a beat's number, as in slow=1 or slow=1,population,0.")
    beat, key, index, lane = parts + [1, "rank", 0, 1][len(parts) :]
    return (
        whole_number(beat, "The beat of slow", 1, 1000),
        str(key)[:60],
        whole_number(index, "The point of slow", 0, 2**31),
        whole_number(lane, "The algorithm of slow", 1, LANES),
    )


def _camera(given: Any) -> tuple[float, float]:
    turn, tilt = numbers(given, 2, "camera (turn, tilt)")
    return real_number(turn, "The camera's turn", -360, 360), real_number(
        tilt, "The camera's tilt", 5, 90
    )


def _parts(given: Iterable[str]) -> tuple[str, ...]:
    return tuple(match_name(part, PARTS, "part to hide") for part in items(given))


@dataclass(frozen=True)
class Look:
    """How a run is shown. None of it changes the run.

    Each field is a link's too, and reaches the browser in `run.view`. Its "read" checks it.
    """

    frame: int | None = field(default=None, metadata={"read": _position("frame")})
    evaluations: int | None = field(default=None, metadata={"read": _position("evaluations")})
    speed: float | None = field(default=None, metadata={"read": _speed})
    loop: tuple[int, ...] | None = field(default=None, metadata={"read": _loop})
    zoom: Window | None = field(default=None, metadata={"read": checked_window})
    camera: tuple[float, float] | None = field(default=None, metadata={"read": _camera})  # in 3D
    on: tuple[str, ...] = field(default=(), metadata={"read": items})  # layers
    off: tuple[str, ...] = field(default=(), metadata={"read": items})
    hide: tuple[str, ...] = field(default=(), metadata={"read": _parts})
    knobs: tuple[str, ...] = field(default=(), metadata={"read": items})
    slow: tuple[int, str, int, int] | None = field(default=None, metadata={"read": _slow})

    @classmethod
    def checked(cls, **given: object) -> Self:
        readers = {each.name: each.metadata["read"] for each in fields(cls)}
        return cls(**{key: readers[key](each) for key, each in given.items() if each is not None})


@dataclass(frozen=True)
class View:
    lanes: tuple[Lane, ...]
    subject: Subject
    seed: int
    budget: int | None  # None for the problem's own
    axes: tuple[int, ...]  # the variables shown, counted from 0
    look: Look = field(default_factory=Look)

    @classmethod
    def checked(
        cls,
        lanes: Sequence[tuple[str, Mapping[str, object]]],
        subject: Subject,
        seed: object = 1,
        budget: object = None,
        axes: Iterable[object] | None = None,
        look: Look | None = None,
    ) -> Self:
        """Whatever is wrong is a ValueError that says what. `axes` count from 1."""
        if not 1 <= len(lanes) <= LANES:
            raise ValueError(
                f"Choose one algorithm, or up to {LANES} for a race, not {len(lanes)}."
            )
        seed = whole_number(seed, "seed", 0, 2**64)
        budget = None if budget is None else whole_number(budget, "budget", 1)
        racers = tuple(
            _lane(Run(name, subject.problem, seed, budget, given), given) for name, given in lanes
        )
        shown = _axes(axes or (1, 2), subject.problem.dimension)
        return cls(racers, subject, seed, budget, shown, look or Look())

    def runs(self) -> list[Run]:
        """New runs, not yet started."""
        problem = self.subject.problem
        return [Run(name, problem, self.seed, self.budget, given) for name, given in self.lanes]


def _lane(run: Run, given: Mapping[str, object]) -> Lane:
    chosen = (key for key, value in given.items() if value is not None)
    keys = (match_name(key, run.parameters, "parameter") for key in chosen)
    return Lane(run.algorithm.name, {key: run.parameters[key] for key in keys})


def _axes(given: Iterable[object], dimension: int) -> tuple[int, ...]:
    if dimension == 1:
        return (0,)
    axes = tuple(whole_number(axis, "An axis", 1, dimension) - 1 for axis in items(given))
    if len(axes) != 2 or axes[0] == axes[1]:
        raise ValueError("axes must name two different variables, such as 1,3.")
    return axes
