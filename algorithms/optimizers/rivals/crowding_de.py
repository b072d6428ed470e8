"""Crowding DE (Thomsen 2004): a trial competes with the member nearest to it, not its parent."""

from collections.abc import Iterator

from numpy.random import Generator

from algorithms.core.objective import Objective
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.operators.selection import replace_nearest
from algorithms.optimizers.de import Params, evolve


def crowding_de(objective: Objective, rng: Generator, params: Params) -> Iterator[Snapshot]:
    yield from evolve(objective, rng, params, select=replace_nearest)


register(
    "crowding-de", crowding_de, Params, title="Crowding DE", family="Rivals",
    summary="A trial may replace only the member nearest to it, so every peak keeps its own.",
)  # fmt: skip
