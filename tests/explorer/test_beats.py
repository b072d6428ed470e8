"""Slow motion tells what the run did: its equations are true, and lead to the recorded points."""

import json
import re
from functools import cache

import numpy as np
import pytest

from algorithms import Problem, Snapshot, list_algorithms, register, solve
from algorithms.core.events import Births, Trials
from algorithms.core.registry import get_algorithm
from algorithms.optimizers.nsama.events import LocalStep
from explorer.scene.beat import Genes, Profile, Term, equation
from explorer.scene.landscape import plane_of
from explorer.scene.papers import scene_for
from explorer.scene.slow import typeset
from explorer.viewing.recording import Recording

NAMES = [name for name in list_algorithms() if scene_for(name).update]
OPERATORS = {"·": "*", "−": "-", "^": "**"}


@cache
def recorded(name, problem, budget):
    smaller = {"population_size": 100} if name.startswith("eode") else {}
    return Recording(name, f"cec2013/{problem}", 4, budget, smaller).advance()


def told(recording, ranks=(0, 7)):
    """Updates from all over a run, and from each kind of frame that it has."""
    kinds = {
        (m.snapshot.phase, *map(type, m.snapshot.events)): i
        for i, m in enumerate(recording.moments)
    }
    frames = {*np.linspace(0, len(recording) - 1, 6).astype(int).tolist(), *kinds.values()}
    frames |= set(range(min(4, len(recording))))
    return [recording.slow_motion(frame, rank=rank) for frame in sorted(frames) for rank in ranks]


def holds(terms):
    """Work an equation out as it is printed."""
    values = [term.value for term in terms]
    numbers = [np.abs(value).max() for value in values if value is not None]
    text = " ".join(
        OPERATORS.get(term.symbol, term.symbol) if term.value is None else f"values[{i}]"
        for i, term in enumerate(terms)
    )
    parts = re.split(r" ([=<>≤]) ", text)
    if len(parts) == 1 or not np.isfinite(numbers).all():
        return True
    sides = [eval(side, {"values": values}) for side in parts[::2]]
    close = {"rtol": 1e-9, "atol": 1e-12 * max(numbers)}
    tests = {
        "=": lambda a, b: np.allclose(a, b, **close),
        "≤": lambda a, b: np.all(a <= b + close["atol"]),
        "<": lambda a, b: a < b,
        ">": lambda a, b: a > b,
    }
    return all(tests[s](a, b) for s, a, b in zip(parts[1::2], sides, sides[1:], strict=False))


def last_made(slow):
    """The point that the beats' own numbers arrive at, or None if they breed none."""
    point = None
    for beat in slow.beats:
        if beat.key == "mutant":
            point = beat.value("v")
        elif beat.key in ("move", "draw", "sow", "try", "grow", "predict"):
            point = beat.value("u")
        elif beat.key == "repair":
            point = beat.marks[-1].x[0]
        elif isinstance(beat.inset, Genes):
            np.testing.assert_array_equal(beat.value("v"), point)
            assert beat.inset.taken.any()
            point = np.where(beat.inset.taken, point, beat.inset.mate.value)
            np.testing.assert_array_equal(beat.value("u"), point)
    return point


def evaluated(recording, frame):
    if recording.run.algorithm.name == "echo":  # its population is whatever it has just tried
        return recording.moments[frame].snapshot.population.x
    moments = recording.moments[
        frame - (recording.run.algorithm.name == "iwo-delta-de") : frame + 1
    ]
    return np.vstack(
        [e.offspring.x for m in moments for e in (*m.events(Trials), *m.events(Births))]
    )


def check(recording, slow):
    plane = plane_of(recording.problem)
    described = typeset.describe(
        slow, plane, lambda marks: [len(plane.flatten(m).rows) for m in marks]
    )
    json.dumps(described, allow_nan=False)
    for beat, shown in zip(slow.beats, described["beats"], strict=True):
        assert beat.text.endswith(".")
        assert len(beat.text) <= 240
        assert beat.key in recording.scene.code[beat.line].beats
        assert sum(shown["marks"])
        for each in beat.equations:
            assert holds(each), (slow.frame, beat.key, each)
    if (point := last_made(slow)) is not None:
        gaps = np.abs(evaluated(recording, slow.frame) - point).max(axis=1)
        assert gaps.min() <= 1e-13 * np.abs(recording.problem.bounds).max(), (
            slow.frame,
            slow.title,
        )
    return point is not None


def test_the_oracle_refuses_a_wrong_equation():
    a, b = Term("a", np.array([1.0, 2.0])), Term("F", 0.5)
    assert holds(equation(Term("v", np.array([1.5, 3.0])), "=", a, "+", b, "·", a))
    assert not holds(equation(Term("v", np.array([1.5, 3.001])), "=", a, "+", b, "·", a))


def test_every_built_in_algorithm_has_beats_of_its_own():
    papers = ("TDME", "EODE", "NSAMA", "IWO-δ-DE", "DE/inrand", "Echo", "Rivals")
    assert {n for n in list_algorithms() if get_algorithm(n).family in papers} <= set(NAMES)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(("problem", "budget"), [("F2", 8000), ("F4", 15_000), ("F20", 4000)])
def test_the_beats_numbers_give_the_recorded_point(name, problem, budget):
    recording = recorded(name, problem, budget)
    assert sum(check(recording, slow) for slow in told(recording)) >= 4


@pytest.mark.parametrize("name", NAMES)
def test_holes_a_fixed_variable_and_a_short_budget_are_told_too(name):
    def holed(x):
        return np.where(x[:, 0] < -0.4, np.nan, np.cos(7 * x[:, 0]) + x[:, 2])

    problem = Problem(holed, [(-1, 1), (2, 2), (0, 1)], vectorized=True)
    recording = Recording(name, problem, 2, 1530).advance()
    assert sum(check(recording, slow) for slow in told(recording, ranks=(0, -1)))


@pytest.mark.parametrize(
    ("name", "parameters"),
    [
        ("iwo-delta-de", {"seeding": "by-fitness", "mutation": "best", "rival": "nearest"}),
        ("iwo-delta-de", {"selection": False, "box": "farthest-pair"}),
        ("de-inrand-2r", {"scale": 2, "crossover": 0, "ring_radius": 4}),
        ("de-inrand-1v", {"population_size": 13}),
        ("nsama", {"fitness": "shifted", "niche_size": 7}),
        ("tdme", {"margin": 0}),
        ("r3pso", {"constriction": 1, "acceleration": 4}),
    ],
)
def test_other_parameters_are_told_as_they_were_used(name, parameters):
    recording = Recording(name, "cec2013/F6", 9, 6000, parameters).advance()
    assert sum(check(recording, slow) for slow in told(recording, ranks=(0, 3, 11)))


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("tdme", "ghosts seeds screen territory margin ending test log ghost"),
        ("eode", "link long test cut sizes grow trim opposite survival refine offer archive"),
        ("nsama", "niche potential roulette try aim"),
        ("iwo-delta-de", "sigma sow seed-rival seed-verdict group box crossover"),
        ("hillvallea", "test join model draw refit probe ending"),
        ("de-inrand-1r", "base parents difference mutant crossover rival verdict"),
    ],
)
def test_each_papers_own_idea_has_its_beats(name, keys):
    recording = recorded(name, "F4", 15_000)
    rare = [i for i, m in enumerate(recording.moments) if m.snapshot.phase == "terminate"]
    slows = [*told(recording), *map(recording.slow_motion, rare)]
    assert {beat.key for slow in slows for beat in slow.beats} >= set(keys.split())


def test_a_crowding_trial_meets_the_member_that_stood_there_at_its_turn():
    recording, newcomers = recorded("crowding-de", "F4", 15_000), 0
    (trials,) = recording.moments[1].events(Trials)
    x, cost = trials.pool.x.copy(), trials.pool.cost.copy()
    for row, point in enumerate(trials.offspring.x):
        nearest = np.linalg.norm(x - point, axis=1).argmin()
        verdict = recording.slow_motion(1, point)["verdict"]
        own, sign, rival = verdict.equations[0]
        assert (own.value, rival.value) == (-trials.offspring.cost[row], -cost[nearest])
        assert (sign.symbol == ">") == trials.won[row] == ("wins" in verdict.text)
        newcomers += cost[nearest] != trials.pool.cost[nearest]
        if trials.won[row]:
            x[nearest], cost[nearest] = point, trials.offspring.cost[row]
    assert newcomers


def test_tries_that_tdme_refused_lie_beyond_the_margin():
    recording, refused = recorded("tdme", "F4", 15_000), 0
    starts = [
        i + 1
        for i, m in enumerate(recording.moments)
        if m.snapshot.phase == "seed" and len(m.snapshot.population)
    ]
    for frame in starts[3:7]:
        seeds = recording.moments[frame].snapshot.details.seeds
        for rank in range(8):
            margin = recording.slow_motion(frame, rank=rank)["margin"]
            home = margin.marks[2].x[0]
            for point in (p for m in margin.marks if m.layer.shape == "cross" for p in m.x):
                assert (
                    np.linalg.norm(point - home) > 1.2 * np.linalg.norm(point - seeds, axis=1).min()
                )
                refused += 1
    assert refused


def test_nsamas_next_aim_is_the_one_that_it_used():
    recording = recorded("nsama", "F4", 15_000)
    frame = next(i for i, m in enumerate(recording.moments) if m.events(LocalStep))
    for rank in range(5):
        _, aim, second, *_ = recording.slow_motion(frame, rank=rank).beats
        np.testing.assert_array_equal(aim.value("m"), second.value("m"))


@pytest.mark.parametrize("name", ["tdme", "eode", "hillvallea"])
def test_a_profiles_dots_are_the_functions_values_at_the_probes(name):
    recording = recorded(name, "F4", 15_000)
    tests = [b for slow in told(recording) for b in slow.beats if isinstance(b.inset, Profile)]
    assert tests
    for beat in tests:
        _, probes, a, b = beat.marks
        values = recording.problem(np.vstack((a.x, probes.x, b.x)))
        if np.isnan(beat.inset.values).any():
            assert "budget" in beat.text
            continue
        np.testing.assert_array_equal(beat.inset.values, values)
        assert ("share a basin" in beat.text) == (beat.marks[0].layer.dash == "solid")
        if beat.inset.level is not None:
            assert ("share a basin" in beat.text) == (values.min() >= beat.inset.level)


def test_the_chosen_point_is_followed_and_a_frame_with_no_update_leads_on():
    recording = Recording("de", "cec2013/F4", 1, 1000)
    point = recording.advance(frames=1).moments[0].snapshot.population.x[17]
    slow = recording.slow_motion(0, point)
    assert (slow.frame, slow.title) == (1, "The trial of member 18")
    assert "next one" in slow.note
    assert recording.slow_motion(2, slow.after).title == slow.title
    assert "not at work" in recording.slow_motion(2, point + 1).note
    with pytest.raises(ValueError, match="no frame 10: the run has 10"):
        recording.slow_motion(10)
    assert "larger budget" in Recording("de", "cec2013/F4", 1, 50).slow_motion(0).note


@pytest.mark.parametrize("name", ["tdme", "r3pso"])
def test_repeating_a_runs_draws_leaves_the_run_as_it_was(name):
    recording = Recording(name, "cec2013/F4", 3, 3000)
    while not recording.finished:
        recording.slow_motion(len(recording.advance(frames=len(recording) + 9)) - 1)
    np.testing.assert_array_equal(recording.run.result().x, solve(name, "cec2013/F4", 3, 3000).x)


def test_a_students_algorithm_gets_its_moves_or_a_plain_explanation(own_registry):
    def drift(objective, rng, params, grow=0):
        members = objective.sample(5, rng)
        while not objective.exhausted:
            yield Snapshot("drift", members)
            members = objective.evaluate(members.x / 2) + objective.sample(grow, rng)

    register("drift", drift)
    register("sprawl", lambda objective, rng, params: drift(objective, rng, params, grow=1))
    step = Recording("drift", "cec2013/F4", 1, 100).slow_motion(0)["step"]
    np.testing.assert_array_equal(step.value("u"), step.value("x") / 2)
    silent = Recording("sprawl", "cec2013/F4", 1, 100).slow_motion(0)
    assert not silent.beats
    assert "keeps its size" in silent.note


def test_numbers_get_the_digits_that_tell_them_apart_and_vectors_the_shown_variables():
    near = equation(Term("u", 200 - 1.5e-9), "<", Term("x", 200 - 1e-9))
    assert [t.get("numbers") for t in typeset.written(near, (0, 1))] == [
        ["199.9999999985"], None, ["199.999999999"],
    ]  # fmt: skip
    long = equation(Term("x", np.arange(20) - 1 / 3))
    assert typeset.written(long, (4, 0))[0]["numbers"] == ["3.667", "−0.3333"]
    sizes = [typeset.written(equation(Term("x", x)), ())[0]["numbers"] for x in (-209971.3, 2.5e-7)]
    assert sizes == [["−209971"], ["2.5×10⁻⁷"]]


def test_a_sentence_colours_its_marks_letters_and_not_its_articles():
    recording = recorded("de", "F4", 15_000)
    shown = typeset.describe(recording.slow_motion(1), plane_of(recording.problem), list)["beats"][
        0
    ]
    assert "a base a, and b" in shown["text"]
    assert [tuple(word) for word in shown["words"] if word[1]] == [
        ("x", "ink"), ("a", "accent"), ("b", "bad"), ("c", "bad"),
    ]  # fmt: skip
