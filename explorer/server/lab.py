"""JupyterLab on the user's own copies of the notebooks."""

from pathlib import Path
from typing import Any

from algorithms.core.registry import share_loaded
from explorer.files import write_whole
from explorer.server import NOTEBOOKS, share_this_copy
from explorer.server.ports import require_free
from explorer.server.warm import ensure_compiled

_ANNOUNCEMENTS = "@jupyterlab/apputils-extension:announcements"


def copy_notebooks(folder: Path) -> list[Path]:
    """Copy those that the folder lacks, and return them."""
    copied = []
    for source in sorted(NOTEBOOKS.glob("*/*.ipynb")):
        copy = folder / source.relative_to(NOTEBOOKS)
        if not copy.exists():
            copy.parent.mkdir(parents=True, exist_ok=True)
            write_whole(copy, source.read_bytes())
            copied.append(copy)
    return copied


def open_lab(folder: Path, port: int | None, browser: bool) -> None:
    from jupyterlab.labapp import LabApp

    options = ["--ServerApp.ip=127.0.0.1", f"--ServerApp.open_browser={browser}"]
    if port is not None:
        require_free("127.0.0.1", port)
        options += [f"--ServerApp.port={port}", "--ServerApp.port_retries=0"]
    copied = copy_notebooks(folder)
    print(f"Your notebooks are in {folder.resolve()} ({len(copied)} newly copied).", flush=True)
    share_this_copy()
    ensure_compiled()
    share_loaded()
    server = LabApp.initialize_server(
        [
            *options,
            f"--ServerApp.root_dir={folder.resolve()}",
            "--ServerApp.allow_root=True",
            "--LabApp.default_url=/lab/tree/dashboards/explorer.ipynb",
            "--LabApp.news_url=None",  # these two would go to the internet
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
            "--LabApp.extension_manager=readonly",
            *([] if browser else ["--no-browser"]),
        ]
    )
    server.web_app.settings["page_config_hook"] = _without_news
    server.start()


def _without_news(handler: object, page: dict[str, Any]) -> dict[str, Any]:
    """With no news to fetch, JupyterLab would still ask whether to fetch it."""
    disabled = {*page.get("disabledExtensions", []), _ANNOUNCEMENTS}
    return {**page, "disabledExtensions": sorted(disabled)}
