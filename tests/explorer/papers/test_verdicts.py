"""From runs to verdicts, on a made-up paper small enough to work by hand."""

import math

import pytest

from explorer.papers.comparing.comparison import Agreement, Comparison
from explorer.papers.comparing.verdict import judge
from explorer.papers.plans.paper import Paper
from explorer.papers.plans.published import Entry
from explorer.papers.rendering import markup
from explorer.studies.cases import Job, make_case
from explorer.studies.intervals import Estimate
from explorer.studies.measure import Outcome, Scale
from explorer.studies.store import Store

FOUND = {  # of four optima, in ten runs
    ("de", "F1"): [4] * 10,
    ("de", "F2"): [1, 3] * 5,
    ("tdme", "F1"): [2] * 10,
    ("tdme", "F2"): [2] * 10,
}


def entry(algorithm, problem, metric, value, note="", setting="accuracy=1e-4"):
    return Entry("Table 1", algorithm, problem, setting, metric, value, note)


VERSUS = "accuracy=1e-4;versus=B"
EXPECTED = [  # what is published, our value, the verdict
    (entry("A", "F1", "peak_ratio", 0.5), 1, "better"),
    (entry("A", "F2", "peak_ratio", 0.6), 0.5, "agrees"),
    (entry("B", "F1", "peak_ratio", 0.9), 0.5, "worse"),
    (entry("B", "F2", "peak_ratio", 0.5, "doubtful: <smudged>"), 0.5, "not comparable"),
    (entry("Q", "F1", "peak_ratio", 0.2), None, None),
    (entry("Q", "F2", "peak_ratio", 0.9), None, None),
    (entry("A", "F3", "success_rate", 1), None, "not comparable"),
    (entry("A", "F1", "evaluations_mean", 2000), 550, "better"),
    (entry("B", "F1", "evaluations_median", 2000), None, "not comparable"),
    (entry("A", "F1", "peak_ratio_factor", 2, setting=VERSUS), 2, "agrees"),
    (entry("A", "F1", "rank_sum_test", 1, setting=VERSUS), -1, "worse"),
    (entry("A", "all", "mean_peak_ratio", 0.75), 0.75, "agrees"),
    (entry("A", "all", "best_pr_count", 2), 1, "worse"),
    (entry("A", "all", "wins", 1, setting=VERSUS), 1, "agrees"),
]


class Toy(Paper):
    name, runs, own, headline = "toy", 50, ("A",), ("Table 1",)
    algorithms = {"A": "de", "B": "tdme"}  # noqa: RUF012
    tables = {"Table 1": "A toy"}  # noqa: RUF012
    entries = tuple(published for published, _, _ in EXPECTED)

    def case(self, entry):
        return make_case(self.algorithms[entry.algorithm], f"cec2013/{entry.problem}")


@pytest.fixture(scope="module")
def toy_store(tmp_path_factory):
    path = tmp_path_factory.mktemp("toy") / "runs.sqlite"
    with Store(path, create=True) as store:
        for (name, problem), counts in FOUND.items():
            for seed, found in enumerate(counts, start=1):
                all_found_at = [100 * seed] * 9 if found == 4 else []
                outcome = Outcome(50_000, 0, 4, [], [found] * 9, [], all_found_at)
                job = Job(make_case(name, f"cec2013/{problem}"), seed)
                store.add(job, outcome, Scale(4, 0, 1e-4, True))
    return path


@pytest.fixture(scope="module")
def comparison(toy_store):
    return Comparison(Toy(), toy_store)


def test_each_kind_of_cell(comparison):
    cells = [(cell.entry, cell.ours and cell.ours.value, cell.verdict) for cell in comparison.cells]
    assert cells == EXPECTED
    assert comparison.cells[0].example.seed == 5  # the median of ten, by speed


def test_the_headline_figures(comparison):
    assert str(Agreement.of(comparison.cells)) == "4 of 9 (44%)"
    ours, published, problems = comparison.mean_peak_ratio(["A"])
    assert (ours.value, published, problems) == (0.75, 0.55, 2)
    assert comparison.runs_made() == (40, 3 * 50 + 2 * 10)


def test_a_number_that_does_not_add_up_is_marked_and_still_judged(toy_store, monkeypatch):
    entries = entry("A", "F1", "peak_ratio", 1), entry("B", "F1", "peak_ratio", 0.901)
    monkeypatch.setattr(Toy, "entries", entries)
    cells = Comparison(Toy(), toy_store).cells
    assert [(c.verdict, bool(c.conflict)) for c in cells] == [("agrees", False), ("worse", True)]
    assert (Agreement.of(cells), Agreement.of_sound(cells)) == ((1, 2), (1, 1))
    html = markup.table("Table 1", "A toy", cells, None)
    assert html.count(markup.DAGGER) == 1
    assert "<b>B: F1.</b> 50 runs on 2 optima give a multiple of 1/100" in html
    assert "machine-read" in html


def test_doubtful_cells_are_greyed_and_quoted_columns_marked(comparison):
    html = markup.table("Table 1", "A toy", comparison.cells[:6], None)
    assert html.count("nr-doubtful") == html.count("<small>quoted</small>") == 1
    assert "Q<small>quoted</small>" in html
    assert "&lt;smudged&gt;" in html
    assert "<smudged>" not in html


@pytest.mark.parametrize(
    ("ours", "published", "higher_wins", "verdict"),
    [
        (Estimate(0.5, 0.4, 0.6, 50), 0.64, True, "agrees"),  # 0.1 √2 reaches 0.641
        (Estimate(0.5, 0.4, 0.6, 50), 0.65, True, "worse"),
        (Estimate(0.5, 0.4, 0.6, 10), 0.64, True, "worse"),
        (Estimate(0.96, 0.96, 0.96, 50), 1, True, "agrees"),
        (Estimate(0.94, 0.94, 0.94, 50), 1, True, "worse"),
        (Estimate(0.004, 0.0039, 0.0041, 50), 0.003, True, "better"),
        (Estimate(1e-3, 1e-4, 2e-3, 50), 1e-9, False, "worse"),
        (Estimate(3, 2, 4, 50), math.inf, True, "worse"),
        (Estimate(math.inf, 5, math.inf, 50), math.inf, True, "agrees"),
    ],
)
def test_the_rule(ours, published, higher_wins, verdict):
    assert judge(ours, published, 50, higher_wins) == verdict


def test_one_run_gets_no_verdict(tmp_path):
    with Store(tmp_path / "runs.sqlite", create=True) as store:
        outcome = Outcome(50_000, 0, 4, [], [4] * 9, [], [100] * 9)
        store.add(Job(make_case("de", "cec2013/F1"), 1), outcome, Scale(4, 0, 1e-4, True))
    cell = Comparison(Toy(), store.path).cells[0]
    assert (cell.ours.value, cell.verdict) == (1, "not comparable")
