"""The tables of docs/reproduction.md. `python -m explorer.papers.digest FILE...` renews them."""

import re
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from explorer.files import write_whole
from explorer.papers.comparing.causes import UNKNOWN, causes
from explorer.papers.comparing.cells import Cell
from explorer.papers.comparing.comparison import Agreement, Comparison
from explorer.papers.comparing.overview import keep_overviews
from explorer.papers.plans.catalogue import list_papers
from explorer.papers.plans.paper import FEW_RUNS
from explorer.papers.rendering.layout import algorithm_title
from explorer.papers.report import Report
from explorer.studies.formats import number

_BLOCK = re.compile(r"(<!-- (\w+) of ([\w-]+) -->\n).*?(<!-- end -->)", re.DOTALL)
_MOST_NAMED = 8  # problems in a row of causes

Rows = list[Sequence[object]]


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
    shares = Agreement.of(comparison.own_cells), Agreement.of(comparison.cells)
    return [(paper.title, *shares, *_peak_ratios(comparison, paper.own))] if paper.own else []


def _runs(comparison: Comparison) -> Rows:
    made = {case: len(runs.outcomes) for case, runs in comparison.results.items()}
    row: list[object] = [comparison.paper.title]
    for main in (True, False):
        plan = {case: due for case, due in comparison.plan.items() if (due > FEW_RUNS) == main}
        counts = [min(made.get(case, 0), due) for case, due in plan.items()]
        due = max(plan.values(), default=0)
        short = f"{counts.count(due)} of {len(plan)} have {due}; fewest {min(counts, default=0)}"
        row.append("–" if not plan else f"All have {due}" if min(counts) == due else short)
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


def _causes(comparison: Comparison) -> Rows:
    rows: Rows = []
    for text in [*(cause.text for cause in causes().get(comparison.paper.name, [])), UNKNOWN]:
        if cells := [cell for cell in comparison.cells if cell.cause == text]:
            counts = Counter(cell.verdict for cell in cells)
            tally = ", ".join(f"{counts[v]} {v}" for v in ("better", "worse") if counts[v])
            rows.append((_where(cells), tally, _example(cells), text))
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


def _peak_ratios(comparison: Comparison, labels: Iterable[str]) -> tuple[str, str, object]:
    if not (mean := comparison.mean_peak_ratio(labels)):
        return "–", "–", "–"
    ours, published, problems = mean
    return f"{ours.value:.3f} ({ours.low:.3f}–{ours.high:.3f})", f"{published:.3f}", problems


def _where(cells: Sequence[Cell]) -> str:
    names = dict.fromkeys(algorithm_title(cell.entry.algorithm) for cell in cells)
    problems = sorted({_problem(cell) for cell in cells}, key=_natural)
    listed = ", ".join(problems) if len(problems) <= _MOST_NAMED else f"{len(problems)} problems"
    return f"{', '.join(names)}: {listed}"


def _example(cells: Sequence[Cell]) -> str:
    """The middle one by the size of its gap, among the peak ratios or counts if there are any."""
    peaks = [cell for cell in cells if cell.entry.metric in ("peak_ratio", "peaks_found")]
    pairs = [(cell, cell.ours.value) for cell in peaks or cells if cell.ours]
    pairs.sort(key=lambda pair: abs(pair[1] - pair[0].entry.value))
    cell, ours = pairs[len(pairs) // 2]
    entry = cell.entry
    place = f"{entry.table}, {algorithm_title(entry.algorithm)}, {_problem(cell)}"
    return f"{place}: {number(ours)} against {number(entry.value)}"


def _problem(cell: Cell) -> str:
    return "summary" if cell.entry.is_summary else cell.entry.problem.removeprefix("cec2013/")


def _natural(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(3), name)


_KINDS: dict[str, tuple[str, Callable[[Comparison], Rows]]] = {
    "headline": (
        "Paper|Its own cells that agree|With its rivals'|Mean peak ratio|Published|Problems",
        _headline,
    ),
    "runs": ("Paper|Experiments of its main tables|Other experiments|Runs", _runs),
    "algorithms": (
        "Algorithm|Agree|Better|Worse|Not comparable|Mean peak ratio|Published",
        _algorithms,
    ),
    "causes": ("Where|Cells|A typical one|Likely cause", _causes),
    "league": ("Algorithm|Mean rank|Peak ratio|Precision|F1|Published peak ratio", _league),
}

if __name__ == "__main__":
    shipped = {name: Report(name).comparison for name in list_papers()}
    keep_overviews(shipped)
    for file in map(Path, sys.argv[1:]):
        write_whole(file, renewed(file.read_text(encoding="utf-8"), shipped).encode())
