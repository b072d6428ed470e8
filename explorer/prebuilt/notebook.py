"""A notebook with its outputs, made ahead of any visit."""

import json
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import nbformat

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


def prebuild(path: Path, files: Path, home: str, seconds: float, suffix: str = "") -> list[Cell]:
    """Run a notebook in a process of its own, as the served site would.

    Args:
        path: The notebook. It runs in its own folder.
        files: The folder for its scripts, pictures and recordings.
        home: How its page links to the site's root.
        seconds: Of processor time for each run's "why?" and slow motion, past the opening frame.
        suffix: What ends a page's address, in the links that widgets write.
    """
    cells = read(path)
    code = [i for i, cell in enumerate(cells) if cell.kind == "code"]
    settings = {
        "NICHING_SERVED": "1", "VOILA_BASE_URL": home, "OMP_NUM_THREADS": "1",
        "OPENBLAS_NUM_THREADS": "1", "MPLBACKEND": "module://matplotlib_inline.backend_inline",
        "PYTHONPATH": os.pathsep.join(filter(None, [_PACKAGES, os.environ.get("PYTHONPATH")])),
    }  # fmt: skip
    with tempfile.TemporaryDirectory() as scratch:
        result = Path(scratch, "result.json")
        job = {
            "cells": [cells[i].source for i in code], "files": str(files.absolute()),
            "seconds": seconds, "suffix": suffix, "result": str(result),
        }  # fmt: skip
        process = subprocess.run(
            [sys.executable, "-m", "explorer.prebuilt.execute"], input=json.dumps(job),
            cwd=path.parent, env=os.environ | settings | {"IPYTHONDIR": scratch},
            capture_output=True, text=True, errors="replace",
        )  # fmt: skip
        if not result.exists():
            last = process.stderr.strip().rpartition("\n")[2]
            raise RuntimeError(f"{path.name} ended its Python (code {process.returncode}). {last}")
        done = json.loads(result.read_text(encoding="utf-8"))
    if "error" in done:
        raise RuntimeError(f"{path.name} fails in code cell {done['at'] + 1}: {done['error']}")
    for i, made in zip(code, done["cells"], strict=True):
        cells[i] = replace(cells[i], **made)
    return cells
