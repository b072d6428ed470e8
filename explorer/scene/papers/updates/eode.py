"""EODE: a trial and its opposite point, the local search, and the archive."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from algorithms.core.events import Births, Probes, Trials
from algorithms.optimizers.eode.events import (
    Balanced,
    Clustered,
    Merged,
    Opposed,
    Refined,
    Restarted,
    Steered,
)
from explorer.scene.beat import Beat, Pick, Term, Update, equation
from explorer.scene.marks import Mark
from explorer.scene.papers.updates import eode_species
from explorer.scene.scene import Line, Moment
from explorer.scene.slow import hill_valley, trial
from explorer.scene.slow.cast import arrow, box, compared, group, link, member
from explorer.scene.slow.trial import Recipe, Trial


def update(history: Sequence[Moment], pick: Pick) -> Update | None:
    moment = history[-1]
    for tree in moment.events(Clustered):
        return eode_species.cutting(moment, tree, pick)
    for balanced in moment.events(Balanced):
        return eode_species.balancing(history, balanced, pick)
    for trials in moment.events(Trials):
        return _evolving(moment, trials, pick)
    for refined in moment.events(Refined):
        return _refining(moment, refined, pick)
    for merged in moment.events(Merged):
        return _merging(moment, merged, pick)
    return None


def _evolving(moment: Moment, trials: Trials, pick: Pick) -> Update:
    (controls,), opposed = moment.events(Steered), moment.events(Opposed)
    telling, places = trial.telling(trials), [trials.offspring.x, trials.pool.x]
    for each in opposed:
        telling, places = telling + 2 * each.mirrored, [*places, each.rivals.x]
    row, size = pick.row(telling, *places), len(trials.won) // len(controls.cr)
    s = row // size
    one = Trial(moment, trials, row, Recipe([controls.f1[s], controls.f2[s]], controls.cr[s]))
    first, donors = s * size, trials.donors[row] - s * size
    base = "its species' best member" if donors[0] == 0 else "a random member of its species"
    ranks = f"{donors[1] + 1} and {donors[2] + 1} of {size}"
    text = f"The base a of x is {base}. By fitness, b and c rank {ranks} in it."
    species = group(trials.pool[first : first + size], "muted", size=3.5)
    beats = [replace(one.parents(text), backdrop=[species]), *one.breeding(), *one.selection()]

    now = (one.trial if one.won else one.parent)._replace(tag="x", colour="ink")
    label = moment.snapshot.details.species[s]
    for each in opposed:
        beats += _opposing(moment, each, row, s, label)
    for restarted in moment.events(Restarted):
        for i in np.flatnonzero((restarted.left == now.x).all(axis=1))[:1]:
            fresh = member("u", restarted.fresh, i, "good")
            text = (
                "A member at x has not improved for ten steps, so it restarts anywhere in the box."
            )
            marks: list[Mark] = [arrow(now, fresh.x, "violet"), now.crossed, fresh.dot]
            beats.append(Beat("restart", "Restart", text, marks, shot="restart"))
    return replace(one.update(beats), title=f"A trial in species {label}")


def _opposing(moment: Moment, opposed: Opposed, row: int, s: int, label: int) -> list[Beat]:
    x, o = member("x", opposed.members, row), member("o", opposed.rivals, row, "violet", "diamond")
    low, high, sign = opposed.low[s], opposed.high[s], moment.problem.sign
    area = box(low, high, "accent")
    text = "The survivor, now x, gets an opposite o: "
    if opposed.mirrored[row]:  # line 35
        text += "its mirror image in the smallest box around its species."
        corners = Term("MIN", low, "accent"), "+", Term("MAX", high, "accent")
        sums = equation(o.term, "=", *corners, "−", x.term)
    else:  # line 39
        text += "two times in three, as here, a random point in the box around its species."
        sums = equation(Term("MIN", low, "accent"), "≤", o.term, "≤", Term("MAX", high, "accent"))
    marks: list[Mark] = [area, link(x, o, "violet"), x.dot, o.dot]
    kept = moment.snapshot.population[moment.snapshot.species == label]
    stays = bool((kept.x == o.x).all(axis=1).any())
    last = member("last kept", kept, len(kept) - 1, "muted")
    verdict = (
        f"The species keeps the best {len(kept)} of its members and all their opposites. "
        f"o is {'one' if stays else 'not one'} of them."
    )
    outcome: list[Mark] = [
        area,
        group(kept, "good"),
        *([o.ringed, o.dot] if stays else [o.crossed]),
    ]
    values = compared(o.worth(sign), last.worth(sign))
    return [
        Beat("opposite", "Opposite", text, marks, [sums], shot="box"),
        Beat("survival", "Survival", verdict, outcome, [values], shot="box"),
    ]


def _refining(moment: Moment, refined: Refined, pick: Pick) -> Update:
    before, after, sign = refined.before, refined.after, moment.problem.sign
    s = pick.row(np.linalg.norm(after.x - before.x, axis=1), after.x, before.x)
    tried = moment.events(Births)[0].offspring[s :: len(before)]
    x, u = member("x", before, s), member("u", after, s, "good")
    text = (
        f"The species' best member x tries {len(tried)} points, one after another. Each is a "
        "Gaussian step from the best so far, or a stride in the last direction that helped."
    )
    tries = group(tried, "violet", fill=1)
    if after.cost[s] < before.cost[s]:
        verdict = "The best of them, u, is better than x and takes its place."
        marks: list[Mark] = [x.crossed, u.ringed, u.dot]
    else:
        u = member("u", tried, int(tried.cost.argmin()), "good")
        verdict, marks = (
            "Even the best of them, u, is no better than x.",
            [u.crossed, x.ringed, x.dot],
        )
    sums = [compared(u.worth(sign), x.worth(sign))]
    beats = [
        Beat("refine", "Local search", text, [tries, x.dot]),
        Beat("refined", "Verdict", verdict, marks, sums, backdrop=[tries]),
    ]
    title = f"The local search of species {moment.snapshot.details.species[s]}"
    return Update(title, beats, moment.snapshot.population, after.x[s])


def _merging(moment: Moment, merged: Merged, pick: Pick) -> Update:
    (tests,), archive = moment.events(Probes), moment.snapshot.archive
    assert archive is not None
    untested = len(merged.entries) - len(tests.a)  # the very first has nobody to be tested against
    offered = np.vstack((archive.x[:untested], tests.a))
    telling = np.array([outcome == "new" for outcome in merged.outcomes])
    i = pick.row(telling, offered, archive.x[merged.entries])
    text = {
        "new": "So p is on a new peak, and enters the archive.",
        "improved": "So the best of p, q and the probe replaces q in the archive.",
        "known": "Neither p nor the probe is better than q, so the archive stays as it is.",
    }[merged.outcomes[i]]
    beats = []
    if i < untested:
        p, text = (
            member("p", archive, 0),
            "The archive is empty, so the species' best point p enters.",
        )
    else:
        p = hill_valley.ends(tests, i - untested)[0]
        beat = hill_valley.recorded(moment.problem, tests, i - untested)
        lead = "A species offers its best point p. The nearest in the archive is q."
        beats.append(replace(beat, key="offer", text=f"{lead} {beat.text}"))
    entry = member("", archive, merged.entries[i], "gold", "triangle")
    marks: list[Mark] = [p.ringed, p.dot, entry.dot]
    sums = [equation(p.worth(moment.problem.sign))]
    beats.append(Beat("archive", "Archive", text, marks, sums, shot="test"))
    peaks = group(archive, "gold", "triangle", 6, 1)
    beats = [replace(beat, backdrop=[peaks]) for beat in beats]
    return Update("An offer to the archive", beats, moment.snapshot.population)


def code(donors: str) -> tuple[Line, ...]:
    return (
        Line("Scatter the members at random", 0, ("start",)),
        Line("For each round:"),
        Line("Link each member to its nearest better one", 1, beats=("link",)),
        Line("Cut long links over valleys, twice", 1, (Clustered,), ("long", "test", "cut")),
        Line("Make all the species the same size", 1, (Balanced,), ("sizes", "grow", "trim")),
        Line("For MaxGen steps, for every member x:", 1),
        *trial.code(2, donors, mutant="Mutant v = a + F₁·(b − c) [+ F₂·(e − g)]"),
        *trial.selection_code(2),
        Line("Restart x if it is stuck", 2, beats=("restart",)),
        Line("Late on, let opposites compete too", 2, (Opposed,), ("opposite", "survival")),
        Line("Adapt F₁, F₂ and CR", 2),
        Line("Search closely around each species' best", 1, (Refined,), ("refine", "refined")),
        Line("Archive it, unless its hill has a better point", 1, (Merged,), ("offer", "archive")),
    )
