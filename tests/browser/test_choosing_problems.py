"""The chooser of CEC 2026, and how a formula is shown."""

import re

from playwright.sync_api import expect


def test_a_problem_of_cec_2026_is_chosen_in_three_menus(explorer):
    explorer.open("algorithm=de&problem=cec2013/F4&budget=500")
    expect(explorer.field("Problem").locator("option[value^=cec2026]")).to_have_count(1)
    explorer.field("Problem").select_option("cec2026/F1-i1-2d")
    for label, name in [
        ("Function", "cec2026/F14-i1-2d"),
        ("Instance", "cec2026/F14-i7-2d"),
        ("Variables", "cec2026/F14-i7-5d"),
    ]:
        explorer.field(label).select_option(name)
        expect(explorer.field("Problem")).to_have_value(name)
    expect(explorer.root).to_contain_text("over 5 variables. It has 10 global optima")
    expect(explorer.page).to_have_url(re.compile("problem=cec2026/F14-i7-5d"))


def test_a_formula_is_typeset_as_it_was_read(explorer):
    reading = explorer.field("How the formula was read")
    expect(reading).to_be_hidden()
    explorer.open("algorithm=de&budget=500&problem=formula&formula=1/xy&bounds=1...5")
    above, below = (reading.locator("mfrac > *").nth(i).bounding_box() for i in (0, 1))
    assert above["y"] + above["height"] <= below["y"]
    expect(reading).to_contain_text("1≤x≤51≤y≤5")
    expect(reading).to_contain_text("1/xy is read as (1/x)*y")

    # Neither of these fits the other's old text.
    explorer.type("Bounds", "angle=0:pi")
    expect(explorer.message.locator("mark")).to_have_text("x")
    explorer.type("Formula", "cos(angle)")
    expect(reading).to_contain_text("0≤angle≤π")
    explorer.field("Goal").select_option("roots")
    expect(reading).to_contain_text("Solvecos(angle)=0")
    explorer.type("Bounds", "0:1?")
    expect(explorer.message.locator("mark")).to_have_text("?")


def test_the_roots_of_equations_are_listed(explorer):
    card, link = explorer.field("Roots"), "algorithm=de&budget=500&problem=formula&bounds=-9:9"
    explorer.open(f"{link}&formula=x^3-4x&goal=roots")
    expect(card.get_by_role("cell")).to_have_text(["−2", "0", "2"])
    explorer.open(f"{link}&formula=x^2%2B1&goal=roots")
    expect(card).to_contain_text("No root was found. The residual is least, 1,")
    explorer.open(f"{link}&formula=x^3-4x")
    expect(card).to_be_hidden()
