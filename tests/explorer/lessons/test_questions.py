"""Each answer is worked out again from the picture that the reader is shown, or from a new run."""

import base64
import json
import re

import numpy as np
import pytest

from algorithms import count_optima, get_problem, peaks_problem, solve, steps
from explorer.lessons import ask
from explorer.lessons.questions.round import lettered
from explorer.scene.marks import Balls, Points

F4 = "cec2013/F4"
HILLS = peaks_problem([(0.2, 0.7, 1, 0.12), (0.8, 0.75, 1, 0.1), (0.5, 0.2, 1, 0.14)])


def points(still):
    return [mark for mark in still.marks if isinstance(mark, Points)]


def tagged(still):
    return {mark.layer.tag: mark.x[0] for mark in points(still) if mark.layer.tag}


def places(answer):
    return np.array([option.x for option in answer.options])


def nearest(x, others):
    return np.linalg.norm(np.atleast_2d(x)[:, None] - others, axis=2).argmin(axis=1)


def test_letters_run_from_left_to_right_whichever_is_right():
    choice, letters = lettered(np.array([[5.0, 0], [9, 0], [1, 0]]), 0, ["right", "", ""])
    assert (letters, choice.label, choice.options[1].note) == (["B", "C", "A"], "B", "right")


def test_the_mutant_follows_from_the_points_on_show_and_is_not_among_them():
    rounds = ask("mutant", "de", F4, seed=7, scale=0.7).rounds
    assert len({each.answer.right.tobytes() for each in rounds}) == 3
    for each in rounds:
        shown = tagged(each.stills[0])
        assert "0.7·" in each.question
        assert set(shown) == set("xabc")
        assert np.allclose(each.answer.right, shown["a"] + 0.7 * (shown["b"] - shown["c"]))
        assert np.array_equal(tagged(each.stills[-1])["v"], each.answer.right)


def test_the_rival_is_the_nearest_member_on_show():
    for each in ask("rival", "crowding-de", F4, seed=7, population_size=20).rounds:
        members, u = points(each.stills[0])[0].x, tagged(each.stills[0])["u"]
        rival = places(each.answer)[each.answer.right]
        assert np.array_equal(members[nearest(u, members)[0]], rival)
        better = get_problem(F4)(u[None]) >= get_problem(F4)(rival[None])
        assert ("takes its place" in each.explanation) == better


def test_the_base_is_the_nearer_ring_neighbour_and_not_the_nearest_member():
    for each in ask("base", "de-inrand-1r", F4, seed=7, population_size=30).rounds:
        members, x = points(each.stills[0])[0].x, tagged(each.stills[0])["x"]
        own = int(re.search(r"member (\d+)", each.given)[1]) - 1
        ring = [(own - 1) % 30, (own + 1) % 30]
        assert np.array_equal(members[own], x)
        assert int(each.answer.label) - 1 == ring[nearest(x, members[ring])[0]]
        assert nearest(x, places(each.answer))[0] != each.answer.right


def test_a_point_joins_the_cluster_that_no_probe_parts_it_from():
    question, labels = ask("cluster", "hillvallea", "cec2013/F10", frame=0, seed=7, rounds=6), set()
    for each in question.rounds:
        walks = each.stills[1].marks[:-1]
        level = [
            line.b[0]
            for line, probes in zip(walks[::2], walks[1::2], strict=True)
            if question.problem(probes.x).min()
            >= question.problem(np.vstack((line.a, line.b))).min()
        ]
        assert np.array_equal(places(each.answer)[each.answer.right], [*level, walks[0].a[0]][0])
        labels.add(each.answer.label == "p")
    assert labels == {True, False}


def test_only_the_species_that_is_named_dies():
    for each in ask("extinct", "species-de", HILLS, seed=7, radius=0.1).rounds:
        before, after = (
            next(mark for mark in points(still) if mark.layer.key == "population")
            for still in each.stills
        )
        labels = before.species[nearest(places(each.answer), before.x)]
        assert np.flatnonzero(~np.isin(labels, after.species)).tolist() == [each.answer.right]


def test_the_groups_are_those_that_delta_cuts_from_the_plants_on_show():
    for each in ask("groups", "iwo-delta-de", "cec2013/F7", 3000, seed=7).rounds:
        ruler, plants = each.stills[0].marks
        assert isinstance(ruler, Balls)
        assert plants.species is None
        free, groups = plants.x, 0
        while len(free):
            free, groups = free[np.linalg.norm(free - free[0], axis=1) > ruler.radius], groups + 1
        assert each.answer.least <= groups == each.answer.right < each.answer.most


def test_the_printed_heights_give_the_highest_potential():
    for each in ask("potential", "nsama", HILLS, 2000, seed=7, population_size=40).rounds:
        notes = [re.findall(r"[\d.]+", option.note) for option in each.answer.options]
        mean, best = np.array(notes, float).T
        assert (mean * (best - mean)).argmax() == each.answer.right != mean.argmax()


def test_the_stopped_species_ends_beyond_its_border():
    for each in ask("stopped", "tdme", "cec2013/F11", 12_000, seed=7, rounds=2).rounds:
        first, last = ({m.layer.key: m for m in points(each.stills[i])} for i in (0, -1))
        seeds = np.vstack([first[key].x for key in ("seeds", "passing-ghosts", "ghosts")])
        own = places(each.answer)[each.answer.right]
        label = first["population"].species[nearest(own, first["population"].x)]
        members = last["population"].x[last["population"].species == label]
        assert len(members)
        assert (nearest(members, seeds) != nearest(own, seeds)).all()


def test_the_abandoned_hill_is_the_first_that_a_new_run_leaves_empty():
    (only,) = ask("abandoned", "de", F4, seed=7, frame=4, rounds=1).rounds
    hills = (set(nearest(s.population, places(only.answer))) for s in steps("de", F4, 7))
    generation, left = next((i, each) for i, each in enumerate(hills) if len(each) < 4)
    assert {0, 1, 2, 3} - left == {only.answer.right}
    assert f"in generation {generation}." in only.explanation


def test_counts_are_the_scorers():
    problem = get_problem(F4)
    x = solve("crowding-de", F4, 7, 12_000).x
    rounds = ask("accuracy", "crowding-de", F4, 12_000, seed=7).rounds
    counts = [count_optima(problem, x, accuracy) for accuracy in (0.1, 0.01, 0.001)]
    assert [each.answer.right for each in rounds] == counts
    assert counts[0] > counts[-1]
    for each, accuracy in zip(rounds, (0.1, 0.01, 0.001), strict=True):
        for which, gap in re.findall(r"(counts|not count).*?by (\d\S*)\.", each.explanation):
            assert (float(gap) <= accuracy) == (which == "counts")
    for seed, each in enumerate(ask("held", "de-nrand-1", "cec2013/F10", 6000, seed=7).rounds, 7):
        x = solve("de-nrand-1", "cec2013/F10", seed, 6000).x
        assert each.answer.right == count_optima(get_problem("cec2013/F10"), x, 1e-4)


def test_one_trait_holds_the_answer_in_the_pictures_units():
    question = ask("mutant", "de", F4, rounds=1)
    content = json.loads(json.dumps(question.get_state()["content"], allow_nan=False))
    (only,) = content["pictures"]["rounds"]
    assert np.allclose(np.array(only["answer"]["right"]) * 12 - 6, question.rounds[0].answer.right)
    rows = np.frombuffer(base64.b64decode(content["pictures"]["bytes"]), "<f4")
    _, start, _ = only["stills"][-1]["marks"][-1]
    assert np.allclose(rows[start : start + 2], only["answer"]["right"])


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        (("mutnat", "de", F4), {}, "mutant"),
        (("rival", "tdme", F4), {}, "is about crowding-de, not tdme"),
        (("mutant", "de", "cec2013/F2"), {}, "needs 2 variables, not 1"),
        (("mutant", "de", F4, 50), {"rounds": 1}, "seed from 1 to 10"),
        (("mutant", "de", F4), {"rounds": 0}, "rounds"),
        (("abandoned", "de", "cec2013/F7"), {}, "36 hills are too many"),
    ],
)
def test_a_question_that_cannot_be_asked_says_why(arguments, options, cause):
    with pytest.raises(ValueError, match=cause):
        ask(*arguments, **options)
