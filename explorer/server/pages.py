"""The site's map: which notebook stands at which address."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from explorer.server import NOTEBOOKS

MENU = {  # each section's place under the site's root
    "explorer": "",
    "lessons": "lessons",
    "workbench": "workbench",
    "results": "results",
    "papers": "papers",
}
SECTIONS = {  # folders that get an index page
    "lessons": "Ten short lessons, each built around figures that you can play and question.",
    "papers": "Each paper's tables and figures, ours beside theirs; and those of Echo.",
}
PREPARED = ("results", "papers", "lessons")  # sections whose notebooks run once for all visitors


@dataclass(frozen=True)
class Page:
    address: str
    notebook: str  # relative to the notebooks' folder
    section: str
    title: str
    summary: str


def site_map() -> list[Page]:
    return [page_of(path) for path in sorted(NOTEBOOKS.glob("*/*.ipynb"), key=in_order)]


def in_order(path: Path) -> str:
    """With 2 before 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), path.as_posix().casefold())


def page_of(path: Path) -> Page:
    """The title and summary are the notebook's first heading and its first sentence."""
    folder, name = path.parent.name, path.stem
    section = name if folder == "dashboards" else folder
    address = "/" if name == "explorer" else f"/{name}"
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    prose = "\n\n".join("".join(c["source"]) for c in cells if c["cell_type"] == "markdown")
    heading = re.search(r"(?m)^# (.+)\s+((?s:.*?)[.?!](?=\s|$))?", prose)
    title, summary = (heading[1], heading[2] or "") if heading else (name.capitalize(), "")
    summary = re.sub(r"\[([^]]*)\]\([^)]*\)|[*`]", lambda found: found[1] or "", summary)
    return Page(
        address if folder == "dashboards" else f"/{folder}/{name}",
        f"{folder}/{path.name}", section, title, summary,
    )  # fmt: skip
