"""TDME: a trial inside its margin, a species' end, and a new cohort among its ghosts."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from algorithms.core.events import Probes, Trials
from algorithms.optimizers.tdme.events import Cohort, Seeded, Terminated
from algorithms.optimizers.tdme.rcde import Try, retrace
from algorithms.optimizers.tdme.territories import Territories, share_out, within_margin
from algorithms.support.arrays import Floats
from explorer.scene import territories
from explorer.scene.beat import Beat, Pick, Term, Update, equation
from explorer.scene.marks import Layer, Mark, Outlines, Points
from explorer.scene.papers.updates.de import EACH, START
from explorer.scene.scene import Line, Moment
from explorer.scene.slow import hill_valley, trial
from explorer.scene.slow.cast import KEY, Role, compared, distance, group, link, member, region
from explorer.scene.slow.trial import Recipe, Trial
from explorer.scene.words import count, number, sentence

_GHOSTS = Layer(KEY, "", "", "ghost", "violet", 10, 0.9, numbered=True)
_CONTROLS = "F is drawn afresh for each gene, and CR for each trial."


def rcde(history: Sequence[Moment], pick: Pick) -> Update | None:
    moment = history[-1]
    for trials in moment.events(Trials):
        row, everywhere = trial.choose(trials, pick), share_out(trials.pool.x[:1], 1)
        (last,) = retrace(trials, row, everywhere, 0.0, moment.problem.bounds)
        one = _trial(moment, trials, row, last)
        parents = one.parents(f"A shuffle deals x a base a, and b and c. {_CONTROLS}")
        return one.update([parents, *one.breeding(), *one.selection()])
    return None


def update(history: Sequence[Moment], pick: Pick) -> Update | None:
    moment = history[-1]
    for seeded in moment.events(Seeded):
        return None if seeded.mechanism == "whole domain" else _cohort(moment, seeded, pick)
    (trials,), species = moment.events(Trials), moment.snapshot.species
    assert species is not None
    ended = sorted(moment.events(Terminated), key=lambda event: -event.ghost_lifetime)
    row = pick.find(trials.offspring.x, trials.pool.x)
    if row is not None:
        ended = [event for event in ended if event.species == species[row]]
    elif pick.rank >= len(ended):
        ended = []
    if ended:
        return _ending(moment, ended[pick.rank if row is None else 0])
    return _breeding(moment, trials, pick)


def _trial(moment: Moment, trials: Trials, row: int, last: Try) -> Trial:
    return Trial(moment, trials, row, Recipe([last.scales], last.rate, repair_mutant=True))


def _land(moment: Moment, own: int) -> list[Mark]:
    """A territory and its margin, where they can be drawn."""
    cohort: Cohort = moment.snapshot.details
    if moment.problem.dimension > 2 or len(cohort.seeds) == 1:
        return []
    where = cohort.seeds, own, moment.problem.bounds
    return [
        Outlines(region("accent", 0.08), [territories.territory(*where)]),
        Outlines(region("accent", 0, dashed=True), territories.margins(*where, cohort.margin)),
    ]


def _breeding(moment: Moment, trials: Trials, pick: Pick) -> Update:
    cohort: Cohort = moment.snapshot.details
    assert moment.snapshot.species is not None
    owners = moment.snapshot.species - cohort.species[0]
    gaps = np.linalg.norm(trials.offspring.x[:, None] - cohort.seeds, axis=2)
    abroad = gaps.argmin(axis=1) != owners  # the margin is at work on these
    row = pick.row(trial.telling(trials) + abroad / 4, trials.offspring.x, trials.pool.x)
    order = share_out(cohort.seeds, len(cohort.species)).order
    land = Territories(cohort.seeds, order[owners[:: cohort.size]])
    tries = retrace(trials, row, land, cohort.margin, moment.problem.bounds)
    one, own = _trial(moment, trials, row, tries[-1]), int(owners[row])
    if within_margin(tries[-1].child, cohort.seeds, order[own], cohort.margin):
        parents = one.parents(f"The base a, and b and c, come from the species of x. {_CONTROLS}")
        beats, refused = [parents, *one.breeding()], tries[:-1]
    else:
        beats, refused = [], tries
    if len(cohort.seeds) > 1:
        beats.append(_margin(cohort, own, one.trial, refused, gave_up=not beats))
    scenery = _land(moment, own)
    beats = [replace(b, backdrop=[*scenery, *b.backdrop]) for b in (*beats, *one.selection())]
    return replace(one.update(beats), title=f"A trial in species {cohort.species[own]}")


def _margin(cohort: Cohort, own: int, u: Role, refused: Sequence[Try], gave_up: bool) -> Beat:
    gaps = np.linalg.norm(cohort.seeds - u.x, axis=1)
    gaps[own] = np.inf
    home = Role("s", cohort.seeds[own], None, "accent", "square")
    other = Role("t", cohort.seeds[gaps.argmin()], None, "bad", "square")
    near, far = distance(u, home), distance(u, other)
    abroad = gaps.min() < np.linalg.norm(home.x - u.x)
    where = "over the border, but within that margin" if abroad else "in its own territory"
    text = (
        f"u may be up to {number(1 + cohort.margin, 3)} times as far from its own seed s as from "
        f"any other, such as t. It is {where}."
    )
    marks: list[Mark] = [link(u, home, "accent"), link(u, other, "bad"), home.dot, other.dot]
    if refused:
        tries = count(len(refused), "earlier try", "earlier tries")
        text += f" {sentence(tries)} (×) fell beyond it, and cost no evaluation."
        marks.append(group(np.array([each.child for each in refused]), "bad", "cross", 5, 1))
    if gave_up:
        text = f"All {len(refused)} tries (×) fell beyond the margin, so u is a copy of x."
    limit = Term("(1 + margin)", 1 + cohort.margin)
    sums = [equation(near, "≤", limit, "·", far)] if not gave_up else []
    return Beat("margin", "Margin", text, [*marks, u.dot], sums, shot="margin")


def _ending(moment: Moment, ended: Terminated) -> Update:
    snapshot, cohort = moment.snapshot, moment.snapshot.details
    assert snapshot.archive is not None
    members = snapshot.population[snapshot.species == ended.species]
    best = member("p", members, int(members.cost.argmin()))
    sums = []
    if ended.reason == "converged":
        lag = members.cost.min() - snapshot.everyone().cost.min()
        limit = Term("threshold", max(moment.parameters["tolerance"], lag) / 100)
        sums = [compared(Term("spread of values", np.ptp(members.cost), "accent"), limit)]
    why = {
        "converged": "has converged: its members agree in place and in value",
        "migrated": "has drifted off: all its members are nearer to one other seed than to its own",
        "stagnated": "has stagnated: at its present pace it would never match the best in the log",
    }[ended.reason]
    text = f"Species {ended.species} {why}. It ends, and hands in its best point p."
    land = _land(moment, ended.species - int(cohort.species[0]))
    marks: list[Mark] = [*land[:1], group(members, "accent"), best.ringed, best.dot]
    beats = [Beat("ending", "The end", text, marks, sums, backdrop=land[1:])]

    following = snapshot.events[[e is ended for e in snapshot.events].index(True) + 1 :][:1]
    tests = [event for event in following if isinstance(event, Probes)]
    for test in tests:
        beat = hill_valley.recorded(moment.problem, test, 0, strict=True)
        beats.append(replace(beat, text=f"The logged point q is close by. {beat.text}"))
    beats.append(_logging(moment, ended, best, tests))
    return Update(f"The end of species {ended.species}", beats, snapshot.population)


def _logging(moment: Moment, ended: Terminated, best: Role, tests: Sequence[Probes]) -> Beat:
    text = {
        "new": "No logged point shares its basin, so p enters the log.",
        "found again": "p and q are all but equal in value, so this point was found twice.",
        "improved": "p is better than q, and takes its place in the log.",
        "worse": "p is worse than q, which stays in the log.",
        "no value": "p has no value, so nothing is logged.",
    }[ended.outcome]
    sign, log = moment.problem.sign, moment.snapshot.archive
    assert log is not None
    sums = [equation(best.worth(sign))]
    if tests and tests[0].same_basin[0]:
        sums = [compared(best.worth(sign), hill_valley.ends(tests[0], 0)[1].worth(sign))]
    logged = [group(log, "gold", "triangle", 6, 1)]
    if not ended.ghost_lifetime:
        return Beat("log", "The log", text, [best.ringed, best.dot], sums, backdrop=logged)
    text += (
        f" A ghost is raised on it for the next {count(ended.ghost_lifetime, 'cohort')}: "
        "a seed with no members, whose territory keeps the living away."
    )
    life = np.array([float(ended.ghost_lifetime)])
    ghost = Points(_GHOSTS, log.x[[ended.entry]], amount=life, cost=log.cost[[ended.entry]])
    return Beat("ghost", "A ghost", text, [ghost], sums, backdrop=logged)


def _cohort(moment: Moment, seeded: Seeded, pick: Pick) -> Update | None:
    snapshot, cohort = moment.snapshot, moment.snapshot.details
    drawn = cohort.seeds[: seeded.live + seeded.in_known_basins]
    if not len(drawn):
        return None
    member_row = pick.find(snapshot.population.x)
    turned = np.arange(len(drawn)) >= seeded.live
    own = pick.row(~turned, drawn) if member_row is None else member_row // cohort.size
    seed = Role("s", drawn[own], None, "ink", "square")
    ghosts = Points(_GHOSTS, cohort.seeds[len(drawn) :], amount=cohort.ghost_life)
    beats = []
    if seeded.ghosts:
        text = (
            f"{sentence(count(seeded.ghosts, 'point'))} in the log, found twice, now "
            f"{'stands' if seeded.ghosts == 1 else 'stand'} as ghost seeds. "
            "A ghost's number is the cohorts that it has left."
        )
        beats.append(Beat("ghosts", "Ghosts", text, [ghosts]))
    seeds: list[Mark] = [group(drawn, "accent", "square", 6, 1)]
    how = "at random"
    if seeded.parents is not None:
        how = "by breeding the five best points in the log (▲), so that they continue any pattern"
        seeds.insert(0, group(seeded.parents, "gold", "triangle", 7, 1))
    text = f"The cohort places {count(len(drawn), 'seed')} {how}. Follow the seed s."
    beats.append(Beat("seeds", "Seeds", text, [*seeds, seed.ringed, seed.dot], backdrop=[ghosts]))
    for tests in moment.events(Probes):
        row = int((tests.a == seed.x).all(axis=1).argmax())
        beat = hill_valley.recorded(moment.problem, tests, row, "sq", strict=True)
        text = f"q is the nearest optimum that was found twice. {beat.text}"
        beats.append(replace(beat, key="screen", text=text, backdrop=[ghosts]))
    beats.append(_settling(moment, own, seed, [ghosts, seeds[-1]], turned[own]))
    return Update(f"The start of cohort {cohort.number}", beats, snapshot.population[:0])


def _settling(moment: Moment, own: int, seed: Role, others: list[Mark], turned: bool) -> Beat:
    size = moment.snapshot.details.size
    members: Floats = moment.snapshot.population.x[own * size : (own + 1) * size]
    text = (
        "All the points nearer to s than to any other seed, ghosts included, are its territory. "
        f"It is settled with {count(size - 1, 'more member')}."
    )
    if turned:
        text = "So s gets no members. It holds its territory as a ghost until the cohort is over."
    marks: list[Mark] = [*_land(moment, own)[:1], group(members, "good", size=5, fill=1), seed.dot]
    return Beat("territory", "Territory", text, marks, backdrop=others)


def _breeding_code(depth: int, parents: str) -> tuple[Line, ...]:
    mutant, repair = "Mutant v = a + F·(b − c), an F per gene", "Mirror v back into the box"
    return trial.code(depth, parents, mutant=mutant, repair=repair, repair_mutant=True)


RCDE_CODE = (START, EACH, *_breeding_code(1, "Deal it a, b and c"), *trial.selection_code(1))
CODE = (
    Line("For each cohort, one seed more than the last:"),
    Line("Raise ghosts on the points found twice", 1, beats=("ghosts",)),
    Line("Place seeds, at random and by breeding in turn", 1, beats=("seeds",)),
    Line("A seed in a known basin turns ghost", 1, beats=("screen",)),
    Line("Fill each living seed's territory", 1, ("seed",), ("territory",)),
    Line("While species live, for every member x:", 1),
    *_breeding_code(2, "Take a, b and c from its species"),
    Line("If u is beyond the margin, try again", 2, beats=("margin",)),
    *trial.selection_code(2),
    Line("If a species converges, drifts or is stuck:", 1, beats=("ending",)),
    Line("Probe between its best and the log", 2, beats=("test",)),
    Line("Log it; a second find makes a ghost", 2, (Terminated,), ("log", "ghost")),
)
