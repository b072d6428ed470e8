"""The kernels behind the pages: where they talk, what they may take, and when they end."""

import asyncio
import contextlib
import os
import tempfile
import time
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

import psutil
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager

ABANDONED = 50  # seconds that a kernel waits for its page to connect, or to come back
MEMORY = 2_000_000_000  # bytes for one kernel

_SOCKET_PATH = 103  # bytes on macOS and the BSDs; Linux has four more
_SOCKET_NAME = len("/voila_12345678/kernel-12345678-1234-1234-1234-123456789012-ipc-10")

# Set by the request that starts a kernel: whether its visitor is still being sent the page.
page_loading: ContextVar[Callable[[], bool]] = ContextVar("page_loading", default=lambda: False)


def socket_folder() -> str | None:
    """A temporary folder whose name leaves room for a socket's, if the system has one."""
    if os.name != "posix":
        return None
    for folder in (tempfile.gettempdir(), "/tmp", "/var/tmp"):
        fits = len(os.fsencode(folder)) + _SOCKET_NAME <= _SOCKET_PATH
        if fits and os.access(folder, os.W_OK | os.X_OK):
            return folder
    return None


class ThisPython(KernelSpecManager):
    """Kernels run in the server's own environment, whatever others the user has installed."""

    def find_kernel_specs(self) -> dict[str, str]:
        self.kernel_dirs = []
        return super().find_kernel_specs()


@dataclass
class _Watch:
    process: psutil.Process
    loading: Callable[[], bool]
    wanted: float = field(default_factory=time.monotonic)  # when it last had a page


class PageKernels(AsyncMappingKernelManager):
    """Jupyter's own culling counts from a kernel's last message, which a busy one renews."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)  # type: ignore[no-untyped-call]
        self._watches: dict[str, _Watch] = {}

    async def start_kernel(self, **options: Any) -> str:  # type: ignore[override]
        kernel_id = await super().start_kernel(**options)
        provisioner: Any = self.get_kernel(kernel_id).provisioner
        process = psutil.Process(provisioner.pid)
        self._watches[kernel_id] = _Watch(process, page_loading.get())
        cap_memory(process)
        return kernel_id

    async def reap(self) -> None:
        """End the kernels that have lost their page or outgrown their memory."""
        self._watches = {key: watch for key, watch in self._watches.items() if key in self}
        now, ending = time.monotonic(), []
        for kernel_id, watch in self._watches.items():
            model = self.kernel_model(kernel_id)  # type: ignore[no-untyped-call]
            if model["connections"] or watch.loading():
                watch.wanted = now
            if outgrown(watch.process) or now - watch.wanted > ABANDONED:
                ending.append(kernel_id)
        ends = (self.shutdown_kernel(key, now=True) for key in ending)  # type: ignore[no-untyped-call]
        await asyncio.gather(*ends, return_exceptions=True)  # a tab may be ending one as well


def cap_memory(process: psutil.Process) -> None:
    """Where the system enforces a limit, the page gets a MemoryError and the kernel lives on."""
    if hasattr(process, "rlimit"):
        with contextlib.suppress(psutil.Error, OSError, ValueError):
            if not 0 <= process.rlimit(psutil.RLIMIT_DATA)[0] <= MEMORY:
                process.rlimit(psutil.RLIMIT_DATA, (MEMORY, MEMORY))


def outgrown(process: psutil.Process) -> bool:
    """Whether a kernel must be stopped for its memory. If so, the terminal is told."""
    if over := _resident(process) > MEMORY:
        print(f"Stopped a page that took over {MEMORY / 1e9:g} GB of memory.", flush=True)
    return over


def _resident(process: psutil.Process) -> int:
    try:
        # In a virtual environment on Windows, python.exe only launches the interpreter.
        family = [process, *(process.children() if os.name == "nt" else [])]
        return sum(each.memory_info().rss for each in family)
    except psutil.Error:
        return 0
