"""Single pictures: exported frames, and screenshots of the served pages."""

import io

from PIL import Image
from playwright.sync_api import Page

from benchmarks.browsing import PICTURE, RECORDED
from explorer.drawing.frame import visible
from explorer.export import Choice, export
from explorer.viewing.links import read_link
from explorer.viewing.runs import ViewedRuns

FRAMES = {  # algorithm, problem, frame and added layers, as the line under each picture says
    "tdme.png": ("tdme", "cec2013/F11", 745),
    "eode.png": ("eode", "cec2013/F4", 1),
    "nsama.png": ("nsama", "cec2013/F4", 3),
    "iwo-delta-de.png": ("iwo-delta-de", "iwo/f8", 65),
    "de-inrand.png": ("de-inrand-1r", "inrand/f2", 12, "links"),
    "echo.png": ("echo", "cec2013/F7", 41),
    "hillvallea.png": ("hillvallea", "cec2013/F4", 1),
}


def small(png: bytes) -> bytes:
    content = io.BytesIO()
    image = Image.open(io.BytesIO(png)).convert("RGB")
    image.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1).save(content, "PNG", optimize=True)
    return content.getvalue()


def exported(algorithm: str, problem: str, frame: int, *added: str) -> bytes:
    runs = ViewedRuns(read_link(f"algorithm={algorithm}&problem={problem}"))
    usual = [layer.key for layer in visible(runs.lanes[0], None)]
    return small(export(runs, "png", Choice([frame], [*usual, *added], dpi=120))[1])


def settle(page: Page) -> None:
    """Wait until the run is recorded, and the ground is as sharp as it will get."""
    page.wait_for_function(f"{RECORDED} && {PICTURE}")
    page.wait_for_timeout(300)  # a camera that has moved asks for its ground after a rest
    page.wait_for_selector(".nx-waiting", state="hidden")
    page.wait_for_function("!document.querySelector('.nx-relief:not([data-sharp])')")


def slow_motion(page: Page, site: str) -> bytes:
    page.goto(f"{site}#algorithm=de-inrand-1r&problem=cec2013/F4&frame=3&slow=4")
    page.wait_for_selector(".nx[data-slow]")
    settle(page)
    return small(page.screenshot())


def lesson(page: Page, site: str) -> bytes:
    page.set_viewport_size({"width": 980, "height": 900})
    page.goto(f"{site}lessons/4-same-hill-or-not")
    figure = page.locator(".nx", has_text="3 species")
    question = page.locator("blockquote", has_text="Drag the worst point")
    settle(page)
    figure.scroll_into_view_if_needed()
    top, box = question.bounding_box()["y"] - 16, figure.bounding_box()
    height = box["y"] + box["height"] + 16 - top
    return small(page.screenshot(clip={"x": 0, "y": top, "width": 980, "height": height}))


def results(page: Page, site: str) -> bytes:
    page.set_viewport_size({"width": 1280, "height": 900})
    page.goto(f"{site}results#table=tdme/Table+2")
    page.get_by_role("region", name="Table 2").wait_for()
    return small(page.screenshot())
