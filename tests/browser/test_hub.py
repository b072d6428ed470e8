"""The lessons under a real JupyterHub on loopback. `python run.py hub` installs and runs it."""

import json
import os
import secrets
import subprocess
import sys
from pathlib import Path

import psutil
import pytest
from playwright.sync_api import expect

from explorer.server import NOTEBOOKS
from explorer.server.lab import copy_notebooks
from tests.browser.waiting import free_port, is_listening, wait_until

PROXY = os.environ.get("HUB_PROXY")
PASSWORD = secrets.token_hex()
WITH_WIDGETS = """panel.model.toJSON().cells.flatMap(
    (cell, i) => JSON.stringify(cell.outputs ?? []).includes("widget-view") ? [i] : [])"""

pytestmark = pytest.mark.skipif(not PROXY, reason="run by `python run.py hub`")


@pytest.fixture
def hub(tmp_path):
    port, home = free_port(), tmp_path / "ada"
    copy_notebooks(home)
    inherited = {
        "PYTHONPATH": str(NOTEBOOKS.parent),
        "XDG_CACHE_HOME": os.environ.get("XDG_CACHE_HOME", str(Path.home() / ".cache")),
    }
    settings = {
        "JupyterHub": {
            "bind_url": f"http://127.0.0.1:{port}/course/",
            "hub_bind_url": f"http://127.0.0.1:{free_port()}",
            "authenticator_class": "shared-password",
            "spawner_class": "simple",
        },
        "ConfigurableHTTPProxy": {"command": [PROXY], "api_url": f"http://127.0.0.1:{free_port()}"},
        "Authenticator": {"allowed_users": ["ada"]},
        "SharedPasswordAuthenticator": {"user_password": PASSWORD},
        "SimpleLocalProcessSpawner": {"home_dir_template": str(tmp_path / "{username}")},
        "Spawner": {
            "cmd": [sys.executable, "-m", "jupyterhub.singleuser"],
            "args": [
                "--allow-root",
                "--LabApp.news_url=None",
                "--LabApp.expose_app_in_browser=True",
            ],
            "environment": inherited,
            "http_timeout": 120,
        },
    }
    (tmp_path / "hub.json").write_text(json.dumps(settings))
    process = subprocess.Popen([sys.executable, "-m", "jupyterhub", "-f", "hub.json"], cwd=tmp_path)
    try:
        assert wait_until(lambda: is_listening(port), 120)
        yield f"http://127.0.0.1:{port}/course/"
    finally:
        children = psutil.Process(process.pid).children(recursive=True)
        process.terminate()
        process.wait(60)
        for survivor in psutil.wait_procs(children, timeout=10)[1]:
            survivor.kill()


def test_every_lesson_runs_and_plays(hub, visit, player):
    page = visit("about:blank", viewport={"width": 1600, "height": 1000})
    assert wait_until(lambda: page.goto(f"{hub}hub/login").ok)
    page.get_by_label("Username").fill("ada")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    page.wait_for_function("window.jupyterapp", timeout=180_000)
    page.evaluate("jupyterapp.restored.then(() => {})")

    def command(name, **arguments):
        page.evaluate(
            "([c, a]) => jupyterapp.commands.execute(c, a).then(() => {})", [name, arguments]
        )

    for lesson in sorted(NOTEBOOKS.glob("lessons/*.ipynb")):
        command("docmanager:open", path=f"lessons/{lesson.name}")
        page.evaluate("window.panel = jupyterapp.shell.currentWidget; panel.sessionContext.ready")
        expect(page.get_by_text("Python 3 (ipykernel) | Idle")).to_be_visible()
        command("notebook:run-all-cells")
        cells = page.evaluate("panel.model.toJSON().cells.filter(c => c.cell_type === 'code')")
        outputs = [output for cell in cells for output in cell["outputs"]]
        assert all(cell["execution_count"] for cell in cells), lesson.name
        assert [each for each in outputs if each["output_type"] == "error"] == [], lesson.name

        # JupyterLab draws only the cells in view, and some figures are not players.
        for index in page.evaluate(WITH_WIDGETS):
            page.evaluate("i => panel.content.scrollToItem(i, 'start')", index)
            cell = page.locator(f".jp-Cell[data-windowed-list-index='{index}']")
            expect(cell.locator(".nx").first).to_be_visible()
            if cell.locator(".nx[aria-busy]:not(.nx-sandbox)").count():
                figure = player(cell).ready()
                frame = figure.frame
                figure.button("Step").click()
                expect(figure.root).not_to_have_attribute("data-frame", str(frame))
                break
        else:
            pytest.fail(f"{lesson.name} has no figure that plays.")
        page.evaluate("panel.sessionContext.shutdown().then(() => panel.dispose())")
