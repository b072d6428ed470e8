"""`Result.plot`. Nothing imports this module, and so matplotlib, until that is called."""

import time

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes

from algorithms.core.problem import Problem
from algorithms.support.arrays import Bools, Floats
from algorithms.support.text import one_line

GLOBAL, LOCAL, GROUND = "#c2410c", "#0b63a8", "#5b6573"
SECONDS = 3.0  # for the ground
MOST_POINTS = {1: 2000, 2: 200**2}
FEWEST_POINTS = {1: 30, 2: 12**2}
CROWDED = 0.02  # optima within this share of the box are shown close up


def draw(
    x: Floats, fun: Floats, is_global: Bools | None, problem: Problem | None,
    roots: bool, title: str, ax: Axes | None,
) -> Axes:  # fmt: skip
    ax = ax or pyplot.subplots(layout="constrained")[1]
    best = np.ones(len(x), np.bool_) if is_global is None else is_global
    noun = "root" if roots else "point" if is_global is None else "global optimum"
    groups = [(rows, colour, label) for rows, colour, label in (
        (~best, LOCAL, "local optimum"), (best, GLOBAL, noun)) if rows.any()]  # fmt: skip
    box = _around(x) if problem is None else problem.bounds
    axes = np.flatnonzero(box[:, 1] > box[:, 0])
    if not 1 <= len(axes) <= 2:
        _parallel(ax, x, box, groups)
    else:
        if problem is not None:
            _ground(ax, problem, _window(x, box), axes, roots)
        heights = fun if len(axes) == 1 else x[:, axes[1]]
        for rows, colour, label in groups:
            ax.scatter(
                x[rows, axes[0]], heights[rows], 45, color=colour, edgecolors="white",
                marker="s" if colour == LOCAL else "o", label=label, zorder=3, clip_on=False,
            )  # fmt: skip
        ax.set_xlabel(f"$x_{{{axes[0] + 1}}}$")
        ax.set_ylabel("fun" if len(axes) == 1 else f"$x_{{{axes[1] + 1}}}$")
    ax.set_title(one_line(title), loc="left", parse_math=False)
    if len(groups) > 1:
        ax.legend()
    return ax


def _around(x: Floats) -> Floats:
    low, high = (x.min(axis=0), x.max(axis=0)) if len(x) else np.zeros((2, x.shape[1]))
    return np.column_stack((low, np.where(high > low, high, low + 1)))


def _window(x: Floats, box: Floats) -> Floats:
    """The box, or its part around the points where that is all there is to see."""
    if len(x) < 2:
        return box
    span = np.ptp(x, axis=0)
    if (span > CROWDED * np.ptp(box, axis=1)).any():
        return box
    room = np.where(span > 0, span, span.max()) / 3
    close = np.column_stack((x.min(axis=0) - room, x.max(axis=0) + room))
    window: Floats = close.clip(box[:, :1], box[:, 1:])
    return window


def _ground(ax: Axes, problem: Problem, box: Floats, axes: np.ndarray, roots: bool) -> None:
    def values(side: int) -> tuple[list[Floats], Floats]:
        # The middles of cells, since a function may fail on its bounds.
        ticks = [box[a, 0] + (np.arange(side) + 0.5) / side * np.ptp(box[a]) for a in axes]
        points = np.tile(box[:, 0], (side ** len(axes), 1))
        points[:, axes] = np.column_stack([grid.ravel() for grid in np.meshgrid(*ticks)])
        with np.errstate(all="ignore"):
            found = problem.signed(points)
        return ticks, np.where(np.isfinite(found), found, np.nan)

    start = time.perf_counter()
    tried = len(values(3)[1])
    affordable = min(tried * SECONDS / (time.perf_counter() - start + 1e-9), MOST_POINTS[len(axes)])
    if affordable < FEWEST_POINTS[len(axes)]:
        return
    ticks, found = values(int(affordable ** (1 / len(axes))))
    if len(np.unique(valid := found[~np.isnan(found)])) < 2:
        return
    if len(axes) == 1:
        low, high = np.quantile(valid, (0.03, 0.97))
        reach = 1.5 * (high - low)  # beyond it lie poles, which would flatten the rest
        ax.plot(
            ticks[0], np.where(abs(found - (low + high) / 2) > reach, np.nan, found), color=GROUND
        )
        if roots:
            ax.axhline(0, color=GROUND, linewidth=0.6)
        return
    # Levels that each hold as much ground, and more of them near the best.
    shares = np.linspace(0, 1, 15) ** 1.6
    levels = np.unique(np.quantile(valid, 1 - shares if problem.maximize else shares))
    shades = pyplot.get_cmap("Blues")(np.linspace(0.03, 0.55, len(levels) - 1))
    ax.contourf(
        *ticks, found.reshape(len(ticks[0]), -1), levels,
        colors=shades if problem.maximize else shades[::-1],
    )  # fmt: skip
    ax.set(xlim=box[axes[0]], ylim=box[axes[1]])


def _parallel(ax: Axes, x: Floats, box: Floats, groups: list[tuple[Bools, str, str]]) -> None:
    low, width = box[:, 0], np.ptp(box, axis=1)
    places, shares = np.arange(x.shape[1]), (x - low) / np.where(width > 0, width, 1)
    for rows, colour, label in groups:
        alpha = max(min(1.0, 12 / rows.sum()), 0.15)
        lines = ax.plot(places, shares[rows].T, "o-", color=colour, alpha=alpha, markersize=4)
        lines[0].set_label(label)
    ax.vlines(places, 0, 1, GROUND, linewidth=0.6, zorder=1)
    if len(places) <= 12:
        for place, (bottom, top) in enumerate(box):
            ax.text(place, -0.03, f"{bottom:.3g}", ha="center", va="top", size="small")
            ax.text(place, 1.03, f"{top:.3g}", ha="center", va="bottom", size="small")
    ax.set(ylim=(-0.1, 1.1), yticks=[])
    ax.set_xticks(places, [f"$x_{{{place + 1}}}$" for place in places])
    ax.spines[:].set_visible(False)
