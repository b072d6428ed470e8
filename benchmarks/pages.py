"""In the browser: the first picture, a new run, and what a matplotlib player manages."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import nbformat
from playwright.sync_api import Browser

from benchmarks.browsing import PICTURE, RECORDED, SERVE, chromium, leave, new_page, server
from benchmarks.measuring import Row

EMPTY_WIDGET = """
import anywidget
class Empty(anywidget.AnyWidget):
    _esm = "export default { render({ el }) { el.id = 'empty'; } }"
Empty()
"""

MATPLOTLIB_PLAYER = """
import ipywidgets, matplotlib.pyplot as plt, numpy as np
play, output = ipywidgets.Play(max=10_000, interval=16), ipywidgets.Output()
across = np.linspace(0, 10, 100)
def draw(change):
    with output:
        output.clear_output(wait=True)
        plt.contourf(across, across, np.sin(across) + np.sin(across[:, None]), 14)
        plt.scatter(*np.random.default_rng().uniform(0, 10, (2, 2000)), s=8)
        plt.show()
play.observe(draw, "value")
ipywidgets.VBox([play, output])
"""

COUNT_IMAGES = """async seconds => {
    const images = new Set();
    new MutationObserver(() => images.add(document.querySelector("img")?.src))
        .observe(document.body, { childList: true, subtree: true });
    await new Promise(resume => setTimeout(resume, 1000 * seconds));
    return images.size / seconds;
}"""

CHANGE = """async ([name, value]) => {
    const root = document.querySelector(".nx");
    const control = root.querySelector(`[name=${name}]`);
    const start = performance.now();
    delete root.dataset.frame;
    control.value = value;
    control.dispatchEvent(new Event("change"));
    do await new Promise(requestAnimationFrame);
    while (!(root.dataset.frame && root.querySelector("[data-ground]")));
    return (performance.now() - start) / 1000;
}"""

CHANGES = (
    *(("algorithm0", name) for name in ("eode", "nsama", "iwo-delta-de", "de-inrand-1r", "tdme")),
    *(("problem", f"cec2013/{name}") for name in ("F6", "F2", "F13", "F20")),
    ("seed", "2"),
)


def stock_voila(folder: str, source: str) -> tuple[str, ...]:
    path = Path(folder) / "peer.ipynb"
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)], metadata=kernel)
    nbformat.write(notebook, path)
    return "voila", str(path), "--Voila.ip=127.0.0.1"


def loading(browser: Browser, url: str, shown: str) -> float:
    """The median of five visits, each with an empty browser cache."""
    times = []
    for _ in range(5):
        page = new_page(browser)
        start = time.perf_counter()
        page.goto(url, wait_until="commit")
        page.wait_for_function(shown)
        times.append(time.perf_counter() - start)
        leave(page)
        time.sleep(1.5)
    return median(times)


def measure() -> Iterator[Row]:
    with chromium() as browser, tempfile.TemporaryDirectory() as folder:
        with server(*stock_voila(folder, EMPTY_WIDGET)) as (url, _):
            empty = loading(browser, url, "document.getElementById('empty')")
        with server(*stock_voila(folder, MATPLOTLIB_PLAYER)) as (url, _):
            page = new_page(browser)
            page.goto(url)
            page.locator(".widget-play button").first.dispatch_event("click")
            page.wait_for_selector("img")
            peer_rate = page.evaluate(COUNT_IMAGES, 4)
            leave(page)

        with server(*SERVE) as (url, _):
            ours = loading(browser, url, PICTURE)
            work = f"First picture, {ours:.2g} s: against an empty anywidget page, {empty:.2g} s"
            yield Row(work, ours / empty, None, 1.5)
            page = new_page(browser)
            page.goto(url)
            times = {}
            for name, value in CHANGES:
                page.wait_for_function(RECORDED)
                page.wait_for_timeout(1000)
                times[value] = page.evaluate(CHANGE, [name, value])
            slowest = max(times, key=times.__getitem__)
            work = f"New algorithm, problem or seed, to its picture; slowest: `{slowest}`"
            yield Row(work, times[slowest], None, 0.5, " s")
            yield Row("Play + Output + matplotlib, 2,000 points", peer_rate, unit=" frames/s")
            leave(page)
