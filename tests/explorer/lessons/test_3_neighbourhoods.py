import numpy as np

from algorithms.core.events import Trials


def test_the_nearest_neighbour_keeps_every_hill(lesson):
    lesson.says("all four peaks are found and kept", "change hills early on, and then nobody does")

    def keeps(run):
        return run.found == 4 and np.array_equal(run.hills(60), run.hills())

    lesson.typically("nearest", keeps)
    lesson.says("The base is almost always on the parent's own hill")
    run = lesson.run("nearest")
    hills = [(run.nearest_peak(bred.pool.x), bred.donors) for bred in run.events(Trials)]
    assert np.mean([hill == hill[donors[:, 0]] for hill, donors in hills]) > 0.98


def test_the_ring_combs_itself_out(lesson):
    lesson.says("about three links in four", "fewer than a third of its links", "All four peaks")

    def crossing(run, frame):
        return np.mean(run.hills(frame) != np.roll(run.hills(frame), 1))

    lesson.typically(
        "ring", lambda run: 0.65 < crossing(run, 0) < 0.85 and crossing(run, -1) < 1 / 3
    )
    lesson.typically("ring", lambda run: run.found == 4)


def test_narrow_peaks_are_missed(lesson):
    lesson.says("The narrow ones, along the left and bottom", "wide hills are nearly all found")

    def prefers_wide(run):
        held, least = run.recording.held(-1), run.problem.optima.min(axis=1)
        wide, narrow = least > 2, least < 1
        return held[wide].mean() > 0.85 and held[narrow].mean() < 0.2 and run.crowds().max() > 10

    lesson.typically("vincent", prefers_wide)


def test_the_ring_does_nearly_as_well(lesson):
    lesson.says("the ring does nearly as well", "Neither comes close to 36")
    plain, nearest, ring = map(np.mean, lesson.counts("ten"))
    assert plain < 3
    assert 0.85 * nearest < ring < nearest < 18


def test_a_ring_of_everybody_is_nrand(lesson):
    lesson.says("60 members and a ring_radius of 30")
    ring, nearest = lesson.run("ring", ring_radius=30), lesson.run("nearest")
    assert np.array_equal(ring.members(40).x, nearest.members(40).x)
