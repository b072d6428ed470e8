"""The system's own Firefox, driven by WebDriver BiDi. Playwright needs a patched one.

from tests.browser.firefox import firefox  # noqa: F401

def test_it(firefox):
    firefox.goto(url)
    firefox.click("button[aria-label=Play]")
    firefox.wait("+document.querySelector('.nx').dataset.frame > 2")
"""

import base64
import contextlib
import json
import os
import re
import shutil
import subprocess
import time

import pytest
from websockets.sync.client import connect

PATIENCE = 90  # seconds
ENTER = "\ue007"


class Firefox:
    """One tab. `faults` gathers its uncaught script errors."""

    def __init__(self, socket):
        self._socket, self._sent, self.faults = socket, 0, []
        self.send("session.new", capabilities={"alwaysMatch": {"acceptInsecureCerts": True}})
        self.send("session.subscribe", events=["log.entryAdded"])
        self.context = self.send("browsingContext.create", type="tab")["context"]
        size = {"width": 1280, "height": 720}
        self.send("browsingContext.setViewport", context=self.context, viewport=size)

    def send(self, method, **params):
        """Any BiDi command."""
        self._sent += 1
        self._socket.send(json.dumps({"id": self._sent, "method": method, "params": params}))
        while (message := json.loads(self._socket.recv(PATIENCE))).get("id") != self._sent:
            if message.get("params", {}).get("type") == "javascript":
                self.faults.append(message["params"]["text"])
        if message["type"] == "error":
            raise RuntimeError(f"{method}: {message['message']}")
        return message["result"]

    def goto(self, url):
        self.send("browsingContext.navigate", context=self.context, url=url, wait="complete")

    def evaluate(self, expression):
        """The awaited value of a JavaScript expression, by way of JSON."""
        code = f"(async () => JSON.stringify(await ({expression}) ?? null))()"
        return json.loads(self._run(code)["value"])

    def wait(self, expression):
        """Until the expression is true. It may throw meanwhile, as while a page loads."""
        deadline, last = time.monotonic() + PATIENCE, "it stayed false"
        while time.monotonic() < deadline:
            try:
                if self.evaluate(f"Boolean({expression})"):
                    return
            except RuntimeError as error:
                last = str(error)
            time.sleep(0.2)
        pytest.fail(f"Waited in vain for {expression}: {last}. Script errors: {self.faults}")

    def click(self, selector):
        """With the mouse, on the first match of a CSS selector."""
        find = f"document.querySelector({json.dumps(selector)})"
        self.wait(find)
        self._run(f"{find}.scrollIntoView({{block: 'nearest'}})")
        origin = {"type": "element", "element": {"sharedId": self._run(find)["sharedId"]}}
        move = {"type": "pointerMove", "x": 0, "y": 0, "origin": origin}
        self.act("pointer", move, *({"type": t, "button": 0} for t in ("pointerDown", "pointerUp")))

    def type(self, text):
        self.act("key", *({"type": t, "value": key} for key in text for t in ("keyDown", "keyUp")))

    def act(self, device, *actions):
        source = {"type": device, "id": device, "actions": actions}
        self.send("input.performActions", context=self.context, actions=[source])

    def screenshot(self):
        """The bytes of a PNG."""
        shot = self.send("browsingContext.captureScreenshot", context=self.context)
        return base64.b64decode(shot["data"])

    def _run(self, code):
        target = {"context": self.context}
        answer = self.send("script.evaluate", expression=code, target=target, awaitPromise=True)
        if answer["type"] == "exception":
            raise RuntimeError(answer["exceptionDetails"]["text"])
        return answer["result"]


@contextlib.contextmanager
def launch(folder, preferences=None, headless=True):
    """A new Firefox, with its profile in `folder`. A script error in it fails the test."""
    path = shutil.which("firefox-esr") or shutil.which("firefox")
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No Firefox on the PATH.")
    settings = {"network.proxy.type": 0, "dom.ipc.processPrelaunch.enabled": False}
    lines = (
        f'user_pref("{name}", {json.dumps(value)});\n'
        for name, value in (settings | (preferences or {})).items()
    )
    (folder / "user.js").write_text("".join(lines))
    command = [path, "--no-remote", "--profile", folder, "--remote-debugging-port=0"]
    log = folder / "log"
    with log.open("wb") as output:
        process = subprocess.Popen(
            command + ["--headless"] * headless, stdout=output, stderr=output
        )
    try:
        deadline = time.monotonic() + PATIENCE
        while not (found := re.search(r"ws://\S+(?=\s)", printed := log.read_text())):
            if process.poll() is not None or time.monotonic() > deadline:
                pytest.fail(f"Firefox did not start:\n{printed}")
            time.sleep(0.1)
        with connect(
            f"{found[0]}/session", max_size=None, ping_interval=None, proxy=None
        ) as socket:
            tab = Firefox(socket)
            yield tab
            tab.goto("about:blank")  # leaving properly stops a kernel at once
            assert not tab.faults
    finally:
        process.terminate()
        process.wait(PATIENCE)


@pytest.fixture
def firefox(tmp_path_factory):
    with launch(tmp_path_factory.mktemp("firefox")) as tab:
        yield tab
