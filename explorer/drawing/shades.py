"""The colour bar: the function's values at the ground's shades, and which way is better."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from algorithms.support.arrays import Floats
from explorer.drawing.frame import SHADES, THEME
from explorer.scene.palette import BANDS


def draw_colour_bar(ax: Axes, levels: Sequence[float], maximize: bool) -> None:
    """`levels` are the values at the edges of the bands, from the worst."""
    shares = (np.arange(BANDS)[:, None] + 0.5) / BANDS
    ax.pcolormesh([0, 1], np.arange(BANDS + 1), shares, cmap=SHADES, vmin=0, vmax=1)
    edges = np.arange(0, BANDS + 1, 2) if levels[0] != levels[-1] else np.array([BANDS // 2])
    values = np.asarray(levels)[edges]
    gaps = np.abs(np.diff(values, prepend=np.inf, append=np.inf))
    nearest = np.nan_to_num(np.minimum(gaps[:-1], gaps[1:]), posinf=0)
    ax.set_xticks([])
    ax.set_yticks(edges, written(np.where(np.abs(values) < nearest / 1000, 0, values)))
    ax.yaxis.tick_right()
    ax.tick_params(labelsize=8.5, length=2, colors=THEME["muted"])
    ax.spines[:].set(color=THEME["muted"], linewidth=0.6)
    goal = "Higher" if maximize else "Lower"
    ax.set_title(f"$f$\n{goal}\nis better", loc="left", size=8.5, color=THEME["ink"], pad=9)


def written(values: Floats) -> list[str]:
    """With the fewest digits, from three, that keep different values apart."""
    for digits in range(3, 13):
        rounded = [float(f"{value:.{digits}g}") + 0 for value in values]
        if len(set(rounded)) == len(set(values)):
            break
    return [f"{value:.{max(digits, 6)}g}".replace("-", "\N{MINUS SIGN}") for value in rounded]
