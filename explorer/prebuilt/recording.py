"""A run as the replies that its player will ask for, in parcels."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

from algorithms.core.registry import get_algorithm
from explorer.player.replies import as_json
from explorer.player.session import Session
from explorer.prebuilt.asides import record_asides
from explorer.prebuilt.files import Exchange, Files
from explorer.scene.landscape import WHOLE

PARCEL = 300_000  # bytes before compression
FRAMES = 16  # in one reply
GROUND, FIGURE_GROUND = 400, 320  # samples along a side: on a whole page, and in a lesson's figure

Chunks = list[tuple[int, str]]  # each parcel's first frame, and its file


def record_run(
    session: Session, state: str, files: Files, seconds: float, page: bool
) -> dict[str, Any]:
    """The entry by which js/recorded.js finds the run. `seconds` are for its asides."""

    def ask(kind: str, **arguments: Any) -> Exchange:
        return kind, arguments, session.answer(kind, arguments)

    opened = ask("open", state=state)
    lanes = [lane.advance(math.inf) for lane in session.runs.lanes]
    for lane in lanes:
        if lane.error is not None and lane.run.algorithm.built_in:
            raise lane.error
    description, racing = opened[2][0], [lane.run.algorithm.name for lane in lanes]
    description["algorithms"] = [  # whoever plays it may not have this machine's plug-ins
        row
        for row in description["algorithms"]
        if get_algorithm(row[0]).built_in or row[0] in racing
    ]

    def frames(lane: int) -> Iterator[tuple[int, list[Exchange]]]:
        first, end = 0, len(lanes[lane])
        while first < end:
            asked = ask("frames", lane=lane, indices=[*range(first, min(first + FRAMES, end))])
            yield first, [asked]
            first += len(asked[2][0]["frames"])

    asides = record_asides(session, seconds)
    index = {
        "frames": [_chunks(frames(lane), files) for lane in range(len(lanes))],
        "asides": [_chunks(sorted(by_frame.items()), files) for by_frame in asides],
    }
    head = [
        opened,
        ask("advance"),
        ask("ground", window=WHOLE, samples=GROUND if page else FIGURE_GROUND),
        ("index", {}, (index, [])),
    ]
    racers = " and ".join(lane["label"] for lane in description["lanes"])
    title = f"{racers} on {description['problem']['title']}"
    entry = {"state": state, "title": title, "fields": description["fields"]}
    return entry | {"head": files.add_exchanges(head)}


def _chunks(by_frame: Iterable[tuple[int, list[Exchange]]], files: Files) -> Chunks:
    chunks: Chunks = []
    held: list[Exchange] = []
    start = size = 0
    for frame, exchanges in by_frame:
        if size > PARCEL:
            chunks.append((start, files.add_exchanges(held)))
            held, size = [], 0
        start = start if held else frame
        held += exchanges
        size += sum(len(as_json(reply)) + sum(map(len, data)) for *_, (reply, data) in exchanges)
    return [*chunks, (start, files.add_exchanges(held))] if held else chunks
