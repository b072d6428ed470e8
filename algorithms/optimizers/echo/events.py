"""What Echo tells a watcher. Points and vectors are in the problem's own coordinates."""

from dataclasses import dataclass
from typing import Literal

from algorithms.core.population import Population
from algorithms.support.arrays import Bools, Floats, Ints

Move = Literal["restart", "between", "recombine", "sweep", "hop", "walk"]
Ending = Literal["converged", "known", "hopeless", "stalled"]
Fate = Literal["best", "global", "local", "known", "nothing"]


@dataclass(frozen=True, slots=True)
class Surveyed:
    """The population is a sample. These rows of it lie behind a hill, most promising first."""

    starts: Ints


@dataclass(frozen=True, slots=True)
class Began:
    """A local search sets out."""

    start: Floats
    radius: Floats  # of its first samples, along each variable
    size: int  # samples in a generation
    origin: Floats | None  # the optimum that it hops from


@dataclass(frozen=True, slots=True)
class Sampled:
    """The population is a generation of CMA-ES: mean + width · (factor @ z), z standard normal."""

    generation: int
    mean: Floats
    factor: Floats  # lower triangular, over the variables that are not fixed


@dataclass(frozen=True, slots=True)
class Stepped:
    """An iteration of BFGS. The population is the point reached and its finite differences."""

    origin: Floats
    line: Population  # the last points of the line search


@dataclass(frozen=True, slots=True)
class Ended:
    """A local search is over. "best" is a global optimum that outclasses those before it."""

    ending: Ending
    fate: Fate
    row: int  # of `Progress.met`; -1 if the fate is "nothing"


@dataclass(frozen=True, slots=True)
class Predicted:
    """Each member of the population was made from three optima, which are rows of `Progress.met`.

    It is a + b − c, unless some coordinates are `copied`: then it is a with those of b.
    """

    a: Ints
    b: Ints
    c: Ints
    copied: Bools  # (n, variables that are not fixed)
    hit: Bools  # it is a global optimum, and new


@dataclass(frozen=True, slots=True)
class Swept:
    """The population lies on the axes through a pit."""

    pit: Floats
    dips: Population  # the lowest other points found, up to two on each axis


@dataclass(frozen=True, slots=True)
class Strides:
    """The population is the points that put these strides to the test."""

    anchor: Floats
    strides: Floats  # (k, D)
    accepted: bool


@dataclass(frozen=True, slots=True)
class Walked:
    """The population is the lattice points that a walk tried next."""

    anchor: Floats
    strides: Floats  # (k, D)
    origin: Floats  # where the walk stood
    target: Floats  # where it stands now


@dataclass(frozen=True, slots=True)
class Progress:
    """The details of every step. The step's archive holds the global optima alone."""

    move: Move
    met: Population  # every optimum so far, local ones too; a row keeps its number
    arrivals: Ints  # the row of `met` at which each search of the move "restart" ended
    spent: tuple[int, ...]  # evaluations of each move's finished turns, in the order of `Move`
