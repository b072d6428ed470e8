"""The package as it is installed, seen from a new interpreter."""

import os
import subprocess
import sys
from pathlib import Path

import algorithms

ROOT = Path(algorithms.__file__).parent.parent


def python(code, folder, cache):
    paths = os.pathsep.join(map(str, (folder, ROOT)))
    settings = {"PYTHONPATH": paths, "NUMBA_CACHE_DIR": str(cache), "PYTHONDONTWRITEBYTECODE": "1"}
    run = subprocess.run(
        [sys.executable, "-c", code], env=os.environ | settings, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr
    return run.stdout.split()


def test_computing_loads_no_plotting_or_widget_library(tmp_path):
    code = (
        "import sys, algorithms as a; a.list_algorithms(); a.list_problems(); print(*sys.modules)"
    )
    loaded = {name.partition(".")[0] for name in python(code, tmp_path, tmp_path)}
    assert "numpy" in loaded
    assert not loaded & {"matplotlib", "ipywidgets", "anywidget", "IPython", "explorer", "pandas"}


def test_kernels_are_cached_outside_a_read_only_package_and_notice_a_change_in_a_callee(tmp_path):
    package, cache = tmp_path / "package", tmp_path / "cache"
    package.mkdir()
    source = (
        "from algorithms.support.compiled import kernel\n{}\n@kernel\ndef {}():\n    return {}\n"
    )
    (package / "inner.py").write_text(source.format("", "inner", 1))
    (package / "outer.py").write_text(source.format("from inner import inner", "outer", "inner()"))
    code = "from outer import outer; print(outer(), len(outer.stats.cache_hits))"
    package.chmod(0o555)
    try:
        assert python(code, package, cache) == ["1", "0"]
        assert python(code, package, cache) == ["1", "1"]
        (package / "inner.py").write_text(source.format("", "inner", 22))
        assert python(code, package, cache) == ["22", "0"]
        assert sorted(path.name for path in package.iterdir()) == ["inner.py", "outer.py"]
    finally:
        package.chmod(0o755)
