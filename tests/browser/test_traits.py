"""The player linked to other widgets, through a real kernel."""

import re
import socket
import sys

import nbformat
from playwright.sync_api import expect

CELL = """
import ipywidgets as w
from explorer import explore
player = explore("de", "cec2013/F4", budget=30000, frame=2)
player.frame = 4
frame, playing, told = w.IntText(description="At"), w.Checkbox(description="Going"), w.Label()
w.link((player, "frame"), (frame, "value"))
w.link((player, "playing"), (playing, "value"))
def tell(_):
    step, point = player.step, player.selected
    told.value = f"step {step.generation} of {len(step.population)}, {point and point['index']}."
player.observe(tell, ["step", "selected"])
choose = w.Button(description="Choose")
def both(_):
    player.frame, player.selected = 9, {"index": 3}
choose.on_click(both)
w.VBox([w.HBox([frame, playing, choose, told]), player])
"""


def test_traits_go_both_ways(start_server, visit, player, tmp_path):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CELL)])
    nbformat.write(notebook, tmp_path / "linked.ipynb")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    flags = (f"--port={port}", "--Voila.ip=127.0.0.1")
    server = start_server(
        tmp_path / "linked.ipynb", *flags, program=(sys.executable, "-m", "voila")
    )
    page = visit("about:blank")
    page.route(re.compile("^https:"), lambda route: route.abort())  # stock Voila's icons
    page.goto(server.url)
    explorer, at = player(page).ready(), page.get_by_label("At", exact=True)
    told = page.locator(".widget-label", has_text="step")
    explorer.expect_frame(4)
    explorer.button("Step").click()
    expect(at).to_have_value("5")
    at.fill("20")
    at.press("Enter")
    explorer.expect_frame(20)

    page.get_by_role("button", name="Choose").click()
    expect(explorer.root.locator(".nx-why")).to_have_attribute("data-telling", "")
    assert explorer.frame == 9
    explorer.button("Explain the next point").click()
    expect(told).to_have_text("step 9 of 100, 2.")

    page.get_by_label("Going").check()
    explorer.button("Pause").click()
    expect(page.get_by_label("Going")).not_to_be_checked()
    expect(at).to_have_value(str(explorer.frame))

    explorer.root.get_by_text("Parameters", exact=True).click()
    for size in (30, 40):  # the second run opens on the same frame as the first
        explorer.type("Population size", str(size))
        expect(told).to_have_text(f"step 0 of {size}, None.")
