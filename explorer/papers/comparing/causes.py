"""Why ours and theirs differ, as far as we know. data/causes.toml holds the causes."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache

from explorer.papers.plans.published import DATA, Entry

UNKNOWN = "We know of no cause. Chance alone puts up to one cell in twenty outside its interval."


@dataclass(frozen=True)
class Cause:
    """It applies where a pattern of each list matches. The names are the paper's labels."""

    text: str
    algorithms: Sequence[str] = ("*",)
    tables: Sequence[str] = ("*",)
    problems: Sequence[str] = ("*",)
    metrics: Sequence[str] = ("*",)
    verdicts: Sequence[str] = ("*",)

    def covers(self, entry: Entry, verdict: str) -> bool:
        pairs = (
            (entry.algorithm, self.algorithms),
            (entry.table.removeprefix("Table "), self.tables),
            (entry.problem.removeprefix("cec2013/"), self.problems),
            (entry.metric, self.metrics),
            (verdict, self.verdicts),
        )
        return all(any(fnmatchcase(name, each) for each in patterns) for name, patterns in pairs)


@cache
def causes() -> dict[str, list[Cause]]:
    """By paper."""
    papers = tomllib.loads((DATA / "causes.toml").read_text(encoding="utf-8"))
    return {name: [Cause(**each) for each in listed] for name, listed in papers.items()}


def likely_cause(paper: str, entry: Entry, verdict: str) -> str:
    """The first that applies."""
    listed = causes().get(paper, [])
    return next((cause.text for cause in listed if cause.covers(entry, verdict)), UNKNOWN)
