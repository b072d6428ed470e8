"""Can a published number be true?"""

from dataclasses import replace
from itertools import combinations_with_replacement

import numpy as np
import pytest

from explorer.papers.comparing.arithmetic import conflicts
from explorer.papers.plans.catalogue import get_paper
from explorer.papers.plans.paper import Paper
from explorer.papers.plans.published import Entry
from explorer.studies.cases import make_case


def marked(*entries, runs=50):
    """The reasons for each entry, in a paper about F4, which has four optima."""
    members = {
        "runs": runs, "entries": entries, "algorithms": {"A": "de"},
        "case": lambda self, entry: make_case("de", "cec2013/F4"),
    }  # fmt: skip
    found = conflicts(type("Toy", (Paper,), members)())
    return [found.get(each, "") for each in entries]


def entry(metric, value, setting="", table="Table 1", note=""):
    return Entry(table, "A", "F4", setting, metric, value, note)


def pair(ratio, rate):
    return entry("peak_ratio", ratio), entry("success_rate", rate)


def test_exactly_the_pairs_that_three_runs_can_give_pass():
    outcomes = combinations_with_replacement(range(5), 3)
    possible = {(sum(found), found.count(4)) for found in outcomes}
    passed = {
        (total, wins)
        for total in range(13)
        for wins in range(4)
        if not any(marked(*pair(round(total / 12, 3), round(wins / 3, 3)), runs=3))
    }
    assert passed == possible


def test_true_means_pass_whether_rounded_or_cut_short():
    rng = np.random.default_rng(1)
    for runs in (7, 30, 51):
        for _ in range(40):
            found = rng.binomial(4, rng.uniform(0.5, 1), runs)
            shares = int(found.sum()) / (4 * runs), int((found == 4).sum()) / runs
            for shown in (lambda x: round(x, 3), lambda x: float(f"{x:.9f}"[:5])):
                assert marked(*pair(*map(shown, shares)), runs=runs) == ["", ""]


@pytest.mark.parametrize(
    ("metric", "value", "reason"),
    [
        ("peak_ratio", 0.685, ""),
        ("peak_ratio", 0.684, "50 runs on 4 optima give a multiple of 1/200, and 0.684 is none."),
        ("success_rate", 0.35, "50 runs give a multiple of 1/50, and 0.35 is none."),
        ("peaks_found", 3.84, ""),
        ("peaks_found", 3.85, "50 runs give a multiple of 1/50, and 3.85 is none."),
        ("distance_accuracy", 16.9, ""),
        ("distance_accuracy", 17.0, "A mean distance cannot exceed the box's diagonal, 17."),
    ],
)
def test_a_number_on_its_own(metric, value, reason):
    assert marked(entry(metric, value)) == [reason]


def test_only_numbers_of_the_same_experiment_are_paired():
    ratio, rate = pair(0.5, 0.8)
    assert all(marked(ratio, replace(rate, table="Table 2")))
    assert not any(marked(ratio, replace(rate, setting="accuracy=1e-1")))
    assert not any(marked(ratio, replace(rate, note="doubtful: smudged")))


def test_finding_the_local_peaks_too_bounds_the_global_ones_from_below_only():
    everything = entry("success_rate", 0.5, "optima=global+local")
    assert not any(marked(entry("peaks_found", 4.0), everything))
    assert all(marked(entry("peaks_found", 1.9), everything))


def test_what_the_manual_says_of_the_papers():
    eode, iwo = get_paper("eode"), get_paper("iwo-delta-de")
    found = conflicts(eode)
    off = [e for e, why in found.items() if "multiple" in why and e.metric == "peak_ratio"]
    assert len({(eode.cases[e], e.accuracies) for e in off}) == 30
    assert {("cec2013/F17", 0.684), ("cec2013/F18", 0.684)} <= {(e.problem, e.value) for e in off}
    assert all(e.algorithm.startswith("EODE") for e in off)  # the rivals' runs are not stated
    rates = {
        (case, e.accuracies): e.value
        for e, case in eode.cases.items()
        if e.metric == "success_rate" and e.algorithm.startswith("EODE") and 0 < e.value < 1
    }
    assert (len(rates), sum(rate == round(rate, 1) for rate in rates.values())) == (26, 25)

    found = conflicts(iwo)
    assert [e.value for e in found if e.algorithm in iwo.own and e.problem == "f14"] == [0.92, 0.88]
    assert sum("diagonal" in why for why in found.values()) == 73
