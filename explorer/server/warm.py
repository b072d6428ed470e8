"""Compiling every kernel ahead of its first use. It also runs as a module."""

import contextlib
import hashlib
import platform
import re
import subprocess
import sys
import warnings
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

import algorithms
from algorithms.core.registry import get_algorithm
from algorithms.support.compiled import CACHE
from explorer.server import share_this_copy


class Compilation:
    """Starts at once, unless these very sources were compiled on this machine before."""

    def __init__(self) -> None:
        self._marker = _marker()
        self.share = float(self._marker.exists())  # of the work; 1 when it has ended well
        self._process = None
        if not self.done:
            print("Compiling the algorithms. This happens once, for about a minute.", flush=True)
            # In a process of its own, so that the compiler's memory goes back afterwards.
            # -P keeps the current folder, and any algorithms.py in it, off its path.
            code = "from explorer.server import warm; warm.compile_all()"
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", code], stdout=subprocess.PIPE, start_new_session=True
            )

    @property
    def done(self) -> bool:
        return self.share == 1

    def wait(self) -> None:
        """Keeps `share` up to date until the end."""
        if self._process is None:
            return
        with self._process as process:
            try:
                for line in process.stdout or ():
                    if found := re.fullmatch(rb"compiled (0\.\d+)\s*", line):
                        self.share = float(found[1])
            except BaseException:
                self.stop()
                raise
        if process.returncode:
            raise RuntimeError("Compiling failed; the cause is printed above.")
        with contextlib.suppress(OSError):
            self._marker.touch()
        self.share = 1

    def stop(self) -> None:
        if self._process:
            self._process.kill()


def ensure_compiled() -> None:
    Compilation().wait()


def _marker() -> Path:
    sources = sorted(Path(algorithms.__file__).parent.rglob("*.py"))
    sources += sorted((Path(__file__).parents[1] / "scene").rglob("*.py"))
    facts = [sys.version, version("numba"), platform.node()]
    facts += [f"{path} {path.stat().st_mtime_ns}" for path in sources]
    return CACHE / f"ready-{hashlib.sha256(repr(facts).encode()).hexdigest()[:16]}"


def compile_all() -> None:
    from algorithms.finder.distinct import distinct_optima
    from explorer.player.packing import Pack
    from explorer.scene.landscape import plane_of
    from explorer.viewing.recording import Recording

    warnings.simplefilter("ignore")
    problems = [*algorithms.list_problems(), "cec2026/F1-i1-2d"]  # one kernel serves that suite
    # A fault in a user's own algorithm must not stop the server.
    ours = [name for name in algorithms.list_algorithms() if get_algorithm(name).built_in]
    for name in _reporting(problems, 0, 0.3):
        problem = algorithms.get_problem(name)
        problem(problem.bounds.T)
        if problem.optima is not None:
            algorithms.count_optima(problem, problem.optima[:2])
    for name in _reporting(ours, 0.3, 0.95):
        for problem_name in ("cec2013/F2", "cec2013/F11", "cec2013/F14"):
            recording = Recording(name, problem_name, 1, 40_000).advance()
            pack = Pack(plane_of(recording.problem))
            for frame in range(0, len(recording), len(recording) // 8 + 1):
                pack.frame(recording, frame)
    distinct_optima(recording.problem, recording.run.result())


def _reporting(names: list[str], start: float, end: float) -> Iterator[str]:
    for count, name in enumerate(names):
        print(f"compiled {start + (end - start) * count / len(names):.2f}", flush=True)
        yield name


if __name__ == "__main__":
    share_this_copy()
    ensure_compiled()
