"""A real server and a real Chromium."""

import contextlib
import os
import re
import shutil
import subprocess
import sys
import time

import psutil
import pytest
from playwright.sync_api import expect, sync_playwright

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
PROGRAM = (sys.executable, "-m", "explorer")
KERNELS = {"ipykernel_launcher", "explorer.server.prepared.kernel"}
# Chromium would draw its own address bar as a web page, at a second of work for each visitor.
BARE = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,PreloadTopChromeWebUI"
LAPTOP = {"width": 1280, "height": 720}
PATIENCE = 60_000  # milliseconds; a busy machine starts a kernel slowly

expect.set_options(timeout=PATIENCE)


class Server:
    """`niching` with some arguments, until it is stopped."""

    def __init__(self, log, *arguments, program=PROGRAM, compiled=True, **options):
        self.log = log
        if arguments[0] == "serve":  # a page is then prepared only if a test visits it
            arguments = (*arguments, "--no-prepare")
        with log.open("wb") as output:
            command = [*program, *map(str, arguments), "--no-browser"]
            self.process = subprocess.Popen(command, stdout=output, stderr=output, **options)
        deadline = time.monotonic() + 600  # it may have to compile
        while not (found := re.search(r"http://127\.0\.0\.1:\d+\S*(?=\s)", self.printed)) or (
            compiled and arguments[0] == "serve" and self._compiling()
        ):
            if self.process.poll() is not None or time.monotonic() > deadline:
                self.stop()
                pytest.fail(f"The server did not start:\n{self.printed}")
            time.sleep(0.1)
        self.url = found[0]

    @property
    def printed(self):
        return self.log.read_text(errors="replace")

    def _compiling(self):
        return "Compiling" in self.printed and "are compiled" not in self.printed

    def children(self):
        return psutil.Process(self.process.pid).children(recursive=True)

    @staticmethod
    def command(process):
        try:
            return process.cmdline()
        except psutil.Error:
            return []

    def kernels(self):
        return [child for child in self.children() if KERNELS & {*self.command(child)}]

    def stop(self):
        self.process.terminate()
        self.process.wait(60)


class Explorer:
    """One player on a page, as a viewer uses it."""

    def __init__(self, page, number=0):
        self.page = page
        self.root = page.locator(".nx:not(.nx-question)").nth(number)
        self.picture = self.root.locator(".nx-picture").first
        self.caption = self.root.locator(".nx-caption").first
        self.message = self.root.get_by_role("alert")

    def ready(self):
        """Wait until the run is recorded, and its frame and landscape are drawn."""
        expect(self.root).to_have_attribute("aria-busy", "false")
        for name in ("data-frame", "data-recorded"):
            expect(self.root).to_have_attribute(name, re.compile(r"\d"))
        expect(self.root.locator("[data-ground]")).to_be_attached()
        return self

    def open(self, link):
        """Follow a link within the page, which keeps its kernel."""
        self.root.evaluate(
            """(root, link) => {
                delete root.dataset.frame;
                history.replaceState(null, "", `#${link}`);
                dispatchEvent(new HashChangeEvent("hashchange"));
            }""",
            link,
        )
        return self.ready()

    def button(self, name):
        return self.root.get_by_role("button", name=name, exact=True)

    def field(self, label):
        return self.root.get_by_label(label, exact=True)

    def type(self, label, text):
        self.field(label).fill(text)
        self.field(label).press("Enter")

    @property
    def frame(self):
        return int(self.root.get_attribute("data-frame"))

    def expect_frame(self, frame):
        expect(self.root).to_have_attribute("data-frame", str(frame))

    def play_past(self, frame):
        self._press("Play")
        self.page.wait_for_function(
            "([root, frame]) => +root.dataset.frame > frame",
            arg=[self.root.element_handle(), frame],
        )
        self.pause()

    def pause(self):
        self._press("Pause")

    def _press(self, name):
        """Play and Pause are one button, which may have turned already."""
        self.root.evaluate(
            "(root, name) => root.querySelector(`[aria-label=${name}]`)?.click()", name
        )

    def marks(self):
        expect(self.root.locator("[data-gliding], [data-moving]")).to_have_count(0)
        return self.picture.evaluate("canvas => canvas.toDataURL()")

    def ground(self):
        return self.picture.evaluate("canvas => canvas.previousSibling.toDataURL()")

    def pixel(self, x, y):
        """Where on the page a point of the unit square is."""
        left, top, width, height = map(int, self.picture.get_attribute("data-box").split(","))
        box = self.picture.bounding_box()
        return box["x"] + left + x * width, box["y"] + top + (1 - y) * height

    def drag(self, start, end):
        self.page.mouse.move(*self.pixel(*start))
        self.page.mouse.down()
        self.page.mouse.move(*self.pixel(*end), steps=4)
        self.page.mouse.up()


@pytest.fixture(scope="session")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No Chromium or Chrome on the PATH.")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(
            executable_path=path, args=[*QUIET, f"--disable-features={BARE}"]
        )
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def serving(browser, tmp_path_factory):
    """`with serving() as server` serves the site, for tests that share it."""

    @contextlib.contextmanager
    def serve(**options):
        server = Server(tmp_path_factory.mktemp("site") / "log", "serve", "--port", 0, **options)
        try:
            yield server
        finally:
            server.stop()

    return serve


@pytest.fixture(scope="session")
def site(serving):
    with serving() as server:
        yield server


@pytest.fixture
def start_server(browser, tmp_path):
    """Starts a server of the test's own."""
    servers = []

    def start(*arguments, **options):
        servers.append(Server(tmp_path / f"log{len(servers)}", *arguments, **options))
        return servers[-1]

    yield start
    for server in servers:
        server.stop()


@contextlib.contextmanager
def visitor(browser, **options):
    """A new page. A script error on it, or a request beyond this machine, fails the test."""
    context = browser.new_context(**{"viewport": LAPTOP, **options})
    context.set_default_timeout(PATIENCE)
    faults = []
    outside = re.compile(r"^https?://(?!127\.0\.0\.1[:/])")
    context.route(outside, lambda route: (faults.append(route.request.url), route.abort()))
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(error.stack or error.message))
    try:
        yield page
    finally:
        if not page.is_closed():
            page.goto("about:blank")  # leaving properly stops the kernel at once
        context.close()
    assert not faults


@pytest.fixture
def visit(browser):
    """Opens a URL in a new page, with Playwright's options for a browser context."""
    with contextlib.ExitStack() as stack:

        def open_page(url, **options):
            page = stack.enter_context(visitor(browser, **options))
            page.goto(url)
            return page

        yield open_page


@pytest.fixture(scope="session")
def player():
    """`player(page, n)` is the page's nth player."""
    return Explorer


@pytest.fixture(scope="session")
def explorer_page(browser, site):
    """Tests share one page, as a kernel takes seconds to start."""
    with visitor(browser) as page:
        connections = []
        page.on("websocket", lambda connection: connections.append(connection))
        page.goto(f"{site.url}#budget=100")
        yield Explorer(page).ready()
        assert len(connections) == 1, "The page lost its connection and had to make another."


@pytest.fixture
def explorer(explorer_page):
    """The shared page, tidied, on a run that costs next to nothing."""
    page = explorer_page.page
    page.set_viewport_size(LAPTOP)
    page.emulate_media(reduced_motion="no-preference")
    page.mouse.move(0, 0)
    page.keyboard.press("Escape")
    page.evaluate("document.activeElement.blur()")
    return explorer_page.open("algorithm=de&problem=cec2013/F4&budget=200&speed=15")
