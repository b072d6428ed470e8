"""Writing a user's file whole or not at all."""

import errno
import os
import secrets
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


def write_whole(path: str | os.PathLike[str], content: bytes) -> None:
    """Whatever goes wrong, a file already at `path` is left as it was.

    A link is followed, a file keeps its mode, and a pipe or a device is written to.
    """
    with _naming(path):
        try:
            old = Path(path).stat()
        except FileNotFoundError:
            old = None
        if old and (not stat.S_ISREG(old.st_mode) or _is_our_output(old)):
            with Path(path).open("ab") as stream:
                stream.write(content)
            return
        if old and not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        target = Path(os.path.realpath(path))
        with _draft(target, content, old) as draft:
            draft.replace(target)


def write_new(path: str | os.PathLike[str], content: bytes) -> None:
    """Raises FileExistsError rather than replace a file, even one made in the same instant."""
    target = Path(os.path.realpath(path))
    with _naming(path), _draft(target, content) as draft:
        try:
            os.link(draft, target)
        except OSError:  # it exists, which `open` finds too; or the file system has no links
            with target.open("xb") as file:
                file.write(content)


@contextmanager
def _draft(target: Path, content: bytes, like: os.stat_result | None = None) -> Iterator[Path]:
    draft = target.parent / f".{secrets.token_hex(8)}.part"
    try:
        draft.touch(0o600 if like else 0o666, exist_ok=False)
        with draft.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if like:
            if sys.platform != "win32":
                for owner, group in ((-1, like.st_gid), (like.st_uid, -1)):
                    with suppress(OSError):  # only root may give a file away
                        os.chown(draft, owner, group)
            with suppress(OSError):  # some file systems have no modes
                draft.chmod(stat.S_IMODE(like.st_mode))
        yield draft
    finally:
        draft.unlink(missing_ok=True)


def _is_our_output(file: os.stat_result) -> bool:
    """As /dev/stdout is under `>> log`, where replacing it would lose the log."""
    with suppress(OSError):
        return any(os.path.samestat(file, os.fstat(descriptor)) for descriptor in (1, 2))
    return False


@contextmanager
def _naming(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, f"cannot write it: {error.strerror}", os.fspath(path)) from None
