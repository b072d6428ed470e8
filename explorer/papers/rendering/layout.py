"""Which row and column each number of a table belongs in."""

from collections.abc import Sequence
from dataclasses import dataclass

from explorer.papers.comparing.cells import Cell
from explorer.papers.plans.published import Entry

WIDEST = 20  # columns; beyond it, the algorithms go down the side

_METRICS = {
    "peak_ratio": "Peak ratio", "success_rate": "Success rate", "peaks_found": "Peaks found",
    "distance_accuracy": "Distance", "evaluations_mean": "Mean evaluations",
    "evaluations_sd": "Their SD", "evaluations_median": "Median evaluations",
    "peak_ratio_factor": "Factor", "rank_sum_test": "Test", "best_pr_count": "Peak ratio",
    "f1": "F1", "dynamic_f1": "Dynamic F1", "cec2026_score": "Score",
}  # fmt: skip
_OPTIONS = {
    "accuracy": "ε = {}", "versus": "against {}", "phi1": "φ₁ = {}", "phi2": "φ₂ = {}",
    "iwo_share": "weeds {}", "max_evaluations": "budget {}", "optima": "{}", "form": "{}",
}  # fmt: skip

Heading = tuple[str, str]  # a name, and what qualifies it


@dataclass(frozen=True)
class Grid:
    rows: list[Heading]
    columns: list[Heading]
    cells: dict[tuple[Heading, Heading], Cell]

    def column(self, column: Heading) -> list[Cell]:
        return [self.cells[row, column] for row in self.rows if (row, column) in self.cells]

    def runs_in(self, column: Heading) -> int | None:
        """The number of our runs in most of its cells, to be said once in its head."""
        counts = [cell.ours.runs for cell in self.column(column) if cell.ours]
        return next((n for n in set(counts) if counts.count(n) > 0.75 * len(counts)), None)


def lay_out(cells: Sequence[Cell]) -> Grid:
    entries = [cell.entry for cell in cells]
    body = [entry for entry in entries if not entry.is_summary] or entries
    in_rows, in_columns = _split_options(body)
    several = len({_metric(entry) for entry in body}) > 1
    places = [
        (
            (problem_title(entry), _describe(entry, in_rows)),
            (algorithm_title(entry.algorithm), _describe(entry, in_columns, several)),
        )
        for entry in entries
    ]
    if len({column for _, column in places}) > WIDEST:
        places = [
            ((row[0], column[0]), ("", column[1])) if several else (column, row)
            for row, column in places
        ]
    rows, columns = (list(dict.fromkeys(side)) for side in zip(*places, strict=True))
    groups = [name for name, _ in columns]
    columns.sort(key=lambda column: (groups.index(column[0]), _population(column[1])))
    if any(entry.problem.startswith("cec2013/") for entry in entries) and in_rows:
        rows.sort(key=lambda row: (len(row[0]), row[0]))  # printed in blocks, side by side
    placed = dict(zip(places, cells, strict=True))
    if columns[0] == ("Mean", ""):  # a league table
        rows.sort(key=lambda row: -_height(placed[row, columns[0]]))
    return Grid(rows, columns, placed)


def algorithm_title(label: str) -> str:
    return label.replace("IWO-delta", "IWO-δ")


def _split_options(entries: Sequence[Entry]) -> tuple[list[str], list[str]]:
    """The settings that go down the side, and those that go along the top."""
    in_rows, in_columns = [], []
    problems = len({entry.problem for entry in entries})
    several = len({entry.algorithm for entry in entries}) > 1
    for key in dict.fromkeys(key for entry in entries for key in entry.options):
        if len({entry.options.get(key) for entry in entries}) == 1:
            continue
        follows_problem = len({(e.problem, e.options.get(key)) for e in entries}) == problems
        if follows_problem or (key == "accuracy" and several):
            in_rows.append(key)
        else:
            in_columns.append(key)
    return in_rows, in_columns


def _describe(entry: Entry, keys: Sequence[str], with_metric: bool = False) -> str:
    parts = [_metric(entry)] if with_metric else []
    for key in keys:
        if key in entry.options:
            parts.append(_OPTIONS.get(key, f"{key} = {{}}").format(entry.options[key]))
    return ", ".join(parts)


def _metric(entry: Entry) -> str:
    metric = entry.metric.removeprefix("mean_")
    return _METRICS.get(metric, metric.capitalize())


def problem_title(entry: Entry) -> str:
    if entry.metric == "best_pr_count":
        return "Times best"
    if entry.is_summary:
        return ", ".join(["Mean", *entry.problem.split(maxsplit=1)[1:]])
    return entry.problem.removeprefix("cec2013/")


def _height(cell: Cell) -> float:
    return cell.entry.value if cell.quoted else cell.ours.value if cell.ours else -1


def _population(heading: str) -> int:
    return int(heading.removeprefix("NP = ")) if heading.startswith("NP = ") else 0
