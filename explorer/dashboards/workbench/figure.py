"""A sweep's chart, as SVG that takes on the colours of the page around it."""

import io
import re
from collections import defaultdict

from matplotlib import rc_context
from matplotlib.figure import Figure

from algorithms.core.parameters import Value
from algorithms.support.text import one_line
from explorer.dashboards.workbench.sweep import Point, Sweep
from explorer.dashboards.workbench.words import parameter_name, value_text

# Stand-ins, which become the stylesheet's variables. So a change of theme needs no new drawing.
COLOURS = {"ink": "#000001", "muted": "#000002", "line": "#000003", "accent": "#000004"}
LEFT, RIGHT, TOP, BOTTOM = 50, 6, 6, 48  # margins in pixels
GAP = 9  # pixels between runs that tie, where there is room


def draw(sweep: Sweep, width: int) -> tuple[str, dict[Point, tuple[float, float]]]:
    """The SVG, and where each run is in it, as shares of its width and height from top left."""
    plan, height = sweep.plan, min(max(round(width * 0.45), 290), 380)
    ink, muted, line, accent = COLOURS.values()
    figure = Figure(figsize=(width / 72, height / 72), dpi=72)
    room = (width - LEFT - RIGHT) / len(plan.values)  # for each value
    labels = [_short(value) for value in plan.values]
    slanted = max(map(len, labels)) * 7.5 > room
    bottom = BOTTOM + slanted * 4 * max(map(len, labels))
    figure.subplots_adjust(LEFT / width, bottom / height, 1 - RIGHT / width, 1 - TOP / height)
    ax = figure.add_subplot(xlim=(-0.5, len(plan.values) - 0.5), ylim=(-0.04, 1.04))
    ax.set_xticks(
        range(len(labels)), labels, rotation=40 * slanted, ha="right" if slanted else "center",
        rotation_mode="anchor", parse_math=False,
    )  # fmt: skip
    name = one_line(parameter_name(plan.algorithm, plan.parameter))
    ax.set_xlabel(name, color=ink, size=13, labelpad=8, parse_math=False)
    ax.set_ylabel("Peak ratio", color=ink, size=13)
    ax.tick_params(length=0, pad=6, labelsize=12, labelcolor=muted)
    ax.spines[:].set_visible(False)
    ax.grid(axis="y", color=line, lw=1)
    ax.set_axisbelow(True)

    places = _spread(sweep, GAP / room)
    if places:
        dot = 7 if room > 80 else 5
        ax.plot(*zip(*places.values(), strict=True), "o", color=accent, ms=dot, mew=0, alpha=0.6)
        columns, estimates = zip(*sweep.estimates().items(), strict=True)
        ax.errorbar(
            columns, [each.value for each in estimates],
            [[e.value - e.low for e in estimates], [e.high - e.value for e in estimates]],
            fmt="D" if isinstance(plan.values[0], str | bool) else "D-",
            color=ink, ms=dot - 1, lw=1, elinewidth=1.6, capsize=4, capthick=1.6, zorder=3,
        )  # fmt: skip
    pixels = {point: ax.transData.transform(place) for point, place in places.items()}
    return _svg(figure), {point: (x / width, 1 - y / height) for point, (x, y) in pixels.items()}


def _short(value: Value) -> str:
    text = f"{value:.4g}" if isinstance(value, float) else one_line(value_text(value))
    return text if len(text) <= 14 else f"{text[:13]}…"


def _spread(sweep: Sweep, gap: float) -> dict[Point, tuple[float, float]]:
    """Runs that tie stand side by side, so that each can be clicked."""
    ties: dict[tuple[int, int], list[Point]] = defaultdict(list)
    for point, found in sweep.found.items():
        ties[point.column, found].append(point)
    optima = sweep.plan.optima
    return {
        point: (column + (i - (len(tie) - 1) / 2) * min(gap, 0.85 / len(tie)), found / optima)
        for (column, found), tie in ties.items()
        for i, point in enumerate(tie)
    }


def _svg(figure: Figure) -> str:
    text = io.StringIO()
    with rc_context({"svg.fonttype": "none"}):
        figure.savefig(text, format="svg", transparent=True, metadata={"Date": None})
    svg = text.getvalue()
    # Its style sheet has a rule for `*`, which would reach the whole page.
    svg = re.sub(r"(?s)<(style|metadata).*?</\1>", "", svg[svg.index("<svg") :])
    for name, colour in COLOURS.items():
        svg = svg.replace(colour, f"var(--nw-{name})")
    return svg
