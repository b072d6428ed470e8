"""The built site, as students use it. Python takes seconds to start, so each test does much."""

import html
import re

from playwright.sync_api import expect

from explorer.player.session import Session
from tests.browser.firefox import launch
from tests.browser.static_site import built, host  # noqa: F401

# ruff: noqa: F811

STILL = {"reduced_motion": "reduce"}
DE = "algorithm=de&problem=cec2013/F4&budget=2000&seed=7&frame=12"
MINE = """from algorithms import Snapshot, register
def still(objective, rng, params):
    print("hello from", objective.dimension)
    while not objective.exhausted:
        yield Snapshot("again", objective.sample(500, rng))
register("mine", still, title="Dice <b>")
"""


def compiled(link, kind, **arguments):
    session = Session()
    session.open(link)
    session.runs.lanes[0].advance(frames=60)
    return session.answer(kind, arguments)[0]


def test_recorded_runs_play_and_explain_themselves_without_python(host, visit, player):
    page = visit(f"{host.url}course/", **STILL)
    explorer = player(page).ready()
    assert sum(size for _, size in host.sent) < 1e6
    opening = explorer.frame
    explorer.button("Explain the next point").click()
    expect(explorer.root.locator(".nx-story")).to_contain_text("Position")
    page.keyboard.press("Escape")
    explorer.button("Slow motion").click()
    expect(explorer.root.locator(".nx-panel")).to_contain_text(re.compile(r"\d"))
    explorer.button("Slow motion").click()
    explorer.open("frame=40")
    expect(explorer.caption).to_have_text(
        compiled("", "frames", lane=0, indices=[40])["frames"][0]["caption"]
    )
    assert opening != 40
    explorer.open("frame=40&camera=30,40")
    expect(explorer.button("3D")).to_have_attribute("aria-pressed", "true")
    explorer.open("frame=40")

    explorer.root.get_by_text("Share", exact=True).click()
    expect(explorer.field("Last frame of the loop")).to_have_value("100")
    explorer.field("Last frame of the loop").fill("7")
    expect(explorer.button("Copy iframe")).to_be_disabled()
    explorer.field("Last frame of the loop").fill("43")
    expect(explorer.button("PNG")).to_have_count(0)
    code = explorer.field("Code of the iframe").input_value()
    assert html.unescape(code).startswith(f'<iframe src="{host.url}course/embed.html#')
    slides = visit(host.url)
    slides.set_content(code)
    seen = (
        slides.frame_locator("iframe")
        .locator(".nx[data-frame]")
        .evaluate(
            """root => new Promise(done => {
            const seen = [];
            new MutationObserver(() => seen.push(+root.dataset.frame) > 8 && done(seen))
                .observe(root, { attributeFilter: ["data-frame"] });
        })"""
        )
    )
    assert {*seen} == {40, 41, 42, 43}

    page.get_by_role("link", name="Results").click()
    page.get_by_role("navigation", name="Papers").get_by_role("button", name="EODE").click()
    page.get_by_role("button", name="Table 9").click()
    cell = page.get_by_role("region", name="Table 9").get_by_role("link").first
    assert cell.evaluate("link => link.href").startswith(f"{host.url}course/#v=1&algorithm=eode")
    assert not host.pythons()


def test_a_new_run_is_computed_in_the_browser_and_later_with_no_network(host, visit, player):
    page = visit(f"{host.url}course/#{DE}", **STILL)
    expect(page.get_by_text(re.compile("(Fetching|Starting) Python"))).to_be_visible()
    explorer = player(page).ready()
    caption = compiled(DE, "frames", lane=0, indices=[12])["frames"][0]["caption"]
    expect(explorer.caption).to_have_text(caption)

    explorer.open("problem=formula&budget=500")
    explorer.type("Formula", "x + @")
    expect(explorer.message.locator("mark")).to_have_text("@")

    # A frame whose stories were not recorded.
    explorer.open("frame=9")
    expect(explorer.root).to_have_attribute("data-source", "recorded")
    explorer.button("Explain the next point").click()
    expect(explorer.root.locator(".nx-story")).to_contain_text("Position")
    expect(explorer.root).to_have_attribute("data-source", "recorded")

    kept = "caches.match(new URL('lessons/my-lesson.html', location).href).then(Boolean)"
    while not page.evaluate(kept):
        page.wait_for_timeout(200)
    assert host.pythons() == 1
    host.stop()
    page.goto(f"{host.url}course/lessons/my-lesson.html")
    figure = player(page).ready()  # its recording was never fetched
    expect(figure.root).to_have_attribute("data-source", "live")
    figure.expect_frame(2)
    page.get_by_label("Probes").fill("3")
    expect(page.locator(".nx-verdict")).to_contain_text("of 3 fell below")


def test_a_students_algorithm_runs_in_the_race_and_can_be_stopped(host, built, visit, player):
    (lesson,) = built.glob("course/lessons/*write-your-own.html")
    page = visit(f"{host.url}course/lessons/{lesson.name}#code=print(1)")
    editor = page.get_by_role("region", name="Editor")
    field, status = editor.get_by_role("textbox"), editor.get_by_role("status")
    original = field.input_value()
    assert "def hermits" in original
    expect(page.locator(".nx-question canvas").first).to_be_attached()
    verdict = page.locator(".nx-report .nx-summary").inner_text()

    def run(code):
        field.fill(code)
        field.press("Control+Enter")

    run("print('in the loop')\nwhile True: pass")
    expect(editor).to_contain_text("in the loop")
    editor.get_by_role("button", name="Stop").click()
    expect(status).to_contain_text("Stopped")
    run("def broken(:")
    expect(status).to_contain_text("line 1: SyntaxError")
    run(MINE.replace("500", "size"))
    expect(status).to_contain_text("line 5: NameError")
    run(MINE)
    expect(status).to_contain_text("Dice <b> runs")
    expect(editor).to_contain_text("hello from 2")
    race = page.locator(".nx[data-lanes='4'][data-source=live][data-frame]")
    expect(race).to_contain_text("Dice <b>")
    expect(race).to_contain_text("TDME")
    expect(page.get_by_text("This is of your code.")).to_be_attached()
    expect(page.locator(".nx-report .nx-summary")).not_to_have_text(verdict)
    page.get_by_role("button", name="Run with my code").click()
    page.locator(".nx-outcome").get_by_role("button", name="Stop").click()
    expect(page.get_by_text("This is still of the lesson's code")).to_contain_text("topped")

    page.reload()
    expect(field).to_have_value(MINE)
    expect(player(page).ready().root).to_have_attribute("data-source", "recorded")
    editor.get_by_role("button", name="Reset").click()
    expect(field).to_have_value(original)
    editor.get_by_role("button", name="Undo reset").click()
    expect(field).to_have_value(MINE)


def test_a_teachers_lesson_on_a_site_of_recordings_has_nothing_dead(host, built, visit, player):
    page = visit(f"{host.url}recorded/lessons/", viewport={"width": 360, "height": 700})
    page.get_by_role("link", name="Mine &").click()
    figure = player(page).ready()
    expect(page.locator("main pre")).to_have_text("</script><b>text")
    expect(page.get_by_text("These controls need Python on a server")).to_be_attached()
    expect(page.get_by_role("link", name="Gone")).to_have_count(0)
    expect(figure.field("Seed")).to_have_count(0)
    expect(page.locator("main img")).to_have_count(2)
    for picture in page.locator("main img").all():
        assert picture.evaluate("image => image.decode().then(() => image.naturalWidth)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    figure.button("Explain the next point").click()
    expect(figure.root.locator(".nx-story")).to_contain_text("Position")
    figure.play_past(20)
    figure.button("Explain the next point").click()
    expect(figure.root.locator(".nx-story")).to_contain_text("has stories only for the frames")
    figure.button("Slow motion").click()
    expect(figure.root.locator(".nx-panel")).to_contain_text("the nearest that it has")

    page.get_by_role("link", name="Back", exact=True).click()
    explorer = player(page).ready()
    explorer.open(DE)
    expect(explorer.message).to_contain_text("has no recording of that")
    assert not host.pythons()
    for file in [*built.glob("course/**/*.html"), *built.glob("course/**/*.js")]:
        assert str(built) not in file.read_text("utf-8")


def test_firefox_plays_a_recording_and_computes_a_run(host, tmp_path):
    nowhere = {"network.dns.disabled": True}
    with launch(tmp_path, nowhere) as tab:
        tab.goto(f"{host.url}course/#frame=5")
        tab.wait(
            "document.querySelector('.nx[data-frame=\"5\"][data-source=recorded] [data-ground]')"
        )
        tab.evaluate(f"location.hash = '{DE}'")
        tab.wait("document.querySelector('.nx[data-frame=\"12\"][data-source=live] [data-ground]')")
        caption = compiled(DE, "frames", lane=0, indices=[12])["frames"][0]["caption"]
        assert tab.evaluate("document.querySelector('.nx-caption').textContent") == caption
        asked = tab.evaluate("performance.getEntriesByType('resource').map(({name}) => name)")
        assert asked
        assert all(name.startswith(f"{host.url}course/") for name in asked)
