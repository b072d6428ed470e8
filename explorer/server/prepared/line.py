"""A WebSocket with a kernel at its end, which lives as long as the connection.

Unlike Jupyter's, this kernel takes only the player's requests, and so starts sooner.
"""

import asyncio
import contextlib
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from typing import Any, ClassVar

import psutil
from jupyter_server.base.handlers import JupyterHandler
from jupyter_server.base.websocket import WebSocketMixin
from tornado import web
from tornado.websocket import WebSocketClosedError, WebSocketHandler

from explorer.prebuilt.notebook import code_of
from explorer.server import kernels, pages
from explorer.server.prepared.kernel import read_message, write_message
from explorer.server.prepared.workshop import Workshop


class Line(WebSocketMixin, WebSocketHandler, JupyterHandler):
    """Kernels that nobody needs yet start one at a time, so that a class leaves the server free."""

    _lines: ClassVar[set["Line"]] = set()
    _turn: ClassVar = asyncio.Lock()

    def initialize(self, workshop: Workshop, page: pages.Page) -> None:
        self._workshop, self._page = workshop, page
        self._process: subprocess.Popen[bytes] | None = None
        self._started = asyncio.Event()

    def set_default_headers(self) -> None:
        """Jupyter's are for pages."""

    async def get(self, *_: Any) -> None:
        if not self.current_user:
            raise web.HTTPError(403)
        await super().get()

    def open(self, *_: str, **__: str) -> None:
        super().open()
        self._lines.add(self)
        self._reader, self._writer = ThreadPoolExecutor(1), ThreadPoolExecutor(1)
        self._waiting = asyncio.create_task(self._start_in_turn())

    async def on_message(self, message: str | bytes) -> None:
        """A full pipe holds up the next message, so none pile up here."""
        if self in self._lines:
            self._start()
            await self._send(self._with_code(message))

    def on_close(self) -> None:
        self._lines.discard(self)
        self._started.set()
        if self._process:
            self._process.kill()

    @classmethod
    def reap(cls) -> None:
        for line in cls._lines:
            with contextlib.suppress(psutil.Error):
                if line._process and kernels.outgrown(psutil.Process(line._process.pid)):
                    line._process.kill()

    @classmethod
    def end_all(cls) -> None:
        for line in [*cls._lines]:
            line.on_close()

    def _with_code(self, message: str | bytes) -> bytes:
        """The notebook's code comes from here, whatever a visitor sends."""
        try:
            sent = json.loads(message)
            request = {name: sent[name] for name in ("view", "kind", "arguments")}
        except (ValueError, LookupError, TypeError, RecursionError):
            return b"{}"  # which the kernel refuses, in its turn
        if request["kind"] == "adopt" and self._page.section in pages.PREPARED:
            request["cells"] = code_of(self._workshop.prepared(self._page).cells)
        return json.dumps(request).encode()

    async def _start_in_turn(self) -> None:
        async with self._turn:
            if self in self._lines:
                self._start()
                await self._started.wait()

    def _start(self) -> None:
        if self._process:
            return
        plain = self._page.section == "explorer" and not self._workshop.compilation.done
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "explorer.server.prepared.kernel", *["--plain"] * plain],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True,
        )  # fmt: skip
        kernels.cap_memory(psutil.Process(self._process.pid))
        self._relaying = asyncio.create_task(self._relay(self._process))

    async def _send(self, request: bytes) -> None:
        assert self._process and self._process.stdin
        with contextlib.suppress(OSError, ValueError, RuntimeError):  # it has ended
            await asyncio.wrap_future(
                self._writer.submit(write_message, self._process.stdin, request)
            )

    async def _relay(self, process: "subprocess.Popen[bytes]") -> None:
        assert process.stdout
        with contextlib.suppress(WebSocketClosedError):
            while reply := await asyncio.wrap_future(
                self._reader.submit(read_message, process.stdout)
            ):
                self._started.set()
                await self.write_message(reply, binary=True)
        self.on_close()
        self.close()
        self._reader.submit(process.communicate)  # which closes its pipes
        for pool in (self._reader, self._writer):
            pool.shutdown(wait=False)
