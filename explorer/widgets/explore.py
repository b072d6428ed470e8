"""`explore`: the explorer as a widget."""

import secrets
from collections.abc import Iterable, Mapping, Sequence

from algorithms.core.parameters import whole_number
from algorithms.core.problem import Problem
from algorithms.problems import Benchmark, as_problem
from algorithms.support.progress import compile_notice
from explorer.viewing import links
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
    named = [algorithm] if isinstance(algorithm, str) else algorithm
    pairs = [(lane, {}) if isinstance(lane, str) else lane for lane in named]
    lanes = [(name, {**parameters, **own}) for name, own in pairs]

    own_problem, name = None, problem
    if problem not in ("formula", "peaks"):
        own_problem = as_problem(problem)
        name = own_problem.name if isinstance(own_problem, Benchmark) else links.OWN
    seed = secrets.randbits(32) if seed is None else whole_number(seed, "seed", low=0)
    layers = layers or {}
    view = {
        "frame": frame,
        "evaluations": evaluations,
        "speed": speed,
        "axes": axes and _joined(map(str, axes)),
        "on": _joined(key for key, on in layers.items() if on),
        "off": _joined(key for key, on in layers.items() if not on),
        "hide": _joined(hide),
        "knobs": _joined(knobs),
    }
    state = links.write_fields(links.run_fields(lanes, str(name), seed, budget) | view)
    own_problem = own_problem if name == links.OWN else None
    links.read_link(state, own_problem)  # a mistake belongs in the cell, with its traceback
    with compile_notice():
        return Player(state, own_problem)


def _joined(items: Iterable[str]) -> str | None:
    return (items if isinstance(items, str) else ",".join(items)) or None
