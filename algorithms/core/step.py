"""What an algorithm yields, and what its watcher receives."""

import dataclasses
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from algorithms.core.population import Population
from algorithms.support.arrays import Floats, Ints, read_only


class Snapshot(NamedTuple):
    """An algorithm's state, in costs. Its arrays must never be written to again."""

    phase: str
    population: Population
    species: Ints | None = None  # a label per member that lasts from step to step; -1 for none
    archive: Population | None = None
    events: Sequence[object] = ()  # frozen dataclasses: what just happened
    details: Any = None  # a frozen dataclass: state that is this algorithm's own

    def everyone(self) -> Population:
        """The archive and the population together."""
        return self.population if self.archive is None else self.archive + self.population


class Step:
    """One moment of a run, read-only, with values in the problem's own sense."""

    __slots__ = ("_evaluations", "_generation", "_sign", "_snapshot")

    def __init__(self, snapshot: Snapshot, generation: int, evaluations: int, sign: float) -> None:
        self._snapshot = snapshot
        self._generation = generation
        self._evaluations = evaluations
        self._sign = sign

    @property
    def generation(self) -> int:
        """The number of steps before this one."""
        return self._generation

    @property
    def evaluations(self) -> int:
        return self._evaluations

    @property
    def phase(self) -> str:
        return self._snapshot.phase

    @property
    def population(self) -> Floats:
        """The members (n, D)."""
        return read_only(self._snapshot.population.x)

    @property
    def values(self) -> Floats:
        """Their values (n,): NaN where the function gave none, or the budget ended first."""
        return self._values(self._snapshot.population)

    @property
    def species(self) -> Ints:
        """Their species (n,): -1 for a member that belongs to none."""
        species = self._snapshot.species
        if species is None:
            species = np.full(len(self._snapshot.population), -1)
        return read_only(species)

    @property
    def archive(self) -> Floats:
        """The points kept outside the population (m, D); m is 0 if there is no archive."""
        return read_only(self._archive().x)

    @property
    def archive_values(self) -> Floats:
        return self._values(self._archive())

    @property
    def events(self) -> tuple[Any, ...]:
        return tuple(_frozen(event) for event in self._snapshot.events)

    @property
    def details(self) -> Any:
        return _frozen(self._snapshot.details)

    def _archive(self) -> Population:
        archive = self._snapshot.archive
        return self._snapshot.population[:0] if archive is None else archive

    def _values(self, members: Population) -> Floats:
        return read_only(np.where(members.cost < np.inf, self._sign * members.cost, np.nan))

    def __repr__(self) -> str:
        return (
            f"<Step {self.generation}, {self.phase}: {len(self._snapshot.population)} members "
            f"after {self.evaluations} evaluations>"
        )


def _frozen(thing: Any) -> Any:
    """The same thing with read-only arrays, so that a watcher cannot disturb the run."""
    if isinstance(thing, np.ndarray):
        return read_only(thing)
    if isinstance(thing, Population):
        return Population(read_only(thing.x), read_only(thing.cost))
    if dataclasses.is_dataclass(thing) and not isinstance(thing, type):
        names = [field.name for field in dataclasses.fields(thing)]
        return dataclasses.replace(thing, **{name: _frozen(getattr(thing, name)) for name in names})
    return thing
