"""The first start, with nothing compiled."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial

from benchmarks.browsing import PICTURE, chromium, leave, new_page, server
from benchmarks.measuring import Row, seconds


def measure() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as cache, chromium() as browser:
        page, start = new_page(browser), time.perf_counter()
        with server("explorer", "serve", NUMBA_CACHE_DIR=cache) as (url, _):
            listening = time.perf_counter() - start
            page.goto(url, wait_until="commit")
            page.wait_for_function(PICTURE)
            shown = time.perf_counter() - start
            leave(page)
        yield Row("A first start, until the browser opens", listening, None, 10, " s")
        yield Row("… until a run plays in it", shown, unit=" s")
    with tempfile.TemporaryDirectory() as cache:
        compiling = partial(
            subprocess.run, [sys.executable, "-m", "explorer.server.warm"],
            env=os.environ | {"NUMBA_CACHE_DIR": cache}, check=True, capture_output=True,
        )  # fmt: skip
        yield Row("Compiling every kernel", seconds(compiling, repeat=1), None, 60, " s")
