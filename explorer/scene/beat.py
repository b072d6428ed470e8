"""Slow motion as plain data: one update of a run, told a beat at a time."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from algorithms.core.population import Population
from algorithms.support.arrays import Bools, Floats
from explorer.scene.marks import Colour, Mark


class Term(NamedTuple):
    """A quantity of an equation, in the colour of its mark. An operator has no value."""

    symbol: str
    value: float | Floats | None = None  # a number, or one for each variable
    colour: Colour = "ink"


Equation = tuple[Term, ...]


def equation(*parts: Term | str) -> Equation:
    return tuple(Term(part) if isinstance(part, str) else part for part in parts)


@dataclass(frozen=True)
class Genes:
    """A crossover: which of the two gave each gene."""

    mate: Term
    mutant: Term
    trial: Term
    taken: Bools  # from the mutant


@dataclass(frozen=True)
class Ring:
    """Members in the order of their indices, on a ring or in the rows of a grid."""

    count: int
    own: int
    neighbours: Sequence[int]
    chosen: int
    columns: int = 0  # 0 for a ring


@dataclass(frozen=True)
class Profile:
    """A curve from 0 to 1 with points on it, such as the ground between two members."""

    caption: str
    curve: Floats  # evenly spaced; NaN where it has no value
    at: Floats
    values: Floats
    colours: Sequence[Colour]
    ends: tuple[str, str]
    level: float | None = None  # a line that the points are judged against


@dataclass(frozen=True)
class Bars:
    caption: str
    heights: Floats
    colours: Sequence[Colour]
    level: float | None = None


Inset = Genes | Ring | Profile | Bars


@dataclass(frozen=True)
class Beat:
    key: str  # such as "mutant"; a `Line` of pseudo-code lists the keys that light it
    title: str
    text: str
    marks: Sequence[Mark]
    equations: Sequence[Equation] = ()
    inset: Inset | None = None
    backdrop: Sequence[Mark] = ()  # beneath the marks; the camera need not take it all in
    shot: str = ""  # the beats of one shot share a camera position
    line: int = -1  # of the scene's pseudo-code; `slow_motion` looks it up

    def value(self, symbol: str) -> float | Floats:
        """The number behind a symbol of this beat's equations or genes."""
        terms = [term for each in self.equations for term in each]
        if isinstance(self.inset, Genes):
            terms += self.inset.mate, self.inset.mutant, self.inset.trial
        for term in terms:
            if term.symbol == symbol and term.value is not None:
                return term.value
        raise KeyError(f"The beat {self.key!r} has no {symbol!r}.")


@dataclass(frozen=True)
class Update:
    """What a scene tells of one frame."""

    title: str
    beats: Sequence[Beat]
    before: Population  # the members, as they stood when it began
    after: Floats | None = None  # where the point in hand ends up, so that it can be followed


@dataclass(frozen=True)
class SlowMotion:
    frame: int  # the first frame with an update, from the one that was asked for
    title: str
    beats: Sequence[Beat]  # none, if the run has nothing to tell; `note` then says why
    backdrop: Sequence[Mark] = ()
    note: str = ""
    after: Floats | None = None

    def __getitem__(self, key: str) -> Beat:
        """The first beat with this key."""
        for beat in self.beats:
            if beat.key == key:
                return beat
        raise KeyError(f"No beat is {key!r}: there are {[beat.key for beat in self.beats]}.")


@dataclass
class Pick:
    """Whose update to tell: that of a point if it has one, or else the `rank`th most telling."""

    point: Floats | None = None
    rank: int = 0
    matched: bool = field(default=False, init=False)

    def find(self, *places: Floats) -> int | None:
        """The first row at which one of `places`, each (n, D), holds the point."""
        if self.point is not None:
            for x in places:
                for row in np.flatnonzero((x == self.point).all(axis=1))[:1]:
                    self.matched = True
                    return int(row)
        return None

    def row(self, telling: Floats | Bools, *places: Floats) -> int:
        found = self.find(*places)
        if found is not None:
            return found
        order = np.argsort(-np.asarray(telling, float), kind="stable")
        return int(order[self.rank % len(order)])
