"""Each paper in four numbers. Those of the shipped runs are kept, since they take seconds."""

import json
from typing import NamedTuple

from explorer.papers.comparing.comparison import Agreement, Comparison
from explorer.papers.plans.published import DATA

KEPT = DATA / "overview.json"


class Overview(NamedTuple):
    """Of the paper's own algorithm: its cells that agree, and its mean peak ratios."""

    agree: int
    compared: int
    ours: float | None
    published: float | None

    @classmethod
    def of(cls, comparison: Comparison) -> "Overview":
        if standings := comparison.standings():
            _, ours, _, theirs = standings[0]
            record = theirs if isinstance(theirs, float) else theirs.value
            return cls(0, 0, round(ours.value, 3), round(record, 3))
        if not comparison.paper.own:
            return cls(0, 0, None, None)
        mean = comparison.mean_peak_ratio(comparison.paper.own)
        ratios = (round(mean[0].value, 3), round(mean[1], 3)) if mean else (None, None)
        return cls(*Agreement.of(comparison.own_cells), *ratios)


def shipped_overviews() -> dict[str, Overview]:
    return {name: Overview(**each) for name, each in json.loads(KEPT.read_bytes()).items()}


def keep_overviews(comparisons: dict[str, Comparison]) -> None:
    overviews = {name: Overview.of(each)._asdict() for name, each in comparisons.items()}
    KEPT.write_text(json.dumps(overviews, indent=1) + "\n")
