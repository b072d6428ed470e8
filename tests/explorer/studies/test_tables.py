import csv
import io
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from explorer.cli import main
from explorer.studies import friedman_ranks, intervals, rank_sum_tests, summarise
from explorer.studies.formats import as_text, number
from explorer.studies.significance import holm


def frame(samples, metric="peak_ratio", maximize=True):
    rows = [
        (problem, label, value)
        for problem, labels in samples.items()
        for label, values in labels.items()
        for value in values
    ]
    runs = pd.DataFrame(rows, columns=["problem", "label", metric])
    return runs.assign(maximize=maximize, optima=10, accuracy=1e-4)


@pytest.mark.parametrize("successes", [0, 3, 10])
def test_a_rate_has_wilsons_interval(successes):
    ours = intervals.rate(np.arange(10) < successes)
    theirs = stats.binomtest(successes, 10).proportion_ci(method="wilson")
    assert (ours.low, ours.high) == pytest.approx(theirs, abs=1e-12)


def test_a_peak_ratio_has_students_interval_and_never_one_of_no_width():
    values = [0.2, 0.5, 0.6, 0.3, 0.4, 0.7]
    varied, equal = summarise(frame({"p": {"a": values, "b": [0.5] * 10}})).itertuples()
    assert (varied.low, varied.high) == pytest.approx(
        stats.ttest_1samp(values, 0).confidence_interval()
    )
    assert equal.high - 0.5 == pytest.approx(0.2775 / 10, abs=1e-4)  # Wilson's for 0 of 10


def test_the_bootstrap_agrees_with_theory_on_a_large_normal_sample():
    values = np.random.default_rng(1).normal(50, 10, 400)
    ours = intervals.mean(values)
    assert ours.high - ours.low == pytest.approx(2 * 1.96 * stats.sem(values), rel=0.1)


def test_holm_by_hand():
    assert holm(np.array([0.04, 0.01, 0.03, 0.6])) == pytest.approx([0.09, 0.04, 0.09, 0.6])


def test_rank_sum_tests_are_corrected_and_know_which_way_is_better():
    samples = {"p": {"low": [1, 2, 3, 4], "high": [5, 6, 7, 8], "mixed": [0, 4.5, 6.5, 9]}}
    first = rank_sum_tests(frame(samples)).iloc[0]
    # Two of the 70 ways to split eight ranks are this extreme; three tests treble that.
    assert (first.p, first.p_holm) == pytest.approx((2 / 70, 6 / 70))
    assert first.verdict == "no difference"

    del samples["p"]["mixed"]
    for metric, maximize, verdict in [
        ("peak_ratio", False, "better"),
        ("distance_accuracy", True, "worse"),
        ("best", True, "better"),
        ("best", False, "worse"),
    ]:
        tests = rank_sum_tests(frame(samples, metric, maximize), metric, baseline="low")
        assert tests[["label", "verdict"]].to_numpy().tolist() == [["high", verdict]]


def test_friedman_ranks_by_hand():
    samples = {name: {"c": [0.1], "a": [0.9], "b": [0.5]} for name in "pqr"}
    samples["partly run"] = {"c": [1.0]}
    ranks = friedman_ranks(frame(samples))
    assert dict(zip(ranks.label, ranks.mean_rank, strict=True)) == {"a": 1, "b": 2, "c": 3}
    assert ranks.p[0] == pytest.approx(np.exp(-3))  # χ² is 6, on two degrees of freedom
    assert friedman_ranks(frame({"p": {"a": [1], "b": [1], "c": [1]}})).p.isna().all()


def test_names_stay_text_in_every_format():
    table = pd.DataFrame({"name": ["=1+1", "<b>a|b</b>\n_c_ 50% \\x"], "value": [-1.5, 2.0]})
    assert list(csv.reader(io.StringIO(as_text(table, "csv"))))[1] == ["'=1+1", "-1.5"]
    assert r"| \<b\>a\|b\</b\> \_c\_ 50% \\x |" in as_text(table, "markdown")
    assert r"\_c\_ 50\% \textbackslash{}x & 2 \\" in as_text(table, "latex")


@pytest.mark.parametrize("name", ["a\r=1+1", "a\r\n=1", 'a"\r\n"b', "π,\n√", "\r=1", "\x01@A1"])
def test_a_name_stays_in_its_own_cell_of_a_csv(name):
    text = as_text(pd.DataFrame({"name": [name, "z"], "value": [1, 2]}), "csv")
    inert = name if name[0].isalpha() else f"'{name}"
    rows = [["name", "value"], [inert, "1"], ["z", "2"]]
    assert list(csv.reader(io.StringIO(text, newline=""))) == rows


def test_latex_is_ascii_whatever_the_name():
    def cell(name):
        return as_text(pd.DataFrame({"name": [name]}), "latex").splitlines()[4][:-3]

    assert cell("√π") == r"\ensuremath{\surd}\ensuremath{\pi}"
    assert cell("x²--ö") == r"x\textsuperscript{2}-{}-\"{o}"
    assert cell("中\x00") == r"{[}U+4E2D{]}\textbackslash{}x00"
    assert cell("".join(map(chr, range(0, 0x20000, 3)))).isascii()


def test_redirected_output_keeps_its_letters_under_another_code_page(monkeypatch):
    monkeypatch.setattr("sys.stdout", stream := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    assert main(["list", "iwo-delta-de"]) == 0
    stream.flush()
    assert stream.buffer.getvalue().decode().startswith("IWO-δ-DE")


def test_numbers():
    values = 1.0, 0.6667, 0.00493, 1.47e-18, 39503.2, 100.0, 0.0, np.nan, np.inf
    assert " ".join(map(number, values)) == "1 0.667 0.00493 1.47e-18 39,503 100 0 – ∞"


@pytest.mark.parametrize(
    ("options", "start"),
    [
        ([], "| problem "),
        (["--format", "latex"], "\\begin{tabular}{llrrrrr}"),
        (["--format", "csv", "--metric", "f1"], "problem,label,accuracy,f1,low,high,runs\n"),
        (["--format", "csv", "--show", "tests"], "problem,label,versus,p,p_holm,verdict\n"),
        (["--format", "csv", "--show", "ranks"], "label,mean_rank,problems,p\n"),
        (["--format", "csv", "--show", "runs"], "label,problem,seed,"),
        (["--format", "word"], "niching: error: Unknown format 'word'"),
        (["--accuracy", "0.02"], "niching: error: cec2013/F4 was not scored at accuracy 0.02"),
    ],
)
def test_the_table_command(store, capsys, options, start):
    shutil.copy(Path(__file__).with_name("version-1.sqlite"), store)
    assert main(["table", str(store), *options]) == ("error" in start)
    assert "".join(capsys.readouterr()).startswith(start)
