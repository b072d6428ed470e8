"""python -m benchmarks.finding [--tuning] [--alone] [--seeds N] [WORD ...]

Prints a Markdown table. Every third problem of a family is set aside: `--tuning` leaves those out,
and uses seeds of its own. `--alone` leaves out scipy's methods. Words choose problems by name.
"""

import argparse
import sys

import numpy as np
import pandas as pd

from algorithms import find_optima, find_roots
from benchmarks.finding import landscapes, models, peers
from benchmarks.finding.case import Case

FAMILIES = landscapes.FAMILIES | models.FAMILIES


def trial(case: Case, seed: int, alone: bool) -> dict[str, float]:
    watch = peers.Watch(case)
    find = find_roots if case.roots else find_optima
    result = find(watch, case.bounds, seed=seed, vectorized=True, **case.options)
    near = case.matches(result.x).any(axis=0)
    row = {
        "right": case.is_right(result.x), "complete": result.complete, "calls": result.nfev,
        "ours": near.mean() if len(near) else 1.0,
    }  # fmt: skip
    if not (row["right"] and row["complete"]):
        facts = f"{near.sum()} of {len(near)}, {len(result.x)} points, {result.nfev:,} calls"
        print(
            f"{case.name}, seed {seed}: {facts}. {result.message or 'Complete.'}", file=sys.stderr
        )
    if not alone:
        rival = peers.restarts(case, seed, result.nfev)
        watch.found()
        row["restarts"] = rival.found()
        if case.smooth and len(near):  # a search that never has them all counts the calls it had
            row["our_calls"] = min(watch.first.max(), result.nfev)
            row["their_calls"] = min(rival.first.max(), result.nfev)
    return row


def table_row(name: str, runs: pd.DataFrame, alone: bool) -> str:
    right, complete = runs["right"], runs["complete"]
    cells = [
        name,
        runs["case"].nunique(),
        f"{right.mean():.1%}",
        f"{(~right & complete).mean():.1%}",
    ]
    cells += [
        f"{(~complete[right]).mean():.1%}",
        f"{runs['calls'].median():,.0f}",
        f"{runs['ours'].mean():.3f}",
    ]
    if not alone:
        calls = runs.groupby("case")[["our_calls", "their_calls"]].median().dropna()
        ratios = calls["our_calls"] / calls["their_calls"]
        cells += [f"{runs['restarts'].mean():.3f}", f"{runs['shgo'].mean():.3f}"]
        cells += [
            f"{np.exp(np.log(ratios).mean()):.2f} ({ratios.max():.1f})" if len(ratios) else ""
        ]
    return f"| {' | '.join(map(str, cells))} |"


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--tuning", action="store_true")
    parser.add_argument("--alone", action="store_true")
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("words", nargs="*")
    options = parser.parse_args()
    rows, first = [], 101 if options.tuning else 1
    for family, cases in FAMILIES.items():
        for number, case in enumerate(cases, start=1):
            aside = number % 3 == 0
            named = any(word in f"{family} {case.name}" for word in options.words or [""])
            if named and not (aside and options.tuning):
                facts = {"family": family, "case": case.name, "aside": aside}
                facts["shgo"] = np.nan if options.alone else peers.simplicial(case).found()
                seeds = range(first, first + options.seeds)
                rows += [facts | trial(case, seed, options.alone) for seed in seeds]
    runs = pd.DataFrame(rows)
    runs = runs.reindex(columns=runs.columns.union(["our_calls", "their_calls"]))
    headings = [
        "Family",
        "Problems",
        "Right",
        "Wrong, yet complete",
        "Right, yet doubted",
        "Calls",
        "Found",
    ]
    headings += (
        [] if options.alone else ["By restarts", "By `shgo`", "Calls to find all, against restarts"]
    )
    print(f"| {' | '.join(headings)} |\n{'|---' * len(headings)}|")
    groups = [
        *runs.groupby("family", sort=False),
        ("**Set aside**", runs[runs["aside"]]),
        ("**All**", runs),
    ]
    for name, group in groups:
        if len(group):
            print(table_row(name, group, options.alone))


if __name__ == "__main__":
    main()
