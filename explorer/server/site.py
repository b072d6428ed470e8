"""Voila, with one navigation over all the notebooks."""

import contextlib
import logging
import os
import re
import secrets
import signal
import socket
import webbrowser
from threading import Thread
from typing import Any
from urllib.parse import urlencode

from jupyter_server.base.handlers import APIHandler
from tornado.httpserver import HTTPServer
from tornado.httputil import HTTPMessageDelegate, HTTPServerRequest
from tornado.ioloop import IOLoop, PeriodicCallback
from tornado.routing import Router
from tornado.web import Application, RedirectHandler
from traitlets.config import Config
from voila.app import Voila

from algorithms.core.registry import share_loaded
from explorer.server import NOTEBOOKS, handlers, kernels, pages, ports, share_this_copy
from explorer.server.address import PublicUrl, bracketed, is_loopback, refusal
from explorer.server.layout import TEMPLATES
from explorer.server.prepared import handlers as prepared
from explorer.server.prepared.line import Line
from explorer.server.prepared.workshop import Workshop
from explorer.server.warm import Compilation


def serve(
    host: str, port: int | None, token: str | None, browser: bool, public_url: str | None = None,
    prepare: bool = True,
) -> None:  # fmt: skip
    """Run until Ctrl-C."""
    public = None if public_url is None else PublicUrl.read(public_url)
    # A proxy knows one port, so the next that is free would not do.
    sockets = ports.listen(host, ports.USUAL if public and port is None else port)
    local = all(is_loopback(each.getsockname()[0]) for each in sockets)
    if token is None:
        token = "" if local and not public else secrets.token_urlsafe(9)
    share_this_copy()
    compilation = Compilation()
    share_loaded()
    os.environ.update(NICHING_SERVED="1", OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")

    name = socket.gethostname() if host in ("0.0.0.0", "::", "") else host
    direct = f"http://{bracketed(name)}:{sockets[0].getsockname()[1]}"
    url = str(public or f"{direct}/") + (f"?{urlencode({'token': token})}" if token else "")
    greeting = f"Niching Explorer is at {url}  (Ctrl-C stops it)"
    if public:
        greeting += f"\nThe proxy must pass that, path and all, to {direct}"
    # Tornado takes Jupyter's ping settings, in milliseconds, for seconds, and warns for nothing.
    logging.getLogger("tornado.general").addFilter(lambda note: "_ping_" not in str(note.msg))
    with contextlib.closing(Workshop(compilation, prepare)) as workshop:
        site = Site(config=_config(token, public), log_level=logging.ERROR)
        site.initialize([])
        site.run(sockets, local, public, workshop, greeting, url if browser else None)


def _config(token: str, public: PublicUrl | None) -> Config:
    config = Config()
    config.Voila.config_file_paths = []  # it would execute a voila.py in the current folder
    config.Voila.root_dir = str(NOTEBOOKS)
    config.Voila.token = token
    config.Voila.tornado_settings = {
        "default_handler_class": handlers.Refusal,
        "default_handler_args": {"status": 404},
        "log_function": handlers.log_request,
    }
    if public:
        config.Voila.base_url = public.path
        config.Voila.tornado_settings["allow_origin"] = public.origin
        config.IdentityProvider.cookie_name = re.sub(r"\W", "-", f"login-{public}")
        config.IdentityProvider.secure_cookie = public.origin.startswith("https:")
    config.VoilaConfiguration.kernel_spec_manager_class = kernels.ThisPython
    config.VoilaConfiguration.multi_kernel_manager_class = kernels.PageKernels
    config.VoilaConfiguration.allow_template_override = "NO"
    config.VoilaConfiguration.allow_theme_override = "NO"
    config.VoilaConfiguration.show_tracebacks = True
    config.VoilaConfiguration.extension_allowlist = [
        "anywidget",
        "@jupyter-widgets/jupyterlab-manager",
        "@voila-dashboards/widgets-manager8",
    ]
    config.VoilaConfiguration.prelaunch_hook = handlers.before_page
    if folder := kernels.socket_folder():
        # Files that only this user can open, where ports would be anybody's.
        config.KernelManager.transport = "ipc"
        config.Voila.connection_dir_root = folder
    config.KernelManager.autorestart = False
    config.VoilaExporter.template_file = "notebook.html.j2"
    return config


class Gate(Router):
    """Checks the host and origin of every request, whichever handler would take it."""

    def __init__(self, app: Application, local: bool, public: PublicUrl | None) -> None:
        self._app, self._local, self._public = app, local, public

    def find_handler(self, request: HTTPServerRequest, **_: Any) -> HTTPMessageDelegate:
        public = self._public
        if cause := refusal(request.host, request.headers.get("Origin"), self._local, public):
            answer = {"status": 403, "message": cause}
        elif public and not f"{request.path}/".startswith(public.path):
            cause = f"The site is under {public.path}, and a proxy must keep that path."
            answer = {"status": 404, "message": cause}
        else:
            return self._app.find_handler(request)
        return self._app.get_handler_delegate(request, handlers.Refusal, answer)


class Site(Voila):  # type: ignore[misc]
    def run(
        self,
        sockets: list[socket.socket],
        local: bool,
        public: PublicUrl | None,
        workshop: Workshop,
        greeting: str,
        opened: str | None,
    ) -> None:
        self._sockets, self._local, self._public = sockets, local, public
        self._workshop, self._greeting, self._opened = workshop, greeting, opened
        self.start()

    def init_handlers(self) -> list[Any]:
        options = {
            "template_paths": [str(TEMPLATES), *self.template_paths],
            "config": self.config,
            "voila_configuration": self.voila_configuration,
        }
        base = self.base_url.rstrip("/")
        routes: list[Any] = [
            (f"{base}/({'|'.join(pages.SECTIONS)})/?", handlers.Index),
            (f"{base}/login", handlers.Login),
            *([(base, RedirectHandler, {"url": self.base_url, "permanent": False})] * bool(base)),
        ]
        shared = {"workshop": self._workshop}
        routes.append((rf"{base}/prepared/files/(\w+\.\w+)", prepared.Files, shared))
        routes.append((f"{base}/prepared/compiled", prepared.Compiled, shared))
        for page in pages.site_map():
            own, address = {**shared, "page": page}, re.escape(page.address)
            notebook = {**options, **own, "notebook_path": page.notebook}
            routes.append((re.escape(base) + address, prepared.Page, notebook))
            if page.section in pages.PREPARED:
                routes.append(
                    (rf"{base}/prepared/outputs{address}/(\d{{1,6}})", prepared.Outputs, own)
                )
            if page.section in ("explorer", "lessons"):
                routes.append((f"{base}/prepared/python{address}", Line, own))
        needed = ("api/kernels", "voila/api/shutdown", "voila/api/themes", "voila/labextensions",
                  "voila/static")  # fmt: skip
        prefixes = tuple(f"{base}/{each}" for each in needed)
        routes += [route for route in super().init_handlers() if route[0].startswith(prefixes)]
        return [(pattern, _with_our_errors(kind), *rest) for pattern, kind, *rest in routes]

    def listen(self) -> None:
        self.ioloop = IOLoop.current()
        HTTPServer(Gate(self.app, self._local, self._public)).add_sockets(self._sockets)
        # This also wakes the loop, which on Windows hears Ctrl-C only when it is awake.
        PeriodicCallback(self.kernel_manager.reap, 500).start()
        PeriodicCallback(Line.reap, 500).start()
        if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
            signal.signal(signal.SIGHUP, self._handle_signal_stop)  # the terminal was closed
        self._failure: RuntimeError | None = None
        self.ioloop.add_callback(self._work)
        try:
            with contextlib.suppress(KeyboardInterrupt):
                print(self._greeting, flush=True)
                if self._opened:
                    Thread(target=webbrowser.open, args=[self._opened], daemon=True).start()
                self.ioloop.start()
        finally:
            Line.end_all()
            self._workshop.close()
            self.stop()
        if self._failure:
            raise self._failure

    async def _work(self) -> None:
        try:
            await self._workshop.work()
        except RuntimeError as error:  # compiling has failed
            self._failure = error
            self.ioloop.stop()


def _with_our_errors(handler: type) -> type:
    if issubclass(handler, APIHandler):  # those answer scripts, in JSON
        return handler
    return type(handler.__name__, (handlers.PlainErrors, handler), {})
