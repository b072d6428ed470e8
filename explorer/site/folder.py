"""Putting a new site in the place of the last. Only files that a build wrote are ever removed."""

import json
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from explorer.files import write_whole

MANIFEST = "niching-site.json"
VERSION = 1

_DRAFT = ".niching-draft-"


@contextmanager
def replacing(out: Path) -> Iterator[Path]:
    """Gives an empty folder to build in. If that ends well, its files move into `out`."""
    ours, new = _written(out), not out.exists()
    out.mkdir(parents=True, exist_ok=True)
    draft = Path(tempfile.mkdtemp(prefix=_DRAFT, dir=out))  # inside, so on the same file system
    try:
        yield draft
        _move_in(draft, out, ours)
    finally:
        shutil.rmtree(draft, ignore_errors=True)
        if new:
            with suppress(OSError):
                out.rmdir()
    for abandoned in out.glob(f"{_DRAFT}*"):
        shutil.rmtree(abandoned, ignore_errors=True)


def _written(out: Path) -> set[str]:
    """The files of the last build."""
    if not out.exists():
        return set()
    if not out.is_dir():
        raise ValueError(f"{out} is a file. Name a folder for the site.")
    if not (out / MANIFEST).exists():
        if any(not entry.name.startswith(_DRAFT) for entry in out.iterdir()):
            raise ValueError(
                f"{out} holds files, and is not a site that `niching site` wrote. "
                "Name a new or an empty folder."
            )
        return set()
    try:
        manifest = json.loads((out / MANIFEST).read_text(encoding="utf-8"))
        version, files = manifest["version"], {*map(str, manifest["files"])}
    except (ValueError, KeyError, TypeError):
        raise ValueError(f"{out / MANIFEST} is damaged. Name a new folder.") from None
    if version != VERSION:
        raise ValueError(f"{out} was written by a later release. Name a new folder.")
    return {name for name in files if (out / name).resolve().is_relative_to(out.resolve())}


def _move_in(draft: Path, out: Path, ours: set[str]) -> None:
    """In an order that leaves a working site at each step: pages after the files that they name."""
    names = [file.relative_to(draft).as_posix() for file in draft.rglob("*") if file.is_file()]
    for name in names:
        above = [out / folder for folder in Path(name).parents]
        blocked = any(folder.exists() and not folder.is_dir() for folder in above)
        if blocked or (name not in ours and (out / name).exists()) or (out / name).is_dir():
            raise ValueError(f"Something of yours is in the way of {out / name}. Move it away.")
    _note(out, ours | {*names})
    for name in sorted(names, key=lambda name: name.endswith((".html", "sw.js"))):
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        (draft / name).replace(out / name)
    for name in ours - {*names}:
        with suppress(OSError):
            (out / name).unlink()
            (out / name).parent.rmdir()  # if that has left it empty
    _note(out, {*names})


def _note(out: Path, names: set[str]) -> None:
    manifest = {"version": VERSION, "files": sorted(names)}
    write_whole(out / MANIFEST, json.dumps(manifest, indent=0).encode())
