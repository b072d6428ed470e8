"""Our own value for each kind of number that the papers print."""

from collections.abc import Callable, Mapping

import numpy as np

from algorithms.support.arrays import Floats
from explorer.papers.plans.paper import Paper
from explorer.papers.plans.published import Entry
from explorer.studies.cases import Case
from explorer.studies.intervals import Estimate, bootstrap, estimate
from explorer.studies.metrics import scores
from explorer.studies.significance import LEVEL, rank_sum
from explorer.studies.store import Runs

FEWEST_SUCCESSES = 3  # for a figure over the successful runs

_OVER_SUCCESSES: dict[str, Callable[[list[Floats]], Floats]] = {
    "evaluations_mean": lambda drawn: drawn[0].mean(axis=1),
    "evaluations_sd": lambda drawn: drawn[0].std(axis=1, ddof=1),
    "evaluations_median": lambda drawn: np.median(drawn[0], axis=1),
}
_TALLIES = {"wins": 1, "ties": 0, "losses": -1}


class NoEstimate(Exception):
    """Says why there is no number of ours."""


class Estimator:
    def __init__(self, paper: Paper, results: Mapping[Case, Runs]) -> None:
        self._paper = paper
        self._results = results
        self._scores: dict[tuple[Case, float | None, bool], dict[str, Floats]] = {}

    def runs(self, entry: Entry) -> Runs:
        runs = self._results.get(self._paper.case_behind(entry))
        if runs is None:
            raise NoEstimate("Not run yet.")
        return runs

    def sample(self, entry: Entry, metric: str) -> Floats:
        """A number for each run behind an entry."""
        runs = self.runs(entry)
        if metric == "success_rate" and "optima" in entry.options:
            metric = "local_success_rate"
        by_valley = self._paper.by_valley_in(entry)
        keys = [(runs.case, accuracy, by_valley) for accuracy in entry.accuracies]
        for key in keys:
            if key not in self._scores:
                self._scores[key] = scores(runs, key[1], by_valley)
        return sum((self._scores[key][metric] for key in keys), np.zeros(1)) / len(keys)

    def estimate(self, entry: Entry) -> Estimate:
        metric = entry.metric
        if metric == "best_pr_count":
            return self._best_count(entry)
        if metric in _TALLIES:
            ours, theirs = self._both_sides(entry)
            signs = [_sign(a, b) for a, b in zip(ours, theirs, strict=True)]
            return _exact(signs.count(_TALLIES[metric]), [*ours, *theirs])
        if metric.endswith("factor"):
            return _factor(*self._both_sides(entry))
        if entry.is_summary:
            samples = [
                np.concatenate([self.sample(each, metric.removeprefix("mean_")) for each in group])
                for group in self._paper.strata(entry)
            ]
            return bootstrap(mean_of_means, samples)
        if metric == "rank_sum_test":
            return self._test(entry)
        if metric in _OVER_SUCCESSES:
            return bootstrap(_OVER_SUCCESSES[metric], [self._successes(entry)])
        return estimate(metric, self.sample(entry, metric), self.runs(entry).scale.optima)

    def _successes(self, entry: Entry) -> Floats:
        spent = self.sample(entry, "evaluations_to_find_all")
        successes: Floats = spent[self.sample(entry, "success_rate") == 1]
        if len(successes) < FEWEST_SUCCESSES:
            raise NoEstimate(f"{len(successes)} of our {len(spent)} runs found every optimum.")
        return successes

    def _test(self, entry: Entry) -> Estimate:
        """As the papers have it: 1 if the algorithm named by `versus` is the better."""
        sides = entry.by(entry.options["versus"]), entry
        if self._paper.tests_speed:
            merits = [-self._successes(side) for side in sides]
        else:
            merits = [self.sample(side, "peaks_found") for side in sides]
        return _exact(_sign(*merits), merits)

    def _across(self, entry: Entry, algorithm: str) -> list[Floats]:
        """An algorithm's peak ratios on each problem that an entry is about."""
        if not entry.is_summary:
            return [self.sample(entry.by(algorithm), "peak_ratio")]
        members = self._paper.summed_up(entry)
        return [self.sample(each, "peak_ratio") for each in members if each.algorithm == algorithm]

    def _both_sides(self, entry: Entry) -> tuple[list[Floats], list[Floats]]:
        return self._across(entry, entry.algorithm), self._across(entry, entry.options["versus"])

    def _best_count(self, entry: Entry) -> Estimate:
        """On how many problems no other column beats it. Quoted columns compete as printed."""
        columns: dict[tuple[str, str], list[Entry]] = {}
        for each in self._paper.summed_up(entry):
            columns.setdefault((each.algorithm, each.setting), []).append(each)
        own = list(columns).index((entry.algorithm, entry.setting))
        members = [
            each
            for column in columns.values()
            for each in sorted({e.problem: e for e in column}.values(), key=lambda e: e.problem)
        ]
        run = [each for each in members if each.algorithm in self._paper.algorithms]

        def count(drawn: list[Floats]) -> Floats:
            ours = {each: sample.mean(axis=1) for each, sample in zip(run, drawn, strict=True)}
            means = np.broadcast_arrays(*(ours.get(each, each.value) for each in members))
            table = np.round(means, 3).reshape(len(columns), -1, len(drawn[0]))
            counts: Floats = (table[own] >= table.max(axis=0)).sum(axis=0).astype(float)
            return counts

        return bootstrap(count, [self.sample(each, "peak_ratio") for each in run])


def mean_of_means(drawn: list[Floats]) -> Floats:
    means: Floats = np.mean([sample.mean(axis=1) for sample in drawn], axis=0)
    return means


def _factor(above: list[Floats], below: list[Floats]) -> Estimate:
    if not any(sample.any() for sample in (*above, *below)):
        raise NoEstimate("Both of our peak ratios are 0.")
    split = len(above)
    return bootstrap(
        lambda drawn: mean_of_means(drawn[:split]) / mean_of_means(drawn[split:]), [*above, *below]
    )


def _sign(a: Floats, b: Floats) -> int:
    p, sign = rank_sum(a, b)
    return sign if p < LEVEL else 0


def _exact(value: float, samples: list[Floats]) -> Estimate:
    """The outcome of tests, which has no interval."""
    return Estimate(float(value), float(value), float(value), min(map(len, samples)))
