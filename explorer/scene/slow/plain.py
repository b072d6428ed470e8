"""Slow motion for an algorithm with no scene: as much as its events, or its frames, give away."""

from collections.abc import Sequence

import numpy as np

from algorithms.core.events import Births, Trials
from explorer.scene.beat import Beat, Pick, Term, Update, equation
from explorer.scene.scene import Moment
from explorer.scene.slow import trial
from explorer.scene.slow.cast import Role, arrow, compared, member


def update(history: Sequence[Moment], pick: Pick) -> Update | None:
    moment = history[-1]
    for trials in moment.events(Trials):
        if len(trials.won) and trials.donors.shape[1] in (3, 5):
            return _bred(moment, trials, pick)
    for births in moment.events(Births):
        if births.origins is not None and len(births.origins):
            row = pick.row(-births.offspring.cost, births.offspring.x, births.origins)
            old, new = Role("x", births.origins[row]), member("u", births.offspring, row, "good")
            beats = [_step(old, new, f"The point u was {births.how}, starting from x.")]
            return Update("A new point", beats, moment.snapshot.population, new.x)
    return _changed(history[-2], moment, pick) if len(history) > 1 else None


def _bred(moment: Moment, trials: Trials, pick: Pick) -> Update:
    """The events do not say what F was, so there is no mutant to show."""
    one = trial.Trial(moment, trials, trial.choose(trials, pick), trial.Recipe([0.0], None))
    beats = [
        one.parents("The member x was given a base a, and donors for a difference."),
        _step(one.base, one.trial, "From these the algorithm made the trial u."),
        *one.selection("" if trials.rivals is None else "The algorithm chose a rival for u."),
    ]
    return one.update(beats)


def _changed(last: Moment, moment: Moment, pick: Pick) -> Update | None:
    """With no events, all that is known is what each row held before and after."""
    before, now = last.snapshot.population, moment.snapshot.population
    if len(before) != len(now):
        return None
    known = {x.tobytes() for x in before.x}  # a row that was only sorted elsewhere has not moved
    rows = np.flatnonzero([x.tobytes() not in known for x in now.x])
    if not len(rows):
        return None
    better = now.cost[rows] < before.cost[rows]
    row = int(rows[pick.row(better, now.x[rows], before.x[rows])])
    old, new, sign = member("x", before, row), member("u", now, row, "good"), moment.problem.sign
    gain = now.cost[row] < before.cost[row]
    beats = [
        Beat("before", "Before", f"In the frame before, member {row + 1} stood at x.",
             [old.ringed, old.dot], [equation(old.term, old.worth(sign))]),
        _step(old, new, "Now it stands at u. The algorithm yields no events that say how."),
        Beat("verdict", "Value", f"Its new place is {'better' if gain else 'no better'}.",
             [old.hollow, new.ringed, new.dot], [compared(new.worth(sign), old.worth(sign))]),
    ]  # fmt: skip
    return Update(f"The move of member {row + 1}", beats, before, new.x)


def _step(old: Role, new: Role, text: str) -> Beat:
    sums = equation(new.term, "=", old.term, "+", Term("step", new.x - old.x, "violet"))
    return Beat("step", "Step", text, [arrow(old, new.x, "violet"), old.dot, new.dot], [sums])
