"""Charts of many runs."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import ceil
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import EngFormatter, MaxNLocator

from algorithms.support.arrays import Floats
from explorer.drawing.print_figure import THEME, WIDTH, PrintFigure, name_panel
from explorer.scene import palette

COLOURS = (*palette.SPECIES, THEME["ink"], THEME["violet"])
DASHES = ("-", "--", "-.", ":")  # so that lines differ in black and white too
MARKERS = "osD^vP<X>"
VERDICTS = {"agrees": ("good", "o"), "better": ("accent", "^"), "worse": ("bad", "v")}
MOST_IN_A_ROW = 44  # problems


class Series(NamedTuple):
    x: Floats
    mean: Floats
    spread: Floats | None = None


class Pair(NamedTuple):
    """One problem's peak ratios."""

    name: str
    verdict: str
    published: float
    ours: float
    low: float
    high: float
    other: float  # by another reading; NaN if there is none


def lines(
    panels: Mapping[str, Mapping[str, Series]],
    order: Sequence[str],
    x_label: str,
    y_label: str,
    columns: int = 4,
    marked: bool = False,
) -> PrintFigure:
    """A line for each series. Those not named in `order` form a grey background."""
    figure = PrintFigure()
    axes = figure.panels(len(panels), columns, 0.78 if columns > 2 else 0.58)
    handles = {}
    for index, (ax, (title, series)) in enumerate(zip(axes, panels.items(), strict=True)):
        for label, (x, mean, spread) in series.items():
            if label not in order:
                grey = ax.plot(x, mean, color="#c9ced6", lw=0.6, zorder=1, label="The others")
                handles[len(order)] = grey[0]
                continue
            i = order.index(label)
            colour = COLOURS[i % len(COLOURS)]
            (handles[i],) = ax.plot(
                x, mean, color=colour, lw=1.3, ls=DASHES[i % len(DASHES)], label=label,
                marker=MARKERS[i % len(MARKERS)] if marked else "", ms=3.5,
            )  # fmt: skip
            if spread is not None:
                ax.errorbar(x, mean, spread, fmt="none", ecolor=colour, lw=0.8, capsize=2.5)
        name_panel(ax, title)
        _tidy(ax)
        ax.xaxis.set_major_locator(MaxNLocator(4 if columns > 2 else 6))
        ax.xaxis.set_major_formatter(EngFormatter(sep=""))
        ax.set_xlabel(x_label if index >= len(axes) - columns else "", fontsize=9)
        ax.set_ylabel(y_label if index % columns == 0 else "", fontsize=9)
        if not series:
            ax.text(0.5, 0.5, "Not run", ha="center", color=THEME["muted"], transform=ax.transAxes)
    figure.key(handles[i] for i in sorted(handles))
    return figure


def factor_histogram(factors: Mapping[str, Floats], x_label: str) -> PrintFigure:
    """Bars side by side. The bins widen with the factor, and the last is open."""
    edges = np.array([0, 0.5, 0.75, 0.95, 1.05, 1.25, 1.5, 2, 5, 20, np.inf])
    names = [f"{low:g}–{high:g}" for low, high in pairwise(edges[1:-1])]
    figure = PrintFigure()
    (ax,) = figure.panels(1, 1, 0.36)
    width = 0.8 / len(factors)
    for i, (label, values) in enumerate(factors.items()):
        counts = np.histogram(np.minimum(values, 1e9), edges)[0]
        at = np.arange(len(counts)) + (i + 0.5) * width - 0.4
        bars = ax.bar(at, counts, width, color=(COLOURS[0], "#b7c0cb")[i % 2], label=label)
        ax.bar_label(bars, fontsize=8, padding=1)
    ax.set_xticks(range(len(edges) - 1), [f"< {edges[1]:g}", *names, f"≥ {edges[-2]:g}"])
    ax.set(xlabel=x_label, ylabel="Problems")
    _tidy(ax)
    figure.key(ax.get_legend_handles_labels()[0])
    return figure


def agreement(panels: Mapping[str, Mapping[str, Floats]], columns: int = 3) -> PrintFigure:
    """Ours against theirs: for each panel and verdict, rows of (published, ours)."""
    figure = PrintFigure()
    axes = figure.panels(len(panels), columns, 1)
    for ax, (title, points) in zip(axes, panels.items(), strict=True):
        ax.axline((0, 0), slope=1, color=THEME["muted"], lw=0.6)
        for verdict, (tone, marker) in VERDICTS.items():
            published, ours = points[verdict].reshape(-1, 2).T
            ax.scatter(
                published, ours, 20, THEME[tone], marker=marker, lw=0, alpha=0.7, label=verdict
            )
        ax.set(xlim=(-0.04, 1.04), ylim=(-0.04, 1.04), aspect=1)
        ax.set_xlabel("Published", fontsize=9)
        ax.set_ylabel("Ours", fontsize=9)
        name_panel(ax, title)
        _tidy(ax)
    figure.key(axes[0].get_legend_handles_labels()[0])
    return figure


def by_problem(pairs: Sequence[Pair], other_label: str) -> PrintFigure:
    """The published value as a bar, and ours as a mark with its interval."""
    rows = ceil(len(pairs) / MOST_IN_A_ROW)
    length = ceil(len(pairs) / rows)
    upright = all(len(line) <= 5 for pair in pairs for line in pair.name.splitlines())
    figure = PrintFigure()
    axes = figure.panels(rows, 1, 0.27 if upright else 0.38)
    for row, ax in enumerate(axes):
        names, verdicts, *columns = zip(*pairs[row * length : (row + 1) * length], strict=True)
        published, ours, low, high, other = np.array(columns)
        at = np.arange(len(names))
        bars = ax.bar(at, published, 0.72, color="#d5dae1")
        for verdict, (tone, marker) in {**VERDICTS, "not comparable": ("muted", "x")}.items():
            if (chosen := np.array(verdicts) == verdict).any():
                ax.vlines(at[chosen], low[chosen], high[chosen], THEME[tone], lw=1)
                ax.plot(
                    at[chosen], ours[chosen], marker, color=THEME[tone], ms=5.5,
                    label=f"Ours, {verdict}", clip_on=False,
                )  # fmt: skip
        if not np.isnan(other).all():
            ax.plot(at, other, "D", ms=8, mfc="none", mec=THEME["ink"], mew=0.7, label=other_label)
        ax.set_xticks(at, names, rotation=0 if upright else 90, fontsize=8 if upright else 7.5)
        ax.set(xlim=(-0.7, length - 0.3), ylim=(0, 1.06))
        ax.set_ylabel("Peak ratio", fontsize=9)
        _tidy(ax)
    marks = {each.get_label(): each for ax in axes for each in ax.get_lines()}
    bars[0].set_label("Published")
    figure.key([bars[0], *marks.values()], columns=5 if len(marks) < 5 else 3)
    return figure


def rank_dots(ranks: Mapping[str, Mapping[str, float]]) -> PrintFigure:
    """Mean ranks by several measures, side by side, in the order of the first."""
    names = list(next(iter(ranks.values())))
    figure = PrintFigure()
    axes = figure.panels(len(ranks), len(ranks), (0.02 * len(names) + 0.05) * len(ranks))
    for ax, (title, rank) in zip(axes, ranks.items(), strict=True):
        values = [rank[name] for name in names]
        ax.hlines(range(len(names)), 1, values, color="#c9ced6", lw=1)
        ax.plot(values, range(len(names)), "o", color=COLOURS[0], ms=5)
        ax.set_yticks(range(len(names)), names if ax is axes[0] else [""] * len(names))
        ax.set(xlim=(0.5, len(names) + 0.5), ylim=(len(names) - 0.4, -0.6))
        ax.set_xlabel("Mean rank (1 is best)", fontsize=9)
        ax.spines[["top", "right"]].set_visible(False)
        name_panel(ax, title)
    return figure


def intervals(panels: Mapping[str, Mapping[str, Sequence[float]]]) -> PrintFigure:
    """Rows that begin (value, low, high), against a line through the first of them."""
    names = list(dict.fromkeys(name for rows in panels.values() for name in rows))
    figure = PrintFigure()
    axes = figure.panels(len(panels), len(panels), (0.028 * len(names) + 0.05) * len(panels))
    for ax, (title, rows) in zip(axes, panels.items(), strict=True):
        at = [names.index(name) for name in rows]
        value, low, high = np.array([row[:3] for row in rows.values()]).T
        ax.axvline(value[0], color="#c9ced6", lw=1)
        ax.hlines(at, low, high, color=COLOURS[0], lw=1.5)
        ax.plot(value, at, "o", color=COLOURS[0], ms=5)
        ax.set_yticks(range(len(names)), names if ax is axes[0] else [""] * len(names))
        ax.set_ylim(len(names) - 0.4, -0.6)
        ax.spines[["top", "right"]].set_visible(False)
        name_panel(ax, title)
    return figure


def notice(text: str) -> PrintFigure:
    """In place of a chart for which there are too few runs."""
    figure = PrintFigure(figsize=(WIDTH, 1.2))
    figure.text(0.5, 0.4, text, ha="center", color=THEME["muted"])
    return figure


def _tidy(ax: Axes) -> None:
    ax.spines[["top", "right"]].set_visible(False)
    ax.grid(axis="y", color="#e8ebef", lw=0.6)
    ax.set_axisbelow(True)
