"""What a run found, and how that prints."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from html import escape
from typing import TYPE_CHECKING, Any

import numpy as np

from algorithms.core.parameters import Value
from algorithms.core.problem import Problem
from algorithms.support.arrays import Bools, Floats

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

ROWS, VARIABLES = 20, 6  # the most that are printed


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Result:
    """Points `x` (n, D), best first, their values `fun` (n,), and how to repeat the run.

    Where the points are distinct optima, `is_global` (n,) marks those within `tolerance` of the
    best value. `complete` is true if there is evidence that they are all, and `missing` estimates
    how many are not here. `message` is anything else that the reader should know.
    """

    x: Floats
    fun: Floats
    nfev: int
    algorithm: str
    seed: int
    parameters: Mapping[str, Value] = field(default_factory=dict)
    problem: str = ""
    is_global: Bools | None = None
    tolerance: float | None = None
    message: str = ""
    complete: bool | None = None
    missing: float | None = None
    roots: bool = False  # whether the points are roots, not optima
    landscape: Problem | None = None  # for `plot`

    def __getstate__(self) -> dict[str, Any]:
        """A result can be pickled even where its function cannot."""
        return vars(self) | {"landscape": None}

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """The points on the curve or the contours, or in parallel coordinates beyond two variables.

        The function is called again for the ground, for a few seconds at most.
        """
        from algorithms.running.picture import draw  # the only import of matplotlib

        return draw(
            self.x, self.fun, self.is_global, self.landscape, self.roots, self._heading(), ax
        )

    def to_frame(self) -> "pd.DataFrame":
        """A row per point: x1, x2, ..., `fun` and, where it is known, `is_global`."""
        import pandas as pd  # slow to import

        frame = pd.DataFrame(self.x, columns=self._variables(), copy=True).assign(fun=self.fun)
        return frame if self.is_global is None else frame.assign(is_global=self.is_global)

    def to_text(self, rows: int | None = None) -> str:
        """The result as it prints, with this many rows; by default all."""
        table = self._table(rows)
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines = ["  ".join(map(str.rjust, row, widths)).rstrip() for row in table]
        return "\n".join([self._heading(), *lines, *self._notes(rows)])

    def __repr__(self) -> str:
        return self.to_text(ROWS)

    def _repr_html_(self) -> str:
        def row(cells: list[str], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>"

        head, *body = self._table(ROWS)
        return (
            '<div class="tex2jax_ignore mathjax_ignore">'  # a name may hold dollar signs
            f"<p><strong>{escape(self._heading())}</strong></p>"
            f'<table style="font-variant-numeric: tabular-nums"><thead>{row(head, "th")}</thead>'
            f"<tbody>{''.join(row(cells, 'td') for cells in body)}</tbody></table>"
            f"<p>{'<br/>'.join(map(escape, self._notes(ROWS)))}</p></div>"
        )

    def _variables(self) -> list[str]:
        return [f"x{number}" for number in range(1, self.x.shape[1] + 1)]

    def _heading(self) -> str:
        count = len(self.x)
        if self.is_global is None or self.roots:
            what = f"{count:,} {'root' if self.roots else 'point'}{'s' * (count != 1)}"
        else:
            best = int(self.is_global.sum())
            local = f" and {count - best:,} local" * (count > best)
            what = f"{best:,} global{local} {'optimum' if count == 1 else 'optima'}"
        name = "".join(c if c.isprintable() else " " for c in self.problem)
        if not name or name == "<lambda>":
            return what
        return f"{what} of {name if len(name) <= 60 else name[:57] + '...'}"

    def _table(self, rows: int | None) -> list[list[str]]:
        """A row of headings, then the points."""
        x = self.x[:rows]
        columns = [["", *map(str, range(len(x)))]]
        for name, values in zip(self._variables()[:VARIABLES], x.T, strict=False):
            columns.append([name, *_aligned(values, 7)])
        if x.shape[1] > VARIABLES:
            columns.append(["..."] * (len(x) + 1))
        columns.append(["fun", *(f"{value + 0:.10g}" for value in self.fun[:rows])])
        if self.is_global is not None and not self.is_global.all():
            columns.append(["", *("global" if best else "local" for best in self.is_global[:rows])])
        return [list(row) for row in zip(*columns, strict=True)]

    def _notes(self, rows: int | None) -> list[str]:
        hidden = len(self.x) - len(self.x[:rows])
        facts = f"{self.algorithm}, seed {self.seed}, {self.nfev:,} evaluation"
        facts += "s" * (self.nfev != 1)
        if self.tolerance is not None and not self.roots:
            facts += f", tolerance {self.tolerance:.2g}"
        if self.complete is not None:
            facts += ", complete" if self.complete else ", not known to be complete"
        return [
            note
            for note in (f"... and {hidden:,} more" * (hidden > 0), facts, self.message)
            if note
        ]


def _aligned(values: Floats, digits: int) -> list[str]:
    """With the same number of decimals, where the largest allows it."""
    largest = np.abs(values).max(initial=0)
    if not 1e-3 <= largest < 1e7:
        return [f"{value:z.{digits}g}" for value in values]
    decimals = max(digits - 1 - int(np.floor(np.log10(largest * (1 + 1e-7)))), 0)
    return [f"{value:z.{decimals}f}" for value in values]
