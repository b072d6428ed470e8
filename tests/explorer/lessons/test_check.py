"""Each fault is put into a sound algorithm, and the check must name it."""

import numpy as np
import pytest

from algorithms import Objective, Population, Snapshot, register
from explorer.lessons import check

SOUND = """
def search(objective, rng, params):
    members = objective.sample(30, rng)
    yield Snapshot("start", members)
    while not objective.exhausted:
        stride = objective.width / 10 ** rng.uniform(1, 4, (len(members), 1))
        children = rng.normal(members.x, stride).clip(objective.low, objective.high)
        trials = objective.evaluate(children)
        won = trials.cost <= members.cost
        members = members[~won] + trials[won]
        yield Snapshot("select", members)
"""
SELECTION = "members = members[~won] + trials[won]"
SLOW = "Climbs fast in five dimensions"

pytestmark = pytest.mark.usefixtures("own_registry")


def checked(old="", new="", title="Mine"):
    assert old in SOUND
    names = {"np": np, "Snapshot": Snapshot, "Population": Population}
    exec(compile(SOUND.replace(old, new), "<cell>", "exec"), names)
    register("mine", names["search"], title=title)
    return check("mine")


def test_a_sound_algorithm_keeps_every_rule_in_under_40_000_evaluations(monkeypatch):
    evaluate, counts = Objective.evaluate, []
    monkeypatch.setattr(
        Objective, "evaluate", lambda self, x: counts.append(len(x)) or evaluate(self, x)
    )
    assert [each.title for each in checked().lacks] == [SLOW]
    assert 20_000 < sum(counts) < 40_000


def test_every_check_can_be_passed():
    assert check("hillvallea").summary.endswith("8 of the 8 rules, and has 4 of the 4 skills.")


@pytest.mark.parametrize(
    ("old", "new", "title", "seen"),
    [
        ("while not objective.exhausted", "while True", "Spends", "goes on after 20,000"),
        ("while not objective.exhausted", "for _ in range(99)", "Spends", "3,000 of 20,000"),
        (".clip(objective.low, objective.high)", "", "Stays in", "outside the box"),
        ("objective.low, objective.high", "-6, 6", "Stays in", "outside the box"),
        ("rng.normal", "np.random.normal", "Repeats", "same seed differ"),
        ("params):", "params):\n    rng = np.random.default_rng(0)",
         "Repeats", "different seeds give the same"),
        (SELECTION, "members.x[won], members.cost[won] = trials.x[won], trials.cost[won]",
         "Leaves its", "Snapshot 0 is written to"),
        (SELECTION, "members = Population(children, np.minimum(trials.cost, members.cost))",
         "Reports true", "never given"),
        ("members.x, stride)", "members.x + 0 * members.cost[:, None], stride)",
         "Copes with NaN", "points that are NaN"),
        ("objective.width /", "objective.width[1] /", "Works in one", "IndexError in line 6"),
        ('"start", members', '"start", members[np.arange(30)]', "Survives", "IndexError in line 4"),
        (SELECTION, "members = (members + trials).best_first()[:30]", "Keeps the", "abandons"),
        ("uniform(1, 4,", "uniform(1, 1,", "Finds every", "of Himmelblau's 4"),
        ("objective.width /", "10 /", "Does not depend", "1,024 times as wide"),
        ("won = trials.cost", "won = trials.costs", "Runs", "AttributeError in line 9"),
        ('"select", members', '"select", members.x', "Runs", "holds Populations, not ndarray"),
        ("params):", "params):\n    return", "Runs", "without evaluating"),
        ("params):", "params):\n    objective.sample(1, rng)\n    return", "Runs", "no Snapshot"),
    ],
)  # fmt: skip
def test_a_fault_is_named(old, new, title, seen):
    (finding,) = [each for each in checked(old, new).lacks if each.title.startswith(title)]
    assert seen in finding.seen


def test_a_students_words_stay_text():
    html = checked(SELECTION, 'raise ValueError("<i>oops")', title="<b>Mine")._repr_html_()
    assert "&lt;b&gt;Mine does not run yet" in html
    assert "line 10: &lt;i&gt;oops" in html
