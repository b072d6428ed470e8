"""Python for the browser, as two parcels: the interpreter with numpy, and our own packages.

The first seldom changes, so after a new release browsers need not fetch it again.
"""

import hashlib
import io
import re
import shutil
import subprocess
import tarfile
import tempfile
import warnings
import zipfile
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

from algorithms.problems import constants
from explorer.files import write_whole
from explorer.player import bundle
from explorer.prebuilt.files import parcel
from explorer.site import downloads

Tree = dict[str, bytes]  # by path

HERE = Path(__file__).parent
PACKAGES = "packages/"  # what the engine writes into its own file system
STDLIB = "python_stdlib.zip"

_RUNTIME = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json", STDLIB)
_BORROWED = ("traitlets", "jinja2", "markupsafe")  # for the lessons' widgets and tallies
_NEEDLESS = re.compile(r"/(tests|f2py|_pyinstaller|_examples|config)/|_tests\.|__pycache__")
_DESK_ONLY = re.compile(r"explorer/(cli|server|papers|studies|dashboards|site/(?!host|__init__))")


def engine() -> tuple[bytes, bytes]:
    python, ours = _python(), _ours()
    compiled = _bytecode(python, ours)
    python[STDLIB] = _stored(_with_bytecode(_unzipped(python[STDLIB]), compiled, "stdlib/"))
    return _packed(_with_bytecode(python, compiled)), _packed(_with_bytecode(ours, compiled))


def licences() -> str:
    """Of all that a site passes on with its engine."""
    wheel = _unzipped(downloads.fetch(downloads.NUMPY))
    parts = [
        f"{downloads.PYODIDE.title}, under the Mozilla Public License 2.0, with CPython, under "
        "the Python Software Foundation License. Its source and licences: "
        "https://github.com/pyodide/pyodide",
        *(f"numpy: {name}\n\n{text.decode()}" for name, text in wheel.items() if "/licen" in name),
    ]
    for name in (*_BORROWED, "ioh", "optproblems"):  # of the last two, only tables of constants
        package = metadata.distribution(name)
        texts = [file.read_text() for file in package.files or () if "LICEN" in file.name.upper()]
        parts.append("\n\n".join([f"{name} {package.version}", *texts[:1]]))
    return f"\n\n{'=' * 79}\n".join(parts) + "\n"


def _python() -> Tree:
    with tarfile.open(fileobj=io.BytesIO(downloads.fetch(downloads.PYODIDE))) as archive:
        files = {name: archive.extractfile(f"package/{name}") for name in _RUNTIME}
        tree = {name: file.read() for name, file in files.items() if file}
    for name, content in _unzipped(downloads.fetch(downloads.NUMPY)).items():
        if name.endswith((".py", ".so")) and not _NEEDLESS.search(name):
            tree[PACKAGES + name] = content
    return tree


def _ours() -> Tree:
    tree = {PACKAGES + "algorithms/problems/" + constants.PACKED.name: constants.packed()}
    for package in ("algorithms", "explorer", *_BORROWED):
        found = find_spec(package)
        folder = Path((found and found.origin) or "").parent
        for file in sorted(folder.rglob("*")):
            name = file.relative_to(folder.parent).as_posix()
            wanted = file.suffix in (".py", ".js", ".css", ".j2")
            if wanted and not _NEEDLESS.search(name) and not _DESK_ONLY.match(name):
                tree[PACKAGES + name] = file.read_bytes()
    return tree


def _bytecode(python: Tree, ours: Tree) -> Tree:
    """Of every module that the engine imports, or a browser would compile them at each start.

    Only that very Python can make it. So the engine is started in Node, which also tries it.
    """
    job = parcel((({"name": name}, content) for name, content in (python | ours).items()), level=0)
    script = bundle.script(HERE / "js" / "rehearse.js")
    digest = hashlib.sha256(job + script.encode()).hexdigest()[:16]
    kept = downloads.cache_folder() / f"bytecode-{digest}.zip"
    if zipfile.is_zipfile(kept):
        return _unzipped(kept.read_bytes())
    if not (node := shutil.which("node")):
        warnings.warn("With no Node.js here, Python will start slowly in browsers.", stacklevel=1)
        return {}
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "job").write_bytes(job)
        Path(scratch, "rehearse.mjs").write_text(script, encoding="utf-8")
        done = subprocess.run(
            [node, "rehearse.mjs"], cwd=scratch, stdin=subprocess.DEVNULL, timeout=900,
            capture_output=True, text=True, errors="replace",
        )  # fmt: skip
        if not (made := Path(scratch, "bytecode.zip")).exists():
            raise RuntimeError(
                "The browser's Python did not start under Node.js, which must be version 20 or "
                f"later. `--recorded-only` builds without it. {done.stderr.strip()[-400:]}"
            )
        content = made.read_bytes()
    older = sorted(kept.parent.glob("bytecode-*.zip"), key=lambda file: file.stat().st_mtime)
    for file in older[:-3]:
        file.unlink(missing_ok=True)
    write_whole(kept, content)
    return _unzipped(content)


def _with_bytecode(tree: Tree, compiled: Tree, prefix: str = "") -> Tree:
    """Each module that has bytecode, as that alone."""
    return dict(
        (f"{name}c", compiled[key]) if (key := f"{prefix}{name}c") in compiled else (name, content)
        for name, content in tree.items()
    )


def _packed(tree: Tree) -> bytes:
    return parcel(({"name": name}, content) for name, content in tree.items())


def _unzipped(content: bytes) -> Tree:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _stored(tree: Tree) -> bytes:
    """A zip with no compression of its own: the parcel's is better, and imports are faster."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in tree.items():
            archive.writestr(zipfile.ZipInfo(name), data)
    return content.getvalue()
