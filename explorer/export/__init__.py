"""Things to hand out, as bytes: the page offers them as downloads, and the command writes them."""

import re

from algorithms.support.names import match_name
from explorer.export import page, pictures, texts
from explorer.export.choice import Choice
from explorer.viewing.runs import ViewedRuns

__all__ = ["KINDS", "Choice", "export"]

KINDS = {
    "html": page.standalone,
    "gif": pictures.film,
    "mp4": pictures.film,
    "png": pictures.picture,
    "svg": pictures.picture,
    "pdf": pictures.picture,
    "csv": texts.optima_table,
    "py": texts.python_lines,
}


def export(runs: ViewedRuns, kind: str, choice: Choice) -> tuple[str, bytes]:
    """A file name and its content."""
    kind = match_name(kind, KINDS, "file type")
    for lane in runs.lanes:
        if kind != "py" and not len(lane.advance()):
            raise ValueError(f"The run failed before its first frame: {lane.error}")
    view = runs.view
    racers = " vs ".join(lane.algorithm for lane in view.lanes)
    stem = f"{racers} {view.subject.name} seed {view.seed}"
    return f"{re.sub(r'[^A-Za-z0-9]+', '-', stem)}.{kind}", KINDS[kind](runs, kind, choice)
