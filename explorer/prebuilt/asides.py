"""What a viewer may ask about one frame: "why?" and slow motion.

A long run has more such answers than are worth making. Those that are likeliest to be wanted come
first, for as long as the time allows.
"""

import math
import time
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from explorer.player.asides import asides
from explorer.player.session import Session
from explorer.prebuilt.files import Exchange
from explorer.viewing.recording import Recording
from explorer.viewing.runs import ViewedRuns
from explorer.viewing.view import Look

FOLLOWED = 8  # updates of one member, from the opening frame on

Request = tuple[str, dict[str, Any]]
Place = tuple[int, int]  # a lane and a frame


def record_asides(session: Session, seconds: float) -> list[dict[int, list[Exchange]]]:
    """For each lane, the answers by frame."""
    runs, hidden = session.runs, session.runs.view.look.hide
    answers: list[dict[int, list[Exchange]]] = [{} for _ in runs.lanes]
    for lane in runs.lanes:  # each question about a frame makes its marks anew
        lane.marks = lru_cache(maxsize=2)(lane.marks)  # type: ignore[method-assign]

    def ask(kind: str, arguments: dict[str, Any]) -> dict[str, Any]:
        known = answers[arguments["lane"]].setdefault(arguments["frame"], [])
        reply = next((each[2] for each in known if each[:2] == (kind, arguments)), None)
        if reply is None:
            known.append((kind, arguments, reply := session.answer(kind, arguments)))
        return reply[0]

    def record(wanted: Iterable[Request], until: float) -> None:
        for kind, arguments in wanted:
            if time.process_time() > until:
                return
            if kind not in hidden:
                ask(kind, arguments)

    def about(places: Iterable[Place]) -> Iterator[Request]:
        return (request for place in places for request in asides(runs, *place))

    openings, others = _by_likelihood(runs)
    record(about(openings), math.inf)
    for kind, arguments in (next(about([place])) for place in openings if "slow" not in hidden):
        told = ask(kind, arguments)
        for _ in range(FOLLOWED):
            if told.get("after") and told["frame"] + 1 < len(runs.lanes[arguments["lane"]]):
                told = ask(kind, arguments | {"frame": told["frame"] + 1, "follow": told["after"]})

    start, stories = time.process_time(), "why" not in hidden
    points = (("slow", given) for kind, given in about(openings) if kind == "why")
    record(points, start + seconds / 8)
    record((next(about([place])) for place in others), start + seconds / (2 if stories else 1))
    if stories:
        record((each for each in about(others) if each[0] == "why"), start + seconds)
    record(about(others), start + seconds * 3 / 4)
    return answers


def _by_likelihood(runs: ViewedRuns) -> tuple[list[Place], list[Place]]:
    """Where the view opens; and the other frames, outwards from there, faster ahead than back."""
    openings, remoteness = [], {}
    for i, opening in enumerate(runs.opening(math.inf) or []):
        starts = {opening, opening if runs.view.look != Look() else _welcome(runs.lanes[i])}
        openings += [(i, start) for start in sorted(starts)]
        for frame in {*range(len(runs.lanes[i]))} - starts:
            remoteness[i, frame] = min(max(frame - start, 3 * (start - frame)) for start in starts)
    return openings, sorted(remoteness, key=remoteness.__getitem__)


def _welcome(lane: Recording) -> int:
    """Where a visit with no link starts to play: `tellingMoment` in the player's places.js."""
    most = 0 if lane.problem.optima is None else len(lane.problem.optima) / 2
    stages = (each.frame for each in lane.milestones if each.kind == "stage")
    return next((frame for frame in stages if lane.found[frame] > most), 0)
