"""A question as plain data: a picture, what the reader may answer, and what the run then did."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from algorithms import Problem
from algorithms.support.arrays import Floats, Ints
from explorer.scene import common
from explorer.scene.beat import Beat, SlowMotion
from explorer.scene.marks import Mark, Points
from explorer.viewing.recording import Recording

FINGER = 0.075  # of the picture's side: on a phone, points any closer cannot be tapped apart
STILLS = 24  # in a film
TRIED = 20  # of a frame's updates, the most telling first


class Place(NamedTuple):
    """The reader clicks anywhere."""

    right: Floats


class Option(NamedTuple):
    label: str
    x: Floats
    note: str = ""


class Choice(NamedTuple):
    """The reader chooses one of a few points."""

    options: Sequence[Option]
    right: int

    @property
    def label(self) -> str:
        return self.options[self.right].label


class Count(NamedTuple):
    """The reader gives a whole number."""

    right: int
    most: int
    least: int = 0


class Still(NamedTuple):
    marks: Sequence[Mark]
    note: str = ""


@dataclass(frozen=True)
class Round:
    given: str  # what the picture shows
    question: str
    answer: Place | Choice | Count
    stills: Sequence[Still]  # the first goes with the question, and the rest reveal the answer
    explanation: str


def lettered(places: Floats, right: int, notes: Sequence[str] = ()) -> tuple[Choice, list[str]]:
    """Lettered from left to right, so that no letter hints. Also each place's letter, as given."""
    order = np.argsort(places[:, 0], kind="stable")
    letters = [chr(ord("A") + rank) for rank in order.argsort()]
    options = [Option(letters[i], places[i], notes[i] if notes else "") for i in order]
    return Choice(options, int(order.argsort()[right])), letters


def legible(problem: Problem, *places: Floats, gap: float = FINGER) -> bool:
    """Whether these points are inside the picture and stand clear of one another."""
    low, high = problem.bounds.T
    unit = (np.array(places) - low) / (high - low)
    inside = bool(((unit > 0.02) & (unit < 0.98)).all())
    return inside and all(np.linalg.norm(a - b) >= gap for a, b in combinations(unit, 2))


def nearest(x: Floats, places: Floats) -> Ints:
    return np.asarray(np.linalg.norm(x[:, None] - places, axis=2).argmin(axis=1))


def frames(run: Recording, start: int) -> Iterator[int]:
    """From `start` to the end of the run, which is recorded only as far as this is followed."""
    while start < len(run.advance(frames=start + 1)):
        yield start
        start += 1


def film(first: int, last: int) -> list[int]:
    """Frames from one to another. They lie closer at first, when most happens."""
    spaced = first + (last - first) * np.linspace(0, 1, STILLS) ** 1.7
    return sorted({*spaced.round().astype(int).tolist()})


def shown(run: Recording, frame: int, *without: str) -> list[Mark]:
    """What the player draws by default, less the true optima and the layers that are named."""
    hidden = {common.FOUND.key, common.MISSED.key, *without}
    keys = {layer.key for layer in run.layers if layer.on} - hidden
    return [mark for mark in run.marks(frame) if mark.layer.key in keys]


def updates(run: Recording, frame: int) -> Iterator[SlowMotion]:
    for rank in range(TRIED):
        if (slow := run.slow_motion(frame, rank=rank)).beats:
            yield slow


def role(beat: Beat, tag: str) -> Floats | None:
    """Where the point with this letter stands."""
    found = (m.x[0] for m in beat.marks if isinstance(m, Points) and m.layer.tag == tag)
    return next(found, None)


def crowd(slow: SlowMotion) -> Points:
    """The members before the update."""
    (members,) = slow.backdrop
    assert isinstance(members, Points)
    return members
