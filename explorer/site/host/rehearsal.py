"""Run once by a build, under Node: tries the engine, and compiles what it imports."""

import importlib.util
import json
import marshal
import sys
import zipfile
from pathlib import Path
from typing import Any

from algorithms import list_algorithms
from explorer.site.host.requests import answer

ROOT = Path(__file__).parents[3]

_LESSON = "from explorer.lessons import *\nhill_valley_test()"
_TALLY = "from explorer.lessons import *\ntally('de', 'cec2013/F4', 200, runs=1)"


def rehearse(out: str) -> None:
    for name in list_algorithms():
        _ask("open", state=f"algorithm={name}&problem=cec2013/F4&budget=600")
        while not (lane := _ask("advance")["lanes"][0])["finished"]:
            pass
        if lane["failure"]:
            raise RuntimeError(f"{name}: {lane['failure']}")
        last = len(lane["found"]) - 1
        _ask("frames", lane=0, indices=[last])
        _ask("slow", lane=0, frame=last // 2, key="rank", index=0)
        _ask("why", lane=0, frame=0, key="population", index=0)
    for problem in ("formula", "cec2013/F11", "cec2026/F1-i1-2d"):
        _ask("open", state=f"problem={problem}")
        _ask("ground", window=[0, 1, 0, 1], samples=50)
    _ask("show", cells=[{"source": _TALLY, "shows": True}])
    _ask("adopt", cells=[{"number": 0, "source": _LESSON, "shows": True}], cell=0, index=0)
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, source in _sources().items():
            archive.writestr(f"{name}c", _bytecode(name, source))


def _ask(kind: str, **arguments: object) -> Any:
    request = {"view": "rehearsal", "kind": kind, "arguments": arguments}
    reply = json.loads(answer(json.dumps(request))[0])
    if "error" in reply:
        raise RuntimeError(f"{kind} {arguments}: {reply['error']}")
    return reply


def _sources() -> dict[str, bytes]:
    """All of our own modules, and those others that have been imported."""
    stdlib = next(path for path in sys.path if path.endswith(".zip"))
    imported = {getattr(module, "__file__", None) or "" for module in [*sys.modules.values()]}
    ours = [file for name in ("algorithms", "explorer") for file in (ROOT / name).rglob("*.py")]
    files = {*ours, *(Path(name) for name in imported if name.endswith(".py"))}
    with zipfile.ZipFile(stdlib) as archive:
        return {
            f"stdlib/{file.relative_to(stdlib)}": archive.read(str(file.relative_to(stdlib)))
            for file in files
            if file.is_relative_to(stdlib)
        } | {str(file)[1:]: file.read_bytes() for file in files if file.is_relative_to(ROOT)}


def _bytecode(name: str, source: bytes) -> bytes:
    unchecked = (1).to_bytes(4, "little") + importlib.util.source_hash(source)  # PEP 552
    code = compile(source, f"/{name}", "exec", dont_inherit=True)
    return importlib.util.MAGIC_NUMBER + unchecked + marshal.dumps(code)
