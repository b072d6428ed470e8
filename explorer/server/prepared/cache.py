"""Notebooks' outputs on disk, in a folder that is named by all the code that made them."""

import contextlib
import hashlib
import json
import os
import platform
import shutil
import sys
import tempfile
import time
from importlib.metadata import version
from pathlib import Path

import algorithms
import explorer
from algorithms.support.compiled import CACHE
from explorer.files import write_whole
from explorer.prebuilt.notebook import Cell

ROOT = CACHE.with_name("pages")
SPARED = 2  # folders of other code, besides those that a server has used lately
LATELY = 24 * 3600  # seconds

_LIBRARIES = ("numpy", "scipy", "numba", "matplotlib", "pandas")


class Cache:
    """Several servers may share it. If it cannot be written, it lasts as long as this one."""

    def __init__(self) -> None:
        self._folder = ROOT / code_digest()
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            os.utime(self._folder)
            _prune()
        except OSError:
            self._temporary = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
            self._folder = Path(self._temporary.name)
        self.files = self._folder / "files"

    def entry(self, notebook: Path) -> Path:
        """Where its outputs are, or will be. An edit to the notebook makes that another place."""
        digest = hashlib.sha256(notebook.read_bytes()).hexdigest()[:16]
        return self._folder / f"{notebook.stem}-{digest}.json"


def load(entry: Path) -> list[Cell] | None:
    try:
        return [Cell(**cell) for cell in json.loads(entry.read_bytes())]
    except (OSError, ValueError, TypeError):
        return None


def save(entry: Path, cells: list[Cell]) -> None:
    write_whole(entry, json.dumps([vars(cell) for cell in cells]).encode())


def code_digest() -> str:
    """With the machine's name, as another processor may round differently."""
    facts = [sys.version, platform.node(), *map(version, _LIBRARIES)]
    digest = hashlib.sha256(repr(facts).encode())
    for package in (algorithms, explorer):
        root = Path(package.__file__ or "").parent
        for file in sorted(root.rglob("*")):
            name = file.relative_to(root)
            if file.is_file() and not {"__pycache__", "notebooks"} & {*name.parts}:
                digest.update(name.as_posix().encode() + file.read_bytes())
    return digest.hexdigest()[:16]


def _prune() -> None:
    with contextlib.suppress(OSError):  # another server may be at it too
        newest_first = sorted(ROOT.iterdir(), key=lambda folder: -folder.stat().st_mtime)
        for folder in newest_first[1 + SPARED :]:
            if time.time() - folder.stat().st_mtime > LATELY:
                shutil.rmtree(folder, ignore_errors=True)
