"""The explorer's controls, against the real Voila server."""

import re

import pytest
from playwright.sync_api import expect

from algorithms import list_algorithms
from algorithms.optimizers.tdme.events import Terminated
from explorer.viewing.recording import Recording

RUN = Recording("tdme", "cec2013/F11", 1, 200_000)

VIOLET_PIXELS = """canvas => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let i = 0; i < data.length; i += 4) {
        count += [0x91, 0x1a, 0x69].every((value, k) => Math.abs(data[i + k] - value) < 20);
    }
    return count;
}"""


@pytest.fixture
def explorer(explorer):
    """On the run that a first visit shows."""
    return explorer.open("speed=15")


def first_frame(condition):
    return next(i for i, moment in enumerate(RUN.advance().moments) if condition(moment))


def test_it_opens_on_tdme_and_f11_and_fits_a_projector(explorer):
    expect(explorer.field("Algorithm")).to_have_value("tdme")
    expect(explorer.field("Problem")).to_have_value("cec2013/F11")
    expect(explorer.caption).to_contain_text("one species of 24")
    assert explorer.page.evaluate("document.documentElement.scrollHeight <= innerHeight")
    for name in ("Play", "Step", "Back"):
        expect(explorer.button(name)).to_be_in_viewport(ratio=1)
    expect(explorer.field("Optimum missed")).to_be_in_viewport(ratio=1)


def test_play_changes_the_picture_and_back_restores_it(explorer):
    start = explorer.marks()
    explorer.play_past(3)
    paused, picture = explorer.frame, explorer.marks()
    assert picture != start
    explorer.button("Step").click()
    explorer.expect_frame(paused + 1)
    assert explorer.marks() != picture
    explorer.button("Back").click()
    explorer.expect_frame(paused)
    assert explorer.marks() == picture


@pytest.mark.parametrize(("speed", "stride"), [("60", 1), ("300", 5)])
def test_no_generation_is_dropped_unless_speed_is_asked_for(explorer, speed, stride):
    explorer.root.evaluate(
        """root => {
            window.watcher?.disconnect();
            window.seen = [];
            window.watcher = new MutationObserver(all => seen.push(...all.map(m => +m.oldValue)));
            watcher.observe(root, { attributeFilter: ["data-frame"], attributeOldValue: true });
        }"""
    )
    explorer.field("Speed").select_option(speed)
    explorer.play_past(120)
    seen = explorer.page.evaluate("seen")
    assert seen == list(range(0, len(seen) * stride, stride))
    assert seen[-1] >= 120


def test_ghosts_appear_and_their_switch_hides_them(explorer):
    explorer.field("Hill-valley probes").uncheck()  # they are violet too
    assert explorer.picture.evaluate(VIOLET_PIXELS) == 0
    twice = first_frame(lambda m: any(e.ghost_lifetime for e in m.events(Terminated)))
    explorer.open(f"frame={twice}")
    expect(explorer.caption).to_contain_text("which now becomes a ghost seed for 4 cohorts")
    haunted = first_frame(lambda m: len(m.snapshot.details.ghost_entries))
    explorer.open(f"frame={haunted}&off=probes")
    assert explorer.picture.evaluate(VIOLET_PIXELS) > 50
    explorer.field("Ghost seeds").uncheck()
    assert explorer.picture.evaluate(VIOLET_PIXELS) == 0


def test_the_scrubber_and_the_event_buttons_move_the_charts_too(explorer):
    events = sorted({milestone.frame for milestone in RUN.advance().milestones})
    cursor = explorer.root.locator(".nx-cursor").first
    start = cursor.bounding_box()["x"]
    for button, frame in [("Next", events[1]), ("Next", events[2]), ("Previous", events[1])]:
        explorer.button(f"{button} event").click()
        explorer.expect_frame(frame)
    explorer.field("Position in the run").fill("100000")
    explorer.expect_frame(len(RUN) - 1)
    expect(explorer.root.get_by_role("heading", name="Optima found")).to_contain_text("6 of 6")
    assert cursor.bounding_box()["x"] > start + 100


def test_the_lit_lines_of_code_follow_the_frame(explorer):
    lit = explorer.root.locator(".nx-code [aria-current]")
    expect(lit).to_contain_text("Fill each living seed's territory")
    explorer.button("Step").click()
    expect(lit).to_contain_text("Keep the better of u and x")


def test_changing_the_problem_the_algorithm_and_a_parameter(explorer):
    ground = explorer.ground()
    explorer.field("Problem").select_option("cec2013/F4")
    expect(explorer.picture).to_have_attribute("aria-label", "TDME on Himmelblau, 2D")
    assert explorer.ready().ground() != ground
    explorer.field("Algorithm").select_option("crowding-de")
    expect(explorer.caption).to_contain_text("100 members")
    explorer.root.get_by_text("Parameters", exact=True).click()
    explorer.type("Population size", "30")
    expect(explorer.caption).to_contain_text("30 members")
    explorer.type("Budget", "3e2")
    expect(explorer.root).to_have_attribute("data-recorded", "10")
    explorer.root.get_by_text("Parameters (1 changed)").click()


def test_a_bad_value_is_named_and_loses_nothing(explorer):
    explorer.play_past(1)
    frame = explorer.frame
    explorer.type("Budget", "lots")
    expect(explorer.message).to_contain_text("budget must be a number, not 'lots'")
    expect(explorer.field("Budget")).to_have_value("lots")
    explorer.type("Budget", "1e9")
    expect(explorer.message).to_contain_text("at most 2,000,000")
    explorer.button("Step").click()
    explorer.expect_frame(frame + 1)


def test_a_lost_request_is_sent_again(explorer):
    explorer.page.evaluate(
        """() => {
            const { send } = WebSocket.prototype;
            WebSocket.prototype.send = () => { WebSocket.prototype.send = send; };
        }"""
    )
    explorer.field("Problem").select_option("cec2013/F4")
    expect(explorer.picture).to_have_attribute("aria-label", "TDME on Himmelblau, 2D")


def test_zoom_and_pan_fetch_a_sharp_landscape(explorer):
    stage = explorer.root.locator(".nx-stage")
    explorer.button("Zoom in").click()
    expect(stage).to_have_attribute("data-ground", "0.25,0.75,0.25,0.75")
    explorer.drag((0.2, 0.5), (0.9, 0.5))
    expect(stage).to_have_attribute("data-ground", "0,0.5,0.25,0.75")
    explorer.page.mouse.wheel(0, -200)
    expect(stage).to_have_attribute("data-ground", re.compile(r"^0\.1"))


def test_the_keyboard_alone_will_do_and_captions_reach_a_screen_reader(explorer):
    keys = explorer.page.keyboard
    for key, frame in [("ArrowRight", 1), ("ArrowRight", 2), ("ArrowLeft", 1), ("Home", 0)]:
        keys.press(key)
        explorer.expect_frame(frame)
    keys.press("Space")
    expect(explorer.caption).to_have_attribute("aria-live", "off")
    keys.press("Space")
    expect(explorer.caption).to_have_attribute("aria-live", "polite")
    expect(explorer.root.get_by_role("status").first).to_contain_text("Cohort 1")
    keys.press(".")
    expect(explorer.root.get_by_role("region", name="Why?")).to_contain_text("member of species 1")

    explorer.field("Algorithm").focus()
    reached = set()
    for _ in range(50):
        keys.press("Tab")
        reached.add(
            explorer.page.evaluate(
                "document.activeElement.ariaLabel || document.activeElement.name"
            )
        )
    assert {
        "problem",
        "seed",
        "ghosts",
        "Zoom in",
        "Play",
        "Speed",
        "Position in the run",
    } <= reached


def test_light_and_dark(explorer):
    def look():
        paper = explorer.root.evaluate("root => getComputedStyle(root).backgroundColor")
        return paper, explorer.ground()

    light = look()
    switch = explorer.page.get_by_label("Switch between light and dark")
    switch.click()
    dark = look()
    switch.click()
    assert (light[0], dark[0]) == ("rgb(255, 255, 255)", "rgb(21, 27, 35)")
    assert dark[1] != light[1]


def test_a_tablet_has_the_picture_and_the_controls_in_view(explorer):
    explorer.page.set_viewport_size({"width": 768, "height": 1024})
    try:
        assert explorer.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        for control in (explorer.button("Play"), explorer.field("Problem"), explorer.picture):
            expect(control).to_be_in_viewport(ratio=1)
        assert explorer.picture.bounding_box()["width"] > 420
    finally:
        explorer.page.set_viewport_size({"width": 1280, "height": 720})


@pytest.mark.parametrize("problem", ["cec2013/F2", "cec2013/F4"])
def test_every_algorithm_plays(explorer_page, problem):
    for name in list_algorithms():
        explorer = explorer_page.open(f"algorithm={name}&problem={problem}&budget=5000&speed=60")
        start = explorer.marks()
        explorer.play_past(3)
        assert explorer.marks() != start, name
        assert not explorer.message.is_visible(), name
