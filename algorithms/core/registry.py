"""The algorithms by name."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from numpy.random import Generator

from algorithms.core.objective import Objective
from algorithms.core.parameters import Parameter, describe
from algorithms.core.population import Population
from algorithms.core.step import Snapshot
from algorithms.support.names import match_name

Search = Callable[[Objective, Generator, Any], Iterator[Snapshot]]

FAMILIES = ("TDME", "EODE", "NSAMA", "IWO-δ-DE", "DE/inrand", "Rivals", "Your own")  # menu order


@dataclass(frozen=True)
class NoParams:
    pass


@dataclass(frozen=True)
class Algorithm:
    name: str
    search: Search
    params: type
    title: str
    summary: str
    family: str
    report: Callable[[Snapshot], Population]
    revision: int

    @cached_property
    def parameters(self) -> dict[str, Parameter]:
        return describe(self.params)

    @property
    def built_in(self) -> bool:
        return self.family != FAMILIES[-1]


_algorithms: dict[str, Algorithm] = {}


def register(
    name: str,
    search: Search,
    params: type = NoParams,
    *,
    title: str = "",
    summary: str = "",
    family: str = FAMILIES[-1],
    report: Callable[[Snapshot], Population] = Snapshot.everyone,
    revision: int = 1,
) -> None:
    """Make an algorithm known to `solve`, `steps`, the explorer and studies.

    Args:
        name: Lower-case letters, digits and hyphens. Registering your own name again replaces it.
        search: A generator function `(objective, rng, params)` that yields `Snapshot`s.
        params: A dataclass whose fields have defaults; see `parameter`.
        title: The name as people write it.
        summary: The idea in a sentence.
        family: Its heading in menus.
        report: Picks the answer from a Snapshot; by default the archive and the population.
        revision: Raise it when results change, so that studies do not mix old runs with new.
    """
    if not isinstance(name, str) or not re.fullmatch(r"[a-z0-9][a-z0-9-]*", name):
        raise ValueError(f"name must be lower-case letters, digits and hyphens, not {name!r}.")
    match_name(family, FAMILIES, "family")
    algorithm = Algorithm(name, search, params, title or name, summary, family, report, revision)
    if name in _algorithms and _algorithms[name].built_in:
        raise ValueError(f"{name!r} is a built-in algorithm. Choose another name.")
    _algorithms[name] = algorithm


def list_algorithms() -> list[str]:
    """The names that `solve` and `steps` accept."""
    return sorted(_algorithms, key=lambda name: FAMILIES.index(_algorithms[name].family))


def get_algorithm(name: str) -> Algorithm:
    return _algorithms[match_name(name, list_algorithms(), "algorithm")]
