"""Pyodide and numpy's wheel for it, from npm and pip, checked and kept in the user's cache."""

import hashlib
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_cache_path

from explorer.files import write_whole

PATIENCE = 600  # seconds for one download
_OTHERWISE = "`--recorded-only` builds all the rest of the site without it."


class Package(NamedTuple):
    title: str
    tool: str  # "npm" or "pip"
    arguments: tuple[str, ...]
    file: str
    sha256: str


PYODIDE = Package(
    "Pyodide 314.0.8", "npm", ("pack", "pyodide@314.0.8", "--ignore-scripts", "--fetch-retries=0"),
    "pyodide-314.0.8.tgz", "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb",
)  # fmt: skip
NUMPY = Package(
    "numpy 2.6.0rc1 for Pyodide", "pip",
    ("download", "numpy==2.6.0rc1", "--no-deps", "--only-binary=:all:", "--python-version=3.14",
     "--platform=pyemscripten_2026_0_wasm32", "--retries=1", "--disable-pip-version-check"),
    "numpy-2.6.0rc1-cp314-cp314-pyemscripten_2026_0_wasm32.whl",
    "e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8",
)  # fmt: skip


def cache_folder() -> Path:
    folder = user_cache_path("niching-explorer") / "site"
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def fetch(package: Package) -> bytes:
    kept = cache_folder() / package.file
    if kept.is_file() and _is_whole(content := kept.read_bytes(), package):
        return content
    with tempfile.TemporaryDirectory() as scratch:
        complaint = _run(package, scratch)
        file = Path(scratch, package.file)
        if not file.is_file():
            raise RuntimeError(
                f"{package.tool} could not fetch {package.title}. Is there a network? "
                f"{_OTHERWISE} {package.tool} said: {complaint}"
            )
        content = file.read_bytes()
    if not _is_whole(content, package):
        raise RuntimeError(
            f"What {package.tool} fetched is not {package.title}: the SHA-256 differs. {_OTHERWISE}"
        )
    write_whole(kept, content)
    return content


def _is_whole(content: bytes, package: Package) -> bool:
    return hashlib.sha256(content).hexdigest() == package.sha256


def _run(package: Package, folder: str) -> str:
    """Returns the tool's first complaint."""
    program = (
        [sys.executable, "-m", "pip"] if package.tool == "pip" else [shutil.which("npm") or ""]
    )
    if not program[0]:
        raise RuntimeError(
            f"Live runs need {package.title}, which is fetched with npm, and npm is not on the "
            f"PATH. It comes with Node.js. {_OTHERWISE}"
        )
    try:
        done = subprocess.run(
            [*program, *package.arguments], cwd=folder, timeout=PATIENCE,
            stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace",
        )  # fmt: skip
    except subprocess.TimeoutExpired:
        return f"nothing, for {PATIENCE} seconds."
    return " ".join(done.stderr.split())[:200] or "nothing."
