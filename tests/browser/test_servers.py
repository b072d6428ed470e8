"""Kernels, tokens, and JupyterLab."""

import os
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import nbformat
import psutil
import pytest
from playwright.sync_api import expect

from tests.browser.waiting import free_port, wait_until

fetch = build_opener(ProxyHandler({})).open


def test_no_kernel_outlives_its_tab_or_its_server(start_server, visit, player):
    server = start_server("serve", "--port", 0)
    leaving, staying = (player(visit(server.url)).ready() for _ in range(2))
    kernels = server.kernels()
    assert len(kernels) == 2
    leaving.page.close(run_before_unload=True)
    assert wait_until(lambda: len(server.kernels()) == 1)  # sooner than an abandoned one
    staying.play_past(2)
    server.stop()
    assert not psutil.wait_procs(kernels, timeout=20)[1]


def test_it_listens_on_loopback_and_refuses_other_names(site):
    sockets = psutil.Process(site.process.pid).net_connections()
    assert {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
    with pytest.raises(HTTPError, match="403"):
        fetch(Request(f"{site.url}lessons", headers={"Host": "other.example"}))


@pytest.mark.parametrize("address", ["nowhere", "voila/files/dashboards/explorer.ipynb"])
def test_only_the_pages_are_served(site, address):
    with pytest.raises(HTTPError, match="404"):
        fetch(site.url + address)


def test_a_token_is_asked_for_once(start_server, visit, player):
    server = start_server("serve", "--port", 0, "--token", "plum")
    home, token = server.url.split("?")
    assert token == "token=plum"
    stranger = visit(f"{home}?token=pear")
    assert "/login" in stranger.url
    assert not server.kernels()
    student = player(visit(server.url)).ready()
    student.play_past(1)
    student.page.get_by_role("link", name="Lessons").click()
    expect(student.page.get_by_role("heading", name="Lessons")).to_be_visible()


CELL = """
from algorithms import Problem
from explorer import explore
explore("tdme", Problem(lambda x: (x[0] ** 2 - 1) ** 2 + x[1] ** 2, [(-2, 2)] * 2), budget=4000)
"""


def test_the_same_widget_plays_in_jupyterlab(start_server, visit, player, tmp_path):
    own = tmp_path / "notebooks" / "own.ipynb"
    own.parent.mkdir()
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(
        nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CELL)], metadata=kernel), own
    )
    port = free_port()
    private = {name: str(tmp_path / name) for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR")}
    server = start_server("lab", own.parent, "--port", port, env=os.environ | private)
    assert (own.parent / "dashboards" / "explorer.ipynb").exists()

    token = server.url.split("?")[1]
    page = visit(
        f"http://127.0.0.1:{port}/lab/tree/own.ipynb?{token}",
        viewport={"width": 1600, "height": 1000},
    )
    expect(page.locator(".jp-Notebook-ExecutionIndicator[data-status=idle]")).to_be_visible()
    expect(page.get_by_text("Python 3 (ipykernel) | Idle")).to_be_visible()
    page.get_by_role("button", name="Run this cell and advance").click()
    explorer = player(page).ready()
    start = explorer.marks()
    explorer.button("Step").click()
    explorer.expect_frame(1)
    page.keyboard.press("ArrowLeft")
    explorer.expect_frame(0)
    assert explorer.marks() == start
    explorer.play_past(3)
    assert explorer.marks() != start
    explorer.field("Problem").select_option("cec2013/F4")
    expect(explorer.picture).to_have_attribute("aria-label", "TDME on Himmelblau, 2D")
    assert not page.get_by_text("Jupyter news").count()
