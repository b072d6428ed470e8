"""Notebooks are run once for all visitors, and again only when they must be."""

import asyncio
import os
import shutil
from types import SimpleNamespace

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from explorer.server import pages
from explorer.server.prepared import cache, workshop

COUNTED = "open('runs', 'a').write('x'); print('first')"


@pytest.fixture
def write(monkeypatch, tmp_path):
    """Writes the site's one notebook."""
    path = tmp_path / "lessons" / "a.ipynb"
    path.parent.mkdir()
    monkeypatch.setattr(cache, "ROOT", tmp_path / "cache")
    for module in (pages, workshop):
        monkeypatch.setattr(module, "NOTEBOOKS", tmp_path)

    def write(*sources):
        nbformat.write(new_notebook(cells=[*map(new_code_cell, sources)]), path)
        return pages.page_of(path)

    return write


def new_workshop():
    return workshop.Workshop(SimpleNamespace(done=True), ahead=True)


@pytest.mark.slow
def test_a_notebook_runs_once_for_all_until_it_is_edited(write, tmp_path, capsys):
    runs = tmp_path / "lessons" / "runs"

    async def story():
        page = write(COUNTED, "import os, time\nwhile not os.path.exists('go'): time.sleep(0.05)")
        shop = new_workshop()
        cells = await asyncio.gather(*(shop.prepared(page).cell(0) for _ in range(30)))
        assert {cell.outputs[0]["text"] for cell in cells} == {"first\n"}
        assert shop.prepared(page).pending == {1}
        runs.with_name("go").touch()
        await shop.work()
        assert not new_workshop().prepared(page).pending
        assert runs.read_text() == "x"

        shutil.rmtree(cache.ROOT)
        assert shop.prepared(page).pending == {0, 1}
        await shop.work()
        assert runs.read_text() == "xx"

        write("import ipywidgets; ipywidgets.IntSlider()", "1 / 0", "2")
        await shop.prepared(page).cell(0)
        assert shop.prepared(page).needs_voila
        await shop.work()
        assert not shop.prepared(page).pending
        assert "fails in code cell 2: ZeroDivisionError" in capsys.readouterr().err
        assert not shop.cache.entry(tmp_path / page.notebook).exists()

    asyncio.run(story())


def test_old_folders_go_and_a_cache_that_cannot_be_written_is_done_without(write, monkeypatch):
    for age in range(5):
        (cache.ROOT / f"{age}").mkdir(parents=True)
        os.utime(cache.ROOT / f"{age}", (1000 - age,) * 2)
    ours = cache.Cache().files.parent
    assert {folder.name for folder in cache.ROOT.iterdir()} == {ours.name, "0", "1"}

    (damaged := ours / "entry").write_text('[{"kind": "code", "sou')
    assert cache.load(damaged) is None
    monkeypatch.setattr(cache, "ROOT", damaged)
    elsewhere = cache.Cache()
    assert elsewhere.files.parent.is_dir()
