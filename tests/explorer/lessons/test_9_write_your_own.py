import numpy as np

from explorer.lessons import check


def test_it_is_twenty_lines_and_the_served_page_shows_them(lesson):
    lesson.says("Twenty lines")
    method = lesson.cells["method"]
    lines = [line.split() for line in method.source.splitlines() if line]
    assert len([words for words in lines if words[0] not in ("#", "import", "from")]) <= 20
    assert "show" in method.metadata.tags


def test_each_peak_keeps_one_hermit(lesson):
    lesson.says("All four peaks are found, but there are no heaps", "each peak keeps one hermit")

    def solitary(run):
        gaps = np.linalg.norm(run.members().x[:, None] - run.problem.optima, axis=2)
        return run.found == 4 and ((gaps < 0.3).sum(axis=0) == 1).all()

    lesson.typically("watch", solitary, 4)


def test_it_holds_its_own(lesson):
    lesson.says("Well ahead of Crowding DE and DE/nrand, and about level with TDME")
    shown = [run.found for run in lesson.race("race")]
    for own, crowding, nearest, tdme in (shown, map(np.mean, lesson.counts("ten"))):
        assert own > max(crowding, nearest) + 5
        assert abs(own - tdme) <= 4


def test_long_strides_lose_the_last_digits(lesson):
    lesson.says("still a hermit near each summit", "hardly any peak counts as found")

    def coarse(run):
        gaps = np.linalg.norm(run.members().x[:, None] - run.problem.optima, axis=2)
        return run.found <= 1 and gaps.min(axis=0).max() < 0.2

    lesson.typically("watch", coarse, 4, finest=1)


def test_shubert_defeats_it(lesson):
    lesson.says("almost none of the 18 optima, where TDME finds several")
    lesson.typically("shubert", lambda own, tdme: own.found <= 2 < 4 <= tdme.found, 4)


def test_without_solitude_the_peaks_are_lost(lesson):
    lesson.says("set elite to 60", "only a peak or two is left")
    lesson.typically("watch", lambda run: (run.crowds() > 0).sum() == run.found <= 2, 4, elite=60)


def test_an_edited_cell_replaces_the_method(lesson):
    lesson.says("change a line, run the cell again")
    lesson.edit("method", "np.argsort(-solitude)", "np.argsort(pool.cost)")
    assert lesson.run("watch").found <= 2


def test_the_check_says_what_the_prose_says(lesson):
    lesson.says("lacks one skill", "take out the clip", "draw from np.random in place of rng")
    assert "check" in lesson.cells["check"].metadata.tags
    assert [each.title for each in lesson.shown["check"].lacks] == [
        "Climbs fast in five dimensions"
    ]
    for old, new, rule in [
        (".clip(objective.low, objective.high)", "", "Stays in the box"),
        ("rng.normal", "np.random.normal", "Repeats with its seed"),
    ]:
        lesson.edit("method", old, new)
        assert [each.title for each in check("hermits").rules if not each.passed] == [rule]
