"""Echo's loop: the move that has found the most for its evaluations goes next."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from numpy.random import Generator

from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.optimizers.echo.events import Move
from algorithms.optimizers.echo.hunt import Hunt, Steps
from algorithms.optimizers.echo.leads import Hops, Sweeps
from algorithms.optimizers.echo.params import Params
from algorithms.optimizers.echo.recombine import Recombination
from algorithms.optimizers.echo.restart import between, restart

MEMORY = 0.5  # wins and costs fade over this share of the evaluations so far


@dataclass
class Account:
    move: Move
    turn: Callable[[], Steps[float]]  # returns what it won
    ready: Callable[[], bool]
    credit: float  # wins that it is granted, so that it is never starved
    spent: float = 0.0
    won: float = 0.0

    @property
    def price(self) -> float:
        """Evaluations for a win."""
        return self.spent / (self.won + self.credit)


def echo(objective: Objective, rng: Generator, params: Params) -> Iterator[Snapshot]:
    hunt = Hunt(objective, rng, params)
    for snapshot in _turns(hunt, _accounts(hunt)):
        yield snapshot
        if objective.exhausted:
            break
    archive, best = hunt.archive, objective.best
    if len(best) and objective.best_cost < archive.best - archive.tolerance(objective.best_cost):
        archive.add(hunt.to_unit(best.x), best, 0.0)  # the budget ended before its search did
    yield hunt.show("end", Population.empty(objective.dimension))


def _turns(hunt: Hunt, accounts: list[Account]) -> Iterator[Snapshot]:
    objective = hunt.objective
    while not objective.exhausted:
        account = min((each for each in accounts if each.ready()), key=lambda each: each.price)
        hunt.move, before = account.move, objective.evaluations
        won = yield from account.turn()
        spent = objective.evaluations - before
        hunt.spent[account.move] += spent
        fading = math.exp(-spent / (MEMORY * objective.evaluations))
        for each in accounts:
            each.spent, each.won = fading * each.spent, fading * each.won
        account.spent += spent + 1
        account.won += won


def _accounts(hunt: Hunt) -> list[Account]:
    archive, params = hunt.archive, hunt.params
    recombination, sweeps, hops = Recombination(hunt), Sweeps(hunt), Hops(hunt)
    accounts = []
    for effort, credit in ((1, 1.0), (4, 0.5), (16, 0.5)):
        debt = 100.0 * hunt.dimension * (effort - 1)
        accounts += [
            Account("restart", partial(restart, hunt, effort), lambda: True, credit, debt),
            Account(
                "between",
                partial(between, hunt, effort),
                lambda: len(archive.optima) > 1,
                credit / 2,
                debt,
            ),
        ]
    accounts += [
        Account("recombine", recombination.turn, recombination.ready, 0.3),
        Account("sweep", sweeps.turn, lambda: len(archive) > 0, 0.5),
        Account("hop", hops.turn, lambda: len(archive) > 0, 2.0, 200.0 * hunt.dimension),
        Account("walk", hops.walk, hops.can_walk, 1.0),
    ]
    return [each for each in accounts if getattr(params, each.move, True)]


def _optima(snapshot: Snapshot) -> Population:
    return snapshot.population if snapshot.archive is None else snapshot.archive


register(
    "echo", echo, Params, title="Echo", family="Echo", report=_optima,
    summary="Optima repeat, so those found predict the rest; restarts find those that do not.",
)  # fmt: skip
