"""`niching site` when something is wrong. tests/browser/test_static_site.py builds a real one."""

import hashlib
import sys

import nbformat
import pytest

from explorer.cli import main
from explorer.site import downloads
from explorer.site.pages import sources


def notebook(path, *code):
    cells = [nbformat.v4.new_markdown_cell("# A title"), *map(nbformat.v4.new_code_cell, code)]
    path.parent.mkdir(exist_ok=True)
    nbformat.write(nbformat.v4.new_notebook(cells=cells), path)


@pytest.fixture
def refusal(tmp_path, capsys):
    def run(*options):
        assert main(["site", str(tmp_path / "out"), *map(str, options)]) == 1
        assert not (tmp_path / "out").exists()
        return capsys.readouterr().err.splitlines()[-1]

    return run


@pytest.fixture
def npm(tmp_path, monkeypatch):
    """An empty cache, and a PATH with no npm until the test writes one."""
    monkeypatch.setattr(downloads, "cache_folder", lambda: tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path))

    def write(code):
        if sys.platform == "win32":
            pytest.skip("It needs a script that can be run.")
        (tmp_path / "npm").write_text(f"#!{sys.executable}\n{code}")
        (tmp_path / "npm").chmod(0o755)

    return write


def test_without_npm_or_a_network_it_says_so_and_names_the_way_out(npm, refusal):
    assert "npm is not on the PATH. It comes with Node.js. `--recorded-only`" in refusal()
    npm("raise SystemExit('npm error code ENOTFOUND')")
    assert all(part in refusal() for part in ("a network?", "--recorded-only", "ENOTFOUND"))


def test_a_download_is_checked_and_so_is_the_cache(npm, tmp_path):
    package = downloads.PYODIDE._replace(sha256=hashlib.sha256(b"right").hexdigest())
    npm(f"open({package.file!r}, 'w').write('wrong')")
    with pytest.raises(RuntimeError, match="SHA-256 differs"):
        downloads.fetch(package)
    (tmp_path / package.file).write_text("damaged")
    npm(f"open({package.file!r}, 'w').write('right')")
    assert downloads.fetch(package) == b"right"
    (tmp_path / "npm").unlink()
    assert downloads.fetch(package) == b"right"


def test_wrong_notebooks_and_pages_are_named(tmp_path, refusal):
    own = tmp_path / "own"
    assert "there is no folder" in refusal("--notebooks", own)
    own.mkdir()
    assert "holds no .ipynb" in refusal("--notebooks", own)
    notebook(own / "index.ipynb")
    assert "index.ipynb would get the address of another" in refusal("--notebooks", own)
    (own / "index.ipynb").write_text("{")
    assert "index.ipynb is not a notebook" in refusal("--notebooks", own)
    assert "No page matches 'lesons'" in refusal("--only", "lesons")


@pytest.mark.slow
def test_a_failing_cell_is_named(tmp_path, refusal):
    notebook(tmp_path / "own" / "mine.ipynb", "a = 0", "1 / a")
    said = refusal("--notebooks", tmp_path / "own", "--recorded-only")
    assert "mine.ipynb fails in code cell 2: ZeroDivisionError: division by zero" in said


def test_a_teachers_lessons_follow_ours_in_order_or_take_their_place(tmp_path):
    first = sources(None, ["lessons/1-*"])[-1]
    for name in ("week 10", "week 2", first.path.stem, ".ipynb_checkpoints/week 2", "papers/tdme"):
        notebook(tmp_path / f"{name}.ipynb")
    assert [(each.file, each.own) for each in sources(tmp_path, ["lessons/1-*"])] == [
        ("index.html", False), (first.file, True),
        ("papers/tdme.html", True),
        ("lessons/week-2.html", True), ("lessons/week-10.html", True),
    ]  # fmt: skip
