"""A notebook with its outputs, made ahead of any visit."""

import contextlib
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO, Any

import nbformat

RESULT = b"result: "  # begins each line of results from `execute`

_PACKAGES = str(Path(__file__).parents[2])


@dataclass(frozen=True)
class Cell:
    kind: str  # "markdown" or "code"
    source: str
    tags: tuple[str, ...] = ()
    attachments: dict[str, dict[str, str]] = field(default_factory=dict)
    outputs: list[dict[str, Any]] = field(default_factory=list)  # see `markup.output`
    registers: list[str] = field(default_factory=list)  # the names of algorithms


def read(path: Path) -> list[Cell]:
    try:
        notebook = nbformat.read(path, as_version=4)
        return [
            Cell(
                cell.cell_type, cell.source, tuple(cell.metadata.get("tags", ())),
                cell.get("attachments", {}),
            )
            for cell in notebook.cells
            if cell.cell_type != "raw"
        ]  # fmt: skip
    except OSError:
        raise
    except Exception as error:
        raise ValueError(f"{path} is not a notebook. {str(error)[:100]}") from error


def widgets_of(cells: Iterable[Cell]) -> list[dict[str, Any]]:
    return [each["widget"] for cell in cells for each in cell.outputs if "widget" in each]


def code_of(cells: Iterable[Cell]) -> list[dict[str, Any]]:
    """As live/cells.py takes them."""
    return [
        {
            "number": number, "source": cell.source, "registers": cell.registers,
            "shows": any(each["kind"] != "text" for each in cell.outputs),
            "check": "check" in cell.tags,
        }
        for number, cell in enumerate(cells)
        if cell.kind == "code"
    ]  # fmt: skip


def prebuild(path: Path, files: Path, home: str, seconds: float, suffix: str = "") -> list[Cell]:
    """All the cells of an `Execution`."""
    cells = read(path)
    for number, cell in Execution(path, files, home, seconds, suffix):
        cells[number] = cell
    return cells


class Execution:
    """A notebook that runs in a process of its own, as under Voila.

    Iterating gives each cell of code with its number, as soon as it has its outputs.

    Args:
        path: The notebook. It runs in its own folder.
        files: The folder for its scripts, pictures and recordings.
        home: How its page links to the site's root.
        seconds: Of processor time for each run's "why?" and slow motion, past the opening frame.
        suffix: What ends a page's address, in the links that widgets write.
    """

    def __init__(
        self, path: Path, files: Path, home: str, seconds: float, suffix: str = ""
    ) -> None:
        self._name = path.name
        self._code = {i: cell for i, cell in enumerate(read(path)) if cell.kind == "code"}
        self._job = {
            "cells": [cell.source for cell in self._code.values()],
            "files": str(files.absolute()), "seconds": seconds, "suffix": suffix,
        }  # fmt: skip
        self._scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self._log = Path(self._scratch.name, "log")
        settings = {
            "NICHING_SERVED": "1", "VOILA_BASE_URL": home, "OMP_NUM_THREADS": "1",
            "OPENBLAS_NUM_THREADS": "1", "MPLBACKEND": "module://matplotlib_inline.backend_inline",
            "PYTHONPATH": os.pathsep.join(filter(None, [_PACKAGES, os.environ.get("PYTHONPATH")])),
            "IPYTHONDIR": self._scratch.name,
        }  # fmt: skip
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-m", "explorer.prebuilt.execute"], cwd=path.parent,
                env=os.environ | settings, stderr=log,
                stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            )  # fmt: skip

    def __iter__(self) -> Iterator[tuple[int, Cell]]:
        with self._scratch, self.process as process:
            assert process.stdin and process.stdout
            try:
                with contextlib.suppress(OSError), process.stdin:  # it has ended, as we find below
                    process.stdin.write(json.dumps(self._job).encode())
                for count, (number, cell) in enumerate(self._code.items(), 1):
                    made = self._result(process.stdout)
                    if cause := made.get("error"):
                        raise RuntimeError(f"{self._name} fails in code cell {count}: {cause}")
                    yield number, replace(cell, **made)
            finally:
                process.kill()

    def _result(self, results: IO[bytes]) -> dict[str, Any]:
        """What Python prints as it starts comes first, and is passed over."""
        for line in results:
            if line.startswith(RESULT) and line.endswith(b"\n"):
                return dict(json.loads(line.removeprefix(RESULT)))
        code = self.process.wait()
        last = self._log.read_text("utf-8", "replace").strip().rpartition("\n")[2]
        raise RuntimeError(f"{self._name} ended its Python (code {code}). {last}")
