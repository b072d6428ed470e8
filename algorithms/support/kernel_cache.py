"""Compiled code on disk, in a folder that may be shared, damaged or full.

numba's own cache has an index without a lock, and trusts whatever it reads. Here each entry is one
file, named by its key and checked by a digest, and a bad one is merely compiled again.
"""

import hashlib
import pickle
import secrets
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache
from numba.core.compiler_lock import global_compiler_lock
from numba.core.serialize import dumps

PATIENCE = 120  # seconds to wait for another process, which may have been suspended
_DIGEST = hashlib.sha256().digest_size


def cache_on_disk(dispatcher: Any, folder: Path) -> None:
    """Of several processes that lack a kernel, one compiles it and the others load that."""
    shared, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        cache = dispatcher._cache = _Cache(dispatcher.py_func, folder.name)
    except RuntimeError:  # no folder at all is writable, or the function has no file
        return
    finally:
        numba.config.CACHE_DIR = shared
    compile_or_load = dispatcher.compile

    def compile_in_turn(signature: object) -> object:
        with global_compiler_lock, cache.entries.locks:
            return compile_or_load(signature)

    dispatcher.compile = compile_in_turn


class _Cache(FunctionCache):  # type: ignore[misc]  # numba has no stubs
    warned = False

    def __init__(self, function: Callable[..., Any], fingerprint: str) -> None:
        super().__init__(function)
        stamp = numba.__version__, fingerprint, self._impl.locator.get_source_stamp()
        self.entries = _Entries(Path(self.cache_path), self._impl.filename_base, stamp)
        self._cache_file = self.entries

    def save_overload(self, signature: object, compiled: object) -> None:
        try:
            super().save_overload(signature, compiled)
        except OSError as error:
            if not _Cache.warned:
                _Cache.warned = True
                warnings.warn(
                    f"Compiled code cannot be kept in {self.cache_path}: {error.strerror}. Every "
                    "start will compile again. Set NUMBA_CACHE_DIR to use another folder.",
                    RuntimeWarning,
                    stacklevel=1,
                )


class _Entries:
    """One kernel's files, with the interface of numba's `IndexDataCacheFile`."""

    def __init__(self, folder: Path, name: str, stamp: object) -> None:
        self._folder, self._name, self._stamp = folder, name, stamp
        self.locks = ExitStack()  # held from a miss until the kernel has been compiled

    def load(self, key: object) -> Any:
        path = self._path(key)
        if (entry := self._read(path, key)) is not None:
            return entry
        self.locks.enter_context(_turn(path.with_suffix(".lock")))
        return self._read(path, key)

    def save(self, key: object, entry: object) -> None:
        content = dumps((key, entry))
        draft = self._folder / f"{secrets.token_hex(8)}.part"
        try:
            draft.write_bytes(self._digest(content) + content)
            draft.replace(self._path(key))
        finally:
            draft.unlink(missing_ok=True)

    def flush(self) -> None:
        for path in self._folder.glob(f"{self._name}.*.nbc"):
            path.unlink(missing_ok=True)

    def _read(self, path: Path, key: object) -> Any:
        try:
            whole = path.read_bytes()
        except OSError:
            return None
        digest, content = whole[:_DIGEST], whole[_DIGEST:]
        if digest != self._digest(content):
            return None
        saved_key, entry = pickle.loads(content)
        return entry if saved_key == key else None

    def _digest(self, content: bytes) -> bytes:
        """With the stamp in it, a stale entry fails the check as a damaged one does."""
        return hashlib.sha256(repr(self._stamp).encode() + content).digest()

    def _path(self, key: object) -> Path:
        digest = hashlib.sha256(repr(key).encode()).hexdigest()[:16]
        return self._folder / f"{self._name}.{digest}.nbc"


@contextmanager
def _turn(path: Path) -> Iterator[None]:
    """A lock that ends with its process. Where there is none to be had, work is only repeated."""
    with ExitStack() as held:
        if sys.platform != "win32":
            import fcntl

            deadline = time.monotonic() + PATIENCE
            with suppress(OSError):
                file = held.enter_context(path.open("ab"))
                while time.monotonic() < deadline:
                    with suppress(BlockingIOError):
                        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                        break
                    time.sleep(0.05)
        yield
