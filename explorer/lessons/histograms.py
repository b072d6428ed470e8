"""Rows of small histograms, as HTML that takes on the colours of the page around it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import jinja2
import numpy as np
from scipy.spatial.distance import pdist, squareform

from algorithms import Problem, count_optima, peak_ratio, solve, success_rate
from algorithms.core.parameters import whole_number
from algorithms.problems import as_problem
from algorithms.scoring.rules import known_optima
from algorithms.support.arrays import Ints
from explorer.viewing.recording import Recording, label
from explorer.widgets.explore import Lane

BINS = 40


@dataclass(frozen=True)
class Row:
    label: str
    bins: Ints  # the bin of each observation
    summary: dict[str, str]  # by column heading


@dataclass(frozen=True, repr=False)
class Histograms:
    caption: str
    axis: str
    size: int  # the number of bins
    ticks: dict[int, str]  # by bin
    rows: list[Row] = field(default_factory=list)
    numbered: bool = True  # print its height on each bar

    def _repr_html_(self) -> str:
        heights = [np.bincount(row.bins, minlength=self.size).tolist() for row in self.rows]
        return _template().render(vars(self), heights=heights, tallest=np.max(heights))

    def __repr__(self) -> str:
        lines = [
            f"{row.label}: " + ", ".join(f"{k.lower()} {v}" for k, v in row.summary.items())
            for row in self.rows
        ]
        return "\n".join([self.caption, *lines])


def tally(
    algorithms: str | Sequence[Lane],
    problem: Problem | str,
    budget: int,
    *,
    runs: int = 20,
    accuracies: Sequence[float] = (),
    scores: bool = False,
    **parameters: object,
) -> Histograms:
    """How many optima each algorithm ends with, under the seeds from 1 to `runs`.

    Args:
        algorithms: A name, or several. Each may be a (name, parameters) pair.
        problem: One whose optima are known.
        budget: Evaluations for each run.
        runs: How many seeds.
        accuracies: A row for each of these, in place of the problem's own accuracy.
        scores: Give peak ratio and success rate, in place of the mean.
        **parameters: For every algorithm.
    """
    problem, runs = as_problem(problem), whole_number(runs, "runs", low=1)
    total = len(known_optima(problem)[0])
    named = [algorithms] if isinstance(algorithms, str) else algorithms
    pairs = [(lane, {}) if isinstance(lane, str) else lane for lane in named]
    lanes = [Recording(name, problem, 1, budget, {**parameters, **own}) for name, own in pairs]
    rows = []
    for lane in lanes:
        name, settings = lane.run.algorithm.name, lane.run.parameters
        answers = [solve(name, problem, seed + 1, budget, **settings).x for seed in range(runs)]  # type: ignore[arg-type]
        for accuracy in accuracies or [problem.accuracy]:
            counts = [count_optima(problem, x, accuracy) for x in answers]
            summary = {"Mean": f"{np.mean(counts):.1f}"}
            if scores:
                summary = {
                    "Peak ratio": f"{peak_ratio(problem, counts):.2f}",
                    "Success rate": f"{success_rate(problem, counts):.2f}",
                }
            title = label(lane, lanes) + (f", within {accuracy:g}" if accuracies else "")
            rows.append(Row(title, np.array(counts), summary))
    caption = (
        f"{problem.title}: seeds 1 to {runs}, {budget:,} evaluations each. "
        "A bar counts the runs that ended with that many optima."
    )
    every = 1 if total <= 12 else -(-total // 6)
    ticks = {count: str(count) for count in range(0, total + 1, every)}
    return Histograms(caption, f"Optima found, of {total}", total + 1, ticks, rows)


def distances(dimensions: Sequence[int], points: int = 100, seed: int = 1) -> Histograms:
    """How far apart random points in a cube are, and how much nearer the nearest is."""
    rng, points = np.random.default_rng(seed), whole_number(points, "points", low=3)
    rows = []
    for dimension in dimensions:
        gaps = pdist(rng.random((points, whole_number(dimension, "A dimension", low=1))))
        ranked = np.sort(squareform(gaps), axis=1)  # a point's own distance, 0, comes first
        contrast = {"Farthest ÷ nearest": f"{np.median(ranked[:, -1] / ranked[:, 1]):.1f}"}
        bins = np.rint(BINS * gaps / np.sqrt(dimension)).astype(np.int64)
        rows.append(Row(f"{dimension}D", bins, contrast))
    caption = (
        f"Distances between all pairs of {points:,} random points in a cube. On the right, the "
        "median of a point's distance to the farthest other, over that to the nearest."
    )
    ticks = {0: "0", BINS // 4: "¼", BINS // 2: "½", 3 * BINS // 4: "¾", BINS: "1"}
    return Histograms(caption, "Distance, in diagonals", BINS + 1, ticks, rows, numbered=False)


@cache
def _template() -> jinja2.Template:
    text = Path(__file__).with_name("histograms.html.j2").read_text(encoding="utf-8")
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string(text)
