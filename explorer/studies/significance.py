"""Is one algorithm really better than another?"""

from itertools import combinations

import numpy as np
import pandas as pd

from algorithms.support.arrays import Floats
from algorithms.support.names import match_name
from explorer.studies.frames import scored
from explorer.studies.metrics import COSTS

LEVEL = 0.05


def rank_sum_tests(
    runs: pd.DataFrame, metric: str = "peak_ratio", baseline: str | None = None
) -> pd.DataFrame:
    """From `read_runs`, two-sided rank-sum tests of each pair of labels, or of each with one.

    `p_holm` is corrected for the tests on the same problem. `verdict` says how `label` does against
    `versus` at 5%: "better", "worse" or "no difference".
    """
    runs = _with_merit(runs, metric)
    baseline = baseline and match_name(baseline, runs["label"].unique(), "label")
    rows = []
    for problem, block in runs.groupby("problem", sort=False):
        merit = {
            name: part["merit"].to_numpy() for name, part in block.groupby("label", sort=False)
        }
        pairs = list(combinations(merit, 2))
        if baseline:
            pairs = [(name, baseline) for name in merit if name != baseline and baseline in merit]
        tests = [rank_sum(merit[a], merit[b]) for a, b in pairs]
        corrected = holm(np.array([p for p, _ in tests]))
        for pair, (p, sign), p_holm in zip(pairs, tests, corrected, strict=True):
            verdict = "no difference" if p_holm >= LEVEL else "better" if sign > 0 else "worse"
            rows.append((problem, *pair, p, p_holm, verdict))
    if not rows:
        raise ValueError("A rank-sum test needs two algorithms or settings on one problem.")
    return pd.DataFrame(rows, columns=["problem", "label", "versus", "p", "p_holm", "verdict"])


def friedman_ranks(runs: pd.DataFrame, metric: str = "peak_ratio") -> pd.DataFrame:
    """From `read_runs`, each label's mean rank (1 is best) over the problems that all have run.

    `p` is that of Friedman's test. It is NaN with fewer than three labels, or if all are tied.
    """
    from scipy.stats import friedmanchisquare  # slow to import, and workers never need it

    runs = _with_merit(runs, metric)
    means = runs.pivot_table("merit", "problem", "label", sort=False).dropna()
    if means.empty or means.shape[1] < 2:
        raise ValueError("Ranks need two algorithms or settings, and a problem that all have run.")
    # Equal means must tie, whatever the order in which they were summed.
    ranks = means.map(lambda value: float(f"{value:.12g}")).rank(axis=1, ascending=False)
    testable = ranks.shape[1] > 2 and ranks.nunique(axis=1).max() > 1
    p = friedmanchisquare(*ranks.to_numpy().T).pvalue if testable else np.nan
    table = ranks.mean().sort_values(kind="stable").rename("mean_rank").reset_index()
    return table.assign(problems=len(ranks), p=p)


def rank_sum(a: Floats, b: Floats) -> tuple[float, int]:
    """The two-sided p-value, and whether `a` tends to be higher (1), lower (−1) or neither."""
    from scipy.stats import mannwhitneyu

    if np.ptp(np.concatenate((a, b))) == 0:
        return 1.0, 0
    test = mannwhitneyu(a, b)
    return float(test.pvalue), int(np.sign(test.statistic - len(a) * len(b) / 2))


def holm(p: Floats) -> Floats:
    """Holm's step-down correction, which scipy lacks."""
    order = np.argsort(p)
    corrected = np.empty(len(p))
    corrected[order] = np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1)).clip(max=1)
    return corrected


def _with_merit(runs: pd.DataFrame, metric: str) -> pd.DataFrame:
    """Adds the metric turned so that higher is better."""
    metric, runs = scored(runs, metric)
    higher = runs["maximize"] if metric == "best" else metric not in COSTS
    return runs.assign(merit=np.where(higher, runs[metric], -runs[metric]))
