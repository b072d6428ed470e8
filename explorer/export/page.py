"""One HTML file with the player and a whole run in it. It needs no Python and no network."""

import base64
import gzip
import html
import json
from bisect import bisect_left
from typing import Any

from explorer.export.answers import Answers
from explorer.export.choice import Choice
from explorer.player import bundle, packing
from explorer.player.descriptions import describe_look, describe_runs, progress
from explorer.viewing import links
from explorer.viewing.recording import Recording
from explorer.viewing.runs import ViewedRuns

ROOM = 40_000_000  # bytes of marks before compression; a longer run keeps every so many frames

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>body {{ margin: 0; }} {style}</style>
<main id="player"></main>
<script id="run" type="application/octet-stream">{run}</script>
<script type="module">{script}</script>
</html>
"""


def standalone(runs: ViewedRuns, kind: str, choice: Choice) -> bytes:
    pack, description = packing.Pack(runs.plane), describe_runs(runs)
    if choice.state:
        description["view"] = describe_look(links.read_look(choice.state))
    view = description["view"]
    if choice.frames is not None:  # frames may be left out, so the place is kept in evaluations
        view.pop("frame", None)
        moments = [lane.moments[i] for lane, i in zip(runs.lanes, choice.frames, strict=True)]
        view["evaluations"] = max(moment.evaluations for moment in moments)
    lanes, answers = [], Answers(runs)
    for lane in runs.lanes:
        kept = _kept(lane, ROOM // len(runs.lanes), runs)
        lanes.append(_lane(lane, pack, kept))
        place = view.get("evaluations")
        answers.add_lane(kept, view.get("frame", 0) if place is None else lane.frame_at(place))
    header, (marks,) = pack.reply(description=description, lanes=lanes)
    header["answers"] = {"replies": answers.replies, "slow": answers.slow, "why": answers.why}
    header["ground"], (ground,) = packing.ground(runs.plane, samples=700)

    parts = [json.dumps(header).encode(), marks, ground, bytes(answers.block)]
    packed = b"".join(len(part).to_bytes(4, "little") + part for part in parts)
    titles = " and ".join(lane.run.algorithm.title for lane in runs.lanes)
    return _PAGE.format(
        title=html.escape(f"{titles} on {runs.problem.title}"),
        style=bundle.player_style(),
        run=base64.b64encode(gzip.compress(packed, 4, mtime=0)).decode(),
        script=bundle.script(bundle.HERE / "js" / "standalone.js"),
    ).encode()


def _kept(lane: Recording, room: int, runs: ViewedRuns) -> list[int]:
    trial, last = packing.Pack(runs.plane), len(lane) - 1
    sample = [min(last * part // 12 + step, last) for part in range(12) for step in range(3)]
    for index in sample:
        trial.frame(lane, index)
    stride = int(trial.size / len(set(sample)) * len(lane) / room) + 1
    return sorted({*range(0, last, stride), last})


def _lane(lane: Recording, pack: packing.Pack, kept: list[int]) -> dict[str, Any]:
    timeline = progress(lane)
    for key in ("evaluations", "found", "best"):
        timeline[key] = [timeline[key][index] for index in kept]
    timeline["milestones"] = [m._replace(frame=bisect_left(kept, m.frame)) for m in lane.milestones]
    timeline["skipped"] += len(lane) - len(kept)
    frames = [{**pack.frame(lane, index), "index": new} for new, index in enumerate(kept)]
    return {"timeline": timeline, "frames": frames}
