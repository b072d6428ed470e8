"""`explore`: the explorer as a widget."""

import secrets
from collections.abc import Iterable, Mapping, Sequence

from algorithms.core.problem import Problem
from algorithms.support.progress import compile_notice
from explorer.viewing.lists import items
from explorer.viewing.subject import subject_of
from explorer.viewing.view import Look, View
from explorer.widgets.player import Player

Lane = str | tuple[str, Mapping[str, object]]


def explore(
    algorithm: str | Sequence[Lane] = "tdme",
    problem: Problem | str = "cec2013/F11",
    seed: int | None = 1,
    budget: float | None = None,
    *,
    frame: int | None = None,
    evaluations: int | None = None,
    speed: float | None = None,
    axes: tuple[int, int] | None = None,
    layers: Mapping[str, bool] | None = None,
    hide: Iterable[str] = (),
    knobs: Iterable[str] = (),
    **parameters: object,
) -> Player:
    """Watch a run, or race several, in a notebook.

    Args:
        algorithm: A name, or up to four for a race. Each may be a (name, parameters) pair.
        problem: A `Problem`, a built-in problem's name, "formula" or "peaks".
        seed: As for `solve`.
        budget: As for `solve`.
        frame: Where to open.
        evaluations: Where to open, counted in evaluations instead.
        speed: Frames a second.
        axes: The two variables to show, counted from 1.
        layers: Layers to switch on or off, by key, such as {"margins": False}.
        hide: Parts of the page to leave out, such as "setup" or "code".
        knobs: Parameters, or "seed", to offer even where the set-up is hidden.
        **parameters: For every algorithm.
    """
    if not isinstance(algorithm, str | Sequence):
        raise TypeError(f"The algorithm must be given by name, not as {type(algorithm).__name__}.")
    named = items(algorithm) if isinstance(algorithm, str) else algorithm
    pairs = [(lane, {}) if isinstance(lane, str) else lane for lane in named]
    lanes = [(name, {**parameters, **own}) for name, own in pairs]
    switched = (layers or {}).items()
    look = Look.checked(
        frame=frame, evaluations=evaluations, speed=speed, hide=hide, knobs=knobs,
        on=[key for key, on in switched if on], off=[key for key, on in switched if not on],
    )  # fmt: skip
    seed = secrets.randbits(32) if seed is None else seed
    with compile_notice():
        return Player(View.checked(lanes, subject_of(problem), seed, budget, axes, look))
