"""A hunt as a `Result`, with what the reader should know of it."""

import math

import numpy as np

from algorithms.core.population import Population
from algorithms.finder.census import FEWEST
from algorithms.finder.hunt import Hunt
from algorithms.finder.ridges import REPEATS
from algorithms.finder.scout import DEVIATIONS
from algorithms.running.result import Result

LEVEL = "The best value holds along a curve or over a region: one point stands for each."
LEVEL_ROOTS = "The roots form a curve or a region: one point stands for each."
UNSETTLED = "The best point was still improving at the end. Allow more evaluations or time."
OUT_OF_TIME = "The time limit cut the search short."
FADED = (
    "The best points lie on the bounds, where the function has all but faded away. "
    "Narrow the bounds, to find the optima that this hides."
)
TAIL = "The function also fades away, until it is lost in rounding. That was not counted."


def answer(hunt: Hunt, stopped: str = "") -> Result:
    """`stopped` says why the hunt ended before its time. It needs no call of the function."""
    meter, ledger, run = hunt.meter, hunt.ledger, hunt.engine.run
    best = set(ledger.best)
    optima = sorted(ledger.wanted, key=lambda each: each.cost)
    x = np.reshape([each.x for each in optima], (-1, meter.space.dimension))
    found = Population(x, np.array([each.cost for each in optima]))
    top = max((each.cost for each in optima if each in best), default=-math.inf)
    unsettled = hunt.unsettled()
    if unsettled or (stopped and not meter.roots and not meter.noise and len(meter.best)):
        found, top = _with_best(hunt, found, top, unsettled)
    if meter.roots:
        found = found[np.lexsort(meter.space.to_user(found.x).round(9).T[::-1])]
    least = found.cost.min(initial=math.inf)
    tolerance = max(
        top - least, ledger.margin, 0.0 if meter.roots else meter.rounding(min(abs(least), 1e308))
    )
    while least + tolerance < top:  # rounding must not leave the last of them out
        tolerance *= 1 + 1e-9

    poles = [each.x for each in ledger.optima if each.kind == "pole"]
    infeasible = not len(found) and not (meter.roots and len(meter.best))
    faded = hunt.faded()
    complete = hunt.evidence.complete and not (stopped or unsettled or poles or infeasible or faded)
    notes = [stopped or OUT_OF_TIME * (meter.out_of_time and not complete)]
    if poles:
        place = ", ".join(f"{v:z.6g}" for v in meter.space.to_user(poles[0][None])[0].round(12))
        notes.append(
            f"The function {'rises' if meter.problem.maximize else 'falls'} without bound near "
            f"x = [{place}]. A pole is no optimum, so it was left out. Move the bounds from it."
        )
    elif not stopped:
        notes.append(UNSETTLED if unsettled else FADED if faded else _verdict(hunt, len(found)))
    if ledger.spread_out:
        notes.append(LEVEL_ROOTS if meter.roots else LEVEL)
    if any(
        each.kind == "tail" and each not in best and ledger.ties(each) for each in ledger.optima
    ):
        notes.append(TAIL)
    if hunt.repeats and optima:
        deviation = optima[0].error / DEVIATIONS / math.sqrt(2 / REPEATS)
        notes.append(
            f"The function is noisy (standard deviation {deviation:.2g}), "
            f"so each value is the mean of {hunt.repeats} calls."
        )
    return Result(
        x=meter.space.to_user(found.x),
        fun=meter.problem.sign * found.cost,
        nfev=meter.objective.evaluations,
        algorithm=run.algorithm.name,
        seed=run.seed,
        parameters=run.parameters,
        problem=meter.problem.name,
        is_global=found.cost <= least + tolerance,
        tolerance=float(tolerance) if len(found) else 0.0,
        message=" ".join(note for note in notes if note),
        complete=complete,
        missing=hunt.evidence.missing if hunt.evidence.searches >= FEWEST else math.inf,
        roots=meter.roots,
        landscape=meter.problem,
    )


def _with_best(
    hunt: Hunt, found: Population, top: float, unsettled: bool
) -> tuple[Population, float]:
    """The best point evaluated, in place of the optimum that it lies at or of all that it beats."""
    best, space = hunt.meter.best, hunt.meter.space
    if len(found) and best.cost[0] >= found.cost[0]:
        return found, top
    if unsettled and not hunt.ledger.local:
        return best, float(best.cost[0])
    others = [not space.near(best.x[0], x, 1e-3) for x in found.x]
    return best + found[np.array(others, np.bool_)], float(best.cost[0]) if unsettled else top


def _verdict(hunt: Hunt, count: int) -> str:
    evidence, meter = hunt.evidence, hunt.meter
    things = "roots" if meter.roots else "optima"
    advice = f"Allow more {'time' if meter.out_of_time else 'evaluations'}, or narrow the bounds."
    if not count and not (meter.roots and len(meter.best)):
        return f"No point was found that meets the constraints. Check them. {advice}"
    if not count:
        place = ", ".join(f"{v:z.6g}" for v in meter.space.to_user(meter.best.x).ravel())
        nearest = (
            f" The residual is least, {meter.best.cost[0]:.3g}, at x = [{place}]." if place else ""
        )
        return f"No root was found.{nearest}" + f" {advice}" * (not evidence.complete)
    if evidence.complete:
        return ""
    if evidence.searches < FEWEST:
        return f"Too few searches ended to tell whether {things} are missing. {advice}"
    if evidence.missing >= 0.5:
        return (
            f"Some {things} may be missing, by estimate {max(round(evidence.missing), 1):,}: "
            f"independent searches found {evidence.rare:,} of these {count:,} once or never. "
            + advice
        )
    if evidence.stray >= 0.5:
        return f"Some {things} may be missing: most searches still ended in new places. {advice}"
    return f"Some {things} may be missing: too few searches found the rarest again. {advice}"
