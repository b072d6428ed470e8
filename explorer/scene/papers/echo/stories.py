"""Why a point of Echo's is where it is."""

from collections.abc import Sequence

import numpy as np

from algorithms.optimizers.echo.events import Ended, Predicted, Surveyed
from algorithms.support.arrays import Floats
from explorer.scene.papers.echo.captions import ORIGINS, searcher
from explorer.scene.scene import Moment
from explorer.scene.words import count, place, sentence, subscript

_ROLES = {
    "sample": "CMA-ES drew it from its Gaussian, which will move towards the best of these points.",
    "descend": "BFGS evaluated it, with a few more a hair apart, to measure the slope here.",
    "sweep": "It lies on an axis through an optimum, so only one variable has changed.",
    "stride": "It tests a lattice. If the strides are true, points on it are local optima.",
    "walk": "A walk tried it. Whole strides from one local optimum should lead to another.",
}


def of_a_point(history: Sequence[Moment], point: Floats) -> str:
    moment = history[-1]
    row = _nearest(moment.snapshot.population.x, point)
    for survey in moment.events(Surveyed):
        if row in survey.starts:
            return (
                "A survey found it good, and in no known optimum's basin. A search may start here."
            )
        return "A survey tried it. It is too poor, or in a known optimum's basin, to start from."
    for predicted in moment.events(Predicted):
        fate = "It is a new optimum" if predicted.hit[row] else "It is no new optimum"
        return f"It was predicted {_recipe(moment, predicted, row)}. {fate}."
    return _ROLES.get(moment.snapshot.phase) or of_an_optimum(history, point)


def of_an_optimum(history: Sequence[Moment], point: Floats) -> str:
    """How it was found, how often again, and what it has predicted."""
    row = _nearest(history[-1].snapshot.details.met.x, point)
    born = next(i for i, moment in enumerate(history) if len(moment.snapshot.details.met) > row)
    later = history[born + 1 :]
    again = sum(ended.row == row for moment in later for ended in moment.events(Ended))
    echoes = sum(int((p.hit & (p.a == row)).sum()) for m in later for p in m.events(Predicted))
    text = _finding(history[born], row)
    if again:
        text += f" {sentence(count(again, 'later search', 'later searches'))} ended here too."
    if echoes:
        text += f" From it, {count(echoes, 'more optimum was', 'more optima were')} predicted."
    return text


def _finding(moment: Moment, row: int) -> str:
    snapshot, when = moment.snapshot, f"after {count(moment.evaluations, 'evaluation')}"
    for predicted in moment.events(Predicted):
        for made in np.flatnonzero((snapshot.population.x == snapshot.details.met.x[row]).all(1)):
            return f"It was predicted {when}, {_recipe(moment, predicted, int(made))}."
    if any(ended.row == row for ended in moment.events(Ended)):
        origin = ORIGINS[snapshot.details.move]
        return f"{searcher(moment)}, which began with {origin}, found it {when}."
    if snapshot.phase == "end":
        return "This was the best point evaluated when the budget ended."
    return f"It was known {when}."  # a long run's history has left that frame out


def _recipe(moment: Moment, predicted: Predicted, row: int) -> str:
    met = moment.snapshot.details.met
    a, b, c = (place(met.x[rows[row]]) for rows in (predicted.a, predicted.b, predicted.c))
    if not predicted.copied[row].any():
        return f"as the optimum at {a}, plus the step from {c} to {b}"
    return f"as the optimum at {a}, with {genes(moment, predicted, row)} from that at {b}"


def genes(moment: Moment, predicted: Predicted, row: int) -> str:
    """The variables that a prediction copied."""
    copied = np.flatnonzero(np.ptp(moment.problem.bounds, axis=1))[predicted.copied[row]]
    names = [f"x{subscript(d + 1)}" for d in copied]
    return " and ".join(names) if len(names) < 3 else f"{len(names)} variables"


def _nearest(x: Floats, point: Floats) -> int:
    return int(((x - point) ** 2).sum(axis=1).argmin())
