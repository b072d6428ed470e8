"""Why is this point here? A mark's story, traced back through the recorded events."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from algorithms.core.events import Births, Trials
from algorithms.core.population import Population
from algorithms.support.arrays import Floats
from explorer.scene import common
from explorer.scene.marks import Layer, Lines, Mark, Points
from explorer.scene.scene import Moment, Scene
from explorer.scene.words import number, place

CHOSEN = Layer("why-chosen", "This point", "", "circle", "ink", 11, fill=0)
BASE = Layer("why-base", "Base", "", "diamond", "accent", 6)
DIFFERENCE = Layer("why-difference", "Difference vector", "", "arrow", "bad", 2.2)
STEP = Layer("why-step", "From base to trial", "", "arrow", "accent", 2.2)
ORIGIN = Layer("why-step", "Where it came from", "", "arrow", "accent", 2.2)
RIVAL = Layer("why-rival", "Rival", "", "cross", "ink", 6)

ABSENCE = 10  # frames without a point, after which its past is looked for no further


class Explanation(NamedTuple):
    title: str
    facts: list[tuple[str, str]]
    story: str
    marks: list[Mark]
    frame: int | None = None  # where it came to be


def explain(scene: Scene, history: Sequence[Moment], mark: Points, index: int) -> Explanation:
    """The story of one point of a mark in the last moment of `history`."""
    point, problem = mark.x[index], history[-1].problem
    title, facts = mark.layer.label, [("Position", place(point))]
    if mark.cost is not None:
        facts.append(("Value", _value(problem.sign, mark.cost[index])))
    if mark.layer.key == common.POPULATION.key:
        species = -1 if mark.species is None else int(mark.species[index])
        title = f"A member of species {species}" if species >= 0 else f"Member {index + 1}"
    chosen = Points(CHOSEN, point[None])
    if tell := scene.stories.get(mark.layer.key):
        return Explanation(title, facts, tell(history, point), [chosen])
    if mark.cost is None:
        return Explanation(title, facts, mark.layer.help, [chosen])
    origin = _origin(history, point)
    return origin._replace(title=title, facts=facts + origin.facts, marks=[*origin.marks, chosen])


def _origin(history: Sequence[Moment], point: Floats) -> Explanation:
    """Walk back for as long as the point existed, to the event that made it."""
    first = len(history) - 1
    for frame in range(len(history) - 1, -1, -1):
        moment = history[frame]
        for trials in moment.events(Trials):
            row = _row(trials.offspring, point)
            if row is not None and _row(trials.pool, point) is None:
                return _bred(moment, frame, trials, row)
        for births in moment.events(Births):
            if (row := _row(births.offspring, point)) is not None:
                return _born(frame, births, row)
        if _row(moment.snapshot.everyone(), point) is not None:
            first = frame
        elif frame < first - ABSENCE:
            break
    when = f"It appeared in frame {first:,}"
    story = f"{when}, and has not moved." if first else "It was placed at random at the start."
    return Explanation("", [], story, [], first)


def _bred(moment: Moment, frame: int, trials: Trials, row: int) -> Explanation:
    pool, sign, donors = trials.pool, moment.problem.sign, trials.donors[row]
    trial, base = trials.offspring[row : row + 1], pool[donors[:1]]
    met = common.rivals(trials)
    rival = common.standing(pool, trials.offspring, met, trials.won, row)[met[row : row + 1]]
    heads, tails = pool.x[donors[1::2]], pool.x[donors[2::2]]
    who = "its parent" if (rival.x == pool.x[common.parents(trials)[row]]).all() else "a rival"
    outcome = "won, and took that place" if trials.won[row] else "lost, and was thrown away"
    vectors = "a scaled difference" if len(heads) == 1 else f"{len(heads)} scaled differences"
    story = (
        f"In frame {frame:,}, this trial was bred by adding {vectors} "
        f"to a base. It met {who}, {outcome}."
    )
    facts = [
        ("Base", place(base.x[0])),
        *(("Difference", place(head - tail)) for head, tail in zip(heads, tails, strict=True)),
        ("Rival", f"{place(rival.x[0])}, value {_value(sign, rival.cost[0])}"),
    ]
    marks: list[Mark] = [
        Lines(DIFFERENCE, tails, heads),
        Lines(STEP, base.x, trial.x),
        Points(BASE, base.x, cost=base.cost),
        Points(RIVAL, rival.x, cost=rival.cost),
    ]
    return Explanation("", facts, story, marks, frame)


def _born(frame: int, births: Births, row: int) -> Explanation:
    story = f"In frame {frame:,} it was {births.how}."
    if births.origins is None:
        return Explanation("", [], story, [], frame)
    line = Lines(ORIGIN, births.origins[row : row + 1], births.offspring.x[row : row + 1])
    return Explanation("", [("From", place(births.origins[row]))], story, [line], frame)


def _row(members: Population, point: Floats) -> int | None:
    for row in np.flatnonzero(members.x[:, 0] == point[0]):
        if (members.x[row] == point).all():
            return int(row)
    return None


def _value(sign: float, cost: float) -> str:
    return number(sign * cost, 8) if cost < np.inf else "none"
