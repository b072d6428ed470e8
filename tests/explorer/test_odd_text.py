"""Whatever a name holds, it stays text in every file that shows it."""

from xml.etree import ElementTree

from algorithms import Problem, Snapshot, register
from explorer.export import Choice, export
from explorer.viewing.runs import ViewedRuns
from explorer.viewing.subject import subject_of
from explorer.viewing.view import View


def test_control_characters_do_not_break_an_svg(own_registry):
    def search(objective, rng, params):
        yield Snapshot("odd\x02--phase", objective.sample(5, rng))

    register("odd", search, title="A\x1b$x^$")
    problem = Problem(lambda x: x @ x, [(-1, 1)] * 2, name="a\x00b\ud800\uffff<&")
    runs = ViewedRuns(View.checked([("odd", {})], subject_of(problem)))
    _, svg = export(runs, "svg", Choice())
    assert ElementTree.fromstring(svg).tag.endswith("svg")
    assert rb"a\x00b\ud800\uffff" in svg
