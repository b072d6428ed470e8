"""What HillVallEA tells a watcher."""

from dataclasses import dataclass
from typing import Literal

from algorithms.core.population import Population
from algorithms.support.arrays import Bools, Floats, Ints

Ending = Literal["converged", "known niche", "too slow", "out of budget"]
Fate = Literal["new", "best", "known", "local"]


@dataclass(frozen=True, slots=True)
class Restarted:
    number: int
    size: int
    grown: bool  # because the restart before it found nothing new


@dataclass(frozen=True, slots=True)
class Walks:
    """Hill-valley tests between members of the selection, made side by side."""

    rows: Ints
    partners: Ints
    probes: Ints  # that each was allowed; it stops at the first that fails
    same: Bools
    steps: list[tuple[Ints, Floats]]  # for each probe in turn: the tests that made it, and its cost


@dataclass(frozen=True, slots=True)
class Clustered:
    """The selection, best first, parted into niches."""

    leaders: Ints  # the better member whose cluster each one joined; itself if it founded one
    clusters: int
    queue: Ints  # the founders of those to be searched, which are not led by an elite
    probes: int  # evaluations that the tests took
    walks: list[Walks]


@dataclass(frozen=True, slots=True)
class Drawn:
    """How a generation of a core search came about. The models are `Amalgam`'s."""

    model: Floats
    multiplier: float
    noise: Floats  # a standard normal vector for each member
    best_cost: float  # before the generation
    fitted: Floats  # the next model


@dataclass(frozen=True, slots=True)
class Ended:
    """A core search is over."""

    ending: Ending
    fate: Fate  # of its best point; "best" is a new elite that outclasses earlier ones


@dataclass(frozen=True, slots=True)
class CoreSearch:
    """The details of a step that belongs to a core search."""

    label: int  # its cluster's
    generation: int
    mean: Floats  # of the Gaussian that the population was drawn from
    deviation: Floats  # per variable, with the multiplier in it
    best: Population
    waiting: Floats  # (k, D): the best point of each cluster whose turn is still to come
