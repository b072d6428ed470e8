"""One generation of niching competition (Algorithm 1, lines 5 to 21).

The archive is the last rows of the joint population. They give donors and can be replaced, but are
never parents: that is all there is to reading and writing it (section 3.2).
"""

import numpy as np

from algorithms.core.events import Trials
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.operators.neighbours import by_column, smallest, squared_distance, squared_distances
from algorithms.operators.random_stream import Stream, uniform
from algorithms.operators.variation import cross, draw_distinct
from algorithms.optimizers.nsama.events import Matings, Niches
from algorithms.optimizers.nsama.memory import Memory
from algorithms.optimizers.nsama.niches import affinities, roulette
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel


def compete(
    objective: Objective,
    niches: Niches,
    mean: Floats,
    breeders: int,
    memory: Memory,
    stream: Stream,
) -> tuple[Population, Trials, Matings]:
    """Breed a trial for each of the first `breeders` rows, and let each meet its nearest."""
    joint, rows, size = niches.joint, niches.rows, niches.size
    parents, home, partner, donors = choose_mates(
        joint.x[rows[::size]], rows, size, mean, niches.inbreeding, breeders, stream
    )
    scale, crossover = memory.draw(breeders, stream)
    offspring = objective.evaluate(
        breed(joint.x, parents, donors, scale, crossover, objective.low, objective.high, stream)
    )
    x, cost, rivals, gain = crowd(
        joint.x, joint.cost, offspring.x, offspring.cost, rows, size, home, partner
    )
    memory.learn(scale, crossover, gain)  # line 23
    trials = Trials(joint, donors, offspring, gain > 0, rivals, parents)
    return Population(x, cost), trials, Matings(home, partner, scale, crossover)


@kernel
def choose_mates(
    seeds: Floats,
    rows: Ints,
    size: int,
    mean: Floats,
    chance: Floats,
    breeders: int,
    stream: Stream,
) -> tuple[Ints, Ints, Ints, Ints]:
    """For each trial: its parent, the parent's niche, the donors' niche, and the three donors."""
    parents, home = np.empty(breeders, np.int64), np.empty(breeders, np.int64)
    partner, donors = np.empty(breeders, np.int64), np.empty((breeders, 3), np.int64)
    columns, affinity = by_column(seeds), np.empty(len(seeds))
    trial = 0
    for i in range(len(seeds)):  # line 5
        total = 0.0
        for place in range(i * size, min((i + 1) * size, len(rows))):
            if rows[place] >= breeders:  # line 6
                continue
            j = i
            if uniform(stream) >= chance[i]:  # lines 9 and 13
                if total == 0:
                    affinities(i, seeds[i], columns, mean, affinity)
                    for weight in affinity:
                        total += weight
                j = roulette(affinity, total, stream)  # line 14
            stop = min((j + 1) * size, len(rows))
            draw_distinct(donors[trial], j * size, stop, place, stream)  # lines 10 and 15
            for k in range(3):
                donors[trial, k] = rows[donors[trial, k]]
            parents[trial], home[trial], partner[trial] = rows[place], i, j
            trial += 1
    return parents, home, partner, donors


@kernel
def breed(
    x: Floats, parents: Ints, donors: Ints, scale: Floats, crossover: Floats,
    low: Floats, high: Floats, stream: Stream,
) -> Floats:  # fmt: skip
    """DE/rand/1/bin with each trial's own F and CR (lines 10, 11, 16 and 17)."""
    trials, mutant = np.empty((len(parents), x.shape[1])), np.empty(x.shape[1])
    for i in range(len(parents)):
        for d in range(x.shape[1]):
            gene = x[donors[i, 0], d] + scale[i] * (x[donors[i, 1], d] - x[donors[i, 2], d])
            mutant[d] = min(max(gene, low[d]), high[d])
        cross(x[parents[i]], mutant, crossover[i], stream, trials[i])
    return trials


@kernel
def crowd(
    x: Floats, cost: Floats, trial_x: Floats, trial_cost: Floats,
    rows: Ints, size: int, home: Ints, partner: Ints,
) -> tuple[Floats, Floats, Ints, Floats]:  # fmt: skip
    """The survivors' x and cost, each trial's rival, and what it gained on it (0 if it lost)."""
    x, cost, columns, distances = x.copy(), cost.copy(), by_column(x), np.empty(len(x))
    rivals, gain = np.empty(len(home), np.int64), np.zeros(len(home))
    for i in range(len(home)):
        if partner[i] == home[i]:  # line 12: the nearest in the niche
            rival, least = rows[home[i] * size], np.inf
            for row in rows[home[i] * size : (home[i] + 1) * size]:
                distance = squared_distance(trial_x[i], x[row])
                if distance < least:
                    rival, least = row, distance
        else:  # line 18: the nearest of all
            squared_distances(trial_x[i], columns, distances)
            rival = smallest(distances)
        rivals[i] = rival
        if trial_cost[i] < cost[rival]:
            gain[i], cost[rival] = cost[rival] - trial_cost[i], trial_cost[i]
            for d in range(x.shape[1]):
                x[rival, d] = columns[d, rival] = trial_x[i, d]
    return x, cost, rivals, gain
