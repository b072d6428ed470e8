"""The lessons' notebooks, run cell by cell, so that a claim is tested on the figure it is about."""

import ast
import re
import warnings
from functools import cache
from urllib.parse import parse_qsl

import nbformat
import numpy as np
import pytest

from algorithms.core import registry
from explorer.server import NOTEBOOKS
from explorer.viewing import links
from explorer.viewing.runs import ViewedRuns


def run_cell(source, names):
    """The value of a cell's last expression."""
    *statements, last = ast.parse(source).body
    exec(compile(ast.Module(statements, []), "<cell>", "exec"), names)
    return eval(compile(ast.Expression(last.value), "<cell>", "eval"), names)


class Run:
    """One pane of a figure, played to its end."""

    def __init__(self, recording, look):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            self.recording = recording.advance()
        assert recording.error is None
        self.moments, self.problem = recording.moments, recording.problem
        self.found = recording.found[-1]
        self.opening = look.frame or 0
        if look.evaluations is not None:
            self.opening = recording.frame_at(look.evaluations)

    def members(self, frame=-1):
        return self.moments[frame].snapshot.population

    def nearest_peak(self, x):
        return ((x[:, None] - self.problem.optima) ** 2).sum(axis=2).argmin(axis=1)

    def hills(self, frame=-1):
        return self.nearest_peak(self.members(frame).x)

    def crowds(self, frame=-1):
        return np.bincount(self.hills(frame), minlength=len(self.problem.optima))

    def error(self, frame=-1):
        return self.recording.best[frame] - self.problem.sign * self.problem.optimum_value

    def events(self, kind, start=0):
        return [event for moment in self.moments[start:] for event in moment.events(kind)]


class Lesson:
    """Cells are known by their ids."""

    def __init__(self, path):
        self.cells = {cell.id: cell for cell in nbformat.read(path, as_version=4).cells}
        self.prose = "\n\n".join(c.source for c in self.cells.values() if c.cell_type == "markdown")
        self.names = {}
        self.shown = {
            key: run_cell(cell.source, self.names)
            for key, cell in self.cells.items()
            if cell.cell_type == "code"
        }

    def says(self, *claims):
        """Ties a test to its words, so that neither changes without the other."""
        for claim in claims:
            assert claim in re.sub(r"[*`]", "", self.prose)

    def race(self, cell, **changes):
        """A figure's runs. `changes` are a link's fields, or parameters of its first algorithm."""
        player = self.shown[cell]
        fields = dict(parse_qsl(player.state))
        for name, value in changes.items():
            own = name in ("seed", "budget", "algorithm", "problem")
            fields[name if own else f"p1.{name}"] = value
        view = links.read_link(links.write_fields(fields), player._view.subject.problem)
        return [Run(lane, view.look) for lane in ViewedRuns(view).lanes]

    def run(self, cell, **changes):
        (only,) = self.race(cell, **changes)
        return only

    def seeds(self, cell, count=8, **changes):
        return [self.run(cell, seed=seed + 1, **changes) for seed in range(count)]

    def typically(self, cell, claim, count=8, **changes):
        """A claim holds for the run on show, and for three quarters of the first few seeds."""
        assert claim(*self.race(cell, **changes))
        others = [claim(*self.race(cell, seed=s, **changes)) for s in range(2, count + 1)]
        assert 1 + sum(map(bool, others)) >= 0.75 * count

    def counts(self, cell):
        """The optima found in each run of each row of a tally."""
        return [row.bins for row in self.shown[cell].rows]

    def edit(self, cell, old, new):
        assert old in self.cells[cell].source
        return run_cell(self.cells[cell].source.replace(old, new), dict(self.names))


@cache
def executed(number):
    """A lesson, and the algorithms that are registered once it has run."""
    return Lesson(next(NOTEBOOKS.glob(f"lessons/{number}-*.ipynb"))), dict(registry._algorithms)


@pytest.fixture
def lesson(request, own_registry):
    """The lesson whose number is the test's parameter, or is in the name of its file."""
    number = getattr(request, "param", None) or int(re.search(r"\d+", request.path.name)[0])
    found, algorithms = executed(number)
    registry._algorithms.update(algorithms)
    return found
