"""Races, stories, landscapes of one's own, many dimensions, and links."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

from explorer.viewing.recording import Recording


def unit(recording, point):
    low, high = recording.problem.bounds.T
    return (point - low) / (high - low)


def test_a_race_is_locked_to_one_count_of_evaluations(explorer):
    explorer.open("algorithm=tdme&problem=cec2013/F4&budget=6000")
    for panes in (2, 3, 4):
        explorer.button("+ Race another algorithm").click()
        expect(explorer.root.locator(".nx-pane")).to_have_count(panes)
    expect(explorer.button("+ Race another algorithm")).to_have_count(0)
    expect(explorer.root.get_by_role("img", name="Optima found against")).to_have_count(1)
    explorer.ready().play_past(20)
    count = int(re.sub(r"\D", "", explorer.root.locator(".nx-position").inner_text()))
    lanes = [
        Recording(name, "cec2013/F4", 1, 6000).advance()
        for name in ("tdme", "crowding-de", "de-nrand-1", "de")
    ]
    captions = [lane.caption(lane.frame_at(count)) for lane in lanes]
    expect(explorer.root.locator(".nx-caption")).to_have_text(captions)
    explorer.button("Remove TDME").click()
    expect(explorer.root.locator(".nx-pane")).to_have_count(3)


def test_a_member_tells_how_it_came_to_be(explorer):
    run = Recording("crowding-de", "cec2013/F4", 1, None, {"population_size": 12}).advance(frames=4)
    trials = run.moments[3].snapshot.events[0]
    winner = trials.offspring.x[np.flatnonzero(trials.won)[-1]]
    explorer.open("algorithm=crowding-de&problem=cec2013/F4&p1.population_size=12&frame=3")
    before = explorer.marks()
    explorer.page.mouse.click(*explorer.pixel(*unit(run, winner)))
    why = explorer.root.get_by_role("region", name="Why?")
    for words in ("In frame 3", "won", "Value", "Base", "Difference", "Rival"):
        expect(why).to_contain_text(words)
    assert explorer.marks() != before


def test_a_ghost_tells_its_story_and_its_optimum_jumps_to_when_it_was_found(explorer):
    run = Recording("tdme", "cec2013/F11", 1).advance()
    frame = next(i for i, m in enumerate(run.moments) if len(m.snapshot.details.ghost_entries))
    ghost = run.moments[frame].snapshot.details.seeds[-1]
    explorer.open(f"frame={frame}&off=probes,population")
    explorer.page.mouse.click(*explorer.pixel(*unit(run, ghost)))
    why = explorer.root.get_by_role("region", name="Why?")
    expect(why).to_contain_text("keeps the living away for 4 more cohorts")
    explorer.button("Also here: terminal point log").click()
    expect(why).to_contain_text(re.compile(r"Terminal point logSpecies \d+ converged here"))

    explorer.open(f"frame={frame}")
    missed = int(np.flatnonzero(~run.held(frame))[0])
    explorer.page.mouse.click(*explorer.pixel(*unit(run, run.problem.optima[missed])))
    changes = [m.frame for m in run.milestones if m.optimum == missed]
    explorer.expect_frame(max([f for f in changes if f <= frame], default=changes[0]))
    expect(why).to_contain_text(f"True optimum {missed + 1}")


def test_a_formula_plays_and_an_error_is_pointed_at(explorer):
    explorer.field("Problem").select_option("formula")
    expect(explorer.field("Formula")).to_be_visible()
    ground = explorer.ready().ground()
    explorer.type("Formula", "Sin(π×x1)^2 − sqrt(y)")
    expect(explorer.page).to_have_url(re.compile("formula=Sin"))
    assert explorer.ready().ground() != ground
    explorer.play_past(2)
    explorer.type("Formula", "x + <b>y</b>")
    expect(explorer.message.locator("mark")).to_have_text("<")
    expect(explorer.message.locator("b")).to_have_count(0)
    expect(explorer.field("Formula")).to_have_value("x + <b>y</b>")


def test_peaks_are_placed_moved_reshaped_and_removed(explorer):
    explorer.open("problem=peaks&peaks=0.2,0.2,1,0.1&budget=2000")

    def expect_peak(part, about):
        pattern = re.compile(
            "|".join(f"^{re.escape(f'{about + e:g}')}$" for e in np.arange(-4, 5) / 1000)
        )
        expect(explorer.field(f"Peak 2 {part}")).to_have_value(pattern)
        explorer.ready()

    explorer.page.mouse.click(*explorer.pixel(0.7, 0.7))
    expect_peak("x", 0.7)
    expect(explorer.root).to_contain_text("2 global optima")
    explorer.drag((0.7, 0.7), (0.5, 0.7))
    expect_peak("x", 0.5)
    explorer.drag((0.58, 0.7), (0.7, 0.7))
    expect_peak("width", 0.2)
    explorer.type("Peak 2 height", "0.5")
    expect(explorer.root).to_contain_text("1 global optimum")
    explorer.button("Remove peak 1").click()
    expect(explorer.field("Peak 2 x")).to_have_count(0)


def test_many_dimensions_are_a_labelled_projection(explorer):
    explorer.open("problem=cec2013/F20&budget=20000&frame=5")
    expect(explorer.root).to_contain_text("20D, projected onto")
    expect(explorer.root.get_by_role("img", name="When each optimum was held")).to_be_visible()
    parallel = explorer.root.get_by_role("img", name="Parallel coordinates")
    lines, marks = parallel.evaluate("c => c.toDataURL()"), explorer.marks()
    explorer.field("Vertical variable").select_option("6")
    expect(explorer.page).to_have_url(re.compile("axes=1,7.*frame=5"))
    assert explorer.ready().marks() != marks
    explorer.play_past(8)
    assert parallel.evaluate("c => c.toDataURL()") != lines


def test_a_link_holds_the_whole_state_and_may_hide_the_controls(explorer, visit, player):
    explorer.open("algorithm=de-inrand-1r&problem=inrand/f2&seed=7&budget=9000&p1.ring_radius=2")
    explorer.field("Losing trials").check()
    explorer.button("Zoom in").click()
    explorer.play_past(4)
    expect(explorer.page).to_have_url(
        re.compile(rf"seed=7.*frame={explorer.frame}&zoom=.*on=losers")
    )
    explorer.root.get_by_text("Share", exact=True).click()
    explorer.field("Hide the set-up from whoever opens it").check()

    student = player(visit(explorer.field("Link to this moment").input_value())).ready()
    assert student.frame == explorer.frame
    assert student.marks() == explorer.marks()
    expect(student.field("Algorithm")).to_have_count(0)
    expect(student.button("Play")).to_be_visible()
    explorer.field("Hide the set-up from whoever opens it").uncheck()


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ("algorithm=tdmee", "Did you mean 'tdme'"),
        ("algorithm=<img src=x onerror=alert(1)>", "Unknown algorithm"),
        ("problem=formula&formula=__import__('os')", ""),
        ("algorithm=de&p1.population_size=1e9", "at most 20,000"),
        ("%%%", "name=value"),
    ],
)
def test_a_broken_link_gives_a_message_and_the_defaults(explorer_page, link, cause):
    explorer = explorer_page.open("algorithm=de&problem=cec2013/F1&budget=500").open(link)
    expect(explorer.message).to_contain_text("here are the defaults")
    expect(explorer.message).to_contain_text(cause)
    expect(explorer.message.locator("img")).to_have_count(0)
    expect(explorer.field("Problem")).to_have_value("cec2013/F11")
