"""What TDME tells its watchers."""

from dataclasses import dataclass
from typing import Literal

from algorithms.support.arrays import Floats, Ints

Reason = Literal["converged", "migrated", "stagnated"]
Outcome = Literal["new", "found again", "improved", "worse", "no value"]


@dataclass(frozen=True, slots=True)
class Cohort:
    """The `details` of a step: how the domain is shared out.

    The seeds come in three runs: one for each species of the cohort, whether it is still alive or
    not; then those that fell in a known basin; then the ghosts from the log.
    """

    number: int
    seeds: Floats
    species: Ints  # the label of each seed in the first run
    ghost_entries: Ints  # the log entry of each seed in the last run
    ghost_life: Ints  # the cohorts that each of those has left, this one included
    size: int
    margin: float


@dataclass(frozen=True, slots=True)
class Seeded:
    """A cohort begins, or is skipped if `live` is 0."""

    cohort: int
    mechanism: Literal["whole domain", "random", "meta-evolution"]
    live: int
    in_known_basins: int
    ghosts: int
    parents: Floats | None = None  # the logged points that meta-evolution bred from


@dataclass(frozen=True, slots=True)
class SizeChosen:
    size: int
    large: bool


@dataclass(frozen=True, slots=True)
class Terminated:
    """A species has ended, and its best point has gone to the log."""

    species: int
    reason: Reason
    point: Floats
    outcome: Outcome
    entry: int  # in the log; -1 if the point has no value
    ghost_lifetime: int  # 0 unless the entry is now a ghost seed


@dataclass(frozen=True, slots=True)
class StagnationWarned:
    cohorts: int
