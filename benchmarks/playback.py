"""Frames a second with 2,000 members and all layers, flat and in 3D, under software rendering.

Playwright copies every WebSocket message, which here costs a fifth of the rate. So it starts the
playing, disconnects, and comes back for the result.
"""

import contextlib
import os
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

from benchmarks.browsing import CHROMIUM, OFFLINE, PLAY, RECORDED, SERVE, server
from benchmarks.measuring import Row

SECONDS = 4
OPEN = "link => { delete document.querySelector('.nx').dataset.frame; location.hash = link }"


@contextlib.contextmanager
def lone_chromium(url: str) -> Iterator[str]:
    """A browser that outlives its controller. Yields the address to control it at."""
    flags = ["--headless", "--remote-debugging-port=0", "--window-size=1280,860", *OFFLINE]
    flags += ["--no-first-run", "--disable-component-update", "--disable-gpu"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")  # or it does not start as root
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [CHROMIUM, *flags, f"--user-data-dir={profile}", url]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as browser:
            try:
                card = Path(profile, "DevToolsActivePort")
                while browser.poll() is None and not (card.exists() and card.read_text()):
                    time.sleep(0.2)
                yield f"http://127.0.0.1:{card.read_text().split()[0]}"
            finally:
                browser.terminate()


@contextlib.contextmanager
def connected(address: str) -> Iterator[Page]:
    with sync_playwright() as playwright:
        yield playwright.chromium.connect_over_cdp(address).contexts[0].pages[0]


def rate(address: str, algorithm: str, seed: int, look: str = "") -> float:
    run = f"algorithm={algorithm}&seed={seed}&problem=cec2013/F7&budget=1e6"
    with connected(address) as page:
        page.wait_for_function(RECORDED)
        page.evaluate(OPEN, f"{run}&p1.population_size=2000&speed=60{look}")
        page.wait_for_function(RECORDED)
        for switch in page.locator(".nx-switches input").all():
            switch.check()
        page.evaluate(f"setTimeout(() => {{ window.played = ({PLAY})({SECONDS}); }}, 1000)")
    time.sleep(SECONDS + 1.5)
    with connected(address) as page:
        return page.evaluate("window.played")["rate"]


def measure() -> Iterator[Row]:
    with server(*SERVE) as (url, _), lone_chromium(url) as address:
        for name in ("de-inrand-1r", "eode", "nsama"):
            middle = median(rate(address, name, seed) for seed in (1, 2, 3))
            work = f"Playback of `{name}`, 2,000 members, all layers"
            yield Row(work, middle, 50, None, " frames/s")
        for name in ("de-inrand-1r", "eode", "nsama"):
            middle = median(rate(address, name, seed, "&camera=30,40") for seed in (1, 2, 3))
            work = f"Playback of `{name}` in 3D, 2,000 members, all layers, no GPU"
            yield Row(work, middle, 30, None, " frames/s")
