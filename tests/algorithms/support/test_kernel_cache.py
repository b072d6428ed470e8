"""The cache of compiled code, through the accidents that a disk has."""

import errno
import importlib.util
import os
import subprocess
import sys
from pathlib import Path

import pytest

import algorithms
from algorithms.support import compiled, kernel_cache

SOURCE = """
from algorithms.support.compiled import kernel

@kernel
def double(x):
    return 2 * x
"""


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    """Gives the kernel as a new process would have it."""
    monkeypatch.setattr(compiled, "CACHE", tmp_path / "cache")
    monkeypatch.setattr(kernel_cache._Cache, "warned", False)
    (tmp_path / "doubling.py").write_text(SOURCE)

    def load():
        spec = importlib.util.spec_from_file_location("doubling", tmp_path / "doubling.py")
        module = importlib.util.module_from_spec(spec)
        monkeypatch.setitem(sys.modules, "doubling", module)
        spec.loader.exec_module(module)
        return module.double

    return load


@pytest.mark.parametrize(
    "damage",
    [lambda b: b"", lambda b: b[:-7], lambda b: b[:500] + bytes(900) + b[1400:]],
    ids=["empty", "cut short", "zeroed"],
)
def test_a_damaged_entry_is_compiled_again_and_mended(fresh, tmp_path, damage):
    fresh()(1)
    (entry,) = tmp_path.rglob("*.nbc")
    entry.write_bytes(damage(entry.read_bytes()))
    for hits in (0, 1):
        double = fresh()
        assert (double(21), len(double.stats.cache_hits)) == (42, hits)


def test_each_signature_has_its_own_entry(fresh):
    first, second = fresh(), fresh()
    first(1), second(0.5)
    double = fresh()
    assert (double(0.25), double(4), len(double.stats.cache_hits)) == (0.5, 8, 2)


def test_on_a_full_disk_it_runs_uncached_and_names_the_folder(fresh, tmp_path, monkeypatch):
    def full(path, content):
        path.touch()
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", full)
    double = fresh()
    with pytest.warns(RuntimeWarning, match="No space left") as said:
        assert (double(21), double(0.5)) == (42, 1)
    assert [str(tmp_path / "cache") in str(each.message) for each in said] == [True]
    assert not list(tmp_path.rglob("*.part"))


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs flock")
def test_processes_that_meet_a_cold_cache_compile_once(tmp_path):
    (tmp_path / "doubling.py").write_text(SOURCE)
    code = (
        "from doubling import double; double.targetctx.refresh(); print(flush=True); input();"
        "print(double(21), len(double.stats.cache_misses))"
    )
    paths = os.pathsep.join([str(tmp_path), str(Path(algorithms.__file__).parents[1])])
    options = {
        "env": os.environ | {"PYTHONPATH": paths, "NUMBA_CACHE_DIR": str(tmp_path)},
        "stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1,
    }  # fmt: skip
    processes = [subprocess.Popen([sys.executable, "-c", code], **options) for _ in range(2)]
    for process in processes:
        process.stdout.readline()
    for process in processes:
        process.stdin.write("\n")
    assert sorted(process.communicate()[0] for process in processes) == ["42 0\n", "42 1\n"]
