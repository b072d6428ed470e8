"""Which notebooks a site has, and where each one's page goes."""

import re
from dataclasses import dataclass, replace
from fnmatch import fnmatch
from pathlib import Path

from explorer.prebuilt.notebook import read
from explorer.server import NOTEBOOKS, pages


@dataclass(frozen=True)
class Source:
    page: pages.Page
    path: Path
    own: bool = False  # a teacher's

    @property
    def file(self) -> str:
        return file_of(self.page.address)


def file_of(address: str) -> str:
    """A page is as deep as on the served site, so the notebooks' relative links hold."""
    name = address.strip("/")
    return f"{name}/index.html" if name in pages.SECTIONS else f"{name or 'index'}.html"


def home_of(file: str) -> str:
    return "../" * file.count("/") or "./"


def sources(own: Path | None, only: list[str]) -> list[Source]:
    """Ours, then a teacher's. One of theirs takes the place of ours of the same name."""
    ours = [Source(page, NOTEBOOKS / page.notebook) for page in pages.site_map()]
    for pattern in only:
        if not any(_fits(each, pattern) for each in ours):
            names = ", ".join(each.page.address[1:] or "explorer" for each in ours)
            raise ValueError(f"No page matches {pattern!r}. The pages are {names}.")
    chosen = {
        each.page.address: each
        for each in ours
        if not only or each.page.address == "/" or any(_fits(each, wanted) for wanted in only)
    }
    return [*(chosen | ({} if own is None else _lessons_in(own))).values()]


def _fits(source: Source, pattern: str) -> bool:
    page = source.page
    return fnmatch(page.address[1:], pattern) or page.section == pattern.strip("/")


def _lessons_in(folder: Path) -> dict[str, Source]:
    if not folder.is_dir():
        raise ValueError(f"--notebooks: there is no folder {folder}.")
    found: dict[str, Source] = {}
    ours = {page.notebook: page for page in pages.site_map()}
    for path in sorted(folder.rglob("*.ipynb"), key=pages.in_order):
        if any(part.startswith(".") for part in path.relative_to(folder).parts):
            continue
        read(path)  # for its error, before any time is spent
        if same := ours.get(path.relative_to(folder).as_posix()):  # a copy of our whole folder
            found[same.address] = Source(pages.page_of(path), path.absolute(), own=True)
            continue
        name = re.sub(r"[^\w-]+", "-", path.stem).strip("-")
        address = f"/lessons/{name}"
        taken = {each.casefold() for each in (*found, "/lessons/index", "/lessons/")}
        if address.casefold() in taken:
            raise ValueError(f"{path} would get the address of another page. Rename it.")
        page = replace(pages.page_of(path), address=address, section="lessons")
        found[address] = Source(page, path.absolute(), own=True)
    if not found:
        raise ValueError(f"--notebooks: {folder} holds no .ipynb file.")
    return found
