"""What a viewer may ask about one frame: "why?" and slow motion.

A long run has more such answers than are worth making. Those that are likeliest to be wanted come
first, for as long as the time allows.
"""

import time
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain
from typing import Any

from explorer.player import requests
from explorer.player.session import Session
from explorer.prebuilt.files import Exchange
from explorer.scene import common
from explorer.scene.marks import Points
from explorer.viewing.recording import Recording
from explorer.viewing.runs import ViewedRuns
from explorer.viewing.view import Look

Request = tuple[str, dict[str, Any]]
Place = tuple[int, int]  # a lane and a frame


def record_asides(session: Session, seconds: float) -> list[dict[int, list[Exchange]]]:
    """For each lane, the answers by frame."""
    runs = session.runs
    answers: list[dict[int, list[Exchange]]] = [{} for _ in runs.lanes]
    for lane in runs.lanes:  # each question about a frame makes its marks anew
        lane.marks = lru_cache(maxsize=2)(lane.marks)  # type: ignore[method-assign]

    def record(wanted: Iterable[Request], until: float) -> None:
        for kind, arguments in wanted:
            if time.process_time() > until:
                return
            if kind in requests.KINDS and kind not in runs.view.look.hide:
                exchanges = answers[arguments["lane"]].setdefault(arguments["frame"], [])
                exchanges.append((kind, arguments, session.answer(kind, arguments)))

    places, start = _by_likelihood(runs), time.process_time()
    opening, others = places[: len(runs.lanes)], places[len(runs.lanes) :]
    record(chain(_updates(opening), _about_points("why", runs, opening)), float("inf"))
    record(_about_points("slow", runs, opening), start + seconds / 4)
    record(_updates(others), start + seconds / 2)
    record(_about_points("why", runs, others), start + seconds)
    record(_about_points("slow", runs, others), start + seconds * 3 / 4)
    return answers


def _updates(places: Iterable[Place]) -> Iterator[Request]:
    return (("slow", {"lane": lane, "frame": frame}) for lane, frame in places)


def _about_points(kind: str, runs: ViewedRuns, places: Iterable[Place]) -> Iterator[Request]:
    if kind in runs.view.look.hide or "why" in runs.view.look.hide:  # then no point can be chosen
        return
    shown = {*runs.opening_layers()} - {common.FOUND.key, common.MISSED.key}
    for lane, frame in places:
        counts: Counter[str] = Counter()
        for mark in runs.lanes[lane].marks(frame):
            if isinstance(mark, Points) and mark.layer.key in shown:
                counts[mark.layer.key] += len(mark.x)
        for key, count in counts.items():
            for index in range(count):
                yield kind, {"lane": lane, "frame": frame, "key": key, "index": index}


def _by_likelihood(runs: ViewedRuns) -> list[Place]:
    """Outwards from where the view opens, and faster ahead than back."""
    openings, remoteness = runs.opening(float("inf")) or [], {}
    for i, opening in enumerate(openings):
        welcome = opening if runs.view.look != Look() else _welcome(runs.lanes[i])
        for frame in range(len(runs.lanes[i])):
            gaps = [max(frame - start, 3 * (start - frame)) for start in (opening, welcome)]
            remoteness[i, frame] = min(gaps[0], gaps[1] + 0.5)
    return sorted(remoteness, key=remoteness.__getitem__)


def _welcome(lane: Recording) -> int:
    """Where a visit with no link starts to play: `tellingMoment` in the player's places.js."""
    most = 0 if lane.problem.optima is None else len(lane.problem.optima) / 2
    stages = (each.frame for each in lane.milestones if each.kind == "stage")
    return next((frame for frame in stages if lane.found[frame] > most), 0)
