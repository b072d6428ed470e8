"""A prepared page, and what its script fetches."""

from functools import lru_cache
from pathlib import Path
from typing import Any

from jupyter_server.base.handlers import JupyterHandler
from tornado import web

from explorer.player import bundle
from explorer.prebuilt import catalogue, files, markup
from explorer.prebuilt.notebook import Cell, widgets_of
from explorer.server import handlers, layout, pages
from explorer.server.prepared.workshop import Preparation, Workshop

_SCRIPT = Path(__file__).parent / "js" / "page.js"
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


class Page(handlers.Notebook):
    """Voila's, unless it is prepared. So is the explorer's, once the kernels are compiled."""

    def initialize(self, workshop: Workshop, page: pages.Page, **options: Any) -> None:
        super().initialize(**options)
        self._workshop, self._page = workshop, page

    @web.authenticated
    async def get(self) -> None:  # type: ignore[override]
        workshop, page, folder = self._workshop, self._page, f"{self.base_url}prepared/files/"
        if page.section in pages.PREPARED and not (made := workshop.prepared(page)).needs_voila:
            self._show(_body(made, folder, frozenset(made.pending)), widgets_of(made.cells))
        elif page.section == "explorer" and not workshop.compilation.done:
            cells = [_bare_explorer(files.Files(workshop.cache.files))]
            self._show(markup.body(cells, folder), widgets_of(cells))
        else:
            await super().get()

    def _show(self, body: str, widgets: list[dict[str, Any]]) -> None:
        workshop, page = self._workshop, self._page
        settings = {
            "address": page.address,
            "live": page.section in ("explorer", "lessons"),
            "compiled": workshop.compilation.share,
            "rules": catalogue.link_rules(),
        }
        self.set_header("Cache-Control", "no-cache")
        self.write(
            layout.render(
                "prepared", site=layout.context(self.base_url, page.address), body=body,
                first=widgets[0] if widgets else None,
                settings=markup.data(settings, "site-settings"),
                script=files.Files(workshop.cache.files).add(bundle.script(_SCRIPT), "js"),
            )
        )  # fmt: skip


@lru_cache(maxsize=32)
def _body(preparation: Preparation, folder: str, pending: frozenset[int]) -> str:
    return markup.body(preparation.cells, folder, pending)


def _bare_explorer(folder: files.Files) -> Cell:
    """With no recording, which would take compiled kernels: all that it shows is live."""
    widget = {
        "script": folder.add(bundle.script(bundle.HERE / "js" / "widget.js"), "js"),
        "style": folder.add(bundle.player_style(), "css"),
        "traits": {"page": True},
    }
    return Cell("code", "", outputs=[{"kind": "widget", "widget": widget}])


class Outputs(JupyterHandler):
    """Those of one cell, as soon as there are any."""

    def initialize(self, workshop: Workshop, page: pages.Page) -> None:
        self._workshop, self._page = workshop, page

    @web.authenticated
    async def get(self, number: str) -> None:
        preparation, folder = self._workshop.prepared(self._page), f"{self.base_url}prepared/files/"
        if int(number) >= len(preparation.cells):
            raise web.HTTPError(404)
        cell = await preparation.cell(int(number))
        html = "\n".join(markup.output(each, folder, int(number)) for each in cell.outputs)
        self.set_header("Cache-Control", "no-store")
        self.write({"html": html, "reload": preparation.needs_voila})


class Files(JupyterHandler, web.StaticFileHandler):
    def initialize(self, workshop: Workshop) -> None:  # type: ignore[override]
        web.StaticFileHandler.initialize(self, str(workshop.cache.files))

    @web.authenticated
    async def get(self, path: str, include_body: bool = True) -> None:  # type: ignore[override]
        await web.StaticFileHandler.get(self, path, include_body)

    def compute_etag(self) -> None:
        """A file is named by its content, so a browser never asks twice."""

    def set_extra_headers(self, path: str) -> None:
        self.set_header("Cache-Control", "private, max-age=31536000, immutable")

    def get_content_type(self) -> str:
        """Python asks Windows' registry, which may take a script for plain text."""
        return _TYPES.get(Path(self.path).suffix) or super().get_content_type()


class Compiled(JupyterHandler):
    def initialize(self, workshop: Workshop) -> None:
        self._compilation = workshop.compilation

    @web.authenticated
    def get(self) -> None:
        self.set_header("Cache-Control", "no-store")
        self.write({"share": self._compilation.share})
