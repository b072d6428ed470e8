"""A cell: a published number, ours, and the verdict."""

import math
from dataclasses import dataclass

import numpy as np

from explorer.papers.comparing.causes import likely_cause
from explorer.papers.comparing.estimates import Estimator, NoEstimate
from explorer.papers.comparing.verdict import Verdict, judge
from explorer.papers.plans.paper import Paper
from explorer.papers.plans.published import Entry
from explorer.studies.cases import Job
from explorer.studies.intervals import Estimate

_LOWER_WINS = ("evaluations_mean", "evaluations_sd", "evaluations_median", "distance_accuracy")


@dataclass(frozen=True)
class Cell:
    entry: Entry
    ours: Estimate | None = None
    verdict: Verdict | None = None  # None if it is only quoted, or only ours
    remark: str = ""
    example: Job | None = None  # the median run
    cause: str = ""  # of a disagreement
    conflict: str = ""  # why the published number does not add up; it is judged all the same

    @property
    def quoted(self) -> bool:
        return self.ours is None and self.verdict is None and not self.entry.is_blank

    @property
    def compared(self) -> bool:
        return self.verdict in ("agrees", "better", "worse")


def make_cell(paper: Paper, estimator: Estimator, entry: Entry) -> Cell:
    note = "" if entry.inconsistency else entry.note
    if entry.algorithm not in paper.algorithms:
        return Cell(entry, remark=note)
    ours, example, obstacle = None, None, ""
    try:
        example = None if entry.is_summary else _median_run(estimator, entry)
        ours = estimator.estimate(entry)
    except NoEstimate as reason:
        obstacle = str(reason)
    if entry.is_blank:
        return Cell(entry, ours, remark=obstacle, example=example)

    obstacle = obstacle or paper.caveat(entry)
    if ours is not None and ours.runs == 1:
        obstacle = obstacle or "One run says nothing of the spread."
    remark = " ".join(filter(None, (obstacle, note)))
    if ours is None or obstacle or entry.doubtful or math.isnan(entry.value):
        return Cell(entry, ours, "not comparable", remark, example)
    verdict = judge(ours, entry.value, paper.runs, entry.metric not in _LOWER_WINS)
    cause = "" if verdict == "agrees" else likely_cause(paper.name, entry, verdict)
    return Cell(entry, ours, verdict, remark, example, cause)


def _median_run(estimator: Estimator, entry: Entry) -> Job:
    """By the optima found, and among equals by how soon."""
    runs = estimator.runs(entry)
    keys = (
        -estimator.sample(entry, "evaluations_to_find_all"),
        estimator.sample(entry, "peak_ratio"),
    )
    order = np.lexsort(keys)
    return Job(runs.case, list(runs.outcomes)[order[len(order) // 2]])
