"""Modified opposition DE (Algorithm 4), for several species of one size at once."""

import numpy as np
from numpy.random import Generator

from algorithms.core.events import Births, Trials
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.operators.random_stream import new_stream
from algorithms.operators.selection import replace_parents
from algorithms.optimizers.eode.adaptation import Controls, Successes, adapt
from algorithms.optimizers.eode.breeding import breed, choose_donors
from algorithms.optimizers.eode.events import Opposed, Restarted, Steered
from algorithms.support.arrays import Bools, Floats
from algorithms.support.compiled import kernel

PATIENCE = 10  # generations without a gain, after which a member is stuck


class Evolution:
    """The species stand one after another in `members`, `size` rows each, best first."""

    def __init__(
        self,
        objective: Objective,
        members: Population,
        size: int,
        controls: Controls,
        rng: Generator,
    ) -> None:
        self.objective = objective
        self.members = members
        self.size = size
        self.rng = rng
        self.stream = new_stream(rng)
        self.stuck = np.zeros(len(members), np.int64)
        self.controls = controls
        self.successes = Successes(*controls.cr.shape)  # line 1

    def generation(
        self, mutations: tuple[int, ...], jump: bool, always_restart: bool = True
    ) -> list[object]:
        """Lines 3 to 48, with or without the opposite population. Returns what happened."""
        objective, parents = self.objective, self.members
        donors = choose_donors(len(parents), self.size, np.array(mutations), self.stream)
        x = breed(parents.x, donors, *self.controls, objective.low, objective.high, self.stream)
        offspring = objective.evaluate(x)  # line 23
        self.members, won = replace_parents(parents, offspring)  # Equation 3
        self.stuck = np.where(won, 0, self.stuck + 1)
        gains = np.zeros(len(won))
        np.subtract(parents.cost, offspring.cost, out=gains, where=won & (parents.cost < np.inf))
        self.successes.add(self.controls, gains.reshape(-1, self.size))  # lines 25 and 26
        if np.array_equal(donors[:, 3], donors[:, 4]):  # nobody used a second difference
            donors = donors[:, :3].copy()
        events: list[object] = [Trials(parents, donors, offspring, won), Steered(*self.controls)]

        low, high = boxes(self.members.x, self.size)  # line 31
        if jump:
            events += self.jump(low, high)
        else:
            if always_restart:
                events += self.restart()  # line 46
            self.select(parents[:0])

        extent = (high - low) / np.where(objective.width > 0, objective.width, 1)
        spent = objective.evaluations / objective.budget
        self.controls = adapt(self.controls, self.successes, extent, spent, self.rng)  # line 48
        return events

    def jump(self, low: Floats, high: Floats) -> list[object]:
        """Lines 32 to 47: the members compete with their opposites."""
        members, x = self.members, self.members.x
        opposite, is_mirrored = oppose(x, low, high, self.rng)
        rivals = self.objective.evaluate(opposite)  # line 44
        restarts = self.restart()  # line 46
        kept = self.select(rivals)  # line 47
        mirrored = Births("mirrored in its species' box", rivals[is_mirrored], x[is_mirrored])
        scattered = Births("drawn at random in its species' box", rivals[~is_mirrored])
        opposed = Opposed(low, high, rivals, kept, members, is_mirrored)
        return [opposed, mirrored, scattered, *restarts]

    def restart(self) -> list[object]:
        """Send stuck members anywhere in the domain, except for the best of each species."""
        cost = self.members.cost.reshape(-1, self.size)
        stuck = self.stuck >= PATIENCE
        stuck[cost.argmin(axis=1) + np.arange(0, cost.size, self.size)] = False
        rows = np.flatnonzero(stuck)[: self.objective.remaining]
        if not len(rows):
            return []
        fresh = self.objective.sample(len(rows), self.rng)
        left = self.members.x[rows]
        self.members = Population(self.members.x.copy(), self.members.cost.copy())
        self.members.x[rows], self.members.cost[rows], self.stuck[rows] = fresh.x, fresh.cost, 0
        births = Births("restarted after ten generations without a gain", fresh)
        return [Restarted(left, fresh), births]

    def select(self, rivals: Population) -> int:
        """Each species keeps the best of its members and rivals. Returns how many rivals stay."""
        count = len(self.members)
        everyone = self.members + rivals
        # A row of the table for each species: its members, then its rivals.
        table = np.hstack(list(np.arange(len(everyone)).reshape(-1, count // self.size, self.size)))
        ranked = everyone.cost[table].argsort(axis=1, kind="stable")[:, : self.size]
        rows = np.take_along_axis(table, ranked, axis=1).ravel()
        self.members = Population(everyone.x.take(rows, axis=0), everyone.cost[rows])
        self.stuck = np.concatenate((self.stuck, np.zeros(len(rivals), np.int64)))[rows]
        return int((rows >= count).sum())


def oppose(x: Floats, low: Floats, high: Floats, rng: Generator) -> tuple[Floats, Bools]:
    """A point for each member, in the box of its species. Also returns which are mirror images."""
    size = len(x) // len(low)
    low, high = low.repeat(size, axis=0), high.repeat(size, axis=0)
    mirrored = rng.random(len(x)) < 0.33  # line 33
    offset = np.where(mirrored[:, None], high - x, rng.random(x.shape) * (high - low))  # 35, 39
    return np.minimum(low + offset, high), mirrored


@kernel
def boxes(x: Floats, size: int) -> tuple[Floats, Floats]:
    """MIN and MAX: the corners (species, D) of the smallest box around each species."""
    low = np.empty((len(x) // size, x.shape[1]))
    high = np.empty((len(x) // size, x.shape[1]))
    for s in range(len(low)):
        for d in range(x.shape[1]):
            least = most = x[s * size, d]
            for i in range(s * size, (s + 1) * size):
                least, most = min(least, x[i, d]), max(most, x[i, d])
            low[s, d], high[s, d] = least, most
    return low, high
