"""Served pages that wait for no kernel, and a first start."""

import json
import os
import shutil
import socket
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect
from websockets.sync.client import connect

from algorithms.support.compiled import CACHE
from tests.browser.waiting import wait_until

STILL = {"reduced_motion": "reduce"}


def children(server, word):
    return [each for each in server.children() if word in " ".join(server.command(each))]


@pytest.mark.skipif(os.name != "posix", reason="It suspends a process.")
def test_a_first_start_shows_runs_while_it_compiles(site, start_server, visit, player, tmp_path):
    """The compiler is held still. It has `site`'s kernels, so that it ends soon after."""
    shutil.copytree(CACHE, tmp_path / CACHE.name, ignore=shutil.ignore_patterns("ready-*"))
    variables = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    server = start_server("serve", "--port", 0, env=variables, compiled=False)
    (compiler,) = children(server, "compile_all")
    compiler.suspend()
    page = visit(server.url + "#algorithm=de&problem=cec2013/F4&budget=2000", **STILL)
    explorer = player(page).ready()
    explorer.play_past(2)
    notice = page.get_by_role("progressbar", name="Compiling")
    expect(notice).to_be_visible()
    (plain,) = children(server, "--plain")
    assert not [each for each in plain.memory_maps() if "llvmlite" in each.path]
    page.evaluate("location.hash = 'algorithm=ncde&problem=cec2013/F20&p1.population_size=2e4'")
    expect(explorer.message).to_contain_text("A served page allows at most")

    compiler.resume()
    expect(notice).to_have_count(0, timeout=300_000)
    explorer.open("algorithm=ncde&problem=cec2013/F4&budget=2000").play_past(2)
    assert wait_until(lambda: not children(server, "--plain"))
    family = server.children()
    server.stop()
    assert not psutil.wait_procs(family, timeout=20)[1]
    assert "Traceback" not in server.printed


def test_a_lesson_plays_with_no_kernel_and_outlives_the_one_it_gets(site, visit, player):
    others = site.kernels()
    page = visit("about:blank", **STILL)
    page.route_web_socket("**/*", lambda _: None)  # it leads nowhere
    page.goto(site.url + "lessons/1-one-is-not-enough")
    player(page).ready().play_past(12)
    assert {*site.kernels()} <= {*others}

    page = visit(page.url, **STILL)
    figure = player(page).ready()
    figure.type("Seed", "2")
    expect(figure.root).to_have_attribute("data-source", "live")
    figure.ready()
    (kernel,) = {*site.kernels()} - {*others}
    kernel.kill()
    assert wait_until(lambda: not kernel.is_running())
    figure.root.get_by_role("slider").press("End")
    expect(figure.root).to_contain_text("40,000 evaluations")
    (kernel,) = {*site.kernels()} - {*others}
    page.goto("about:blank")
    assert wait_until(lambda: not kernel.is_running())


def test_a_lessons_kernel_runs_no_code_that_a_visitor_sends(site, tmp_path):
    code = [{"number": 0, "source": f"open({str(tmp_path / 'ran')!r}, 'w')", "shows": True}]
    arguments = {"cells": code, "cell": 0, "index": 0}
    requests = [
        json.dumps({"view": "", "kind": kind, "arguments": arguments, "cells": code})
        for kind in ("adopt", "try", "show")
    ]
    url = urlsplit(site.url)
    address = f"ws://{url.netloc}/prepared/python/lessons/1-one-is-not-enough"
    with connect(address, sock=socket.create_connection((url.hostname, url.port))) as line:
        line.recv()
        for request in [*requests, "[", b"\xff"]:
            line.send(request)
            assert "error" in json.loads(line.recv()[4:])
        line.send(json.dumps({"view": "", "kind": "open", "arguments": {"state": "seed=5"}}))
        assert json.loads(line.recv()[4:])["fields"]["seed"] == "5"
    assert not (tmp_path / "ran").exists()
