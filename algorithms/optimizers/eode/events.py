"""What EODE tells its watchers."""

from dataclasses import dataclass
from typing import Literal

from algorithms.core.population import Population
from algorithms.support.arrays import Bools, Floats, Ints

Outcome = Literal["new", "improved", "known"]


@dataclass(frozen=True, slots=True)
class Progress:
    """The `details` of a step: where it stands in the paper's two loops."""

    generation: int  # of Algorithm 2, from 1 as in Figures 5 to 28; 0 at the start
    inner_generation: int = 0  # of Algorithm 4, from 1; 0 outside it
    stage: int = 0  # the third of Algorithm 4 that this falls in: 1, 2 or 3; 0 outside it
    species: tuple[int, ...] = ()  # the labels of those at work in Algorithms 4, 7 and 8


@dataclass(frozen=True, slots=True)
class Clustered:
    """The nearest-better tree over the step's population, and where it was cut."""

    leaders: Ints  # each member's nearest better one; -1 for the best
    cut_at: Ints  # the level, 1 or 2, at which that edge was cut; 0 if it was kept
    minsize: int  # of the first level


@dataclass(frozen=True, slots=True)
class Balanced:
    size: int  # of every species now
    added: Population
    removed: Population


@dataclass(frozen=True, slots=True)
class Steered:
    """The controls that the step's `Trials` were bred with, each (species, D)."""

    f1: Floats
    f2: Floats
    cr: Floats


@dataclass(frozen=True, slots=True)
class Opposed:
    """An opposite population was made, inside the box of each species."""

    low: Floats  # (species, D)
    high: Floats
    rivals: Population
    kept: int  # how many of them won a place
    members: Population  # whose opposites they are
    mirrored: Bools  # the others were drawn at random


@dataclass(frozen=True, slots=True)
class Restarted:
    """Stuck members were sent to random places."""

    left: Floats  # (n, D): where they were stuck
    fresh: Population


@dataclass(frozen=True, slots=True)
class Refined:
    """The best member of each species, before and after the local search."""

    before: Population
    after: Population


@dataclass(frozen=True, slots=True)
class Merged:
    """The best member of each species was offered to the archive."""

    entries: Ints  # the archive entry that each became, or was compared with
    outcomes: tuple[Outcome, ...]
