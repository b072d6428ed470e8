"""The scores that follow from what a store keeps: one number for each run."""

import math

import numpy as np

from algorithms.support.arrays import Floats
from explorer.studies.store import Runs

SHARES = ("peak_ratio", "success_rate", "precision", "f1", "local_success_rate")
COSTS = ("evaluations_to_find_all", "peak_accuracy", "distance_accuracy")  # lower is better
SINCE_FORMAT_2 = ("robust_peak_ratio", "robust_f1", "cec2026_score", "dynamic_f1")
METRICS = (*SHARES, "peaks_found", *COSTS, "best", *SINCE_FORMAT_2)


def scores(runs: Runs, accuracy: float | None = None, by_valley: bool = False) -> dict[str, Floats]:
    """Every metric, by default at the problem's own accuracy. NaN where one does not apply."""
    scale, outcomes = runs.scale, runs.outcomes.values()
    level = _level(runs, accuracy)
    table = {name: np.full(len(outcomes), np.nan) for name in METRICS}
    table["best"] = np.array([each.best for each in outcomes])
    if not scale.optima:
        return table
    found = np.array([o.found_by_valley if by_valley else o.found[level] for o in outcomes], float)
    reported = np.array([each.reported for each in outcomes])
    # A run that held every optimum for a while, and then lost one, has failed all the same.
    first = [o.all_found_at[level] if level < len(o.all_found_at) else np.nan for o in outcomes]
    spent = np.fmin(first, [each.evaluations for each in outcomes])
    robust = np.array([each.robust_peak_ratio for each in outcomes], float)
    robust_f1 = 2 * robust * scale.optima / (reported + scale.optima)
    table |= {
        "peaks_found": found,
        "peak_ratio": found / scale.optima,
        "success_rate": (found == scale.optima).astype(float),
        "precision": found / reported,
        "f1": 2 * found / (reported + scale.optima),
        "evaluations_to_find_all": np.where(found == scale.optima, spent, runs.case.budget),
        "peak_accuracy": np.array([each.peak_accuracy for each in outcomes], float),
        "distance_accuracy": np.array([each.distance_accuracy for each in outcomes], float),
        "robust_peak_ratio": robust,
        "robust_f1": robust_f1,
        "cec2026_score": (robust + robust_f1) / 2,
        "dynamic_f1": np.array([o.dynamic_f1[level] if o.dynamic_f1 else np.nan for o in outcomes]),
    }
    if scale.peaks:
        peaks = np.array([each.peaks_found[level] for each in outcomes])
        table["local_success_rate"] = (peaks == scale.peaks).astype(float)
    return table


def curves(runs: Runs) -> tuple[Floats, Floats]:
    """The evaluations (m,) at which the curves were taken, and each run's heights (n, m)."""
    heights = np.array([each.curve for each in runs.outcomes.values()], float)
    count = heights.shape[1]
    return np.arange(1.0, count + 1) * runs.case.budget / count, heights


def _level(runs: Runs, accuracy: float | None) -> int:
    wanted, kept = runs.scale.accuracy if accuracy is None else accuracy, runs.scale.accuracies
    for level, each in enumerate(kept):
        if math.isclose(each, wanted):
            return level
    raise ValueError(
        f"{runs.case.problem} was not scored at accuracy {wanted:g}. "
        f"Choose from: {', '.join(f'{each:g}' for each in kept)}."
    )
