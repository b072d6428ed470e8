"""The lessons as a reader meets them. What their figures show is tested in explorer/lessons."""

import pytest
from playwright.sync_api import expect

from explorer.lessons import ask


@pytest.fixture
def read(site, visit):
    def open_lesson(name, **options):
        page = visit(f"{site.url}lessons/{name}", **options)
        expect(page.locator(".nx").first).to_have_attribute("aria-busy", "false")
        return page

    return open_lesson


def test_a_reader_predicts_plays_looks_up_the_answer_and_goes_on(site, visit, player):
    page = visit(site.url + "lessons")
    expect(page.locator(".site-index-lessons strong").last).to_have_text("Optima repeat")
    page.get_by_role("link", name="One optimum is not enough").click()
    first, second = player(page, 0).ready(), player(page, 1).ready()
    assert first.frame == second.frame == 10
    expect(page.get_by_text("from explorer.lessons")).to_have_count(0)

    first.play_past(12)
    assert second.frame == 10
    assert "#" not in page.url  # figures share a page, so none may own its address

    answer = page.get_by_text("The hills are abandoned one after another")
    expect(answer).to_be_hidden()
    page.get_by_text("What happens").first.click()
    expect(answer).to_be_visible()

    first.type("Population size", "400")
    expect(first.root).to_contain_text("400 evaluations")
    following = page.get_by_role("link", name="Crowding and speciation")
    expect(following).to_have_attribute("href", "/lessons/2-crowding-and-speciation")


def test_questions_are_answered_by_touch_and_by_key(read, player):
    phone = {"viewport": {"width": 360, "height": 740}, "has_touch": True}
    page = read("1-one-is-not-enough", reduced_motion="reduce", **phone)
    place, hill = page.locator(".nx-question").nth(0), page.locator(".nx-question").nth(1)
    mutant = ask("mutant", "de", "cec2013/F4", frame=3).rounds[0].answer.right
    show, result = place.get_by_role("button", name="Show me"), place.get_by_role("status")
    picture = player(page)
    picture.picture = place.locator(".nx-picture")
    expect(show).to_be_disabled()
    picture.picture.scroll_into_view_if_needed()
    page.touchscreen.tap(*picture.pixel(*(mutant + 6) / 12))
    asked = picture.marks()
    show.tap()
    expect(result).to_contain_text("Right. The step is")
    assert picture.marks() != asked

    page.keyboard.press("Enter")
    expect(place).to_contain_text("2 of 3")
    expect(result).to_be_empty()
    for key in ["Shift+ArrowLeft"] * 6 + ["Shift+ArrowUp"] * 6:
        page.keyboard.press(key)
    expect(place).to_contain_text("Your guess is (−6, 6)")
    page.keyboard.press("Enter")
    expect(result).to_contain_text("Not there.")

    answer = ask("abandoned", "de", "cec2013/F4", frame=10).rounds[0].answer
    wrong = answer.options[answer.right - 1]
    picture.picture = hill.locator(".nx-picture")
    picture.picture.scroll_into_view_if_needed()
    page.touchscreen.tap(*picture.pixel(*(wrong.x + 6) / 12))
    expect(hill.get_by_role("radio", name=f"{wrong.label} {wrong.note}")).to_be_checked()
    hill.get_by_role("button", name="Show me").tap()
    expect(hill.get_by_role("status")).to_contain_text(f"Not {wrong.label}. Hill {answer.label} is")
    expect(hill.locator(".nx-note")).to_contain_text(f"{answer.label} 0")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_points_are_dragged_or_moved_by_key(read, player):
    page = read("4-same-hill-or-not")
    test, clustering = player(page, 0), player(page, 1)
    verdict = test.root.get_by_role("status")
    expect(verdict).to_contain_text("Different hills")
    test.picture.scroll_into_view_if_needed()
    test.drag((0.5, 0.84), (0.83, 0.8))
    expect(verdict).to_contain_text("Same hill")
    test.field("Probes").fill("2")
    expect(verdict).to_contain_text("Different hills")

    verdict = clustering.root.get_by_role("status")
    expect(verdict).to_contain_text("3 species")
    clustering.picture.focus()
    for key in ["Shift+ArrowRight"] * 12 + ["Shift+ArrowDown"] * 6:
        page.keyboard.press(key)
    expect(verdict).to_contain_text("Point 13 is at (1.00, 0.00)")
    expect(verdict).to_contain_text("4 species")
    clustering.button("Reset").click()
    expect(verdict).to_contain_text("3 species")


def test_an_algorithm_from_the_notebook_plays_and_races_on_a_tablet(read, player):
    page = read("9-write-your-own", viewport={"width": 768, "height": 1024})
    expect(page.get_by_text("def hermits")).to_be_visible()
    player(page, 0).ready().play_past(2)
    expect(page.get_by_text("Hermits keeps 8 of the 8 rules")).to_be_visible()
    race = player(page, 1).root
    expect(race.locator(".nx-picture")).to_have_count(4)
    expect(race).to_contain_text("Hermits")
    assert page.evaluate("document.documentElement.scrollWidth") == 768
