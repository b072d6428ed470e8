"""Events that several algorithms share. An algorithm's own events stand beside it."""

from dataclasses import dataclass

from algorithms.core.population import Population
from algorithms.support.arrays import Bools, Floats, Ints


@dataclass(frozen=True, slots=True)
class Trials:
    """A generation of differential evolution. Every index is a row of `pool`."""

    pool: Population  # the members before selection
    donors: Ints  # (n, 1 + 2k): the base, then the head and tail of each difference vector
    offspring: Population
    won: Bools
    rivals: Ints | None = None  # whom each trial met; None if that was its parent
    parents: Ints | None = None  # whom each mutant was crossed with; None if trial i has parent i
    stream: int | None = None  # its state before breeding, where a watcher must repeat the draws


@dataclass(frozen=True, slots=True)
class Births:
    """Points made in any other way: sown, mirrored, sampled, moved."""

    how: str  # completes "It was …", such as "sown by a plant"
    offspring: Population
    origins: Floats | None = None  # (n, D): the point that each came from


@dataclass(frozen=True, slots=True)
class Probes:
    """Hill-valley tests: points evaluated between `a[i]` and `b[i]`."""

    a: Floats  # (n, D)
    b: Floats  # (n, D)
    points: Floats  # (n, probes per test, D)
    same_basin: Bools
    costs: tuple[Floats, Floats, Floats] | None = None  # of `a`, `points` and `b`, as evaluated
