"""The layers, marks and captions that any algorithm can have."""

from collections.abc import Iterator

import numpy as np

from algorithms.core.events import Births, Probes, Trials
from algorithms.core.population import Population
from algorithms.support.arrays import Bools, Ints
from explorer.scene.marks import Layer, Lines, Mark, Points
from explorer.scene.scene import Moment, Scene
from explorer.scene.words import count, sentence

POPULATION = Layer(
    "population", "Members", "The population. Each species has its own colour and shape.",
    "species", "species",
)  # fmt: skip
ARCHIVE = Layer("archive", "Archive", "Points kept outside the population.", "triangle", "gold", 6)
MOVES = Layer(
    "moves", "Winning trials", "From each replaced member to the trial that replaced it.",
    "arrow", "muted", 1, on=False, in_hand=True,
)  # fmt: skip
LOSERS = Layer(
    "losers", "Losing trials", "Trials that were evaluated and thrown away.",
    "cross", "muted", 2.5, on=False,
)  # fmt: skip
GLIDES = Layer("glides", "", "", "line")  # never drawn: the player moves points along these
MOST_GLIDES = 1000  # more would double the size of a frame, and they fade in as well
BIRTHS = Layer(
    "births", "New points", "Points made in this step other than by a DE trial.", "plus", "ink", 3
)
PROBES = Layer(
    "probes", "Hill-valley probes",
    "Points tried between two others. Solid line: one basin. Dotted: a ridge between them.",
    "diamond", "violet", 2.5,
)  # fmt: skip
# These two share the key of PROBES, and so its switch.
_ONE_BASIN = Layer("probes", "", "", "line", "violet", 1.5)
_TWO_BASINS = Layer("probes", "", "", "line", "violet", 1, dash="dotted")

FOUND = Layer(
    "found", "Optimum found", "A true optimum that is held now. The algorithm never sees these.",
    "star", "good", 12, fill=0.6,
)  # fmt: skip
MISSED = Layer(
    "missed", "Optimum missed", "A true optimum that is not held. The algorithm never sees these.",
    "circle", "bad", 9, fill=0, dash="dashed",
)  # fmt: skip


def marks(moment: Moment, at_work: Bools | None = None) -> Iterator[Mark]:
    snapshot = moment.snapshot
    members, emphasis = snapshot.population, None if at_work is None else at_work.astype(float)
    yield Points(POPULATION, members.x, snapshot.species, emphasis, members.cost)
    if snapshot.archive is not None:
        yield Points(ARCHIVE, snapshot.archive.x, cost=snapshot.archive.cost)
    for trials in moment.events(Trials):
        winners, losers = trials.offspring[trials.won], trials.offspring[~trials.won]
        yield Lines(MOVES, trials.pool.x[rivals(trials)[trials.won]], winners.x)
        yield Points(LOSERS, losers.x, cost=losers.cost)
    for births in moment.events(Births):
        yield Points(BIRTHS, births.offspring.x, cost=births.offspring.cost)
    for tests in moment.events(Probes):
        same = tests.same_basin
        yield Lines(_ONE_BASIN, tests.a[same], tests.b[same])
        yield Lines(_TWO_BASINS, tests.a[~same], tests.b[~same])
        yield Points(PROBES, tests.points.reshape(-1, moment.problem.dimension))


def parents(trials: Trials) -> Ints:
    return np.arange(len(trials.won)) if trials.parents is None else trials.parents


def rivals(trials: Trials) -> Ints:
    return parents(trials) if trials.rivals is None else trials.rivals


def standing(
    pool: Population, offspring: Population, met: Ints, won: Bools, row: int
) -> Population:
    """The pool as trial `row` found it: trials compete in turn, so earlier winners are in it."""
    x, cost = pool.x.copy(), pool.cost.copy()
    for winner in np.flatnonzero(won[:row]):
        x[met[winner]], cost[met[winner]] = offspring.x[winner], offspring.cost[winner]
    return Population(x, cost)


def moves(moment: Moment) -> Iterator[Lines]:
    """From where each point stood to where it stands now, for the player to glide along."""
    for trials in moment.events(Trials):
        old, new = trials.pool[rivals(trials)[trials.won]], trials.offspring[trials.won]
        yield Lines(GLIDES, old.x, new.x, cost=np.column_stack((old.cost, new.cost)))
    for births in moment.events(Births):
        if births.origins is not None:
            yield Lines(GLIDES, births.origins, births.offspring.x)


def selection(moment: Moment) -> str:
    """ "12 of 100 trials", counting the winners."""
    bred = moment.events(Trials)
    won, made = sum(int(t.won.sum()) for t in bred), sum(len(t.won) for t in bred)
    return f"{f'{won:,}' if won else 'None'} of {count(made, 'trial')}"


def caption(moment: Moment) -> str:
    members = count(len(moment.snapshot.population), "member")
    if moment.generation == 0:
        return f"The search starts with {members}."
    if moment.events(Trials):
        return f"{selection(moment)} won a place in the population."
    return f"{sentence(str(moment.snapshot.phase))}: {members}."


# For an algorithm with no scene of its own.
PLAIN = Scene((), (MOVES, LOSERS, BIRTHS, PROBES, ARCHIVE, POPULATION), caption)
