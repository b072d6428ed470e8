"""The explorer, cut down to a figure."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from algorithms import Problem, Step, steps
from algorithms.support.names import match_name
from explorer.widgets.explore import Lane, explore
from explorer.widgets.player import Player

PANELS = ("layers", "charts", "code", "why")


def figure(
    algorithm: str | Sequence[Lane],
    problem: Problem | str,
    budget: int,
    *,
    seed: int = 1,
    opening: Callable[[Step], bool] | None = None,
    before: int = 0,
    panels: Iterable[str] = ("layers", "charts"),
    **options: Any,
) -> Player:
    """A run or a race whose charts give away nothing that has not been played.

    Args:
        algorithm: As for `explore`.
        problem: As for `explore`.
        budget: As for `explore`.
        seed: As for `explore`.
        opening: Open on the first step of which this is true. Unlike a frame's number, that
            means the same on a processor that rounds differently. Not for a race.
        before: Open this many steps before that one.
        panels: Those of "layers", "charts", "code" and "why" that stand beside the picture.
        **options: For `explore`: `frame`, `speed`, `layers`, `knobs`, or any parameter.
    """
    shown = {match_name(panel, PANELS, "panel") for panel in panels}
    hide = ["setup", "share", "future", *(panel for panel in PANELS if panel not in shown)]
    if opening is not None:
        if not isinstance(algorithm, str):
            raise ValueError("A race opens at a number of evaluations, not on a step.")
        view = explore.__kwdefaults__ or {}
        parameters = {name: value for name, value in options.items() if name not in view}
        first = next(filter(opening, steps(algorithm, problem, seed, budget, **parameters)), None)
        if first is None:
            raise ValueError("No step of this run meets `opening`. Try a larger budget.")
        options["frame"] = max(first.generation - before, 0)
    return explore(algorithm, problem, seed, budget, hide=hide, **options)
