"""What NSAMA tells its watchers."""

from dataclasses import dataclass

from algorithms.core.population import Population
from algorithms.support.arrays import Bools, Floats, Ints


@dataclass(frozen=True, slots=True)
class Niches:
    """The `details` of a step: the niches as they were drawn at the start of its generation."""

    joint: Population  # PA as it is now: the population, then the archive
    rows: Ints  # of `joint`, niche after niche, each with its seed first
    size: int  # only the last niche can have fewer
    labels: Ints  # the species of each row of `joint`
    inbreeding: Floats  # pr of each niche: its potential, scaled from 0 to 1


@dataclass(frozen=True, slots=True)
class Matings:
    """For each of the generation's `Trials`: its niches, and the parameters that it drew."""

    home: Ints  # the parent's niche
    partner: Ints  # the donors' niche
    scale: Floats
    crossover: Floats


@dataclass(frozen=True, slots=True)
class LocalStep:
    """One trial for each seed. The trials themselves are the `Births` that follow."""

    rows: Ints  # of the seeds, in `joint`
    centres: Floats  # mp: where the trials were aimed
    won: Bools
    seeds: Population  # before the step
