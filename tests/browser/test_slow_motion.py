"""Slow motion, focus and gliding, as a viewer meets them."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from explorer.cli import main
from explorer.scene.words import number
from explorer.viewing.recording import Recording
from tests.browser.firefox import launch

AXE = Path(__file__).parents[2] / "node_modules" / "axe-core" / "axe.min.js"
RUN = "algorithm=de-inrand-1r&problem=cec2013/F4&budget=1000"


def recording():
    return Recording("de-inrand-1r", "cec2013/F4", 1, 1000).advance()


def panel(explorer):
    return explorer.root.get_by_role("region", name="Slow motion")


def test_the_keys_take_a_telling_trial_through_its_beats_and_on_to_the_next(explorer):
    explorer.open(RUN)
    slow, keyboard, run = panel(explorer), explorer.page.keyboard, recording()
    told, ground, pictures = run.slow_motion(0), explorer.ground(), set()
    keyboard.press("s")
    explorer.expect_frame(1)
    expect(slow).to_contain_text("That frame made no update")
    for beat in told.beats:
        expect(slow.locator(".nx-beat-text")).to_have_text(beat.text)
        expect(slow.locator("li[aria-current]")).to_have_text([run.scene.code[beat.line].text])
        if beat.key == "mutant":
            shown = slow.locator(".nx-vector").first.inner_text().replace("−", "-").split()
            assert [number(float(x), 3) for x in shown] == [number(x, 3) for x in beat.value("v")]
        pictures.add(explorer.marks())
        keyboard.press("ArrowRight")
    assert len(pictures) == len(told.beats)
    explorer.expect_frame(2)
    expect(slow.get_by_role("heading")).to_have_text(told.title)

    keyboard.press(".")
    expect(slow.get_by_role("heading")).to_have_text(run.slow_motion(2).title)
    keyboard.press("Escape")
    expect(slow).to_be_hidden()
    expect(explorer.page).to_have_url(re.compile(r"frame=2$"))
    explorer.page.wait_for_function(
        "([canvas, ground]) => canvas.previousSibling.toDataURL() === ground",
        arg=[explorer.picture.element_handle(), ground],
    )


def test_a_clicked_point_is_told_and_its_link_opens_on_the_same_beat(explorer):
    explorer.open(f"{RUN}&frame=3")
    point = recording().moments[3].snapshot.population.x[40]
    explorer.page.mouse.click(*explorer.pixel(*(point + 6) / 12))
    explorer.button("Slow motion").click()
    slow = panel(explorer)
    expect(slow.get_by_role("heading")).to_have_text("The trial of member 41")
    explorer.button("Rival").click()
    expect(explorer.page).to_have_url(re.compile(r"slow=[67],\w+,40"))
    link, words = explorer.page.url.partition("#")[2], slow.inner_text()
    explorer.open(RUN)
    expect(slow).to_be_hidden()
    explorer.open(link)
    expect(slow).to_have_text(words, use_inner_text=True)
    explorer.button("Play").click()
    expect(slow).to_be_hidden()

    explorer.open(f"{RUN}&frame=3&slow=1,population,100")
    expect(explorer.message).to_contain_text("That point is not in this frame")
    expect(slow).to_be_hidden()


def test_lines_appear_for_the_point_in_hand_and_steps_glide_unless_motion_is_reduced(explorer):
    explorer.open(f"{RUN}&frame=3")
    explorer.page.mouse.move(0, 0)
    bare, point = explorer.marks(), recording().moments[3].snapshot.population.x[40]
    explorer.page.mouse.move(*explorer.pixel(*(point + 6) / 12))
    assert explorer.marks() != bare
    explorer.page.mouse.move(0, 0)
    assert explorer.marks() == bare

    explorer.root.evaluate(
        """root => new MutationObserver(() => { root.glided = true; })
            .observe(root, { subtree: true, attributeFilter: ["data-gliding"] })"""
    )
    for frame, motion in enumerate(("reduce", "no-preference"), start=4):
        explorer.page.emulate_media(reduced_motion=motion)
        explorer.button("Step").click()
        explorer.expect_frame(frame)
        assert explorer.root.evaluate("root => Boolean(root.glided)") == (motion != "reduce")
    rested = explorer.marks()
    assert explorer.open(f"{RUN}&frame=5").marks() == rested


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    path = tmp_path_factory.mktemp("slow") / "run.html"
    arguments = ["de-inrand-1r", "cec2013/F4", "--budget", "1000", "--frame", "3"]
    assert main(["export", *arguments, "--seed", "1", "--out", str(path)]) == 0
    return path


def test_firefox_goes_through_the_beats(exported, tmp_path):
    with launch(tmp_path) as tab:
        tab.goto(exported.as_uri())
        tab.wait("document.querySelector('.nx')?.dataset.frame === '3'")
        tab.click(".nx-tools [title^='One update']")
        for beat in recording().slow_motion(3).beats:
            tab.wait(f"document.querySelector('.nx-slow').dataset.beat === '{beat.key}'")
            assert tab.evaluate("document.querySelector('.nx-beat-text').textContent") == beat.text
            tab.click(".nx-slow .nx-primary")


def test_an_exported_page_has_slow_motion_and_stories_on_a_phone(exported, visit, player):
    run = recording()
    phone = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "offline": True}
    saved = player(visit(exported.as_uri(), reduced_motion="reduce", **phone)).ready()
    saved.page.keyboard.press(".")
    expect(saved.root.locator(".nx-story")).to_contain_text("Position")
    saved.page.keyboard.press("Escape")
    saved.button("Slow motion").tap()
    if AXE.exists():
        saved.page.add_script_tag(path=AXE)
    for turn, beat in enumerate(run.slow_motion(3).beats):
        theme = ("light", "dark")[turn % 2]
        saved.page.emulate_media(color_scheme=theme)
        expect(saved.root).to_have_attribute("data-nx-theme", theme)
        saved.button(beat.title).tap()
        expect(saved.root.locator(".nx-beat-text")).to_have_text(beat.text)
        assert saved.page.evaluate("document.documentElement.scrollWidth") <= 360
        if AXE.exists():
            faults = saved.page.evaluate("axe.run('.nx-slow').then(found => found.violations)")
            assert not [fault for fault in faults if fault["impact"] in ("serious", "critical")]
    saved.button("Next update").tap()
    saved.expect_frame(4)
