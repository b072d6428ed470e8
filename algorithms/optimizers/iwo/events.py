"""What IWO-δ-DE shows of itself."""

from dataclasses import dataclass

from algorithms.core.population import Population
from algorithms.support.arrays import Bools, Floats, Ints


@dataclass(frozen=True, slots=True)
class Scatter:
    """The details of the weed stage."""

    sigma: float
    elapsed: float  # the share of the stage that had passed


@dataclass(frozen=True, slots=True)
class Contests:
    """Each plant's best seed met the plant nearest to it."""

    plants: Population  # before selection
    seeds: Population
    rivals: Ints  # rows of `plants`
    won: Bools


@dataclass(frozen=True, slots=True)
class Grouped:
    """The colony was cut into groups."""

    founders: Floats  # (groups, D): the first plant of each
    delta: float


@dataclass(frozen=True, slots=True)
class Groups:
    """The details of the DE stage. The colony is laid out group after group."""

    labels: Ints  # each member's group
    starts: Ints  # each group's first row
    sizes: Ints
    low: Floats  # (groups, D): the corners of each group's box
    high: Floats
