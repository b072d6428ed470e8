"""Echo's tables ask for the right runs, and pool them rightly."""

import numpy as np
import pytest

from explorer.papers import Report, reproduce
from explorer.papers.plans.catalogue import get_paper
from explorer.papers.plans.echo import TUNING
from explorer.papers.report import SHIPPED
from explorer.studies import read_runs

ECHO = get_paper("echo")


def problems_behind(table, row):
    (entry,) = [
        e for e in ECHO.entries if (e.table, e.algorithm, e.problem) == (table, "Echo", row)
    ]
    return {each.problem for each in ECHO.summed_up(entry)}


def test_unseen_and_tuning_instances_part_the_suite():
    whole, unseen, tuning = (
        problems_behind("CEC 2026", row)
        for row in ("all", "all unseen instances", "all tuning instances")
    )
    assert (len(whole), len(unseen), len(tuning)) == (960, 768, 192)
    assert unseen | tuning == whole
    assert {name.split("-")[1] for name in tuning} == {f"i{i}" for i in TUNING}
    assert problems_behind("Ablation", "all CEC 2026 sample") < unseen


@pytest.mark.slow
def test_the_standings_are_the_plain_means_of_the_stored_runs():
    runs = read_runs(SHIPPED).query("algorithm == 'echo'")
    standings = {each.title: each.ours for each in Report("echo").comparison.standings()}
    suite = runs[runs["problem"].str.startswith("cec2026/")]
    suite = suite[~suite["parameters"].astype(str).str.contains("false", case=False)]
    assert len(suite) == 960
    score = standings["CEC 2026 score"]
    assert score.value == pytest.approx(np.mean(suite["cec2026_score"]))
    assert score.low < score.value < score.high  # though each problem has one run


@pytest.mark.slow
def test_one_new_run_gives_a_report_with_no_standing(tmp_path):
    report = reproduce(
        "echo", 1, tmp_path, tables=["Distorted"], problems=["cec2013-warped/F2"],
        algorithms=["echo"], workers=1, progress=False,
    )  # fmt: skip
    (row,) = report.frame("Distorted").query("runs > 0").itertuples()
    assert (row.problem, row.ours) == ("cec2013/F2", 1)
    assert "warped" in row.setting
    assert not report.comparison.standings()
    assert report.figure("Ablation").encode("png")
