"""The explorer's whole state as text: the part of its URL after `#`.

The form on the page sends the same text, so links and controls pass through the same checks.
The fields are listed in docs/explorer.md.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl, urlencode

from algorithms.core.parameters import real_number, whole_number
from algorithms.core.problem import Problem
from algorithms.problems import get_problem
from algorithms.problems.formula import formula_problem, read_ranges
from algorithms.problems.peaks import peaks_problem
from algorithms.running.driver import Run
from algorithms.support.names import match_name

VERSION = 1
LONGEST = 8000  # characters
LANES = 4

# What one visitor to a served page may ask for. Each is above any paper's setting.
SERVED_BUDGET = 2_000_000
SERVED_COUNT = 20_000  # for a population, or any other parameter that counts things

OWN = "own"  # the problem that was handed to `explore`, which no link can carry
PARTS = (
    "setup", "algorithm", "race", "problem", "seed", "budget", "parameters",
    "layers", "charts", "code", "why", "share",
    "future",  # of the charts and the scrubber, until it has been watched
)  # fmt: skip

DEFAULTS = {"algorithm": "tdme", "problem": "cec2013/F11", "seed": "1"}
FORMULA = {"formula": "(x^2 + y − 11)^2 + (x + y^2 − 7)^2", "bounds": "-5:5, -5:5", "goal": "min"}
PEAKS = "0.25,0.7,1,0.12;0.75,0.72,1,0.06;0.6,0.25,1,0.16;0.18,0.22,0.7,0.09"

_RUN_FIELDS = ("v", *DEFAULTS, "budget", *FORMULA, "peaks", "axes")
_VIEW_FIELDS = ("frame", "evaluations", "speed", "zoom", "on", "off", "hide", "knobs")
_PARAMETER = re.compile(rf"p([1-{LANES}])\.(\w{{1,60}})")


@dataclass(frozen=True)
class Setup:
    """What to run and how to show it, checked."""

    runs: list[Run]  # not started
    axes: tuple[int, ...]
    fields: dict[str, str]  # the fields that define the runs, in their standard spelling
    view: dict[str, Any]


def link(
    algorithm: str,
    problem: str,
    seed: int = 1,
    budget: int | None = None,
    parameters: Mapping[str, object] | None = None,
) -> str:
    """The fragment, `#` included, that opens one run in the explorer."""
    return "#" + write_fields(run_fields([(algorithm, parameters or {})], problem, seed, budget))


def run_fields(
    lanes: Sequence[tuple[str, Mapping[str, object]]], problem: str, seed: object, budget: object
) -> dict[str, object]:
    fields: dict[str, object] = {"v": VERSION, "algorithm": ",".join(name for name, _ in lanes)}
    fields |= {"problem": problem, "seed": seed, "budget": budget}
    for lane, (_, parameters) in enumerate(lanes, start=1):
        fields |= {f"p{lane}.{name}": value for name, value in parameters.items()}
    return fields


def write_fields(fields: Mapping[str, object]) -> str:
    return urlencode(
        {key: value for key, value in fields.items() if value is not None}, safe="/,:;"
    )


def read_link(text: str, own: Problem | None = None, served: bool = False) -> Setup:
    """Check a link. Whatever is wrong with it is a ValueError that says what."""
    if len(text) > LONGEST:
        raise ValueError(f"A link may have {LONGEST:,} characters; this has {len(text):,}.")
    given = dict(parse_qsl(text.removeprefix("#")))
    if text.strip("#") and "=" not in text:
        raise ValueError("A link is made of name=value pairs.")
    if given.get("v", str(VERSION)) != str(VERSION):
        raise ValueError(f"This release reads links of version {VERSION}, not {given['v']!r:.20}.")
    given = {
        key
        if _PARAMETER.fullmatch(key)
        else match_name(key, _RUN_FIELDS + _VIEW_FIELDS, "field"): value
        for key, value in given.items()
    }
    given = DEFAULTS | given

    names = _items(given["algorithm"])
    if not 1 <= len(names) <= LANES:
        raise ValueError(f"Choose one algorithm, or up to {LANES} for a race, not {len(names)}.")
    parameters: list[dict[str, str]] = [{} for _ in names]
    for key, value in given.items():
        if found := _PARAMETER.fullmatch(key):
            if int(found[1]) > len(names):
                raise ValueError(f"{key} belongs to algorithm {found[1]}, but there is none.")
            parameters[int(found[1]) - 1][found[2]] = value

    problem, problem_fields = _read_problem(given, own)
    seed = whole_number(given["seed"], "seed", 0, 2**64)
    budget = None
    if "budget" in given:
        budget = whole_number(given["budget"], "budget", 1, SERVED_BUDGET if served else None)
    runs = [
        Run(name, problem, seed, budget, typed)
        for name, typed in zip(names, parameters, strict=True)
    ]
    lanes = []
    for run, typed in zip(runs, parameters, strict=True):
        keys = [match_name(key, run.parameters, "parameter") for key in typed]
        lanes.append((run.algorithm.name, {key: run.parameters[key] for key in keys}))
        for key in keys:
            if served and run.algorithm.parameters[key].kind is int:
                whole_number(run.parameters[key], f"On a served page, {key}", high=SERVED_COUNT)

    axes = _read_axes(given.get("axes", "1,2"), problem.dimension)
    fields = run_fields(lanes, problem_fields["problem"], seed, budget) | problem_fields
    if axes[:2] not in ((0,), (0, 1)):
        fields["axes"] = ",".join(str(axis + 1) for axis in axes)
    text_fields = {key: str(value) for key, value in fields.items() if value is not None}
    return Setup(runs, axes, text_fields, _view(given))


def _read_problem(given: Mapping[str, str], own: Problem | None) -> tuple[Problem, dict[str, str]]:
    name = given["problem"]
    if name == OWN and own is not None:
        return own, {"problem": OWN}
    if name == "formula":
        typed = {key: given.get(key, default) for key, default in FORMULA.items()}
        typed["goal"] = match_name(typed["goal"], ("min", "max"), "goal")
        bounds = read_ranges(typed["bounds"])
        problem = formula_problem(typed["formula"], bounds, typed["goal"] == "max")
        return problem, {"problem": name, **typed}
    if name == "peaks":
        text = given.get("peaks", PEAKS)
        peaks: Any = [_numbers(peak, 4, "A peak (x, y, height, width)") for peak in text.split(";")]
        return peaks_problem(peaks), {"problem": name, "peaks": text}
    problem = get_problem(name)
    return problem, {"problem": problem.name}


def _read_axes(text: str, dimension: int) -> tuple[int, ...]:
    if dimension == 1:
        return (0,)
    axes = tuple(whole_number(axis, "An axis", 1, dimension) - 1 for axis in _items(text))
    if len(axes) != 2 or axes[0] == axes[1]:
        raise ValueError("axes must name two different variables, such as 1,3.")
    return axes


def read_view(text: str) -> dict[str, Any]:
    """Only how a link shows its run."""
    return _view(dict(parse_qsl(text[:LONGEST])))


def _view(given: Mapping[str, str]) -> dict[str, Any]:
    view: dict[str, Any] = {key: _items(given.get(key, "")) for key in ("on", "off", "knobs")}
    view["hide"] = [
        match_name(part, PARTS, "part to hide") for part in _items(given.get("hide", ""))
    ]
    for key in ("frame", "evaluations"):
        if key in given:
            view[key] = whole_number(given[key], key, 0, 2**53)
    if "speed" in given:
        view["speed"] = real_number(given["speed"], "speed", 1, 3000)
    if "zoom" in given:
        view["zoom"] = read_window(_numbers(given["zoom"], 4, "zoom (left, right, bottom, top)"))
    return view


def read_window(sides: Sequence[float]) -> tuple[float, float, float, float]:
    left, right, bottom, top = sides
    if not (0 <= left < right - 1e-6 and right <= 1 and 0 <= bottom < top - 1e-6 and top <= 1):
        raise ValueError("zoom must be left < right and bottom < top, all between 0 and 1.")
    return left, right, bottom, top


def _numbers(text: str, count: int, what: str) -> list[float]:
    numbers = [real_number(item, f"{what}: each part") for item in _items(text)]
    if len(numbers) != count:
        raise ValueError(f"{what} needs {count} numbers, not {len(numbers)}.")
    return numbers


def _items(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]
