"""Real kernels, with the server's patience cut short."""

import asyncio
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import psutil
import pytest

from explorer.server import kernels


@pytest.mark.skipif(os.name != "posix", reason="Windows uses ports")
@pytest.mark.parametrize(
    ("folder", "kept"), [("/" + "t" * 36, True), ("/" + "t" * 47, False), ("/" + "é" * 30, False)]
)
def test_a_folder_too_long_for_a_mac_s_sockets_is_passed_over(monkeypatch, folder, kept):
    monkeypatch.setattr(tempfile, "tempdir", folder)
    monkeypatch.setattr(os, "access", lambda *_: True)
    assert kernels.socket_folder() == (folder if kept else "/tmp")


@pytest.mark.slow
def test_a_kernel_ends_without_its_page_though_busy_or_when_too_large(monkeypatch, tmp_path):
    async def story():
        manager = kernels.PageKernels(
            connection_dir=str(tmp_path), kernel_spec_manager=kernels.ThisPython()
        )
        loading = True
        kernels.page_loading.set(lambda: loading)
        try:
            busy, large = [await manager.start_kernel(kernel_name="python3") for _ in range(2)]
            processes = [
                psutil.Process(manager.get_kernel(k).provisioner.pid) for k in (busy, large)
            ]
            client = manager.get_kernel(busy).client()
            await client.wait_for_ready(120)
            # A file, since a printed line would need the GIL to be sent, and the sum holds it.
            begun = tmp_path / "begun"
            client.execute(f"open({str(begun)!r}, 'w').close(); sum(range(10**15))")
            async with asyncio.timeout(120):
                while not begun.exists():
                    await asyncio.sleep(0.05)
            client.stop_channels()

            monkeypatch.setattr(kernels, "ABANDONED", 0)
            await manager.reap()
            assert len(manager) == 2, "Their pages are still loading."
            loading = False
            manager.notify_connect(large)
            await asyncio.sleep(0.05)
            await manager.reap()
            assert [process.is_running() for process in processes] == [False, True]
            monkeypatch.setattr(kernels, "MEMORY", 100_000)
            await manager.reap()
            assert not processes[1].is_running()
        finally:
            await manager.shutdown_all(now=True)

    asyncio.run(story())


@pytest.mark.slow
def test_compiling_imports_nothing_from_the_current_folder(tmp_path):
    """The child is the real one, but it compiles nothing: numba is made to end it at import."""
    for name in ("algorithms", "explorer"):
        (tmp_path / f"{name}.py").write_text("open('executed', 'w')")
    (stub := tmp_path / "stub").mkdir()
    (stub / "numba.py").write_text("open('reached', 'w'); raise SystemExit")
    code = (
        "import os; from explorer.server import warm; "
        f"os.environ['PYTHONPATH'] += os.pathsep + {str(stub)!r}; warm.ensure_compiled()"
    )
    variables = {"NUMBA_CACHE_DIR": str(tmp_path), "PYTHONPATH": str(Path(__file__).parents[3])}
    command = [sys.executable, "-P", "-c", code]
    subprocess.run(command, cwd=tmp_path, env=os.environ | variables, check=True)
    assert [(tmp_path / name).exists() for name in ("reached", "executed")] == [True, False]
