"""The algorithms by name: built in, registered, or brought by a file or a plug-in."""

import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import MISSING, dataclass, is_dataclass, replace
from functools import cached_property
from typing import Any

from numpy.random import Generator

from algorithms.core.objective import Objective
from algorithms.core.parameters import Parameter, describe, whole_number
from algorithms.core.population import Population
from algorithms.core.step import Snapshot
from algorithms.support.extensions import Extension, Script, at_start, pass_on
from algorithms.support.names import match_name

Search = Callable[[Objective, Generator, Any], Iterator[Snapshot]]

# In the order of the menus.
FAMILIES = ("TDME", "EODE", "NSAMA", "IWO-δ-DE", "DE/inrand", "Echo", "Rivals", "Your own")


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
    origin: Extension | None = None  # the file or plug-in that registered it

    @cached_property
    def parameters(self) -> dict[str, Parameter]:
        return describe(self.params)

    @property
    def built_in(self) -> bool:
        """By where its code is, for a user's algorithm may stand under any heading."""
        home = getattr(getattr(self.search, "func", self.search), "__module__", None) or ""
        ours = home.startswith("algorithms.optimizers.") and self.origin is None
        return ours and self.family != FAMILIES[-1]


_algorithms: dict[str, Algorithm] = {}
_faults: list[str] | None = None  # of the plug-ins; None until they have been looked for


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
    if not callable(search):
        raise TypeError(f"search must be a generator function, not {type(search).__name__}.")
    if not (isinstance(params, type) and is_dataclass(params)):
        raise TypeError(f"params must be a dataclass, not {params!r:.60}.")
    family, revision = match_name(family, FAMILIES, "family"), whole_number(revision, "revision")
    algorithm = Algorithm(name, search, params, title or name, summary, family, report, revision)
    if name in _algorithms and _algorithms[name].built_in:
        raise ValueError(f"{name!r} is a built-in algorithm. Choose another name.")
    _algorithms[name] = algorithm


def list_algorithms() -> list[str]:
    """The names that `solve` and `steps` accept."""
    _discover()
    return sorted(_algorithms, key=lambda name: FAMILIES.index(_algorithms[name].family))


def get_algorithm(name: str) -> Algorithm:
    try:
        return _algorithms[match_name(name, list_algorithms(), "algorithm")]
    except ValueError as error:
        raise ValueError(" ".join([str(error), *(_faults or ())])) from None


def load(extension: Extension) -> None:
    """Run a user's code for what it registers: all of that, or nothing and an ImportError."""
    _discover()
    before = dict(_algorithms)
    try:
        extension.run()
        new = [each for name, each in _algorithms.items() if each is not before.get(name)]
        if not new and isinstance(extension, Script):  # a plug-in may have been imported already
            raise ImportError(
                f"{extension} registers no algorithm. It must call algorithms.register, "
                'and not only under `if __name__ == "__main__"`.'
            )
        for each in new:
            _algorithms[each.name] = replace(each, origin=extension)
            _check_parameters(each, extension)
    except BaseException:
        _algorithms.clear()
        _algorithms.update(before)
        raise


def share_loaded() -> None:
    """Have every process that this one starts load the same files."""
    origins = dict.fromkeys(each.origin for each in _algorithms.values())
    pass_on(origin for origin in origins if isinstance(origin, Script))


def _discover() -> None:
    """At the first look-up, when the package has been imported whole and plug-ins can use it.

    A broken one must not disable the rest, so it is an error only when a name is missed.
    """
    global _faults
    if _faults is not None:
        return
    _faults, explicit = [], dict(_algorithms)
    for extension in at_start():
        try:
            load(extension)
        except ImportError as error:
            _faults.append(str(error))
    _algorithms.update(explicit)
    for fault in _faults:
        warnings.warn(fault, stacklevel=3)


def _check_parameters(algorithm: Algorithm, extension: Extension) -> None:
    """Now, since a menu that describes every algorithm would fail for the sake of one."""
    try:
        for spec in algorithm.parameters.values():
            if isinstance(spec.default, type(MISSING)):
                raise ValueError(f"{spec.name} has no default.")
            if not callable(spec.default):
                spec.read(spec.default)
    except Exception as error:
        raise ImportError(
            f"{extension} cannot be loaded. In the parameters of {algorithm.name}: {error}"
        ) from error
