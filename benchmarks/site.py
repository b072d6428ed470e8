"""The static site: its first picture against Voila's, its live runs, and what it costs its host.

It builds the whole site, which takes minutes. NICHING_SITE may name one that is built already.
"""

import contextlib
import os
import tempfile
import threading
import time
from collections.abc import Iterator
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import Browser, Page

from benchmarks.browsing import PICTURE, PLAY, SERVE, chromium, leave, new_page, server
from benchmarks.measuring import PAPERS, Row
from benchmarks.pages import CHANGE, loading
from explorer.site.build import build

LIVE = "document.querySelector('.nx[data-source=live][data-frame] [data-ground]')"
TO_THE_END = """async figure => {
    figure.scrollIntoView();
    const press = name => figure.querySelector(`[aria-label=${name}]`)?.click();
    const pause = () => new Promise(resume => setTimeout(resume, 200));
    while (!figure.querySelector("[data-frame]")) await pause();
    const speed = figure.querySelector("[aria-label=Speed]");
    speed.value = [...speed.options].map(({ value }) => +value).findLast(value => value <= 300);
    speed.dispatchEvent(new Event("change"));
    press("Play");
    do await pause(); while (figure.querySelector("[aria-label=Pause]"));
}"""


class Counting(SimpleHTTPRequestHandler):
    """`python -m http.server`, with a tally of the bytes that it sends."""

    sent = 0

    def send_header(self, keyword: str, value: str) -> None:
        Counting.sent += int(value) if keyword == "Content-Length" else 0
        super().send_header(keyword, value)

    def log_message(self, *_: Any) -> None:
        pass


@contextlib.contextmanager
def hosted() -> Iterator[tuple[str, Path]]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(os.environ.get("NICHING_SITE") or Path(scratch, "course")).absolute()
        if not folder.exists():
            build(folder)
        handler = partial(Counting, directory=folder.parent)
        with ThreadingHTTPServer(("127.0.0.1", 0), handler) as host:
            threading.Thread(target=host.serve_forever, daemon=True).start()
            yield f"http://127.0.0.1:{host.server_port}/{folder.name}/", folder
            host.shutdown()


def first_bytes(browser: Browser, url: str) -> float:
    page, Counting.sent = new_page(browser), 0
    page.goto(url, wait_until="commit")
    page.wait_for_function(PICTURE)
    sent = Counting.sent
    leave(page)
    return sent / 1e6


def opening(page: Page, url: str) -> float:
    page.goto("about:blank")
    start = time.perf_counter()
    page.goto(url, wait_until="commit")
    page.wait_for_function(LIVE)
    return time.perf_counter() - start


def first_pictures(browser: Browser, url: str, lesson: str) -> Iterator[Row]:
    with server(*SERVE) as (voila, _):
        served = loading(browser, voila, PICTURE)
    for name, address in (("Explorer", url), ("Lesson 1", f"{url}{lesson}.html")):
        static = loading(browser, address, PICTURE)
        yield Row(f"{name}, to its first picture", static, None, 1, " s")
        if address == url:
            yield Row(f"… against Voila's page, {served:.2g} s", static / served, None, 0.5)
        yield Row("… fetched until then", first_bytes(browser, address), None, 1, " MB")


def live_runs(browser: Browser, url: str) -> Iterator[Row]:
    page = new_page(browser)
    yield Row(
        "A link to a new run, Python not yet fetched", opening(page, f"{url}#seed=2"), unit=" s"
    )
    kept = median(opening(page, f"{url}#seed={seed}") for seed in (3, 4, 5))
    yield Row("… with Python kept", kept, None, 3, " s")
    yield Row("… with Python running", page.evaluate(CHANGE, ["seed", "6"]), None, 3, " s")
    rates = {}
    for name in PAPERS:
        for problem in ("F4", "F6", "F11"):
            opening(page, f"{url}#algorithm={name}&problem=cec2013/{problem}&seed=2&speed=60")
            rates[f"`{name}` on {problem}"] = page.evaluate(PLAY, 4)["rate"]
    slowest = min(rates, key=rates.__getitem__)
    work = f"Live play, five papers on F4, F6 and F11; slowest: {slowest}"
    yield Row(work, rates[slowest], 15, unit=" frames/s")
    leave(page)


def traffic(browser: Browser, url: str, folder: Path, lessons: list[str]) -> Iterator[Row]:
    size = sum(file.stat().st_size for file in folder.rglob("*") if file.is_file())
    yield Row("The whole static site", size / 1e6, unit=" MB")
    page, Counting.sent = new_page(browser), 0
    opening(page, f"{url}#seed=2")
    for lesson in lessons:
        page.goto(f"{url}{lesson}.html")
        page.wait_for_timeout(3000)
        for figure in page.locator(".site-figure:has([data-source])").all():
            figure.evaluate(TO_THE_END)
    work = "Sent to a student who plays every lesson's figures to the end, and uses Python"
    yield Row(work, Counting.sent / 1e6, unit=" MB")
    leave(page)


def measure() -> Iterator[Row]:
    with hosted() as (url, folder), chromium() as browser:
        files = sorted(folder.glob("lessons/[0-9]*.html"), key=lambda f: int(f.stem.split("-")[0]))
        lessons = [f"lessons/{file.stem}" for file in files]
        yield from first_pictures(browser, url, lessons[0])
        yield from live_runs(browser, url)
        yield from traffic(browser, url, folder, lessons)
