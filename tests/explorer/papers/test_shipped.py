"""The results in the package: complete, small, and still what the code gives."""

import re
from dataclasses import replace
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit

import numpy as np
import pytest
from scipy.stats import mannwhitneyu

from algorithms import list_algorithms
from algorithms.core.registry import get_algorithm
from explorer.papers import Report, list_papers
from explorer.papers.comparing.overview import Overview, shipped_overviews
from explorer.papers.digest import pages, renewed
from explorer.papers.renew import planned
from explorer.papers.report import SHIPPED, explorer_link
from explorer.studies.measure import measure
from explorer.studies.store import Store
from explorer.viewing.limits import check_served
from explorer.viewing.links import read_link

report = cache(Report)


@cache
def shipped():
    with Store(SHIPPED) as store:
        return store.read()


def looks_the_same(fresh, stored):
    """Another processor rounds differently, and then takes another path from the same seed."""

    def summary(outcome):
        return sum(outcome.curve), sum(outcome.found), outcome.distance_accuracy

    old, new = (np.array([summary(each) for each in side]).T for side in (stored, fresh))
    return all(
        np.allclose(a, b) or mannwhitneyu(a, b).pvalue > 0.001
        for a, b in zip(old, new, strict=True)
    )


def sample_of(algorithm):
    """The cheapest case in two dimensions or more, among those with ten runs or the most."""
    options = [
        runs
        for case, runs in shipped().items()
        if case.algorithm == algorithm and case.get_problem().dimension > 1
    ]
    case, _, outcomes = min(options, key=lambda r: (-min(len(r.outcomes), 10), r.case.budget))
    return case, dict(list(outcomes.items())[:10])


def test_the_shipped_runs_are_those_of_the_present_plans():
    assert {case: len(runs.outcomes) for case, runs in shipped().items()} == planned()
    assert sum(file.stat().st_size for file in SHIPPED.parent.iterdir()) < 15e6


@pytest.mark.parametrize("name", [a for a in list_algorithms() if get_algorithm(a).built_in])
def test_a_sample_is_not_stale(name):
    case, stored = sample_of(name)
    assert looks_the_same([measure(case, seed) for seed in stored], stored.values())


@pytest.mark.parametrize("page", pages(Path(__file__).parents[3]), ids=lambda page: page.name)
def test_the_manual_has_the_figures_of_the_shipped_runs(page):
    text = page.read_text(encoding="utf-8")
    emptied = re.sub(r"(?s)(<!-- \w+ of [\w-]+ -->\n).*?(?=<!-- end -->)", r"\1", text)
    assert emptied != text
    assert renewed(emptied, {name: report(name).comparison for name in list_papers()}) == text


def test_table_5_of_iwo_fits_sums_on_the_compositions():
    comparison = report("iwo-delta-de").comparison
    cells = [
        cell
        for cell in comparison.table("Table 5")
        if cell.entry.problem.startswith("CF") and cell.entry.algorithm in comparison.paper.own
    ]
    sums = [cell.ours.value * len(comparison.paper.problem(cell.entry).optima) for cell in cells]
    assert np.mean(sums) == pytest.approx(np.mean([c.entry.value for c in cells]), rel=0.05)


def test_the_kept_overview_is_that_of_the_shipped_runs():
    fresh = {name: Overview.of(report(name).comparison) for name in list_papers()}
    assert shipped_overviews() == fresh


def test_stale_results_would_be_noticed_but_other_seeds_are_not():
    case, stored = sample_of("tdme")
    assert looks_the_same([measure(case, seed + 1000) for seed in stored], stored.values())
    changed = replace(case, settings=case.settings.replace('"large_size": 24', '"large_size": 200'))
    assert not looks_the_same([measure(changed, seed) for seed in stored], stored.values())


@pytest.mark.parametrize("paper", list_papers())
def test_every_published_number_has_a_place_and_every_link_its_run(paper):
    comparison = report(paper).comparison
    html = "".join(report(paper).table(name).body for name in report(paper).tables)
    assert html.count("data-label=") == len(comparison.paper.entries)
    for job in {cell.example for cell in comparison.cells if cell.example}:
        view = read_link(urlsplit(explorer_link(job)).fragment)
        check_served(view)
        (run,) = view.runs()
        opened = run.algorithm.name, run.problem.name, run.seed, run.budget, run.parameters
        case = job.case
        assert opened == (case.algorithm, case.problem, job.seed, case.budget, case.parameters)
