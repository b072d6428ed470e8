"""`--out` goes where a shell's `>` would send it."""

import errno
import os
import stat
import sys

import pytest

from explorer.files import write_new, write_whole

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX files")


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755])
def test_a_link_is_followed_and_the_mode_is_kept(tmp_path, mode):
    file, link = tmp_path / "file", tmp_path / "link"
    link.symlink_to("file")
    write_whole(link, b"first")
    file.chmod(mode)
    write_whole(link, b"second")
    assert link.is_symlink()
    assert (file.read_bytes(), stat.S_IMODE(file.stat().st_mode)) == (b"second", mode)
    assert len(list(tmp_path.iterdir())) == 2


def test_a_pipe_is_written_to(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_whole(pipe, b"table")
        assert reader.read() == b"table"
    assert pipe.is_fifo()


def test_our_own_output_is_added_to(capfd):
    os.write(1, b"log, ")
    write_whole("/dev/stdout", b"table")
    assert capfd.readouterr().out == "log, table"


def test_a_failure_names_the_file_and_leaves_it(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    (file := tmp_path / "file").write_bytes(b"mine")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match=r"No space left.*file"):
        write_whole(file, b"new")
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"mine"]


@pytest.mark.parametrize("links", [True, False])
def test_a_new_file_never_replaces_another(tmp_path, monkeypatch, links):
    def refuse(*_):
        raise PermissionError(errno.EPERM, "Operation not permitted")

    if not links:
        monkeypatch.setattr(os, "link", refuse)
    write_new(tmp_path / "file", b"first")
    with pytest.raises(FileExistsError):
        write_new(tmp_path / "file", b"second")
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"first"]
