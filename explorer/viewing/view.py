"""A view: what to run and how to show it, checked. A link is one spelling of it.

Each check takes numbers or text, so that a notebook, a command and a link meet the same ones.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

from algorithms.core.parameters import Value, real_number, whole_number
from algorithms.running.driver import Run
from algorithms.support.names import match_name
from explorer.scene.landscape import Window
from explorer.viewing.lists import items, numbers
from explorer.viewing.subject import Subject

LANES = 4  # in a race
PARTS = (
    "setup", "algorithm", "race", "problem", "seed", "budget", "parameters",
    "layers", "charts", "code", "why", "share",
    "future",  # of the charts and the scrubber, until it has been watched
)  # fmt: skip


class Lane(NamedTuple):
    """One racer."""

    algorithm: str
    parameters: Mapping[str, Value]  # only those that were chosen


@dataclass(frozen=True)
class Look:
    """How a run is shown. None of it changes the run."""

    frame: int | None = None
    evaluations: int | None = None
    speed: float | None = None
    zoom: Window | None = None
    on: tuple[str, ...] = ()  # layers
    off: tuple[str, ...] = ()
    hide: tuple[str, ...] = ()
    knobs: tuple[str, ...] = ()

    @classmethod
    def checked(
        cls,
        frame: object = None,
        evaluations: object = None,
        speed: object = None,
        zoom: Any = None,
        on: Iterable[str] = (),
        off: Iterable[str] = (),
        hide: Iterable[str] = (),
        knobs: Iterable[str] = (),
    ) -> Self:
        return cls(
            frame=_position(frame, "frame"),
            evaluations=_position(evaluations, "evaluations"),
            speed=None if speed is None else real_number(speed, "speed", 1, 3000),
            zoom=None if zoom is None else checked_window(zoom),
            on=items(on),
            off=items(off),
            hide=tuple(match_name(part, PARTS, "part to hide") for part in items(hide)),
            knobs=items(knobs),
        )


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


def checked_window(sides: Any) -> Window:
    left, right, bottom, top = numbers(sides, 4, "zoom (left, right, bottom, top)")
    if not (0 <= left < right - 1e-6 and right <= 1 and 0 <= bottom < top - 1e-6 and top <= 1):
        raise ValueError("zoom must be left < right and bottom < top, all between 0 and 1.")
    return left, right, bottom, top


def _lane(run: Run, given: Mapping[str, object]) -> Lane:
    chosen = (key for key, value in given.items() if value is not None)
    keys = (match_name(key, run.parameters, "parameter") for key in chosen)
    return Lane(run.algorithm.name, {key: run.parameters[key] for key in keys})


def _position(value: object, name: str) -> int | None:
    return None if value is None else whole_number(value, name, 0, 2**53)


def _axes(given: Iterable[object], dimension: int) -> tuple[int, ...]:
    if dimension == 1:
        return (0,)
    axes = tuple(whole_number(axis, "An axis", 1, dimension) - 1 for axis in items(given))
    if len(axes) != 2 or axes[0] == axes[1]:
        raise ValueError("axes must name two different variables, such as 1,3.")
    return axes
