"""The one way a function becomes a compiled kernel, cached on disk.

A browser has no numba. There a kernel runs as the Python that it is, or as its stand-in in `plain`.
"""

import hashlib
import os
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])

COMPILED = find_spec("numba") is not None

if COMPILED:
    import numba
    from platformdirs import user_cache_path

    from algorithms.support.kernel_cache import cache_on_disk

    _ROOT = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("niching-explorer")
    CACHE = Path(_ROOT) / "kernels"
else:
    from algorithms.support.plain import STAND_INS

_fingerprints: dict[str, str] = {}  # of each module that holds compiled code


def kernel(function: Function) -> Function:
    """Compile at the first call. Arithmetic stays IEEE, so NaN and infinity keep their meaning."""
    if not COMPILED:
        return cast(Function, STAND_INS.get(f"{function.__module__}.{function.__name__}", function))
    compiled = numba.njit(error_model="numpy")(function)
    if compiled is not function:  # as it is under NUMBA_DISABLE_JIT
        cache_on_disk(compiled, CACHE / fingerprint(function.__globals__))
    return cast(Function, compiled)


def fingerprint(module: dict[str, Any]) -> str:
    """A digest of a module's source and of the compiled code that it imports by name.

    numba notices a change in a kernel's own file, but not in one that it calls. Naming the cache
    folder by this digest does.
    """
    name = module["__name__"]
    if name not in _fingerprints:
        origins = {getattr(value, "__module__", "") for value in module.values()}
        parts = [_source_digest(module.get("__file__", ""))]
        parts += sorted(_fingerprints[origin] for origin in origins & _fingerprints.keys())
        _fingerprints[name] = hashlib.sha256("".join(parts).encode()).hexdigest()[:16]
    return _fingerprints[name]


def _source_digest(file: str) -> str:
    return hashlib.sha256(Path(file).read_bytes()).hexdigest() if file else ""
