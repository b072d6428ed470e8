"""The Workbench, from its first sweep to a replay."""

import re

from playwright.sync_api import expect

from algorithms import count_optima, solve


def test_a_sweep_stops_and_its_runs_replay_by_mouse_and_by_keyboard(site, visit, player):
    page = visit(site.url.rstrip("/") + "/workbench", viewport={"width": 360, "height": 740})
    bench = page.locator(".nw")
    expect(bench).to_contain_text(re.compile(r"[1-9]\d* of 50 runs"))  # it starts by itself

    def sweep(**fields):
        for label, text in fields.items():
            page.get_by_label(label, exact=True).fill(text)
            page.get_by_label(label, exact=True).blur()
        bench.get_by_role("button", name="Run sweep").click()

    sweep(Values="5", Budget="2000000")
    expect(bench).to_contain_text("0 of 10 runs so far")
    bench.get_by_role("button", name="Stop").click()
    expect(bench).to_contain_text(re.compile(r"Stopped after \d of 10 runs"))
    sweep(Seeds="11")
    expect(bench.get_by_role("alert")).to_contain_text("at most 20,000,000 in all")
    sweep(Values="20, 80", Budget="8000", Seeds="3")
    expect(bench).to_contain_text("6 of 6 runs done")

    def replayed(size, seed):
        result = solve("de-nrand-1", "cec2013/F7", seed, 8000, population_size=size)
        found = count_optima("cec2013/F7", result.x)
        name = f"Population size {size}, seed {seed}: {found} of 36 optima"
        expect(bench.get_by_role("heading", name=name)).to_be_visible()
        expect(page.locator(".nx")).to_have_attribute("data-frame", re.compile(r"[1-9]"))  # plays
        player(page).pause()

    page.get_by_label("Run", exact=True).press("ArrowDown")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    replayed(20, 2)

    dot = bench.locator(".nw-chart use[style*=accent]").last  # as matplotlib drew it
    dot.click(force=True)
    title = bench.locator(".nw-replay > .widget-html")
    expect(title).to_contain_text("size 80")
    replayed(80, int(re.search(r"seed (\d)", title.inner_text())[1]))
    ring, drawn = bench.locator(".nw-ring").bounding_box(), dot.bounding_box()
    for start, size in (("x", "width"), ("y", "height")):
        assert abs(ring[start] + ring[size] / 2 - drawn[start] - drawn[size] / 2) < 1.5
    assert bench.evaluate("bench => bench.scrollWidth <= bench.clientWidth")
