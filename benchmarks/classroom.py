"""Ten visitors at once on loopback. Their browsers share the machine with the server."""

import contextlib
import time
from collections.abc import Iterator

import psutil
from playwright.sync_api import Page

from benchmarks.browsing import PICTURE, PLAY, RECORDED, SERVE, chromium, leave, new_page, server
from benchmarks.measuring import Row

VISITORS = 10
HEAVY = "algorithm=crowding-de&problem=cec2013/F20&budget=2e6&p1.population_size=10000"


def megabytes(pid: int) -> float:
    """Of a server and its kernels, with what they share counted once where the system can."""
    total = 0
    for process in [psutil.Process(pid), *psutil.Process(pid).children(recursive=True)]:
        with contextlib.suppress(psutil.Error):
            memory = process.memory_full_info()
            total += getattr(memory, "pss", memory.rss)
    return total / 1e6


def play_together(pages: list[Page]) -> list[dict[str, float]]:
    for page in pages:
        page.evaluate(f"() => {{ window.played = ({PLAY})(10); }}")
    return [page.evaluate("window.played") for page in pages]


def measure() -> Iterator[Row]:
    with chromium() as browser, server(*SERVE) as (url, pid):
        idle = megabytes(pid)
        pages = [new_page(browser) for _ in range(VISITORS)]
        start = time.perf_counter()
        for page in pages:
            page.evaluate("url => setTimeout(() => { location = url; })", url)
        for page in pages:
            page.wait_for_url(lambda address: address.startswith(url), wait_until="commit")
            page.wait_for_function(PICTURE)
        yield Row(
            "Ten visitors at once, until all have a picture", time.perf_counter() - start, unit=" s"
        )
        for page in pages:
            page.wait_for_function(RECORDED)
        time.sleep(10)
        yield Row("Server memory for each of them", (megabytes(pid) - idle) / VISITORS, unit=" MB")

        rate = min(each["rate"] for each in play_together(pages))
        yield Row("All ten playing at 15 frames/s: the slowest", rate, unit=" frames/s")
        heavy, *others = pages
        heavy.evaluate("link => { location.hash = link; }", HEAVY)
        heavy.wait_for_function(f"!{RECORDED}")
        played = play_together(others)
        assert not heavy.evaluate(RECORDED), "the heavy run ended too soon to be a test"
        rate, gap = min(each["rate"] for each in played), max(each["gap"] for each in played)
        yield Row(
            "Nine playing while one runs the most allowed: the slowest", rate, unit=" frames/s"
        )
        yield Row("Their longest wait for a frame", gap, None, 1, " s")

        for page in pages:
            leave(page)
        time.sleep(10)
        yield Row(
            "Server memory 10 s after they leave, against before they came", megabytes(pid) / idle
        )
