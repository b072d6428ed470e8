"""How one algorithm is shown."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from algorithms.core.problem import Problem
from algorithms.core.step import Snapshot
from algorithms.support.arrays import Bools, Floats
from explorer.scene.beat import Pick, Update
from explorer.scene.marks import Layer, Mark

Event = TypeVar("Event")


class Moment(NamedTuple):
    """A recorded step, in costs, with the problem that it belongs to."""

    snapshot: Snapshot
    generation: int
    evaluations: int
    problem: Problem
    parameters: Mapping[str, Any]

    def events(self, kind: type[Event]) -> list[Event]:
        return [event for event in self.snapshot.events if isinstance(event, kind)]


@dataclass(frozen=True)
class Line:
    """A line of pseudo-code. A frame lights the last line whose `when` lists its phase or the
    type of one of its events. A beat lights the line whose `beats` lists its key."""

    text: str
    depth: int = 0
    when: tuple[str | type, ...] = ()
    beats: tuple[str, ...] = ()


# Given the run up to now and the point that was clicked, a few sentences on what it is.
Story = Callable[[Sequence[Moment], Floats], str]
# Given the run up to now, an update that its last moment made, if it made any.
Teller = Callable[[Sequence[Moment], Pick], Update | None]


@dataclass(frozen=True)
class Scene:
    """Each module in `papers` lists its scenes in `SCENES`.

    `layers` is the legend, from the bottom of the picture to the top. Whichever layers of `common`
    it names are drawn with no help from `marks`; `dataclasses.replace` gives one other words.
    """

    algorithms: tuple[str, ...]
    layers: tuple[Layer, ...]
    caption: Callable[[Moment], str]  # what just happened, in at most about 200 characters
    marks: Callable[[Moment], Iterable[Mark]] = lambda moment: ()
    code: tuple[Line, ...] = ()  # each of at most about 48 characters
    milestones: Mapping[type, str] = field(default_factory=dict)  # events marked on the scrubber
    stories: Mapping[str, Story] = field(default_factory=dict)  # by layer key
    update: Teller | None = None  # for slow motion; by default, what the common events allow
    at_work: Callable[[Moment], Bools | None] = lambda moment: None  # the other members recede
