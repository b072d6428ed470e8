"""Served pages that wait for no kernel, for one visitor and for thirty who come together."""

import contextlib
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from urllib.request import ProxyHandler, build_opener

import psutil
from playwright.sync_api import Browser

from benchmarks.browsing import PICTURE, SERVE, chromium, leave, new_page, server
from benchmarks.measuring import Row
from benchmarks.pages import loading

VISITORS = 30
LESSON = "lessons/1-one-is-not-enough"
WHOLE = "document.readyState === 'complete' && !document.querySelector('[data-pending]')"
PAGES = {
    "Results": ("results", f"{WHOLE} && document.querySelector('table')"),
    "TDME's page": ("papers/tdme", f"{WHOLE} && document.querySelector('table')"),
    "Lesson 1": (LESSON, PICTURE),
}
# The page notes its own time, as asking thirty pages in turn would add to it.
NOTE = f"""new MutationObserver(() => {{ if ({PICTURE}) window.shown ??= Date.now(); }})
    .observe(document, {{ attributeFilter: ["data-frame", "data-ground"], subtree: true }})"""


def first_visit(browser: Browser, url: str) -> None:
    page = new_page(browser)
    page.goto(url)
    page.wait_for_function(WHOLE)
    leave(page)


def requests_of(browser: Browser, url: str) -> list[str]:
    """What a browser with an empty cache fetches before its first picture."""
    page, addresses = new_page(browser), []
    page.on("request", lambda request: addresses.append(request.url))
    page.goto(url, wait_until="commit")
    page.wait_for_function(PICTURE)
    fetched = [address for address in addresses if address.startswith("http")]
    leave(page)
    return fetched


def without_browsers(addresses: list[str]) -> float:
    def fetch(_: int) -> None:
        opener = build_opener(ProxyHandler({}))
        for address in addresses:
            with opener.open(address) as response:
                response.read()

    start = time.perf_counter()
    with ThreadPoolExecutor(VISITORS) as visitors:
        list(visitors.map(fetch, range(VISITORS)))
    return time.perf_counter() - start


def processor_time(pid: int) -> float:
    total = 0.0
    for process in [psutil.Process(pid), *psutil.Process(pid).children(recursive=True)]:
        with contextlib.suppress(psutil.Error):
            total += sum(process.cpu_times()[:2])
    return total


def together(browser: Browser, url: str, pid: int) -> tuple[float, float]:
    """Seconds until the last has a picture, and those of a processor that the server used."""
    pages = [new_page(browser) for _ in range(VISITORS)]
    for page in pages:
        page.add_init_script(NOTE)
    time.sleep(5)  # until their processes have started
    start, used = time.time() + 2, processor_time(pid)
    for page in pages:
        go = "([url, at]) => setTimeout(() => { location = url; }, at - Date.now())"
        page.evaluate(go, [url, 1000 * start])
    for page in pages:
        page.wait_for_url(url + "*", wait_until="commit")
        page.wait_for_function("window.shown", polling=500)
    used = processor_time(pid) - used
    last = max(page.evaluate("window.shown") for page in pages) / 1000
    for page in pages:
        leave(page)
    return last - start, used


def measure() -> Iterator[Row]:
    with chromium() as browser, server(*SERVE) as (url, pid):
        for name, (address, shown) in PAGES.items():
            first_visit(browser, url + address)
            yield Row(f"{name}, served", loading(browser, url + address, shown), None, 2, " s")
        alone = without_browsers(requests_of(browser, url + LESSON))
        work = "Thirty open lesson 1 together: the server's answers, until the last has a picture"
        yield Row(work, alone, None, 10, " s")
        last, used = together(browser, url + LESSON, pid)
        yield Row("… with their thirty browsers on the same two cores", last, None, 10, " s")
        yield Row("… the server's processor time in that", used, unit=" s")
