import numpy as np

from algorithms.optimizers.echo.events import Predicted, Walked


def test_it_says_whose_method_this_is(lesson):
    lesson.says("this project's own method", "has not been peer reviewed")


def test_most_of_vincents_peaks_are_predicted(lesson):
    lesson.says("one step before the first prediction that hits", "Half of them at most")
    run = lesson.run("vincent")
    hits = [any(p.hit.any() for p in moment.events(Predicted)) for moment in run.moments]
    assert hits.index(True) == run.opening + 1
    lesson.typically("vincent", lambda run: sum(p.hit.sum() for p in run.events(Predicted)) >= 18)
    lesson.says("a hundred evaluations or so")
    assert 50 < run.moments[run.recording.found.index(3)].evaluations / 3 < 200


def test_the_question_is_answered_by_the_parallelogram_and_the_function(lesson):
    question, outcomes = lesson.shown["ask-echo"], set()
    for each in question.rounds:
        shown = {mark.layer.tag: mark.x[0] for mark in each.stills[0].marks if mark.layer.tag}
        assert set(shown) == set("abc")
        assert np.allclose(each.answer.right, shown["a"] + shown["b"] - shown["c"])
        optimal = question.problem(each.answer.right[None])[0] > 1 - 1e-9
        assert ("It is a new optimum" in each.explanation) == optimal
        outcomes.add(bool(optimal))
    assert outcomes == {True, False}


def test_predictions_find_more(lesson):
    without, whole = map(np.mean, lesson.counts("ten"))
    assert whole > without + 5


def test_without_repeats_little_is_lost(lesson):
    lesson.says("Every prediction misses", "less than a twentieth", "find all four peaks")

    def unharmed(run):
        hit = np.concatenate([predicted.hit for predicted in run.events(Predicted)])
        return run.found == 4 and not hit.any() and len(hit) < 5000 / 20

    lesson.typically("himmelblau", unharmed)


def test_the_last_figure_opens_on_a_walk(lesson):
    lesson.says("The blue arrows are the strides")
    run = lesson.run("lattice")
    (walked,) = run.moments[run.opening].events(Walked)
    assert len(walked.strides)
