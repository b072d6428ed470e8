"""The manual's tables and figures of the shipped runs.

`python -m explorer.papers.digest`, at the top of the repository, renews them.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from explorer.files import write_whole
from explorer.papers.comparing.cells import Cell
from explorer.papers.comparing.comparison import Agreement, Comparison
from explorer.papers.comparing.overview import keep_overviews
from explorer.papers.plans.catalogue import list_papers
from explorer.papers.plans.paper import FEW_RUNS
from explorer.papers.rendering.layout import algorithm_title, problem_title
from explorer.papers.report import Report
from explorer.studies.formats import number

_BLOCK = re.compile(r"(<!-- (\w+) of ([\w-]+) -->\n).*?(<!-- end -->)", re.DOTALL)

Rows = list[Sequence[object]]


def pages(root: Path) -> list[Path]:
    """Those that have a block to fill."""
    manual = [root / "README.md", *sorted(root.glob("docs/**/*.md"))]
    return [page for page in manual if _BLOCK.search(page.read_text(encoding="utf-8"))]


def renewed(page: str, comparisons: Mapping[str, Comparison]) -> str:
    """Fills each block from `<!-- KIND of PAPER -->` to `<!-- end -->`. PAPER may be `all`."""

    def fill(block: re.Match[str]) -> str:
        start, kind, paper, end = block.groups()
        head, rows_of = _KINDS[kind]
        chosen = comparisons.values() if paper == "all" else [comparisons[paper]]
        rows = [head.split("|"), ["---"] * (head.count("|") + 1)]
        rows += [list(map(str, row)) for each in chosen for row in rows_of(each)]
        return start + "".join(f"| {' | '.join(row)} |\n" for row in rows) + end

    return _BLOCK.sub(fill, page)


def _headline(comparison: Comparison) -> Rows:
    paper = comparison.paper
    shares = [
        count(cells)
        for cells in (comparison.own_cells, comparison.cells)
        for count in (Agreement.of, Agreement.of_sound)
    ]
    return [(paper.title, *shares, *_peak_ratios(comparison, paper.own))] if paper.own else []


def _conflicts(comparison: Comparison) -> Rows:
    paper = comparison.paper
    marked = [cell for cell in comparison.cells if cell.conflict]
    own = [cell for cell in marked if cell.entry.algorithm in paper.own]
    agreeing = Agreement.of(own) if own else "–"
    return [(paper.title, len(marked), len(own), agreeing)] if paper.own else []


def _runs(comparison: Comparison) -> Rows:
    made = {case: len(runs.outcomes) for case, runs in comparison.results.items()}
    row: list[object] = [comparison.paper.title]
    for main in (True, False):
        plan = {case: due for case, due in comparison.plan.items() if (due > FEW_RUNS) == main}
        counts = [min(made.get(case, 0), due) for case, due in plan.items()]
        fewest, most = min(counts, default=0), max(counts, default=0)
        spread = f"All have {most}" if fewest == most else f"From {fewest} to {most}"
        row.append(spread if plan else "–")
    return [(*row, "{:,} of {:,}".format(*comparison.runs_made()))]


def _algorithms(comparison: Comparison) -> Rows:
    rows: Rows = []
    for label in comparison.paper.algorithms:
        cells = [cell for cell in comparison.cells if cell.entry.algorithm == label]
        counts = Counter(cell.verdict for cell in cells)
        others = counts["better"], counts["worse"], counts["not comparable"]
        ours, published, _ = _peak_ratios(comparison, [label])
        rows.append((algorithm_title(label), Agreement.of(cells), *others, ours, published))
    return rows


def _league(comparison: Comparison) -> Rows:
    means: dict[str, list[Cell]] = {}
    for cell in comparison.cells:
        if cell.entry.is_summary and cell.ours:
            means.setdefault(cell.entry.algorithm, []).append(cell)
    ranks = comparison.ranks("Peak ratio")
    return [
        (
            label, f"{rank:.1f}", *(f"{cell.ours.value:.3f}" for cell in means[label] if cell.ours),
            number(means[label][0].entry.value),
        )
        for label, rank in zip(ranks["label"], ranks["mean_rank"], strict=True)
    ]  # fmt: skip


def _records(comparison: Comparison) -> Rows:
    return [
        (title, ours.spelt(), f"{mark:.3f}" if isinstance(mark, float) else mark.spelt(), holder)
        for title, ours, holder, mark in comparison.standings()
    ]


def _ablation(comparison: Comparison) -> Rows:
    means: dict[str, list[str]] = {}
    for entry, ours in comparison.means("Ablation"):
        means.setdefault(entry.algorithm, []).append(ours.spelt())
    return [(label, *each) for label, each in means.items()]


def _instances(comparison: Comparison) -> Rows:
    scores: dict[str, list[str]] = {}
    for cell in comparison.table("CEC 2026"):
        score = cell.ours.spelt() if cell.ours else f"{cell.entry.value:.3f}"
        scores.setdefault(problem_title(cell.entry), []).append(score)
    return [(title, *each, "–")[:4] for title, each in scores.items()]


def _peak_ratios(comparison: Comparison, labels: Iterable[str]) -> tuple[str, str, object]:
    if not (mean := comparison.mean_peak_ratio(labels)):
        return "–", "–", "–"
    ours, published, problems = mean
    return ours.spelt(), f"{published:.3f}", problems


_KINDS: dict[str, tuple[str, Callable[[Comparison], Rows]]] = {
    "headline": (
        "Paper|Its own cells that agree|Without inconsistent ones|With its rivals'|"
        "Without inconsistent ones|Mean peak ratio|Published|Problems",
        _headline,
    ),
    "runs": ("Paper|Experiments of its main tables|Other experiments|Runs", _runs),
    "algorithms": (
        "Algorithm|Agree|Better|Worse|Not comparable|Mean peak ratio|Published",
        _algorithms,
    ),
    "conflicts": (
        "Paper|Cells marked †|Of them, its own|Its own that agree all the same",
        _conflicts,
    ),
    "records": ("Figure|Echo|To beat|By", _records),
    "ablation": ("Variant|CEC 2013 peak ratio|CEC 2026 score", _ablation),
    "instances": ("CEC 2026 score|Echo|HillVallEA|S-CARD-CMSA", _instances),
    "league": ("Algorithm|Mean rank|Peak ratio|Precision|F1|Published peak ratio", _league),
}

if __name__ == "__main__":
    reports = {name: Report(name) for name in list_papers()}
    shipped = {name: report.comparison for name, report in reports.items()}
    keep_overviews(shipped)
    for file in pages(Path()):
        write_whole(file, renewed(file.read_text(encoding="utf-8"), shipped).encode())
    for name, report in reports.items():
        if "By problem" in report.figures:
            picture = report.figure("By problem").encode("png", dpi=110)
            write_whole(Path(f"docs/images/reproduction-{name}.png"), picture)
