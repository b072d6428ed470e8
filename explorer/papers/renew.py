"""`python -m explorer.papers.renew [PROBLEM...]` brings the shipped runs up to date."""

import sqlite3
import sys
from collections.abc import Mapping, Sequence
from contextlib import closing
from pathlib import Path

from explorer.papers.plans.catalogue import get_paper, list_papers
from explorer.papers.report import SHIPPED
from explorer.papers.rerun import from_seed_one
from explorer.studies.cases import Case, completed, expand
from explorer.studies.execute import execute
from explorer.studies.store import Store


def planned() -> dict[Case, int]:
    """How many runs each case is due. Where papers share one, the most that any asks for."""
    due: dict[Case, int] = {}
    for name in list_papers():
        for case, runs in get_paper(name).plan().items():
            due[case] = max(due.get(case, 0), runs)
    return due


def renew(
    store: Path, due: Mapping[Case, int], redo: Sequence[str] = (), workers: int | None = None
) -> int:
    """Keep only the cases that are due, and make the runs that they lack. Returns how many.

    A store cannot tell that a problem has changed, so `redo` names those, or gives patterns.
    """
    problems = list(dict.fromkeys(case.problem for case in due))
    changed = {name for pattern in redo for name in expand(pattern, problems, "problem")}
    with Store(store), closing(sqlite3.connect(store)) as db:  # Store checks the file first
        query = "SELECT id, algorithm, revision, parameters, problem, budget, stop_early FROM cases"
        cases = {number: completed(Case(*key)) for number, *key in db.execute(query)}
        stale = [(n,) for n, case in cases.items() if case not in due or case.problem in changed]
        if stale:
            with db:
                db.executemany("DELETE FROM runs WHERE case_id = ?", stale)
                db.executemany("DELETE FROM cases WHERE id = ?", stale)
            db.execute("VACUUM")
    return execute(store, from_seed_one(due), workers)


if __name__ == "__main__":
    print(f"Made {renew(SHIPPED, planned(), sys.argv[1:]):,} runs.")
