"""Questions about a single update, answered by the beats of its slow motion."""

import math

import numpy as np

from explorer.lessons.questions.round import (
    TRIED,
    Choice,
    Option,
    Place,
    Round,
    Still,
    crowd,
    frames,
    legible,
    lettered,
    role,
    updates,
)
from explorer.scene.beat import Ring
from explorer.scene.marks import Mark
from explorer.scene.slow.cast import Role, arrow, group, link
from explorer.scene.words import number
from explorer.viewing.recording import Recording


def mutant(run: Recording, frame: int) -> list[Round]:
    for slow in updates(run, frame):
        x, a, b, c = (np.asarray(slow["parents"].value(tag)) for tag in "xabc")
        v, scale = np.asarray(slow["mutant"].value("v")), float(slow["mutant"].value("F"))
        if not legible(run.problem, x, a, b, c, v, gap=0.14):
            continue
        from_base, from_parent = (number(math.dist(v, each), 2) for each in (a, x))
        return [
            Round(
                "It is the turn of the parent x. DE has drawn the base a, and b and c.",
                f"Where will the mutant a + {number(scale)}·(b − c) land?",
                Place(v),
                [Still([*slow.backdrop, *slow[key].marks]) for key in ("difference", "mutant")],
                f"The step is the arrow d times {number(scale)}, laid off from the base a. "
                f"So the mutant v is {from_base} from a, and {from_parent} from its parent x, "
                "which had no say in it.",
            )
        ]
    return []


def rival(run: Recording, frame: int) -> list[Round]:
    for slow in updates(run, frame):
        members, (u, x, r) = crowd(slow), (role(slow["rival"], tag) for tag in "uxr")
        if u is None or x is None or r is None or members.cost is None:
            continue
        gaps = np.linalg.norm(members.x - u, axis=1)
        first, second = gaps.argsort()[:2]
        places = np.array([r, x, members.x[second], members.x[members.cost.argmax()]])
        plain = (members.x[first] == r).all() and gaps[second] > 1.25 * gaps[first]
        if not (plain and legible(run.problem, u, *places)):
            continue
        choice, letters = lettered(places, 0, ["", "its parent", "", "the worst member"])
        trial, met = Role("u", u, colour="good"), Role("", r)
        scene: list[Mark] = [group(members.x, "muted"), arrow(Role("", x), u, "muted"), trial.dot]
        gain = run.problem.sign * (slow["verdict"].value("f(r)") - slow["verdict"].value("f(u)"))
        fate = "u is better, and takes its place" if gain >= 0 else "u is worse, and is thrown away"
        return [
            Round(
                "The arrow runs from a parent to its trial u.",
                "Which member must this trial beat?",
                choice,
                [Still(scene), Still([link(trial, met, "good", solid=True), *scene])],
                f"It meets {choice.label}, the member nearest to where it landed: {fate}. "
                f"Its parent {letters[1]} stays either way, so its hill loses nobody.",
            )
        ]
    return []


def base(run: Recording, frame: int) -> list[Round]:
    for slow in updates(run, frame):
        ring, x = slow["base"].inset, crowd(slow).x
        assert isinstance(ring, Ring)
        gaps = np.linalg.norm(x - x[ring.own], axis=1)
        closest = int(gaps.argsort()[1])
        rows = sorted({*ring.neighbours, closest})
        others = [row for row in ring.neighbours if row != ring.chosen]
        plain = closest not in ring.neighbours and gaps[others].min() > 1.25 * gaps[ring.chosen]
        if not (plain and legible(run.problem, *x[[ring.own, *rows]])):
            continue
        own = Role("x", x[ring.own])
        scene: list[Mark] = [group(x, "muted"), own.ringed, own.dot]
        links = [link(own, Role("", x[row]), "accent", solid=row == ring.chosen) for row in rows]
        del links[rows.index(closest)]
        return [
            Round(
                f"x is member {ring.own + 1} of {ring.count}. Some others show their numbers.",
                "Which will be the base of its trial?",
                Choice([Option(str(row + 1), x[row]) for row in rows], rows.index(ring.chosen)),
                [Still(scene), Still([*links, *scene])],
                f"Member {ring.chosen + 1} is the nearest of its neighbours on the ring, "
                f"{number(gaps[ring.chosen], 2)} away. Member {closest + 1} is only "
                f"{number(gaps[closest], 2)} away, but x never measures that distance.",
            )
        ]
    return []


def cluster(run: Recording, frame: int) -> list[Round]:
    sortings = (at for at in frames(run, frame) if run.moments[at].snapshot.phase == "cluster")
    if (at := next(sortings, None)) is None:
        return []
    members, species = run.moments[at].snapshot.population, run.moments[at].snapshot.species
    assert species is not None
    for slow in updates(run, at):
        tests = [beat for beat in slow.beats if beat.key == "test"]
        ends = role(tests[-1], "p"), role(tests[-1], "q")
        own, last = (int((members.x == each).all(axis=1).argmax()) for each in ends)
        better = np.linalg.norm(members.x[:own] - members.x[own], axis=1).argsort()[:2].tolist()
        outcomes = [*better, own]
        outcome = last if species[own] == species[last] else own
        # Each run is asked for another of the three outcomes, or the commonest would be all.
        if len(better) < 2 or outcome != outcomes[run.run.seed % 3]:
            continue
        if not legible(run.problem, *members.x[outcomes]):
            continue
        pair, (first, second) = lettered(members.x[better], 0)
        options = [*pair.options, Option("p", members.x[own], "founds its own")]
        label, explanation = [
            (first, f"No probe (◆) finds a valley on the way to {first}, so p asks no further."),
            (second, f"{first} is nearer, but a probe (◆) finds a valley on the way there. "
                     f"None does on the way to {second}."),
            ("p", "On the way to each better point that it tries, a probe (◆) finds a valley. "
                  "So p is taken for the best point of a hill of its own."),
        ][outcomes.index(outcome)]  # fmt: skip
        scene: list[Mark] = [group(members.x, "muted")]
        walks = [mark for beat in tests for mark in beat.marks if not mark.layer.tag]
        return [
            Round(
                "A and B are the nearest points that are better than p. HillVallEA tests the "
                "nearer one first.",
                "Whose cluster will p join?",
                Choice(options, [option.label for option in options].index(label)),
                [Still(scene), Still([*walks, *scene])],
                explanation,
            )
        ]
    return []


def echo(run: Recording, frame: int) -> list[Round]:
    """Echo: a prediction a + (b − c). Odd seeds are asked for a hit, and even ones for a miss."""
    wanted = "A hit" if run.run.seed % 2 else "A miss"
    for at in frames(run, frame):
        snapshot = run.moments[at].snapshot
        for point in snapshot.population.x[:TRIED] if snapshot.phase == "predict" else ():
            slow = run.slow_motion(at, point)
            given, made, verdict = slow["optima"], slow["predict"], slow["verdict"]
            a, b, c = (role(given, tag) for tag in "abc")
            if a is None or b is None or c is None or verdict.title != wanted:
                continue
            if not legible(run.problem, a, b, c, point, gap=0.12):
                continue
            own, best = (number(float(verdict.value(name)), 3) for name in ("f(u)", "f(a)"))
            fate = "It is a new optimum, and no search was needed"
            if wanted == "A miss":
                fate = "This time it is no new optimum, but the guess cost one evaluation"
            after = [*made.marks[:-1], *verdict.marks[1:]]
            return [
                Round(
                    "Echo has found the optima a, b and c, and any others that are marked ▲.",
                    "Where will it look for another, by a + (b − c)?",
                    Place(point),
                    [Still([*given.backdrop, *marks]) for marks in (given.marks, after)],
                    f"The point u completes the parallelogram. Its value is {own}, where the best "
                    f"is {best}. {fate}.",
                )
            ]
    return []
