"""What answers a request: a notebook, a list of pages, the login form, or a refusal."""

import sys
from http import HTTPStatus
from typing import Any

from jupyter_server.auth.login import LoginFormHandler
from jupyter_server.base.handlers import JupyterHandler
from tornado import web
from voila.tornado.handler import TornadoVoilaHandler

from explorer.server import layout, pages
from explorer.server.kernels import page_loading

_ADVICE = {
    403: "Open the link that you were given again.",
    404: "There is no page at this address.",
    500: "The server has printed the cause.",
}


class PlainErrors(web.RequestHandler):
    """In place of Jupyter's error pages, which ask the internet for a font."""

    def write_error(self, status_code: int, **details: Any) -> None:
        site = layout.context(self.settings["base_url"], "", HTTPStatus(status_code).phrase)
        message = details.get("message") or _ADVICE.get(status_code, "")
        self.set_header("Content-Type", "text/html; charset=utf-8")
        self.finish(layout.render("error", site=site, status=status_code, message=message))

    def log_exception(self, kind: Any, error: BaseException | None, traceback: Any) -> None:
        if not isinstance(error, web.HTTPError):  # that is an answer, and no fault of ours
            super().log_exception(kind, error, traceback)


class Refusal(PlainErrors):
    def initialize(self, status: int, message: str = "") -> None:
        self.status, self.message = status, message

    def prepare(self) -> None:
        self.send_error(self.status, message=self.message)


def log_request(handler: web.RequestHandler) -> None:
    """One line for a request that failed. The query is left out, as it may hold the token."""
    if handler.get_status() >= 400:
        cause = handler.message if isinstance(handler, Refusal) else ""
        line = f"{handler.get_status()} for {handler.request.path:.100} {cause:.200}".strip()
        print(ascii(line)[1:-1], file=sys.stderr, flush=True)  # a visitor's text steers no terminal


class Login(LoginFormHandler):
    """The form has no `action`, so it posts to its own URL, whose `#…` every redirect inherits."""

    def _render(self, message: object = None) -> None:
        site = layout.context(self.base_url, "", "Enter the token")
        self.write(layout.render("login", site=site, wrong=message, xsrf=self.xsrf_token.decode()))


class Index(JupyterHandler):
    """A list of pages needs no kernel."""

    @web.authenticated
    def get(self, section: str) -> None:
        site = layout.context(self.base_url, f"/{section}")
        self.write(layout.render("section", site=site, summary=pages.SECTIONS[section]))


class Notebook(TornadoVoilaHandler):  # type: ignore[misc]
    async def get(self) -> None:
        self._loading = True
        page_loading.set(lambda: self._loading)
        try:
            await super().get()
        finally:
            self._loading = False

    def on_connection_close(self) -> None:
        self._loading = False
        super().on_connection_close()


def before_page(handler: Notebook, notebook: Any, cwd: str) -> None:
    # Reading the token sets its cookie, without which a closing tab may not stop its kernel.
    handler.xsrf_token  # noqa: B018
    address = "/" + handler.request.path.removeprefix(handler.base_url)
    notebook.metadata["site"] = layout.context(handler.base_url, address)
