"""The papers' figures that are drawn from stored runs."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from algorithms.core.registry import get_algorithm
from algorithms.problems.suites.cec2013 import PROBLEMS as CEC_PROBLEMS
from explorer.drawing import study_charts
from explorer.drawing.print_figure import PrintFigure
from explorer.drawing.study_charts import Pair, Series
from explorer.papers.comparing.comparison import Comparison
from explorer.papers.plans import cec2013, inrand, nsama
from explorer.papers.plans.published import Entry
from explorer.papers.rendering.layout import problem_title
from explorer.studies.cases import Case, built_in
from explorer.studies.intervals import Estimate
from explorer.studies.metrics import curves, scores

LEADERS = (
    "echo",
    "tdme",
    "eode",
    "nsama",
    "iwo-delta-de",
    "de-inrand-1r",
    "hillvallea",
    "crowding-de",
)


def inrand_convergence(comparison: Comparison) -> PrintFigure:
    cases = {
        _inrand_title(f"f{n}"): {name: inrand.case_of(name, f"f{n}") for name in inrand.ALGORITHMS}
        for n in range(1, 9)
    }
    return _convergence(comparison, cases, list(inrand.ALGORITHMS))


def inrand_population(comparison: Comparison) -> PrintFigure:
    labels = list(inrand.ALGORITHMS)
    panels = _sweep(comparison, labels, "population_size", inrand.SIZES, with_spread=False)
    return study_charts.lines(panels, labels, "Population size", "Optima found", 2, marked=True)


def inrand_radius(comparison: Comparison) -> PrintFigure:
    panels = _sweep(comparison, inrand.RINGS, "ring_radius", inrand.RADII, with_spread=True)
    return study_charts.lines(panels, inrand.RINGS, "Ring radius", "Optima found", 2, marked=True)


def tdme_histogram(comparison: Comparison) -> PrintFigure:
    cells = {c.entry.problem: c for c in comparison.cells if c.entry.metric == "peak_ratio_factor"}
    ours = np.array([cell.ours.value for cell in cells.values() if cell.ours])
    published = np.array([cell.entry.value for cell in cells.values()])
    published = published[~np.isnan(published)]  # where both found nothing, there is no factor
    factors = {f"Ours, {len(ours)} problems": ours, f"Published, {len(published)}": published}
    return study_charts.factor_histogram(factors, "TDME's peak ratio divided by HillVallEA's")


def nsama_convergence(comparison: Comparison) -> PrintFigure:
    return _on_cec(comparison, nsama.ABLATIONS, nsama.case_of, list(nsama.ABLATIONS))


def cec_convergence(comparison: Comparison) -> PrintFigure:
    leaders = [get_algorithm(name).title for name in LEADERS]
    return _on_cec(comparison, comparison.paper.algorithms, cec2013.case_of, leaders)


def echo_convergence(comparison: Comparison) -> PrintFigure:
    def case_of(label: str, problem: str) -> Case:
        return comparison.paper.case(Entry("Ablation", label, problem, "", "peak_ratio"))

    labels = ["Echo", "Restarts alone", "HillVallEA"]
    return _on_cec(comparison, {label: label for label in labels}, case_of, labels)


def echo_ablation(comparison: Comparison) -> PrintFigure:
    panels: dict[str, dict[str, Estimate]] = {}
    for entry, ours in comparison.means("Ablation"):
        title = "CEC 2013 peak ratio" if entry.problem == "all" else "CEC 2026 score"
        panels.setdefault(title, {})[entry.algorithm] = ours
    return study_charts.intervals(panels) if panels else study_charts.notice("Not run yet.")


def cec_ranks(comparison: Comparison) -> PrintFigure:
    try:
        ranks = {title: comparison.ranks(title) for title in cec2013.METRICS}
    except ValueError as too_few_runs:
        return study_charts.notice(str(too_few_runs))
    return study_charts.rank_dots(
        {
            f"{title}: Friedman p = {rank['p'].iloc[0]:.0e}": dict(
                zip(rank["label"], rank["mean_rank"], strict=True)
            )
            for title, rank in ranks.items()
        }
    )


def agreement(comparison: Comparison) -> PrintFigure:
    """Every peak ratio that can be compared, in a panel for each algorithm."""
    panels: dict[str, dict[str, list[tuple[float, float]]]] = {}
    for cell in comparison.cells:
        if cell.compared and (pair := comparison.peak_ratios(cell)):
            title = get_algorithm(comparison.paper.algorithms[cell.entry.algorithm]).title
            points = panels.setdefault(title, {"agrees": [], "better": [], "worse": []})
            points[str(cell.verdict)].append(pair)
    if not panels:
        return study_charts.notice("No peak ratio has been run yet.")
    arrays = {title: {k: np.array(v) for k, v in each.items()} for title, each in panels.items()}
    return study_charts.agreement(arrays, {1: 2, 2: 2, 7: 4, 8: 4, 9: 5}.get(len(panels), 3))


def by_problem(comparison: Comparison) -> PrintFigure:
    """The paper's main result, for the algorithms that it proposes."""
    paper, pairs = comparison.paper, []
    others = paper.alternative_cases()
    for cell, published in comparison.main_results(paper.own):
        entry, ours = cell.entry, cell.ours
        assert ours is not None and cell.verdict is not None and cell.example is not None
        scale = comparison.results[cell.example.case].scale
        parts = scale.optima if entry.metric == "peaks_found" else 1
        name = problem_title(entry) + "†" * bool(cell.conflict)
        if len(paper.own) > 1:
            name += f"\n{entry.algorithm.rpartition('/')[2]}"
        runs = comparison.results.get(others[entry.problem]) if entry.problem in others else None
        other = float(scores(runs)["peak_ratio"].mean()) if runs else np.nan
        value, low, high = (each / parts for each in ours[:3])
        pairs.append(Pair(name, cell.verdict, published, value, low, high, other))
    if not pairs:
        return study_charts.notice("No peak ratio has been run yet.")
    return study_charts.by_problem(pairs, f"Ours with {paper.alternative}")


def _on_cec(
    comparison: Comparison,
    algorithms: Mapping[str, str],
    case_of: Callable[[str, str], Case],
    order: Sequence[str],
) -> PrintFigure:
    cases = {
        problem.removeprefix("cec2013/"): {
            label: case_of(name, problem) for label, name in algorithms.items()
        }
        for problem in CEC_PROBLEMS
    }
    return _convergence(comparison, cases, order)


def _convergence(
    comparison: Comparison, cases: Mapping[str, Mapping[str, Case]], order: Sequence[str]
) -> PrintFigure:
    panels: dict[str, dict[str, Series]] = {title: {} for title in cases}
    for title, panel in panels.items():
        for label, case in cases[title].items():
            if case in comparison.results:
                at, heights = curves(comparison.results[case])
                panel[label] = Series(np.append(0, at), np.append(0, heights.mean(axis=0)))
    figure = study_charts.lines(panels, order, "Evaluations", "Optima held")
    for ax, each in zip(figure.axes, cases.values(), strict=True):
        optima = built_in(next(iter(each.values())).problem).optima
        assert optima is not None
        ax.set_ylim(-0.03 * len(optima), 1.05 * len(optima))
        ax.locator_params(axis="y", nbins=4, integer=True)
    return figure


def _sweep(
    comparison: Comparison,
    labels: Sequence[str],
    parameter: str,
    values: Sequence[int],
    with_spread: bool,
) -> dict[str, dict[str, Series]]:
    panels: dict[str, dict[str, Series]] = {}
    for problem in inrand.HARD_PROBLEMS:
        panel = panels[_inrand_title(problem)] = {}
        for label in labels:
            rows = []
            for value in values:
                case = inrand.case_of(label, problem, **{parameter: value})
                if case in comparison.results:
                    found = scores(comparison.results[case])["peaks_found"]
                    rows.append((value, found.mean(), found.std(ddof=min(len(found) - 1, 1))))
            if rows:
                x, mean, spread = np.array(rows).T
                panel[label] = Series(x, mean, spread if with_spread else None)
    return panels


def _inrand_title(problem: str) -> str:
    return f"{problem}: {built_in(f'inrand/{problem}').title}"
