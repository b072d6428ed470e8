"""Running each notebook once, however many visitors are waiting for it."""

import asyncio
import contextlib
import sys
from pathlib import Path

import psutil

from explorer.prebuilt.notebook import Cell, Execution, read
from explorer.server import NOTEBOOKS, pages
from explorer.server.prepared import cache
from explorer.server.warm import Compilation

AT_ONCE = 4  # notebooks

_MEEK = getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 10)


class Preparation:
    """A notebook's cells, which get their outputs one by one."""

    def __init__(self, path: Path, entry: Path) -> None:
        self.path, self.entry = path, entry
        kept = cache.load(entry)
        self.cells = kept or read(path)
        self.pending = {i for i, cell in enumerate(self.cells) if cell.kind == "code" and not kept}
        self.needs_voila = False
        self.saved = bool(kept)
        self._changed = asyncio.Condition()

    async def cell(self, number: int) -> Cell:
        async with self._changed:
            await self._changed.wait_for(lambda: number not in self.pending)
        return self.cells[number]

    async def follow(self, execution: Execution) -> None:
        """A notebook that fails, or has controls of Jupyter's own, is left to Voila."""
        results = iter(execution)
        try:
            while result := await asyncio.to_thread(next, results, None):
                number, self.cells[number] = result
                self.needs_voila |= any(each["kind"] == "kernel" for each in result[1].outputs)
                await self._settle({number})
            if not self.needs_voila:
                cache.save(self.entry, self.cells)
                self.saved = True
        except (RuntimeError, OSError) as error:
            print(f"{error} Each visit will run it anew.", file=sys.stderr, flush=True)
            self.needs_voila = True
            await self._settle(self.pending)

    async def _settle(self, numbers: set[int]) -> None:
        async with self._changed:
            self.pending = self.pending - numbers
            self._changed.notify_all()


class Workshop:
    def __init__(self, compilation: Compilation, ahead: bool) -> None:
        self.compilation, self.cache = compilation, cache.Cache()
        self._ahead = ahead
        self._preparations: dict[pages.Page, Preparation] = {}
        self._running: set[Execution] = set()
        self._tasks: set[asyncio.Task[None]] = set()
        self._working: asyncio.Task[None] | None = None
        self._room = asyncio.Semaphore(AT_ONCE)

    def prepared(self, page: pages.Page, meek: bool = False) -> Preparation:
        """As far as it has come. An edit to the notebook, or an emptied cache, begins it anew."""
        path = NOTEBOOKS / page.notebook
        entry, known = self.cache.entry(path), self._preparations.get(page)
        if known is None or known.entry != entry or (known.saved and not entry.exists()):
            known = self._preparations[page] = Preparation(path, entry)
            if known.pending:
                home = "../" * (page.address.count("/") - 1) or "./"
                self._tasks.add(task := asyncio.create_task(self._run(known, home, meek)))
                task.add_done_callback(self._tasks.discard)
        return known

    async def work(self) -> None:
        """Compile, and then prepare one page after another while no visitor is waiting for any."""
        self._working = asyncio.current_task()
        if not self.compilation.done:
            await asyncio.to_thread(self.compilation.wait)
            print("The algorithms are compiled.", flush=True)
        site = [page for page in pages.site_map() if page.section in pages.PREPARED]
        lacking = [
            each for each in site if not self.cache.entry(NOTEBOOKS / each.notebook).exists()
        ]
        if self._ahead and lacking:
            print("Preparing the papers and lessons, once, in the background.", flush=True)
            for page in sorted(lacking, key=lambda page: pages.PREPARED.index(page.section)):
                await self._idle()
                with contextlib.suppress(OSError, ValueError):  # its visitor will be told
                    self.prepared(page, meek=True)
            await self._idle()
            print("Every page is prepared.", flush=True)

    def close(self) -> None:
        self.compilation.stop()
        for task in filter(None, [self._working, *self._tasks]):
            task.cancel()
        for execution in self._running:
            execution.process.kill()

    async def _idle(self) -> None:
        while self._tasks:
            await asyncio.wait(self._tasks)

    async def _run(self, preparation: Preparation, home: str, meek: bool) -> None:
        async with self._room:
            # Past a figure's opening frame, its page's kernel answers "why?" quickly enough.
            self._running.add(execution := Execution(preparation.path, self.cache.files, home, 0))
            if meek:
                with contextlib.suppress(psutil.Error):
                    psutil.Process(execution.process.pid).nice(_MEEK)
            await preparation.follow(execution)
            self._running.discard(execution)
