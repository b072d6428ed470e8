"""One server in a university's setting: behind the manual's nginx, with TLS, a path and a token.

It also starts as on a teacher's Mac: with a long TMPDIR, in a folder of scripts, of which only
the one that is named with --load may run.
"""

import contextlib
import http.client
import os
import re
import shutil
import ssl
import subprocess
import time
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest
from playwright.sync_api import expect

from explorer.server.kernels import MEMORY
from tests.browser.conftest import Server
from tests.browser.firefox import ENTER, firefox  # noqa: F401
from tests.browser.waiting import free_port, is_listening, wait_until

MANUAL = Path(__file__).parents[2] / "docs" / "serving.md"
HOST = "class.localhost"  # browsers take it for loopback, and the server for a stranger
TASK = "#algorithm=crowding-de&problem=cec2013/F2&seed=7"

DARTS = """
from algorithms import Snapshot, register

def darts(objective, rng, params):
    while not objective.exhausted:
        yield Snapshot("throw", objective.sample(500, rng))

register("darts", darts, title="Darts")
print("Loading this file prints a line.")
"""

AROUND = """
daemon off; master_process off; pid nginx.pid;
events {}
http {
    access_log off;
    client_body_temp_path temp; proxy_temp_path temp;
    fastcgi_temp_path temp; uwsgi_temp_path temp; scgi_temp_path temp;
    include niching.conf;
}
"""


def start_nginx(program, folder, port, upstream):
    configuration = re.search(r"```nginx\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)[1]
    for written, ours in {
        "class.example.org": HOST,
        "listen 443": f"listen 127.0.0.1:{port}",
        "http://127.0.0.1:8866": upstream,
        "/etc/ssl/niching": str(folder),
    }.items():
        assert written in configuration
        configuration = configuration.replace(written, ours)
    (folder / "niching.conf").write_text(configuration)
    (folder / "nginx.conf").write_text(AROUND)
    certify = "openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out certificate.pem -subj"
    subprocess.run([*certify.split(), f"/CN={HOST}"], cwd=folder, check=True, capture_output=True)
    return subprocess.Popen([program, "-p", folder, "-c", "nginx.conf", "-e", "stderr"])


@pytest.fixture(scope="module")
def proxied(browser, tmp_path_factory):
    program = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No nginx on the PATH.")
    folder, port = tmp_path_factory.mktemp("proxy"), free_port()
    temporary = folder / ("t" * 48)
    temporary.mkdir()
    for name in ("algorithms.py", "voila.py"):
        (folder / name).write_text("open('executed', 'w')")
    origin = f"https://{HOST}:{port}"
    variables = {"TMPDIR": str(temporary), "PYTHONPATH": str(MANUAL.parents[1])}
    (folder / "darts.py").write_text(DARTS)
    arguments = ["serve", "--port", 0, "--public-url", f"{origin}/niching/", "--load", "darts.py"]
    server = Server(folder / "log", *arguments, cwd=folder, env=os.environ | variables)
    with contextlib.ExitStack() as stack:
        stack.callback(server.stop)
        nginx = start_nginx(program, folder, port, server.url)
        stack.enter_context(nginx)
        stack.callback(nginx.terminate)
        assert wait_until(lambda: is_listening(port))
        token = re.search(rf"{origin}/niching/\?token=(\S{{12}})", server.printed)[1]
        yield SimpleNamespace(
            server=server, port=port, origin=origin, url=f"{origin}/niching/", token=token
        )
    assert not (folder / "executed").exists()
    assert "Traceback" not in server.printed


def ask(proxied, path, direct=False, **headers):
    """The status and text of an answer, through nginx or `direct` from the server."""
    if direct:
        connection = http.client.HTTPConnection(proxied.server.url.removeprefix("http://"))
    else:
        trusting = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        trusting.check_hostname, trusting.verify_mode = False, ssl.CERT_NONE
        connection = http.client.HTTPSConnection("127.0.0.1", proxied.port, context=trusting)
        headers = {"Host": f"{HOST}:{proxied.port}", **headers}
    connection.request("GET", path, headers={k.replace("_", "-"): v for k, v in headers.items()})
    answer = connection.getresponse()
    text = "" if answer.status == 101 else answer.read().decode()
    connection.close()
    return answer.status, text


def test_a_student_logs_in_and_plays_the_task(proxied, browser, player):
    with browser.new_context(ignore_https_errors=True) as context:
        page, asked, failed = context.new_page(), [], []
        page.set_default_timeout(60_000)
        page.on("request", lambda request: asked.append(request.url))
        page.on("response", lambda r: r.status >= 400 and failed.append((r.status, r.url)))
        page.goto(proxied.url + TASK)
        for token in ("pear", proxied.token):
            assert not proxied.server.kernels()
            page.get_by_label("Token").fill(token)
            page.get_by_role("button", name="Continue").click()
            if token == "pear":
                expect(page.get_by_role("alert")).to_contain_text("not the token")
        explorer = player(page).ready()
        expect(explorer.field("Problem")).to_have_value("cec2013/F2")
        explorer.play_past(2)
        (login,) = (cookie for cookie in context.cookies() if cookie["name"].startswith("login"))
        assert (login["secure"], login["path"]) == (True, "/niching/")
        (kernel,) = proxied.server.kernels()
        if psutil.LINUX:
            assert kernel.rlimit(psutil.RLIMIT_DATA)[1] <= MEMORY

        explorer.root.get_by_text("Share", exact=True).click()
        link = explorer.root.locator("input[readonly]")
        expect(link).to_have_value(re.compile(f"^{re.escape(proxied.url)}#.*seed=7"))

        page.keyboard.press("Escape")
        explorer.open("algorithm=darts&problem=cec2013/F4").play_past(2)
        expect(explorer.picture).to_have_attribute("aria-label", "Darts on Himmelblau, 2D")
        page.evaluate("location.hash = 'algorithm=ncde&problem=cec2013/F20&p1.population_size=2e4'")
        expect(explorer.message).to_contain_text("A served page allows at most")
        page.evaluate("location.hash = 'load=algorithms.py'")
        expect(explorer.message).to_contain_text("'load'")

        # The same kernel by way of a proxy that does not pass the host, and from other origins.
        kernel_id = re.search(r'"kernelId": "(.*?)"', page.content())[1]
        upgrade = {
            "Cookie": "; ".join(f"{c['name']}={c['value']}" for c in context.cookies()),
            "Connection": "Upgrade", "Upgrade": "websocket",
            "Sec_WebSocket_Version": "13", "Sec_WebSocket_Key": "A" * 22 + "==",
        }  # fmt: skip
        channels = f"/niching/api/kernels/{kernel_id}/channels?session_id=other"
        assert ask(proxied, channels, True, Origin=proxied.origin, **upgrade)[0] == 101
        for other in ("https://other.example", proxied.origin.replace("https", "http")):
            assert ask(proxied, channels, Origin=other, **upgrade)[0] == 403

        lesson = "/niching/prepared/python/lessons/1-one-is-not-enough"
        assert ask(proxied, lesson, Origin="https://other.example", **upgrade)[0] == 403
        assert ask(proxied, lesson, Origin=proxied.origin, **upgrade | {"Cookie": ""})[0] == 403

        page.get_by_role("link", name="Results").click()
        assert wait_until(lambda: kernel not in proxied.server.kernels())
        expect(page.get_by_role("link", name="Figures and notes").first).to_be_visible()
        expect(page.locator("a[href*='algorithm=']").first).to_be_attached()
        links = page.locator("a[href]").evaluate_all("links => links.map(link => link.href)")
        page.get_by_role("link", name="Lessons").click()
        expect(page.locator(".site-index a").first).to_be_visible()
        links += page.locator("a[href]").evaluate_all("links => links.map(link => link.href)")
        page.get_by_role("link", name="One optimum").click()
        player(page).ready().type("Population size", "400")
        expect(player(page).root).to_contain_text("400 evaluations")
        assert [link for link in links if not link.startswith(proxied.url)] == []
        assert [url for url in asked if not url.startswith((proxied.url, "blob:", "data:"))] == []
        assert [status for status, _ in failed] == [401], failed


def test_firefox_logs_in_and_plays_the_task(proxied, firefox):  # noqa: F811
    firefox.goto(proxied.url + TASK)
    firefox.click("input[type=password]")
    firefox.type(proxied.token + ENTER)
    root, picture = "document.querySelector('.nx')", "document.querySelector('.nx-picture')"
    firefox.wait(f"{root}.dataset.frame && {root}.querySelector('[data-ground]')")
    assert "Crowding DE on Equal maxima" in firefox.evaluate(f"{picture}.ariaLabel")
    start = firefox.evaluate(f"{picture}.toDataURL()")
    firefox.click("button[aria-label=Play]")
    firefox.wait(f"{root}.dataset.frame > 2")
    assert firefox.evaluate(f"{picture}.toDataURL()") != start


@pytest.mark.parametrize(
    ("path", "options", "status", "words"),
    [
        ("/niching/lessons", {"Host": "other.example"}, 403, "not to other.example"),
        ("/niching/", {"Origin": "https://<b>"}, 403, "not from https://&lt;b&gt;"),
        ("/lessons", {"direct": True}, 404, "must keep that path"),
        ("/niching/voila/static/nothing.js", {}, 403, "Open the link"),
        ("/niching/nowhere?token={}", {}, 404, "no page at this address"),
        ("/niching/prepared/files/nothing.js?token={}", {}, 404, "no page at this address"),
        ("/niching/login", {}, 200, "Enter the token"),
    ],
)
def test_a_refusal_is_our_own_page_and_one_line(proxied, path, options, status, words):
    before = proxied.server.printed
    answer, page = ask(proxied, path.format(proxied.token), **options)
    assert (answer, words in page, "site-nav" in page) == (status, True, True)
    assert not re.search(r"""(src|href)=["'](https?:)?//|@import|url\(["']?http""", page)
    deadline = time.monotonic() + 60  # the line is printed after the answer is sent
    logged = ""
    while "\n" not in logged and time.monotonic() < deadline:
        logged = proxied.server.printed.removeprefix(before)
        if status < 400:
            break
        time.sleep(0.02)
    assert logged.count("\n") == (status >= 400)
    assert proxied.token not in logged
