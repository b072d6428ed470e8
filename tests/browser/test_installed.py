"""The project as a wheel, used from another environment and folder. `.ci/run` installs it."""

import os
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect

from explorer.papers import Report
from explorer.server.pages import SECTIONS, site_map

NICHING = os.environ.get("INSTALLED_NICHING")
SHOWN = ".site-output :is(.nx, .nr-report, .jp-OutputArea-output)"

pytestmark = pytest.mark.skipif(not NICHING, reason="INSTALLED_NICHING names no installed command")


@pytest.fixture(scope="module")
def elsewhere(tmp_path_factory):
    """Options for a process that cannot see this checkout."""
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    return {"cwd": tmp_path_factory.mktemp("elsewhere"), "env": variables}


@pytest.fixture(scope="module")
def installed(serving, elsewhere):
    with serving(program=[NICHING], **elsewhere) as server:
        yield server


@pytest.mark.parametrize("package", ["algorithms", "explorer"])
def test_its_types_are_shipped(package):
    assert list(Path(NICHING).parents[1].glob(f"**/site-packages/{package}/py.typed"))


def test_the_explorer_plays(installed, visit, player):
    explorer = player(visit(installed.url)).ready()
    explorer.play_past(2)
    assert explorer.frame > 2


@pytest.mark.parametrize(
    "address", [*SECTIONS, *(page.address[1:] for page in site_map() if page.address != "/")]
)
def test_every_page_is_served(installed, visit, address):
    page = visit("about:blank")
    assert page.goto(installed.url + address).ok
    shown = ".site-index a" if address in SECTIONS else SHOWN
    expect(page.locator(shown).first).to_be_visible()
    assert "Traceback" not in page.content()
    if address.startswith("papers/"):
        report, outputs = Report(address.removeprefix("papers/")), page.locator(".site-output")
        expect(outputs.locator("img")).to_have_count(len(report.figures))
        expect(outputs.filter(has=page.locator("table"))).to_have_count(len(report.tables))


def test_a_paper_is_reproduced(elsewhere):
    subprocess.run([NICHING, "reproduce", "de-inrand", "--out", "paper"], check=True, **elsewhere)
    assert list((elsewhere["cwd"] / "paper").glob("*.pdf"))
