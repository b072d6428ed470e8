"""Slow motion of Echo's restart core: a survey, a sweep, and the stages of a local search."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from algorithms.core.events import Probes
from algorithms.core.population import Population
from algorithms.optimizers.echo.events import (
    Began,
    Ended,
    Predicted,
    Sampled,
    Stepped,
    Surveyed,
    Swept,
)
from algorithms.support.arrays import Floats
from explorer.scene.beat import Beat, Pick, Term, Update, equation
from explorer.scene.landscape import survey
from explorer.scene.marks import Mark
from explorer.scene.papers.echo import shapes
from explorer.scene.papers.echo.captions import ending, searcher
from explorer.scene.scene import Moment
from explorer.scene.slow import hill_valley
from explorer.scene.slow.cast import Role, arrow, compared, group, link, member, region
from explorer.scene.words import count, sentence

LOOKED_BACK = 8  # frames, for the same search's last Gaussian


def costed(moment: Moment, x: Floats) -> Population:
    """Points that an event names without their costs. This uses none of the run's budget."""
    cost = moment.problem.sign * survey(moment.problem, x)
    return Population(x, np.where(np.isnan(cost), np.inf, cost))


def known(moment: Moment) -> list[Mark]:
    """The best optima, but for those that this frame has just predicted."""
    optima = moment.snapshot.archive
    assert optima is not None
    new = sum(int(predicted.hit.sum()) for predicted in moment.events(Predicted))
    return [group(optima[: len(optima) - new], "gold", "triangle", 6, 1)]


def tested(moment: Moment, key: str, point: Floats | None, lead: str) -> list[Beat]:
    """The hill-valley test that began at a point, or the frame's first."""
    for tests in moment.events(Probes):
        rows = range(len(tests.a)) if point is None else np.flatnonzero((tests.a == point).all(1))
        for row in rows[:1]:
            ends = costed(moment, np.array([tests.a[row], tests.b[row]]))
            probes, same = costed(moment, tests.points[row]), bool(tests.same_basin[row])
            if same != (probes.cost.max() <= ends.cost.max()):
                continue  # Echo's tolerance or the end of the budget decided it
            p, q = member("p", ends, 0), member("q", ends, 1, "accent", "diamond")
            beat = hill_valley.test(moment.problem, p, q, probes, same)
            return [replace(beat, key=key, text=f"{lead} {beat.text}")]
    return []


def surveying(history: Sequence[Moment], pick: Pick) -> Update:
    moment = history[-1]
    (surveyed,), members = moment.events(Surveyed), moment.snapshot.population
    telling = np.zeros(len(members))
    telling[surveyed.starts] = 1 + 1 / (1 + np.arange(len(surveyed.starts)))
    row = pick.row(telling, members.x)
    p, optima = member("p", members, row), known(moment)
    text = f"A survey evaluates {count(len(members), 'point')}. Follow the point p."
    sums = [equation(p.worth(moment.problem.sign))]
    marks: list[Mark] = [group(members, "muted"), p.ringed, p.dot]
    beats = [Beat("survey", "Survey", text, marks, sums, backdrop=optima)]
    beats += tested(moment, "screen", p.x, "q is the nearest known optimum that is better.")
    text = "p is too poor, or a known optimum explains it, so no search starts here."
    if row in surveyed.starts:
        text = (
            f"No known optimum explains p, so it is a start. The survey has {len(surveyed.starts)}."
        )
    starts = group(members[surveyed.starts], "ink", "square", 7, 0)
    marks = [starts, p.dot if row in surveyed.starts else p.crossed]
    beats.append(Beat("start", "Start", text, marks, backdrop=optima))
    return Update("A survey looks for a start", beats, members, p.x)


def sweeping(history: Sequence[Moment], pick: Pick) -> Update:
    moment = history[-1]
    (swept,), members = moment.events(Swept), moment.snapshot.population
    p = member("p", costed(moment, swept.pit[None]), 0, "gold", "triangle")
    lines = group(members, "muted", size=2.5)
    text = f"From the optimum p, {count(len(members), 'point')} each change one variable alone."
    beats = [Beat("sweep", "Sweep", text, [lines, p.dot])]
    if len(swept.dips):
        u = member("u", swept.dips, pick.row(-swept.dips.cost, swept.dips.x), "good")
        text = (
            f"It closes in on {count(len(swept.dips), 'other good place')}, such as u. "
            "If the variables do not interact, such changes can be made all at once."
        )
        marks: list[Mark] = [group(swept.dips, "good"), arrow(p, u.x, "violet"), p.dot, u.dot]
        sums = [compared(u.worth(moment.problem.sign), p.worth(moment.problem.sign))]
        beats.append(Beat("dips", "Good places", text, marks, sums, backdrop=[lines]))
    return Update("A sweep along the axes", beats, members[:0])


def _hopping(moment: Moment) -> list[Beat]:
    for began in moment.events(Began):
        if began.origin is not None:
            p = member("p", costed(moment, began.origin[None]), 0, "gold", "triangle")
            s = Role("s", began.start, p.cost, "ink", "square")
            text = "The search starts at s, just outside the basin of p, to find p's neighbour."
            sums = [equation(s.term, "=", p.term, "+", Term("hop", s.x - p.x, "violet"))]
            marks: list[Mark] = [arrow(p, s.x, "violet"), p.dot, s.hollow]
            return [Beat("hop", "Hop", text, marks, sums, shot="hop")]
    return []


def sampling(history: Sequence[Moment], pick: Pick) -> Update:
    moment, problem = history[-1], history[-1].problem
    (sampled,), members = moment.events(Sampled), moment.snapshot.population
    u = member("u", members, pick.row(-members.cost, members.x), "good")
    mean = Role("m", sampled.mean, u.cost, "accent", "plus")
    bell = shapes.reach(region("accent"), problem, sampled)
    text = "CMA-ES samples a Gaussian with the mean m. Its outline is at two standard deviations."
    marks: list[Mark] = [bell, mean.dot]
    if (last := _last_gaussian(history, sampled)) is not None:
        text += (
            f" Since the dashed one, {count(sampled.generation - last.generation, 'generation')} "
            "ago, it has moved and stretched towards its best samples."
        )
        old = shapes.reach(region("muted", 0, dashed=True), problem, last)
        marks = [old, arrow(mean._replace(x=last.mean), mean.x, "muted"), *marks]
    beats = [*_hopping(moment), Beat("model", "Gaussian", text, marks, [equation(mean.term)])]

    step = Term("y", u.x - mean.x, "violet")
    normal = np.linalg.lstsq(shapes.spread(problem, sampled), u.x - mean.x, rcond=None)[0]
    text = f"It draws {count(len(members), 'point')}. Each step y is a normal vector z, stretched."
    if ((u.x == problem.bounds.T) & (np.ptp(problem.bounds, axis=1) > 0)).any():
        text += " u fell outside the box, so its step is cut short at the edge."
    sums = [
        equation(u.term, "=", mean.term, "+", step),
        equation(Term("|z|", float(np.linalg.norm(normal)), "violet")),
    ]
    marks = [bell, group(members, "muted"), arrow(mean, u.x, "violet", "y"), mean.dot, u.dot]
    beats.append(Beat("draw", "Draw", text, marks, sums))
    return Update(f"{searcher(moment)}, by CMA-ES", beats, members[:0])


def _last_gaussian(history: Sequence[Moment], now: Sampled) -> Sampled | None:
    for moment in history[-2:-LOOKED_BACK:-1]:
        for last in moment.events(Sampled):
            same = searcher(moment) == searcher(history[-1])
            return last if same and last.generation < now.generation else None
    return None


def descending(history: Sequence[Moment], pick: Pick) -> Update | None:
    moment, sign = history[-1], history[-1].problem.sign
    (stepped,), members = moment.events(Stepped), moment.snapshot.population
    if not len(stepped.line):
        return None
    pick.find(members.x)
    x, u = member("x", costed(moment, stepped.origin[None]), 0), member("u", members, 0, "good")
    line = group(stepped.line, "violet", "diamond", 4.5, 1)
    farthest = member("", stepped.line, len(stepped.line) - 1)
    text = (
        "The ground is smooth. From the slope at x, and the curvature that it has met so far, "
        "BFGS picks a direction, and tries points along it."
    )
    beats = [
        *_hopping(moment),
        Beat("line", "Line search", text, [link(x, farthest, "violet"), line, x.dot]),
    ]
    assert u.cost is not None and x.cost is not None
    text = "It finds no better point along that line, so it stays at x."
    if u.cost < x.cost:
        text = (
            f"It steps to u, and finds the slope with {count(len(members) - 1, 'more point')}"
            ", too close to u to be seen."
        )
    sums = [
        equation(u.term, "=", x.term, "+", Term("step", u.x - x.x, "good")),
        compared(u.worth(sign), x.worth(sign)),
    ]
    marks: list[Mark] = [arrow(x, u.x, "good"), x.dot, u.dot]
    beats.append(Beat("move", "Step", text, marks, sums, backdrop=[line]))
    return Update(f"{searcher(moment)}, by BFGS", beats, members[:0], u.x)


def settling(history: Sequence[Moment], pick: Pick) -> Update:
    moment, sign = history[-1], history[-1].problem.sign
    (ended,), members, optima = moment.events(Ended), moment.snapshot.population, known(moment)
    assert moment.snapshot.archive is not None
    pick.find(members.x)
    u = member("u", members, 0, "good")
    best = Term("best", sign * moment.snapshot.archive.cost.min(initial=np.inf), "gold")
    beats = tested(moment, "test", None, "Its end is tested against the nearest known optimum.")
    text = f"{searcher(moment)} {ending(ended)}, u."
    sums = [equation(u.worth(sign), best)]
    beats.append(Beat("file", "The end", text, [u.ringed, u.dot], sums, backdrop=optima))
    return Update(sentence(f"the end of {searcher(moment).lower()}"), beats, members[:0], u.x)
