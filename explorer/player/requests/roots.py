"""The roots of typed equations, from `find_roots`. They owe nothing to the runs on show."""

import numpy as np

from algorithms import find_roots
from algorithms.problems.formula import FormulaProblem
from explorer.player import packing
from explorer.player.replies import Reply
from explorer.scene.marks import Layer, Points
from explorer.viewing.runs import ViewedRuns

SECONDS = 2.0  # the player's other requests wait meanwhile
LISTED = 200
ROOT = Layer("root", "Roots", "Found by find_roots.", "diamond", "violet", size=9, fill=0)


def answer(runs: ViewedRuns) -> Reply:
    problem, pack = runs.problem, packing.Pack(runs.plane)
    if not isinstance(problem, FormulaProblem) or problem.residuals is None:
        raise ValueError("Only equations have roots. Set the goal to Find roots.")
    found = find_roots(
        problem.residuals, problem.bounds, seed=1, vectorized=True, time_limit=SECONDS
    )
    # Beside the other roots, or beside 1, such a coordinate is rounding.
    tiny = 1e-14 * np.abs(found.x).max(initial=min(1, np.abs(problem.bounds).max()), axis=0)
    shown = np.where(np.abs(found.x) < tiny, 0, found.x)[:LISTED]
    return pack.reply(
        count=len(found.x),
        variables=list(problem.variables),
        rows=[[f"{value:z.8g}".replace("-", "−") for value in point] for point in shown],
        complete=found.complete,
        message=found.message.replace(
            "Allow more time, or narrow", "Use `niching roots`, or narrow"
        ),
        marks=pack.marks([Points(ROOT, found.x, cost=found.fun)]),
    )
