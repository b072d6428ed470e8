"""3D and the colour bar."""

import re

import pytest
from playwright.sync_api import expect

from explorer.cli import main
from tests.browser.firefox import firefox  # noqa: F401

# Where on the page one of the pixels that the marks cover is.
MARKS = """canvas => {
    const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const { left, top } = canvas.getBoundingClientRect();
    const found = [];
    for (let i = 0; i < data.length / 4; i++) if (data[4 * i + 3] === 255) found.push(i);
    const at = found[found.length >> 1];
    return [left + at % width, top + Math.floor(at / width)];
}"""


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    def save(problem, *options):
        path = tmp_path_factory.mktemp("relief") / "run.html"
        assert main(["export", "de", problem, "--budget", "600", "--out", str(path), *options]) == 0
        return path.as_uri()

    return save


def test_the_surface_turns_zooms_plays_and_answers(saved, visit, player):
    page = visit(saved("cec2013/F4"), reduced_motion="reduce")
    explorer, seen = player(page).ready(), []

    def look():
        expect(explorer.root.locator("[data-sharp]")).to_be_attached()
        seen.append((explorer.ground(), explorer.marks()))

    expect(explorer.root.get_by_role("img", name="from f = −1986 to 200.")).to_be_visible()
    expect(explorer.root.get_by_text("Higher is better")).to_be_visible()
    look()
    explorer.button("3D").click()
    look()
    explorer.drag((0.5, 0.5), (0.7, 0.4))
    look()
    for key in "j+":
        page.keyboard.press(key)
        look()
    assert all(len(set(pictures)) == 5 for pictures in zip(*seen, strict=True))

    page.keyboard.press("0")
    for layer in ("Optimum found", "Optimum missed"):
        explorer.field(layer).uncheck()
    look()
    page.mouse.click(*explorer.picture.evaluate(MARKS))
    expect(explorer.root.get_by_text("Member ").first).to_be_visible()
    explorer.play_past(2)
    look()
    assert seen[-1][0] == seen[3][0]
    assert seen[-1][1] != seen[-2][1]


def test_a_link_holds_the_camera_and_peaks_are_placed_on_the_surface(explorer):
    explorer.open("algorithm=de,tdme&problem=cec2013/F4&budget=300&camera=-50,35")
    expect(explorer.root.locator(".nx-relief")).to_have_count(2)
    explorer.page.keyboard.press("k")
    explorer.page.wait_for_function("location.hash.includes('camera=-50,40')")

    explorer.open("algorithm=de&problem=peaks&peaks=0.2,0.2,1,0.05&budget=300&camera=90,90")
    explorer.page.mouse.click(*explorer.pixel(0.5, 0.3))  # from the east, nearer is a greater x
    expect(explorer.field("Peak 2 x")).to_have_value(re.compile(r"^0\.[789]"))
    assert float(explorer.field("Peak 2 y").input_value()) == pytest.approx(0.5, abs=0.01)
    expect(explorer.button("3D")).to_have_attribute("aria-pressed", "true")
    explorer.open("algorithm=de&problem=cec2013/F2&budget=300&camera=30,40")
    expect(explorer.button("3D")).to_have_count(0)
    expect(explorer.root.locator(".nx-relief")).to_have_count(0)


def test_the_surface_turns_in_firefox(saved, firefox):  # noqa: F811
    ground = "document.querySelector('.nx-relief[data-sharp] canvas')"
    firefox.goto(saved("cec2013/F4", "--3d"))
    firefox.wait(f"document.querySelector('[data-frame] [data-ground]') && {ground}")
    middle = f"(c => c.getContext('2d').getImageData(c.width / 2, c.height / 2, 1, 1))({ground})"
    assert firefox.evaluate(f"{middle}.data[3]") == 255
    firefox.evaluate(f"void (window.before = {ground}.toDataURL())")
    firefox.type("jj")
    firefox.wait(f"{ground}.toDataURL() !== window.before")
