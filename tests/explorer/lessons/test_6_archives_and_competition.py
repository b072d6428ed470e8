import numpy as np

from algorithms import Objective, count_optima, get_problem
from algorithms.core.events import Trials
from algorithms.optimizers.eode.archive import merge
from algorithms.optimizers.eode.events import Balanced, Clustered, Merged
from algorithms.optimizers.nsama.niches import inbreeding


def test_niches_are_pale_in_the_lowlands_and_on_the_summits(lesson):
    lesson.says("The niches in the lowlands are pale", "Pale again", "a slope still to climb")

    def shades(run, frames):
        """The mean height and the shade of every niche, as it was formed."""
        bred = [m for m in run.moments[frames] if m.events(Trials)]
        heights = [-m.events(Trials)[0].pool.cost[m.snapshot.details.rows] for m in bred]
        shade = np.concatenate([m.snapshot.details.inbreeding for m in bred])
        return np.reshape(heights, (-1, 5)).mean(axis=1), shade

    def pale_at_both_ends(run):
        first, first_shade = shades(run, slice(run.opening, run.opening + 1))
        height, shade = shades(run, slice(None))
        lowlands, summits = first_shade[first < 0.1].mean(), shade[height > 0.999].mean()
        return max(lowlands, summits) < 0.1 and height[shade == 1].max() < 0.999

    lesson.typically("niches", pale_at_both_ends)


def test_the_supporting_archive_is_free_and_no_summit_is_given_up(lesson):
    lesson.says("80 points cover the landscape, and a generation costs only 40", "never parents")
    run = lesson.run("niches")
    first = run.moments[run.opening]
    assert (len(first.snapshot.archive), len(first.snapshot.population)) == (40, 40)
    assert first.evaluations - run.moments[run.opening - 1].evaluations == 40
    assert max(trials.parents.max() for trials in run.events(Trials)) < 40
    lesson.says("no summit is given up")
    assert run.found == 3
    assert "lost" not in {milestone.kind for milestone in run.recording.milestones}


def test_competition_is_the_largest_gain(lesson):
    lesson.says("competition is the largest gain, and the local search adds little")
    competition, archive, local_search = np.diff([*map(np.mean, lesson.counts("ablation"))])
    assert competition > max(archive, local_search) + 1
    assert abs(local_search) < 2


def test_a_hill_that_is_offered_again_gets_no_second_entry(lesson):
    lesson.says("opens on the first cut", "equal in size", "by 40 steps of DE")
    shown = lesson.run("rounds")
    assert shown.moments[shown.opening].events(Clustered)
    balanced = next(m for m in shown.moments if m.events(Balanced))
    assert len({*np.unique(balanced.snapshot.species, return_counts=True)[1]}) == 1
    assert max(m.snapshot.details.inner_generation for m in shown.moments) == 40
    lesson.says("gets no second triangle", "the archive holds all four peaks", "but never lost")

    def remembers(run):
        second = [m for m in run.moments if m.events(Merged) and m.snapshot.details.generation == 2]
        again = [kind for m in second for kind in m.events(Merged)[0].outcomes if kind != "new"]
        hills = run.nearest_peak(second[-1].snapshot.archive.x)
        held = [count_optima(run.problem, m.snapshot.archive.x) for m in run.moments[::10]]
        final = count_optima(run.problem, run.moments[-1].snapshot.archive.x)
        return (
            len(again) >= 2 and len({*hills}) == len(hills) and held == sorted(held) and final == 4
        )

    lesson.typically("rounds", remembers, 4)


def test_the_worked_example_of_potential(lesson):
    lesson.says("8, 6, 6, 5, 5 and 9, 9, 9, 9, 9", "Subtract 10", "the ranking is reversed")
    niches = np.array([[8.0, 6, 6, 5, 5], [9, 9, 9, 9, 9]])
    for heights, chances in ((niches, [1, 0]), (niches - 10, [0, 1])):
        assert inbreeding(-heights.max(axis=1), heights.mean(axis=1), 0.0).tolist() == chances


def test_one_probe_takes_the_third_peak_for_the_first(lesson):
    lesson.says("equal peaks at x = 0.1, 0.3 and 0.5", "It is taken for the first")
    objective = Objective(get_problem("cec2013/F2"), 100)

    def at(*x):
        return objective.evaluate(np.array(x)[:, None])

    assert merge(objective, at(0.1), at(0.499))[1].outcomes == ("known",)
    assert merge(objective, at(0.1, 0.3), at(0.499))[1].outcomes == ("new",)
