"""A store as pandas frames."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable

import numpy as np
import pandas as pd

from algorithms.core.registry import get_algorithm, list_algorithms
from algorithms.support.names import match_name
from explorer.studies.cases import Case
from explorer.studies.intervals import estimate
from explorer.studies.metrics import METRICS, SINCE_FORMAT_2, curves, scores
from explorer.studies.store import Runs, Store, StorePath


def read_runs(store: StorePath, accuracy: float | None = None) -> pd.DataFrame:
    """A row for each run, scored at one accuracy: by default, each problem's own.

    `label` names the algorithm, with whatever sets its runs apart from others of it in the store.
    """
    return runs_frame(_read(store), accuracy)


def read_curves(store: StorePath) -> pd.DataFrame:
    """A row per run and fiftieth of its budget: the optima `held`, or else the `best` value."""
    everything = _read(store)
    names, parts = labels([runs.case for runs in everything]), []
    for runs in everything:
        at, heights = curves(runs)
        columns = {
            "label": names[runs.case],
            "problem": runs.case.problem,
            "seed": np.repeat(list(runs.outcomes), len(at)),
            "evaluations": np.tile(at, len(heights)),
            "held" if runs.scale.optima else "best": heights.ravel(),
        }
        parts.append(pd.DataFrame(columns))
    return pd.concat(parts, ignore_index=True)


def summarise(runs: pd.DataFrame, metric: str = "peak_ratio") -> pd.DataFrame:
    """From `read_runs`, a metric's mean and 95% interval for each problem and label."""
    metric, runs = scored(runs, metric)
    rows = [
        (*key, *estimate(metric, group[metric].to_numpy(), int(group["optima"].iloc[0])))
        for _, block in runs.groupby("problem", sort=False)
        for key, group in block.groupby(["problem", "label", "accuracy"], sort=False)
    ]
    columns = ["problem", "label", "accuracy", metric, "low", "high", "runs"]
    return pd.DataFrame(rows, columns=columns)


def scored(runs: pd.DataFrame, metric: str) -> tuple[str, pd.DataFrame]:
    """The metric's proper name, and the runs to which it applies."""
    metric = match_name(metric, METRICS, "metric")
    listed = "optima" in runs and runs["optima"].any()
    runs = runs[runs[metric].notna()]
    if runs.empty and listed and metric in SINCE_FORMAT_2:
        raise ValueError(
            f"No run has a {metric}: these were stored in format 1, or stopped early. "
            "Run the study again into a new store."
        )
    if runs.empty:
        raise ValueError(f"No run has a {metric}: it needs listed optima. Try the metric 'best'.")
    return metric, runs


def runs_frame(everything: Collection[Runs], accuracy: float | None = None) -> pd.DataFrame:
    names, parts = labels([runs.case for runs in everything]), []
    for runs in everything:
        case, scale, outcomes = runs
        table = scores(runs, accuracy)
        later = {name: table.pop(name) for name in SINCE_FORMAT_2}  # older columns keep their place
        columns = {
            "label": names[case],
            "problem": case.problem,
            "seed": list(outcomes),
            "accuracy": scale.accuracy if accuracy is None else accuracy,
            **table,
            "evaluations": [each.evaluations for each in outcomes.values()],
            "reported": [each.reported for each in outcomes.values()],
            "optima": scale.optima,
            "maximize": scale.maximize,
            "algorithm": case.algorithm,
            "revision": case.revision,
            "budget": case.budget,
            "parameters": case.settings,
            **later,
        }
        parts.append(pd.DataFrame(columns))
    return pd.concat(parts, ignore_index=True)


def labels(cases: Iterable[Case]) -> dict[Case, str]:
    """Names under which no two cases of one problem are ever pooled."""
    traits = {
        case: {**case.parameters, "budget": case.budget, "stop_early": case.stop_early}
        for case in cases
    }
    first: dict[tuple[str, int, str], Case] = {}
    varied: dict[str, set[str]] = defaultdict(set)
    for case, own in traits.items():
        other = traits[first.setdefault((case.algorithm, case.revision, case.problem), case)]
        varied[case.algorithm] |= {key for key in own | other if own.get(key) != other.get(key)}

    installed = {name: get_algorithm(name).revision for name in list_algorithms()}
    mixed = {
        case.algorithm
        for case in traits
        if installed.setdefault(case.algorithm, case.revision) != case.revision
    }
    names = {}
    for case, own in traits.items():
        parts = [f"{key}={own[key]}" for key in own if key in varied[case.algorithm]]
        parts += [f"revision {case.revision}"] if case.algorithm in mixed else []
        names[case] = f"{case.algorithm} ({', '.join(parts)})" if parts else case.algorithm
    return names


def _read(path: StorePath) -> list[Runs]:
    with Store(path) as store:
        everything = store.read()
    if not everything:
        raise ValueError(f"{path} holds no runs yet.")
    # By name, since the order of finishing depends on the workers.
    return sorted(everything.values(), key=lambda runs: _natural(runs.case))


def _natural(case: Case) -> list[str]:
    """Sorts F2 before F10."""
    parts = case.problem, case.algorithm, case.settings, str(case.revision), str(case.budget)
    return [re.sub(r"(?<![.\d])\d+", lambda number: number[0].zfill(12), part) for part in parts]
