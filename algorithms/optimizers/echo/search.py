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
from algorithms.optimizers.echo.moves.hop import Hops
from algorithms.optimizers.echo.moves.leads import Leads
from algorithms.optimizers.echo.moves.recombine import Recombination
from algorithms.optimizers.echo.moves.repel import scatter, shun
from algorithms.optimizers.echo.moves.restart import between, dredge, restart
from algorithms.optimizers.echo.moves.sweep import sweep
from algorithms.optimizers.echo.moves.walk import Walks
from algorithms.optimizers.echo.params import Params

MEMORY = 0.5  # wins and costs fade over this share of the evaluations so far
MOST_GROWTH = 50


@dataclass
class Account:
    """A move, and what it has cost and won."""

    move: Move
    turn: Callable[[float], Steps[int]]
    ready: Callable[[], bool]
    credit: float  # wins that it is granted, so that it is never starved
    effort: float = 1.0  # multiplies its samples
    spent: float = 0.0  # a debt at the start holds a costly move back
    won: float = 0.0
    dry: int = 0  # turns since it won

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
        growth = min(1 + account.dry / (1.5 * hunt.dimension**2), MOST_GROWTH)
        won = yield from account.turn(account.effort * growth)
        spent = objective.evaluations - before
        hunt.spent[account.move] += spent
        fading = math.exp(-spent / (MEMORY * objective.evaluations))
        for each in accounts:
            each.spent, each.won = fading * each.spent, fading * each.won
        account.spent += spent + 1
        account.won += won
        account.dry = 0 if won else account.dry + 1


def _accounts(hunt: Hunt) -> list[Account]:
    archive, on, debt = hunt.archive, hunt.params, 300 * hunt.dimension
    echoes, walks = Recombination(hunt), Walks(hunt)
    hops, to_sweep = Hops(hunt, walks), Leads(hunt, stamina=0.5)

    def knowing(count: int, switch: bool = True) -> Callable[[], bool]:
        return lambda: switch and len(archive.optima) >= count

    return [
        Account("restart", partial(restart, hunt), knowing(0), 0.3),
        Account("restart", partial(restart, hunt), knowing(0), 0.5, effort=5, spent=debt),
        Account("restart", partial(dredge, hunt), knowing(1), 0.3, spent=2 * debt),
        Account("restart", partial(scatter, hunt, 0.05), knowing(1, on.scatter), 0.6),
        Account("restart", partial(scatter, hunt, 0.5), knowing(1, on.scatter), 0.7),
        Account("restart", partial(shun, hunt), knowing(1, on.shun), 1.4, spent=debt),
        Account("between", partial(between, hunt), knowing(2, on.between), 0.5, effort=2),
        Account("recombine", echoes.predict, lambda: on.recombine and echoes.can_predict(), 0.3),
        Account("recombine", echoes.follow_miss, echoes.has_misses, 0.3),
        Account("sweep", partial(sweep, hunt, to_sweep), knowing(1, on.sweep), 0.4),
        Account("hop", hops.from_lead, knowing(1, on.hop), 1.5, spent=debt),
        Account("hop", hops.for_stride, lambda: walks.unfinished() is not None, 4.0),
        Account("walk", walks.turn, walks.ready, 2.0),
    ]


def _optima(snapshot: Snapshot) -> Population:
    return snapshot.population if snapshot.archive is None else snapshot.archive


register(
    "echo", echo, Params, title="Echo", family="Echo", report=_optima,
    summary="Optima repeat, so those found predict the rest; restarts find those that do not.",
)  # fmt: skip
