"""The beats that end most updates: a point is put back inside the bounds, and meets a rival."""

import math
from typing import Literal

import numpy as np

from algorithms.support.arrays import Floats
from explorer.scene.beat import Beat, Term, equation
from explorer.scene.marks import Mark
from explorer.scene.slow.cast import Role, arrow, box, compared, distance, link
from explorer.scene.words import count, subscript

Repair = Literal["reflect", "clip"]


def repaired(x: Floats, low: Floats, high: Floats, how: Repair) -> Floats:
    if how == "clip":
        return np.clip(x, low, high)
    period = np.where(high > low, 2 * (high - low), 1)
    offset = np.abs(x - low) % period
    mirrored = np.minimum(low + np.minimum(offset, period - offset), high)
    return np.where((low <= x) & (x <= high), x, mirrored)


def repair(stray: Role, low: Floats, high: Floats, how: Repair, of: str = "the box") -> list[Beat]:
    """No beat, if the point is inside."""
    outside = np.flatnonzero((stray.x < low) | (stray.x > high))
    if not len(outside):
        return []
    inside, d = stray._replace(x=repaired(stray.x, low, high, how)), int(outside[0])
    gene = stray.tag + subscript(d + 1)
    before = Term(gene, stray.x[d], stray.colour)
    bound = Term("upper", high[d]) if stray.x[d] > high[d] else Term("lower", low[d])
    after = Term(f"new {gene}", inside.x[d], stray.colour)
    if how == "clip":
        sums = equation(after, "=", bound)
    elif max(stray.x[d] - high[d], low[d] - stray.x[d]) <= high[d] - low[d]:
        sums = equation(after, "=", bound, "−", "(", before, "−", bound, ")")
    else:  # it bounces more than once
        sums = equation(before, "→", after)
    many = len(outside) > 1
    fate = "mirrored back at the edge" if how == "reflect" else "put on the edge"
    text = (
        f"{count(len(outside), 'coordinate')} of {stray.tag} {'lie' if many else 'lies'} "
        f"outside {of}, and {'are' if many else 'is'} {fate}."
    )
    marks: list[Mark] = [
        stray._replace(tag="").hollow,
        arrow(stray, inside.x, stray.colour),
        inside.dot,
    ]
    edge: list[Mark] = [box(low, high, "muted", dashed=True)]
    return [Beat("repair", "Bounds", text, marks, [compared(before, bound), sums], backdrop=edge)]


def meeting(trial: Role, rival: Role, text: str) -> Beat:
    marks: list[Mark] = [link(trial, rival), rival.ringed, rival.dot, trial.dot]
    return Beat("rival", "Rival", text, marks, [equation(distance(trial, rival))])


def verdict(trial: Role, rival: Role, won: bool, sign: float) -> Beat:
    u, r = trial.tag, rival.tag
    if trial.cost == math.inf:
        text = f"{u} has no value, or the budget ended before it got one, so {r} stays."
    elif trial.cost == rival.cost:
        text = f"It is a draw, and here a draw goes to {u if won else r}."
    elif won:
        text = f"{u} is {'lower' if sign > 0 else 'higher'}, so it wins and takes the place of {r}."
    else:
        text = f"{u} is {'higher' if sign > 0 else 'lower'}, so it is thrown away and {r} stays."
    if won and rival.cost == math.inf:
        text = f"{r} has no value, so {u} takes its place."
    winner, loser = (trial, rival) if won else (rival, trial)
    marks: list[Mark] = [link(trial, rival), loser.crossed, winner.ringed, winner.dot]
    values = compared(trial.worth(sign), rival.worth(sign))
    return Beat("verdict", "Verdict", text, marks, [values])
