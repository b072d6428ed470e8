"""All the species in one array, so that one call advances them all."""

from typing import NamedTuple

import numpy as np

from algorithms.core.population import Population
from algorithms.support.arrays import Bools, Ints


class Species(NamedTuple):
    """Species s holds the rows from `starts[s]` up to `starts[s + 1]`, best first."""

    members: Population
    owner: Ints  # each member's species, from 0
    starts: Ints

    @property
    def sizes(self) -> Ints:
        return np.diff(self.starts)

    @property
    def seeds(self) -> Population:
        """The best member of each."""
        return self.members[self.starts[:-1]]

    @property
    def ranks(self) -> Ints:
        """Each member's place in its species, from 0."""
        return np.arange(len(self.owner)) - self.starts[self.owner]

    def only(self, kept: Bools) -> "Species":
        """The same species with fewer members. Each must keep one at least."""
        return group(self.members[kept], self.owner[kept])


def group(members: Population, owner: Ints) -> Species:
    """Sort members into their species."""
    order = np.lexsort((members.cost, owner))
    starts = np.concatenate(([0], np.bincount(owner).cumsum()))
    return Species(members[order], owner[order], starts)
