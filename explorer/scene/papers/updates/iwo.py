"""IWO-δ-DE: a plant sows, joins a δ group, and is polished by its group's DE."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from algorithms.core.events import Births, Trials
from algorithms.optimizers.iwo.events import Contests, Grouped, Groups, Scatter
from algorithms.optimizers.iwo.params import Params
from algorithms.optimizers.iwo.weeds import spread
from explorer.scene import common
from explorer.scene.beat import Beat, Pick, Profile, Term, Update, equation
from explorer.scene.marks import Balls, Mark
from explorer.scene.scene import Line, Moment
from explorer.scene.slow import contest, trial
from explorer.scene.slow.cast import (
    arrow,
    box,
    compared,
    distance,
    group,
    link,
    member,
    region,
)
from explorer.scene.slow.trial import Recipe, Trial
from explorer.scene.words import count


def update(history: Sequence[Moment], pick: Pick) -> Update | None:
    """A sowing is told with the selection that follows it."""
    moment = history[-1]
    if moment.snapshot.phase == "grow":
        (sown,) = moment.events(Births)
        assert sown.origins is not None
        row = pick.row(-sown.offspring.cost, sown.offspring.x, sown.origins)
        return Update("A plant sows", _sowing(moment, row), moment.snapshot.population)
    for contests in moment.events(Contests):
        return _selecting(history, contests, pick)
    for grouped in moment.events(Grouped):
        return _grouping(moment, grouped, pick)
    for trials in moment.events(Trials):
        return _evolving(moment, trials, pick)
    return None


def _sowing(moment: Moment, row: int) -> list[Beat]:
    """`row` is one of the seeds that the moment sowed."""
    (sown,), params = moment.events(Births), Params(**moment.parameters)
    scatter: Scatter = moment.snapshot.details
    assert sown.origins is not None
    plants = moment.snapshot.population
    x = member("x", plants, int((plants.x == sown.origins[row]).all(axis=1).argmax()))
    u, sigma = member("u", sown.offspring, row, "good"), Term("σ", scatter.sigma, "accent")
    reach = Balls(region("accent"), x.x[None], scatter.sigma)
    least, most = Term("σ min", params.sigma_min), Term("σ max", params.sigma_max)
    left = Term("time left", max(1 - scatter.elapsed, 0))
    fading, scope = (left, "^", Term("pow", params.exponent)), ("(", most, "−", least, ")")
    shrinking = equation(sigma, "=", *fading, "·", *scope, "+", least)  # equation 1
    curve = np.array([spread(t, params) for t in np.linspace(0, 1, 81)])
    at, value = np.array([min(scatter.elapsed, 1)]), np.array([scatter.sigma])
    schedule = Profile("σ through the weed stage", curve, at, value, ["accent"], ("start", "end"))
    text = "σ says how far the seeds of the plant x scatter. It shrinks as the budget goes."
    beats = [Beat("sigma", "Scatter", text, [reach, x.ringed, x.dot], [shrinking], schedule)]

    seeds = sown.offspring[(sown.origins == x.x).all(axis=1)]
    text = f"It sows {count(len(seeds), 'seed')}, each σ times a normal random vector z away."
    if moment.snapshot.phase != "grow":
        text += " The best is u."
    if np.isin(u.x, moment.problem.bounds).any():
        text += " u fell outside the box, so its z is cut short at the edge."
    z = Term("z", (u.x - x.x) / scatter.sigma if scatter.sigma else 0 * u.x, "violet")
    marks: list[Mark] = [reach, group(seeds, "good"), arrow(x, u.x, "violet"), x.dot, u.dot]
    sums = equation(u.term, "=", x.term, "+", sigma, "·", z)
    return [*beats, Beat("sow", "Sowing", text, marks, [sums])]


def _selecting(history: Sequence[Moment], contests: Contests, pick: Pick) -> Update:
    moment, last, seeds = history[-1], history[-2], contests.seeds
    sown = last.events(Births) if last.generation == moment.generation - 1 else []
    places = [seeds.x]
    for births in sown:  # unless a long run's history has left that frame out
        assert births.origins is not None
        rows = {x.tobytes(): i for i, x in enumerate(births.offspring.x)}
        sown_as = [rows[x.tobytes()] for x in seeds.x]
        places.append(births.origins[sown_as])
    apart = np.linalg.norm(seeds.x - contests.plants.x[contests.rivals], axis=1)
    row = pick.row(contests.won + apart / max(2 * apart.max(), 1e-300), *places)
    beats = _sowing(last, sown_as[row]) if sown else []

    plants = common.standing(contests.plants, seeds, contests.rivals, contests.won, row)
    u, won = member("u", seeds, row, "good"), bool(contests.won[row])
    rival = member("r", plants, contests.rivals[row], "ink", "square")
    text = "The seed u meets the plant nearest to it, so no hill competes with a distant one."
    if sown and (rival.x == places[1][row]).all():
        rival, text = rival._replace(tag="x", shape="circle"), f"{text} Here that is x itself."
    beats += contest.meeting(u, rival, text), contest.verdict(u, rival, won, moment.problem.sign)
    beats[-2:] = [replace(beat, key=f"seed-{beat.key}") for beat in beats[-2:]]
    return Update("A plant sows", beats, contests.plants, u.x if won else places[-1][row])


def _grouping(moment: Moment, grouped: Grouped, pick: Pick) -> Update:
    plants, groups = moment.snapshot.population, moment.snapshot.details
    apart = np.linalg.norm(plants.x - grouped.founders[groups.labels], axis=1)
    row = pick.row(groups.sizes[groups.labels] + apart / max(2 * grouped.delta, 1e-300), plants.x)
    g = groups.labels[row]
    x, first = member("x", plants, row), member("s", plants, groups.starts[g], "accent", "square")
    reach = Balls(region("accent", dashed=True), first.x[None], grouped.delta)
    members = group(plants[groups.labels == g], "accent")
    text = (
        "The first free plant s, by its index and not its fitness, takes every free plant "
        f"within δ, such as x. That makes a group of {groups.sizes[g]:,}."
    )
    within = compared(distance(x, first), Term("δ", grouped.delta, "accent"))
    low, high = Term("lower", groups.low[g], "violet"), Term("upper", groups.high[g], "violet")
    boxing = "The group gets a box, which never moves. From now on its mutants are kept inside it."
    area = box(groups.low[g], groups.high[g], "violet")
    beats = [
        Beat(
            "group", "δ group", text, [reach, members, link(x, first), first.dot, x.dot], [within]
        ),
        Beat("box", "Box", boxing, [area, members], [equation(low, high)], backdrop=[reach]),
    ]
    return Update("Grouping by δ", beats, plants, x.x)


def _evolving(moment: Moment, trials: Trials, pick: Pick) -> Update:
    groups: Groups = moment.snapshot.details
    row, params = (
        pick.row(trial.telling(trials), trials.offspring.x, trials.pool.x),
        moment.parameters,
    )
    g = groups.labels[row]
    walls = groups.low[g], groups.high[g]
    recipe = Recipe([params["scale"]], params["crossover"], "clip", True, walls)
    one = Trial(moment, trials, row, recipe, target=row)
    base = "its group's best" if params["mutation"] == "best" else "from its group"
    parents = one.parents(
        f"For the plant x, the base a is {base}. b and c are from that group too."
    )
    rule = (
        "The trial u meets the nearest plant of its group." if params["rival"] == "nearest" else ""
    )
    beats = [parents, *one.breeding(), *one.selection(rule)]
    for i, beat in enumerate(beats):
        mate = "v is crossed with p, one of the group's best, and not with x. "
        text = mate + beat.text if beat.key == "crossover" else beat.text
        beats[i] = replace(beat, text=text, backdrop=[box(*walls, "muted", dashed=True)])
    return replace(one.update(beats), title=f"A trial in group {g}")


CODE = (
    Line("Scatter the plants at random", 0, ("start",)),
    Line("While the weeds have budget, for every plant x:"),
    Line("Shrink σ", 1, beats=("sigma",)),
    Line("Sow seeds around x; u is the best", 1, (Births,), ("sow",)),
    Line("Rival r = the plant nearest to u", 1, beats=("seed-rival",)),
    Line("Keep the better of u and r", 1, (Contests,), ("seed-verdict",)),
    Line("Group plants within δ, and box each group", 0, (Grouped,), ("group", "box")),
    Line("To the end, for every plant x:"),
    *trial.code(
        1, "Draw a, b and c from its group", repair="Cut v off at the group's box",
        repair_mutant=True, mate="a p-best plant",
    ),
    *trial.selection_code(1),
)  # fmt: skip
