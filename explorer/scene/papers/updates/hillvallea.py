"""HillVallEA: a point finds its cluster by hill-valley tests, and a Gaussian climbs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from algorithms.core.events import Births, Probes
from algorithms.core.population import Population
from algorithms.optimizers.rivals.hillvallea import amalgam
from algorithms.optimizers.rivals.hillvallea.events import (
    Clustered,
    CoreSearch,
    Drawn,
    Ended,
    Restarted,
)
from algorithms.support.arrays import Floats
from explorer.scene.beat import Beat, Pick, Term, Update, equation
from explorer.scene.marks import Colour, Mark
from explorer.scene.scene import Line, Moment
from explorer.scene.slow import contest, hill_valley
from explorer.scene.slow.cast import Role, arrow, box, distance, group, link, member
from explorer.scene.words import count


def update(history: Sequence[Moment], pick: Pick) -> Update | None:
    moment = history[-1]
    for clustered in moment.events(Clustered):
        return _clustering(moment, clustered, pick) if len(clustered.leaders) > 1 else None
    for drawn in moment.events(Drawn):
        return _searching(moment, drawn, pick)
    return None


def ending(event: Ended, after: str) -> str:
    """Completes "The search …"."""
    if event.ending == "known niche":
        return f"is stopped after {after}: no valley parts it from an elite"
    if event.ending == "too slow":
        return f"is stopped after {after}: at this rate it would never match the elites in time"
    if event.ending == "out of budget":
        return f"runs out of budget after {after}"
    found = {
        "best": "the best point so far, which is now the only elite",
        "new": "a new optimum, as good as the others, which joins the elites",
        "known": "an optimum that an elite holds already",
        "local": "a local optimum, which is not kept",
    }[event.fate]
    return f"converged after {after} on {found}"


def _clustering(moment: Moment, clustered: Clustered, pick: Pick) -> Update:
    members, species = moment.snapshot.population, moment.snapshot.species
    assert species is not None
    tests = np.bincount(np.concatenate([w.rows for w in clustered.walks]), minlength=len(members))
    joined = clustered.leaders != np.arange(len(members))
    telling = (tests == 2) + joined / 2 + (tests > 1)  # a refusal and then a welcome shows both
    row = 1 + pick.row(telling[1:], members.x[1:])  # the best point is tested against nobody
    p = member("p", members, row)
    beats = list(_tests(moment, clustered, row, p))
    cluster = members[species == species[row]]
    text = f"So p joins the cluster of q, which has {count(len(cluster), 'point')} in the end."
    if not joined[row]:
        text = (
            "None of the better neighbours that it tried shares its basin, so p founds a cluster."
        )
    beats.append(Beat("join", "Cluster", text, [group(cluster, "good", fill=1), p.ringed, p.dot]))
    return Update("A point finds its cluster", beats, members, p.x)


def _tests(moment: Moment, clustered: Clustered, row: int, p: Role) -> Iterator[Beat]:
    members, which = moment.snapshot.population, "nearest"
    for walks in clustered.walks:
        for i in np.flatnonzero(walks.rows == row):
            q = member("q", members, walks.partners[i], "accent", "diamond")
            lead, which = f"q is the {which} point that is better than p.", "next nearest untried"
            costs = [cost[made == i][0] for made, cost in walks.steps if i in made]
            if not costs:
                text = f"{lead} It is close, and p is in the worse half, so no probe is spent."
                marks: list[Mark] = [link(p, q, "violet", solid=True), p.dot, q.dot]
                yield Beat("test", "Trusted", text, marks, [equation(distance(p, q))])
                continue
            stride = (q.x - p.x) / (walks.probes[i] + 1)
            probes = Population(
                p.x + np.arange(1, len(costs) + 1)[:, None] * stride, np.array(costs)
            )
            beat = hill_valley.test(moment.problem, p, q, probes, bool(walks.same[i]))
            yield replace(beat, text=f"{lead} {beat.text}", shot="")


def _searching(moment: Moment, drawn: Drawn, pick: Pick) -> Update:
    search: CoreSearch = moment.snapshot.details
    members, (low, high) = moment.events(Births)[0].offspring, moment.problem.bounds.T
    row = pick.row(-members.cost, members.x)
    u = member("u", members, row, "good")
    mean = Role("μ", drawn.model[amalgam.MEAN], u.cost, "accent", "plus")
    sigma = Term("σ", search.deviation, "accent")
    bell = _bell(mean, search.deviation, "accent")
    text = "The search is a Gaussian with mean μ. Its box reaches two standard deviations σ."
    beats = [Beat("model", "Gaussian", text, [bell, mean.dot], [equation(mean.term, sigma)])]

    terms: list[Term | str] = [mean.term, "+", sigma, "·", Term("z", drawn.noise[row], "violet")]
    place = mean.x + search.deviation * drawn.noise[row]
    text = f"It draws {count(len(members), 'point')}. For u, the normal random vector is z."
    marks: list[Mark] = [bell, arrow(mean, place, "violet")]
    leap = amalgam.LEAP * drawn.multiplier * drawn.model[amalgam.SHIFT]
    if row < int(amalgam.SELECTION / 2 * (len(members) + 1)) and leap.any():
        text += " It is one of a few that are also thrown ahead, the way the mean last moved."
        marks.append(arrow(mean._replace(x=place), place + leap, "bad"))
        terms, place = [*terms, "+", Term("shift", leap, "bad")], place + leap
    raw = u._replace(x=place)
    sums = [equation(raw.term, "=", *terms)]
    others = [group(members, "muted")]
    beats.append(Beat("draw", "Draw", text, [*marks, mean.dot, raw.dot], sums, backdrop=others))
    beats += *contest.repair(raw, low, high, "clip"), _refitting(drawn, members, mean, bell)

    for tests in moment.events(Probes):
        beat = hill_valley.recorded(moment.problem, tests, 0)
        text = f"The search's best point p is tested against the nearest elite q. {beat.text}"
        beats.append(replace(beat, key="probe", text=text))
    for ended in moment.events(Ended):
        best = member("p", search.best, 0)
        text = f"The search {ending(ended, count(search.generation, 'generation'))}."
        sums = [equation(best.worth(moment.problem.sign))]
        beats.append(Beat("ending", "The end", text, [best.ringed, best.dot], sums, shot="test"))
    return Update(f"The search in cluster {search.label}", beats, members[:0])


def _bell(mean: Role, deviation: Floats, colour: Colour) -> Mark:
    return box(mean.x - 2 * deviation, mean.x + 2 * deviation, colour)


def _refitting(drawn: Drawn, members: Population, mean: Role, bell: Mark) -> Beat:
    everyone = Population(drawn.model[amalgam.BEST :], np.array([drawn.best_cost])) + members
    chosen = everyone.best_first()[: max(int(amalgam.SELECTION * len(everyone)), 1)]
    fitted = mean._replace(tag="μ′", x=drawn.fitted[amalgam.MEAN], colour="good")
    total = Term("their sum", np.array([math.fsum(column) for column in chosen.x.T]), "good")
    sums = equation(fitted.term, "=", total, "/", Term("count", len(chosen)))
    text = (
        f"Of these and the best point so far, the best {len(chosen)} are selected, "
        "and the next Gaussian is fitted to them."
    )
    marks: list[Mark] = [
        _bell(fitted, drawn.fitted[amalgam.DEVIATION], "good"),
        group(chosen, "good", size=5, fill=1),
        arrow(mean, fitted.x, "ink"),
        mean.dot,
        fitted.dot,
    ]
    return Beat("refit", "Refit", text, marks, [sums], backdrop=[bell, group(members, "muted")])


CODE = (
    Line("Restart until the budget is spent:"),
    Line("If the last found nothing, grow the sizes", 1),
    Line("Sample evenly, avoiding old clusters", 1, (Restarted,)),
    Line("Test each of the best against better ones", 1, beats=("test",)),
    Line("It joins one in its basin, or founds a cluster", 1, (Clustered,), ("join",)),
    Line("For each cluster not led by an elite, repeat:", 1),
    Line("Draw points from a Gaussian", 2, beats=("model", "draw")),
    Line("Cut them off at the bounds", 2, beats=("repair",)),
    Line("Refit the Gaussian to the best", 2, ("search",), ("refit",)),
    Line("Probe for a valley before the nearest elite", 2, (Probes,), ("probe",)),
    Line("Stop if converged, known or too slow", 2, (Ended,), ("ending",)),
    Line("Keep the end point if best in a new niche", 1),
    Line("Report the elites", 0, ("end",)),
)
