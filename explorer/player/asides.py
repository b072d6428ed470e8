"""What a viewer may ask about one frame, for a page that must hold its answers in advance."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from explorer.scene import common
from explorer.scene.marks import Points
from explorer.viewing.runs import ViewedRuns

OTHER_UPDATES = 2  # besides the most telling one


def asides(runs: ViewedRuns, lane: int, frame: int) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each request's kind and arguments, the likeliest first."""
    where = {"lane": lane, "frame": frame}
    for rank in range(1 + OTHER_UPDATES):
        yield "slow", {**where, "key": "rank", "index": rank}
    counts: Counter[str] = Counter()
    for mark in reversed(runs.lanes[lane].marks(frame)):
        scored = mark.layer.key in (common.FOUND.key, common.MISSED.key)  # the page tells these
        if isinstance(mark, Points) and mark.layer.on and not scored:
            counts[mark.layer.key] += len(mark.x)
    for key, count in counts.items():
        for index in range(count):
            yield "why", {**where, "key": key, "index": index}
