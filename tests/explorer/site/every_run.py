"""Goes through every algorithm, scene and problem. It runs with numba, and with numpy alone."""

import warnings

import numpy as np

from algorithms import get_problem, list_algorithms, list_problems
from explorer.player.session import Session

LANDSCAPES = {
    "hills": "problem=cec2013/F4&budget=800",
    "flat": "problem=formula&formula=0*x*y&bounds=0:1,0:1&budget=300",
    "holes": "problem=formula&formula=sqrt(x-0.9)*y&bounds=0:1,0:1&budget=300",
    "cube": "problem=cec2013/F9&budget=200",
}


def run(link):
    """Plays a run as a page would. Returns its length, and where its members ended."""
    session = Session()
    session.answer("open", {"state": link})
    lane = session.runs.lanes[0].advance()
    session.answer("advance", {})
    for frame in {0, len(lane) // 2, len(lane) - 1}:
        session.answer("frames", {"lane": 0, "indices": [frame]})
    session.answer("slow", {"lane": 0, "frame": len(lane) // 2, "key": "rank", "index": 0})
    members = lane.moments[-1].snapshot.everyone()
    return {"error": repr(lane.error), "numbers": [len(lane), *members.x.ravel().tolist()]}


def values(name):
    problem = get_problem(name)
    low, high = problem.bounds.T
    points = low + (high - low) * np.random.default_rng(5).random((70, len(low)))
    return [*problem(points).tolist(), *problem(points[:3]).tolist()]


def everything():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        runs = {
            f"{algorithm} on {land}": run(f"algorithm={algorithm}&{fields}")
            for algorithm in list_algorithms()
            for land, fields in LANDSCAPES.items()
        }
        runs["a crowd"] = run("algorithm=de-nrand-1&p1.population_size=1200&budget=2400")
        problems = [*list_problems(), "cec2026/F7-i2-5d"]
        return {"runs": runs, "values": {name: values(name) for name in problems}}
