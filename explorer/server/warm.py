"""Compiling every kernel before the first visitor comes. It also runs as a module."""

import contextlib
import hashlib
import platform
import subprocess
import sys
import warnings
from importlib.metadata import version
from pathlib import Path

import algorithms
from algorithms.core.registry import get_algorithm
from algorithms.support.compiled import CACHE
from explorer.server import share_this_copy


def ensure_compiled() -> None:
    """Does nothing if these very sources were compiled on this machine before."""
    sources = sorted(Path(algorithms.__file__).parent.rglob("*.py"))
    sources += sorted((Path(__file__).parents[1] / "scene").rglob("*.py"))
    facts = [sys.version, version("numba"), platform.node()]
    facts += [f"{path} {path.stat().st_mtime_ns}" for path in sources]
    marker = CACHE / f"ready-{hashlib.sha256(repr(facts).encode()).hexdigest()[:16]}"
    if not marker.exists():
        print("Compiling the algorithms. This happens once, and takes under a minute.", flush=True)
        # In a process of its own, so that the compiler's memory goes back afterwards.
        # -P keeps the current folder, and any algorithms.py in it, off its path.
        code = "from explorer.server import warm; warm.compile_all()"
        if subprocess.run([sys.executable, "-P", "-c", code], check=False).returncode:
            raise RuntimeError("Compiling failed; the cause is printed above.")
        with contextlib.suppress(OSError):
            marker.touch()


def compile_all() -> None:
    from algorithms.finder.distinct import distinct_optima
    from explorer.player.packing import Pack
    from explorer.scene.landscape import plane_of
    from explorer.viewing.recording import Recording

    warnings.simplefilter("ignore")
    for name in [*algorithms.list_problems(), "cec2026/F1-i1-2d"]:  # one kernel serves that suite
        problem = algorithms.get_problem(name)
        problem(problem.bounds.T)
        if problem.optima is not None:
            algorithms.count_optima(problem, problem.optima[:2])
    for name in algorithms.list_algorithms():
        if not get_algorithm(name).built_in:  # a fault in a user's own must not stop the server
            continue
        for problem_name in ("cec2013/F2", "cec2013/F11", "cec2013/F14"):
            recording = Recording(name, problem_name, 1, 40_000).advance()
            pack = Pack(plane_of(recording.problem))
            for frame in range(0, len(recording), len(recording) // 8 + 1):
                pack.frame(recording, frame)
    distinct_optima(recording.problem, recording.run.result())


if __name__ == "__main__":
    share_this_copy()
    ensure_compiled()
