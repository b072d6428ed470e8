"""Servers on loopback, and a Chromium to visit them."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator

from playwright.sync_api import Browser, Page, sync_playwright

PICTURE = "document.querySelector('.nx[data-frame] [data-ground]')"
RECORDED = "document.querySelector('.nx[data-frame][data-recorded]')"
SERVE = ("explorer", "serve", "--no-prepare")  # so that nothing runs in the background

CHROMIUM = shutil.which("chromium") or shutil.which("google-chrome") or "chrome"
# Stock Voila asks a CDN for icons. Failing at once keeps the network out of its time.
# Chromium would also draw its own address bar as a web page, for each visitor.
OFFLINE = [
    "--disable-background-networking",
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,PreloadTopChromeWebUI",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]

PLAY = """async seconds => {
    const root = document.querySelector(".nx");
    const press = name => root.querySelector(`[aria-label=${name}]`)?.click();
    const times = [performance.now()];
    const watcher = new MutationObserver(() => times.push(performance.now()));
    watcher.observe(root, { attributeFilter: ["data-frame"] });
    press("Play");
    await new Promise(resume => setTimeout(resume, 1000 * seconds));
    press("Pause");
    watcher.disconnect();
    const gaps = [...times, performance.now()].slice(1).map((time, i) => time - times[i]);
    return { rate: (times.length - 1) / seconds, gap: Math.max(...gaps) / 1000 };
}"""


@contextlib.contextmanager
def server(*command: str, **variables: str) -> Iterator[tuple[str, int]]:
    """Runs a Python module that takes --port. Yields its URL and its process id."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    arguments = [sys.executable, "-m", *command, "--no-browser", f"--port={port}"]
    with subprocess.Popen(
        arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=os.environ | variables
    ) as child:
        try:
            while child.poll() is None:
                with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                    break
                time.sleep(0.2)
            yield f"http://127.0.0.1:{port}/", child.pid
        finally:
            child.terminate()


@contextlib.contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)


def new_page(browser: Browser) -> Page:
    page = browser.new_context(viewport={"width": 1280, "height": 720}).new_page()
    page.set_default_timeout(180_000)
    return page


def leave(page: Page) -> None:
    page.goto("about:blank")
    page.context.close()
