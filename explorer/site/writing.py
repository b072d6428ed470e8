"""The HTML of a site, in the served site's own frame."""

import json
import posixpath
import re
from collections.abc import Mapping, Sequence
from html import unescape
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import jinja2

from explorer.player import bundle
from explorer.prebuilt import catalogue, markup
from explorer.prebuilt.files import Files
from explorer.prebuilt.notebook import Cell, code_of, widgets_of
from explorer.server import layout, pages
from explorer.site.pages import Source, file_of, home_of

HERE = Path(__file__).parent
FILES = "files"  # the folder of all that is named by its content

_REFERENCE = re.compile(r'(?<=\s)(href|src)="([^"]*)"')


class Writer:
    def __init__(
        self, out: Path, notebooks: Mapping[str, Sequence[Cell]], sources: Sequence[Source],
        engine: dict[str, Any] | None,
    ) -> None:  # fmt: skip
        """`notebooks` are by address. `engine` is as js/engine.js takes it."""
        self._out, self._notebooks, self._sources, self._engine = out, notebooks, sources, engine
        self._files = Files(out / FILES)
        self._map = [source.page for source in sources]
        self._sections = [name for name in pages.SECTIONS if name in {p.section for p in self._map}]
        self._addresses = {page.address for page in self._map} | {f"/{s}" for s in self._sections}
        self._script = self._files.add(bundle.script(HERE / "js" / "page.js"), "js")
        self._runs = catalogue.linkable_runs(cell for each in notebooks.values() for cell in each)
        folders = jinja2.FileSystemLoader([HERE / "templates", layout.TEMPLATES])
        self._templates = jinja2.Environment(loader=folders, autoescape=True)

    def write(self) -> None:
        for source in self._sources:
            self._notebook(source, source.file)
            if source.page.address == "/":
                self._notebook(source, "embed.html")
        for section in self._sections:
            address = f"/{section}"
            self._render("section", address, file_of(address), summary=pages.SECTIONS[section])
        if self._engine:
            self._service_worker(self._engine)

    def _notebook(self, source: Source, file: str) -> None:
        address, home = source.page.address, home_of(file)
        cells = self._notebooks[address]
        if address == "/":
            cells = [cell for cell in cells if cell.kind == "code"]
        widgets = widgets_of(cells)
        settings = {
            "files": f"{home}{FILES}/",
            "engine": self._engine,
            "rules": catalogue.link_rules(),
            "runs": self._runs if address == "/" else [],
            "cells": code_of(cells) if self._engine and _needs_code(cells) else [],
        }
        papers = {page.address for page in pages.site_map() if page.section == "papers"}
        body = self._linked(markup.body(cells, f"{home}{FILES}/"), source)
        self._render(
            "page", address, file, body=body, settings=markup.data(settings, "site-settings"),
            files=f"{home}{FILES}/", script=self._script, first=widgets[0] if widgets else None,
            embedded=file == "embed.html", live=bool(self._engine),
            abridged=not papers <= self._addresses,
            extra_style=(HERE / "templates" / "page.css").read_text(encoding="utf-8"),
        )  # fmt: skip

    def _render(self, template: str, address: str, file: str, **values: object) -> None:
        home = home_of(file)
        site = layout.context(home, address, site=self._map)
        site["menu"] = [
            [name, self._link(home, "/" + to[len(home) :])] for name, to in site["menu"]
        ]
        for page in site["pages"]:  # "previous" and "next" are among them
            page["address"] = self._link(home, "/" + page["address"][len(home) :])
        text = self._templates.get_template(f"{template}.html.j2").render(values, site=site)
        (self._out / file).parent.mkdir(exist_ok=True)
        (self._out / file).write_text(text, encoding="utf-8")

    def _link(self, home: str, address: str) -> str:
        return home + file_of(address).removesuffix("index.html") if address != "/" else home

    def _linked(self, html: str, source: Source) -> str:
        """Links to pages lead to their files, and what lies beside a notebook is taken along."""
        home, folder = home_of(source.file), source.path.parent.resolve()
        by_notebook = {each.path.resolve(): each.page.address for each in self._sources}
        left_out = {page.address for page in pages.site_map()} | {f"/{s}" for s in pages.SECTIONS}

        def mend(found: re.Match[str]) -> str:
            try:
                url = urlsplit(unescape(found[2]))
            except ValueError:
                return found[0]
            if url.scheme or url.netloc or not url.path or url.path.startswith(home + FILES):
                return found[0]
            path, fragment = unquote(url.path), "".join(found[2].partition("#")[1:])
            beside = (folder / path).resolve() if not path.startswith("/") else folder
            joined = posixpath.join(posixpath.dirname(source.page.address), path)
            address = by_notebook.get(beside, posixpath.normpath(joined))
            if address in self._addresses:
                return f'{found[1]}="{self._link(home, address)}{fragment}"'
            if beside.is_file() and beside.is_relative_to(folder):
                name = self._files.add(
                    beside.read_bytes(), re.sub(r"\W", "", beside.suffix) or "bin"
                )
                return f'{found[1]}="{home}{FILES}/{name}{fragment}"'
            return "" if address in left_out else found[0]

        return _REFERENCE.sub(mend, html)

    def _service_worker(self, engine: dict[str, Any]) -> None:
        """With what it keeps once Python has been used: enough to play every page's figures."""
        sources = [each for each in self._sources if each.page.section in ("explorer", "lessons")]
        widgets = [w for each in sources for w in widgets_of(self._notebooks[each.page.address])]
        needed = {widget.get(part) for widget in widgets for part in ("script", "style", "replies")}
        needed |= {self._script, engine["worker"], *engine["parcels"]}
        indices = [file_of(f"/{section}") for section in self._sections]
        kept = {
            "pages": ["embed.html", *indices, *(each.file for each in sources)],
            "needed": sorted(filter(None, needed)),
            "present": sorted(file.name for file in self._files.folder.iterdir()),
        }
        script = (HERE / "js" / "offline.js").read_text(encoding="utf-8")
        (self._out / "sw.js").write_text(f"self.site = {json.dumps(kept)};\n{script}", "utf-8")


def _needs_code(cells: Sequence[Cell]) -> bool:
    return any(cell.registers for cell in cells) or any(
        w.get("needsCode") for w in widgets_of(cells)
    )
