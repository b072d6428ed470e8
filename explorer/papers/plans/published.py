"""The papers' tables, as data/*.csv holds them."""

import csv
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

DATA = Path(__file__).parents[1] / "data"
CEC_ACCURACIES = (1e-1, 1e-2, 1e-3, 1e-4, 1e-5)


@dataclass(frozen=True, eq=False)
class Entry:
    """One number of a paper's table, under the paper's own labels."""

    table: str
    algorithm: str
    problem: str
    setting: str
    metric: str
    value: float = math.nan  # NaN where the paper prints none
    note: str = ""

    @cached_property
    def options(self) -> Mapping[str, str]:
        return dict(pair.split("=") for pair in self.setting.split(";") if pair)

    @property
    def accuracies(self) -> tuple[float | None, ...]:
        """Those to average over. None stands for the problem's own."""
        given = self.options.get("accuracy")
        return CEC_ACCURACIES if given == "mean" else (float(given) if given else None,)

    @property
    def doubtful(self) -> bool:
        return self.note.startswith("doubtful")

    @property
    def inconsistency(self) -> str:
        """A conflict that was noted with the number, of a kind that `arithmetic` does not seek."""
        kind, _, why = self.note.partition(": ")
        return f"{why[:1].upper()}{why[1:]}." if kind == "inconsistent" else ""

    @property
    def is_blank(self) -> bool:
        """Nothing was ever published for it."""
        return math.isnan(self.value) and not self.note

    @property
    def is_summary(self) -> bool:
        return self.problem.split()[0] == "all"

    def by(self, algorithm: str) -> "Entry":
        """The same place in another algorithm's column, with no value."""
        return Entry(self.table, algorithm, self.problem, self.setting, self.metric)


@cache
def read_entries(file: str) -> tuple[Entry, ...]:
    with (DATA / file).open(encoding="utf-8", newline="") as text:
        _, *rows = csv.reader(text)
    return tuple(
        Entry(table, algorithm, problem, setting, metric, float(value or "nan"), note)
        for table, algorithm, problem, setting, metric, value, note in rows
    )
