"""A first visit, small and large screens, waits, and accessibility."""

import os
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

AXE = Path(__file__).parents[2] / "node_modules" / "axe-core" / "axe.min.js"
RACE = "algorithm=tdme,de,nsama,eode&problem=cec2013/F4&budget=3000&evaluations=1500"
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True}


def test_a_first_visit_is_playing_with_a_tour_that_is_shown_once(site, visit, player):
    explorer = player(visit(site.url)).ready()
    expect(explorer.button("Pause")).to_be_visible()
    explorer.play_past(explorer.frame + 1)
    tour = explorer.root.get_by_role("region", name="Tour")
    for stop, button in enumerate(("Next", "Next", "Done"), start=1):
        expect(tour).to_contain_text(f"{stop} of 3")
        explorer.button(button).click()
    expect(tour).to_have_count(0)
    explorer.page.goto(site.url)
    expect(explorer.ready().button("Pause")).to_be_visible()
    expect(tour).to_have_count(0)


def test_a_phone_with_reduced_motion_gets_a_telling_still_that_fits(site, visit, player):
    explorer = player(visit(site.url, reduced_motion="reduce", **PHONE)).ready()
    found = explorer.root.get_by_role("heading", name="Optima found")
    expect(found).to_contain_text(re.compile("[456] of 6"))
    expect(explorer.button("Play")).to_be_visible()
    explorer.button("Close the tour").tap()

    touch = explorer.page.context.new_cdp_session(explorer.page)
    for kind, gap in [("touchStart", 0.1), ("touchMove", 0.2), ("touchEnd", None)]:
        spots = [explorer.pixel(0.5 + side * gap, 0.5) for side in (-1, 1)] if gap else []
        points = [{"x": x, "y": y} for x, y in spots]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    expect(explorer.page).to_have_url(re.compile("zoom="))

    for link in ("frame=9", RACE, "problem=cec2013/F14&budget=500", "problem=peaks&budget=500"):
        explorer.open(link)
        assert explorer.root.evaluate("root => root.scrollWidth") <= 360, link
        row = [explorer.button("Play"), explorer.button("Next event"), explorer.field("Speed")]
        assert len({control.bounding_box()["y"] for control in row}) == 1, link


def test_a_race_fills_a_projector_and_keeps_its_legend_short(explorer):
    explorer.page.set_viewport_size({"width": 1920, "height": 1080})
    try:
        explorer.open("algorithm=tdme,nsama&problem=cec2013/F4&budget=3000")
        assert explorer.pixel(1, 0)[0] - explorer.pixel(0, 0)[0] > 600
        expect(explorer.field("Ghost seeds")).to_be_hidden()
        explorer.root.get_by_text("TDME's own").click()
        expect(explorer.field("Ghost seeds")).to_be_visible()
    finally:
        explorer.page.set_viewport_size({"width": 1280, "height": 720})


def test_a_long_wait_shows_how_far_it_has_come(explorer):
    far = "algorithm=crowding-de&problem=cec2013/F20&budget=2e6&evaluations=2e6"
    explorer.page.evaluate("link => { location.hash = link }", far)
    bar = explorer.root.get_by_role("progressbar", name=re.compile(r"Running: [1-9][\d,]* eval"))
    expect(bar).to_have_attribute("value", re.compile(r"^0\.\d+"))
    explorer.open("budget=500")
    expect(explorer.root.get_by_role("progressbar")).to_be_hidden()


def test_axe_finds_nothing_serious(explorer):
    if not AXE.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Run `npm install` for axe-core.")
    page, faults = explorer.page, []
    page.evaluate(AXE.read_text(encoding="utf-8"))
    for link in ("frame=9", RACE, "problem=cec2013/F14&budget=500", "problem=peaks&budget=500"):
        explorer.open(link)
        page.keyboard.press(".")
        explorer.root.evaluate("r => r.querySelectorAll('details').forEach(d => d.open = true)")
        found = page.evaluate("axe.run({ resultTypes: ['violations'] })")["violations"]
        faults += [
            (link, fault["id"], [node["html"][:120] for node in fault["nodes"][:3]])
            for fault in found
            if fault["impact"] in ("serious", "critical")
        ]
        explorer.root.evaluate("r => r.querySelectorAll('details').forEach(d => d.open = false)")
        page.get_by_label("Switch between light and dark").click()  # each theme has two turns
    assert not faults
