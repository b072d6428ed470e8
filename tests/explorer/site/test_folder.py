"""A build replaces the last site, and never harms anything else."""

import json
from pathlib import Path

import pytest

from explorer.site.folder import MANIFEST, replacing

VERSION_1 = '{"version": 1, "files": ["index.html", "files/old.bin", "../outside"]}'


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def read(folder):
    files = [file for file in folder.rglob("*") if file.is_file() and file.name != MANIFEST]
    return {file.relative_to(folder).as_posix(): file.read_text() for file in files}


def build(out, files):
    with replacing(out) as draft:
        write(draft, files)


@pytest.fixture
def out(tmp_path):
    last = {"index.html": "last", "files/old.bin": "old", "CNAME": "theirs", MANIFEST: VERSION_1}
    write(tmp_path / "out", last)
    return tmp_path / "out"


def test_a_build_removes_its_own_old_files_and_no_others(out, tmp_path):
    write(tmp_path, {"outside": "theirs", "out/files/notes.txt": "theirs"})
    write(out, {".niching-draft-killed/index.html": "half"})
    build(out, {"index.html": "new", "files/new.bin": "new"})
    assert read(tmp_path) == {
        "out/index.html": "new", "out/files/new.bin": "new",
        "out/CNAME": "theirs", "out/files/notes.txt": "theirs", "outside": "theirs",
    }  # fmt: skip


@pytest.mark.parametrize("fault", [RuntimeError, KeyboardInterrupt])
def test_a_failed_build_leaves_the_last_site_whole_and_no_new_folder(out, tmp_path, fault):
    before = read(out)
    for folder in (out, tmp_path / "new"):
        with pytest.raises(fault), replacing(folder) as draft:
            write(draft, {"index.html": "half"})
            raise fault
    assert read(out) == before
    assert not (tmp_path / "new").exists()


def test_a_failure_while_moving_in_leaves_pages_with_their_files_and_can_be_mended(
    out, monkeypatch
):
    move = Path.replace

    def full_disk(file, target):
        if Path(target).suffix == ".html":
            raise OSError("No space")
        return move(file, target)

    with monkeypatch.context() as patch, pytest.raises(OSError, match="No space"):
        patch.setattr(Path, "replace", full_disk)
        build(out, {"index.html": "new", "files/new.bin": "new"})
    assert read(out).items() >= {"index.html": "last", "files/old.bin": "old"}.items()
    build(out, {"index.html": "third"})
    assert read(out) == {"index.html": "third", "CNAME": "theirs"}


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"thesis.tex": "mine"}, "is not a site that"),
        ({MANIFEST: "[]"}, "is damaged"),
        ({MANIFEST: json.dumps({"version": 2, "files": []})}, "a later release"),
        ({MANIFEST: VERSION_1, "lessons/1.html": "mine"}, "in the way of"),
        ({MANIFEST: VERSION_1, "lessons": "mine"}, "in the way of"),
    ],
)
def test_what_is_not_ours_is_refused_untouched(tmp_path, files, words):
    write(tmp_path, files)
    before = read(tmp_path)
    with pytest.raises(ValueError, match=words):
        build(tmp_path, {"index.html": "new", "lessons/1.html": "new"})
    assert read(tmp_path) == before
