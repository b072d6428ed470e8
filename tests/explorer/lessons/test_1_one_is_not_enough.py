import numpy as np

from algorithms.core.events import Trials


def test_four_hills_are_climbed_and_one_is_kept(lesson):
    lesson.says("Every hill has its climbers", "all 100 members stand on the same spot")
    lesson.says("ten generations into", "good to more than ten digits")
    shown = lesson.run("losing")
    assert shown.moments[shown.opening].generation == 10
    assert shown.crowds(shown.opening).min() >= 3
    assert (shown.problem(shown.problem.optima) > 200 - 1e-10).all()
    lesson.typically("losing", lambda run: run.crowds().max() == 100 and run.error() < 1e-10)
    assert np.ptp(shown.members().x, axis=0).max() < 1e-4


def test_most_winners_change_hills(lesson):
    lesson.says("On another, more often than not")

    def mostly_away(run):
        away = [
            (run.nearest_peak(bred.pool.x) != run.nearest_peak(bred.offspring.x))[bred.won]
            for bred in run.events(Trials, run.opening)[:6]
        ]
        return np.concatenate(away).mean() > 0.5

    lesson.typically("arrows", mostly_away)


def test_it_was_not_bad_luck(lesson):
    (counts,) = lesson.counts("twenty")
    assert len(counts) == 20
    assert (counts == 1).sum() >= 18


def test_restarts_favour_one_peak(lesson):
    lesson.says("The peak at (3, 2) wins most runs, and the two on the left hardly ever do")
    winners = np.array([run.members().x[0] for run in lesson.seeds("losing", 20)])
    assert (np.abs(winners - (3, 2)).max(axis=1) < 0.01).mean() > 0.6
    assert (winners[:, 0] < 0).mean() <= 0.1


def test_a_larger_population_only_puts_it_off(lesson):
    lesson.says("this budget ends before the contest does", "200,000 evaluations and one peak")
    lesson.typically("losing", lambda run: run.crowds().max() < 400, population_size=400)
    lesson.typically("losing", lambda run: run.found == 1, 4, population_size=400, budget=200_000)


def test_evenly_spaced_peaks_suit_a_scale_of_one_half(lesson):
    lesson.says("usually keeps most of the twelve peaks", "to 0.6, and far fewer peaks survive")
    lesson.typically("lattice", lambda run: run.found > 6)
    assert np.median([run.found for run in lesson.seeds("lattice", scale=0.6)]) < 6
