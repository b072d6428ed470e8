"""One small site for a whole test session, under a sub-path of a plain file server."""

import contextlib
import os
import shutil
import threading
import time
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from explorer.cli import main
from explorer.site import build

LESSON = [
    new_markdown_cell(
        "# Mine & <yours>\n\nA lesson. ![Dot](dot.svg) [Back](../) [Gone](../papers)"
    ),
    new_code_cell(
        "import matplotlib.pyplot as plt\n"
        "from algorithms import peaks_problem\n"
        "from explorer.lessons import figure, hill_valley_test\n"
        "hills = peaks_problem([(0.2, 0.7, 1, 0.1), (0.8, 0.3, 1, 0.1)])\n"
        "print('</script><b>text')\n"
        "plt.plot([1, 2]);"
    ),
    new_code_cell("figure('de', hills, 6000, frame=2, panels=['why'], knobs=['seed'])"),
    new_code_cell("hill_valley_test()"),
    new_code_cell("import ipywidgets\nipywidgets.IntSlider()"),
]


def build_both(folder):
    """course/ is live, and recorded/ is the same notebooks' outputs with --recorded-only."""
    own = folder / "own"
    own.mkdir()
    nbformat.write(new_notebook(cells=LESSON), own / "my lesson.ipynb")
    (own / "dot.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    options = ["--notebooks", own, "--only", "*write-your-own", "--only", "results", "--seconds", 0]
    prebuild_all, made = build._prebuild_all, {}

    def once(chosen, files, *rest):
        if made:
            shutil.copytree(folder / "course" / "files", files.folder, dirs_exist_ok=True)
        made.update(made or prebuild_all(chosen, files, *rest))
        return made

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(build, "_prebuild_all", once)
        assert main(["site", *map(str, [folder / "course", *options])]) == 0
        patch.setenv("PATH", "")
        assert main(["site", *map(str, [folder / "recorded", *options, "--recorded-only"])]) == 0


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The first of pytest's workers to need it builds it, and the others wait."""
    if not shutil.which("npm"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No npm on the PATH.")
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "static"
    try:
        folder.mkdir()
    except FileExistsError:
        deadline = time.monotonic() + 900
        while not (folder / "ended").exists() and time.monotonic() < deadline:
            time.sleep(0.5)
    else:
        try:
            build_both(folder)
        finally:
            (folder / "ended").touch()
    assert (folder / "recorded" / "index.html").exists(), "The build failed."
    return folder


class Host(ThreadingHTTPServer):
    """`sent` has the size of each file that it has sent, by path."""

    class Handler(SimpleHTTPRequestHandler):
        def send_header(self, keyword, value):
            if keyword == "Content-Length":
                self.server.sent.append((self.path, int(value)))
            super().send_header(keyword, value)

        def log_message(self, *_):
            pass

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), partial(self.Handler, directory=folder))
        self.sent, self.url = [], f"http://127.0.0.1:{self.server_port}/"
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def pythons(self):
        return sum(size > 5e6 for _, size in self.sent)

    def stop(self):
        self.shutdown()
        with contextlib.suppress(OSError):
            self.server_close()


@pytest.fixture
def host(built):
    server = Host(built)
    yield server
    server.stop()
