"""A view as text: the part of the explorer's URL after `#`.

The form on the page sends the same text. The fields are listed in docs/explorer.md.
"""

import dataclasses
import re
from collections.abc import Mapping, Sequence
from urllib.parse import parse_qsl, urlencode

from algorithms import Problem
from algorithms.support.names import match_name
from explorer.viewing.lists import items
from explorer.viewing.subject import FORMULA, OWN, subject_of
from explorer.viewing.view import LANES, Look, View

VERSION = 1
LONGEST = 8000  # characters
DEFAULTS = {"algorithm": "tdme", "problem": "cec2013/F11", "seed": "1"}

RUN_FIELDS = ("v", *DEFAULTS, "budget", *FORMULA, "peaks", "axes")
LOOK_FIELDS = tuple(field.name for field in dataclasses.fields(Look))
_PARAMETER = re.compile(rf"p([1-{LANES}])\.(\w{{1,60}})")


def read_link(text: str, own: Problem | None = None) -> View:
    """Whatever is wrong with a link is a ValueError that says what."""
    given = DEFAULTS | _read_fields(text)
    lanes: list[tuple[str, dict[str, str]]] = [(name, {}) for name in items(given["algorithm"])]
    for key, value in given.items():
        if found := _PARAMETER.fullmatch(key):
            if int(found[1]) > len(lanes):
                raise ValueError(f"{key} belongs to algorithm {found[1]}, but there is none.")
            lanes[int(found[1]) - 1][1][found[2]] = value
    problem = own if own is not None and given["problem"] == OWN else given["problem"]
    return View.checked(
        lanes, subject_of(problem, given), given["seed"],
        given.get("budget"), given.get("axes"), _look(given),
    )  # fmt: skip


def read_look(text: str) -> Look:
    """Only how a link shows its run."""
    return _look(dict(parse_qsl(text[:LONGEST])))


def write_link(view: View) -> str:
    look = {
        key: ",".join(map(str, value)) or None if isinstance(value, tuple) else value
        for key, value in vars(view.look).items()
    }
    return write_fields(run_fields(view) | look)


def link(
    algorithm: str,
    problem: str,
    seed: int = 1,
    budget: int | None = None,
    parameters: Mapping[str, object] | None = None,
) -> str:
    """The fragment, `#` included, that opens one run. Unchecked, as a table holds hundreds."""
    return "#" + write_fields(_fields([(algorithm, parameters or {})], problem, seed, budget))


def run_fields(view: View) -> dict[str, str]:
    """The fields that define a view's runs, in their standard spelling."""
    fields = _fields(view.lanes, view.subject.name, view.seed, view.budget)
    fields |= view.subject.typed
    if view.axes not in ((0,), (0, 1)):
        fields["axes"] = ",".join(str(axis + 1) for axis in view.axes)
    return {key: str(value) for key, value in fields.items() if value is not None}


def write_fields(fields: Mapping[str, object]) -> str:
    return urlencode(
        {key: value for key, value in fields.items() if value is not None}, safe="/,:;"
    )


def _fields(
    lanes: Sequence[tuple[str, Mapping[str, object]]], problem: str, seed: int, budget: int | None
) -> dict[str, object]:
    fields: dict[str, object] = {"v": VERSION, "algorithm": ",".join(name for name, _ in lanes)}
    fields |= {"problem": problem, "seed": seed, "budget": budget}
    for lane, (_, parameters) in enumerate(lanes, start=1):
        fields |= {f"p{lane}.{name}": value for name, value in parameters.items()}
    return fields


def _read_fields(text: str) -> dict[str, str]:
    if len(text) > LONGEST:
        raise ValueError(f"A link may have {LONGEST:,} characters; this has {len(text):,}.")
    if text.strip("#") and "=" not in text:
        raise ValueError("A link is made of name=value pairs.")
    given = dict(parse_qsl(text.removeprefix("#")))
    if given.get("v", str(VERSION)) != str(VERSION):
        raise ValueError(f"This release reads links of version {VERSION}, not {given['v']!r:.20}.")
    known = RUN_FIELDS + LOOK_FIELDS
    return {
        key if _PARAMETER.fullmatch(key) else match_name(key, known, "field"): value
        for key, value in given.items()
    }


def _look(given: Mapping[str, str]) -> Look:
    return Look.checked(**{key: given[key] for key in LOOK_FIELDS if key in given})
