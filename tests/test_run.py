"""run.py with a real virtual environment. pip is left out here, and .ci/run tries it."""

import subprocess
import tomllib
from types import SimpleNamespace

import pytest
from packaging.requirements import Requirement

import run


@pytest.fixture
def installs(tmp_path, monkeypatch):
    """What pip was asked to install into an empty project."""
    (tmp_path / "pyproject.toml").write_text("first")
    monkeypatch.setattr(run, "PYTHON", tmp_path / run.PYTHON.relative_to(run.ROOT))
    monkeypatch.setattr(run, "VENV", tmp_path / ".venv")
    monkeypatch.setattr(run, "ROOT", tmp_path)
    asked, really_run = [], subprocess.run

    def without_pip(command, **options):
        return asked.append(command[-1]) if "pip" in command else really_run(command, **options)

    monkeypatch.setattr(subprocess, "run", without_pip)
    return asked


def test_a_second_start_installs_nothing_until_the_dependencies_change(installs):
    for extra in ("test", "test", "video"):
        run.install(extra)
    assert run.PYTHON.exists()
    assert (run.VENV / "package.json").read_text() == "{}"
    assert installs == [".[test]"]
    (run.ROOT / "pyproject.toml").write_text("second")
    run.install("video")
    assert installs == [".[test]", ".[video]"]


@pytest.fixture
def calls(tmp_path, monkeypatch):
    """The commands that run.py would start. One that names `failing` fails."""
    (tmp_path / "package.json").write_text("first")
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run, "install", lambda extra: None)
    monkeypatch.setattr(run, "call", lambda *_: 0)
    monkeypatch.setattr(run.shutil, "which", lambda name: name)
    started = []

    def call(command, **options):
        started.append(" ".join(command[:3]))
        return int("failing" in command)

    monkeypatch.setattr(subprocess, "call", call)
    return started


def test_javascript_is_installed_once_and_checked_with_the_python(calls):
    for arguments in (["check"], ["test"], ["test", "-k", "tdme"], ["list"]):
        assert run.main(arguments) == 0
    assert calls == ["npm install --no-package-lock", "npm run check", "npm test"]
    (run.ROOT / "package.json").write_text("second")
    assert run.javascript(["failing"]) == 1
    assert calls[3:] == ["npm install --no-package-lock", "npm failing"]


def test_without_npm_only_ci_fails(calls, monkeypatch, capsys):
    monkeypatch.setattr(run.shutil, "which", lambda name: None)
    monkeypatch.delenv("CI", raising=False)
    assert run.main(["check"]) == 0
    assert "Skipping the JavaScript checks" in capsys.readouterr().out
    monkeypatch.setenv("CI", "true")
    assert "npm is missing" in run.main(["check"])


@pytest.mark.parametrize(
    ("machine", "version", "refused"),
    [("x86_64", (3, 14), True), ("x86_64", (3, 13), False), ("arm64", (3, 14), False)],
)
def test_an_intel_mac_is_told_which_pythons_have_numba(monkeypatch, machine, version, refused):
    monkeypatch.setattr(run.platform, "system", lambda: "Darwin")
    monkeypatch.setattr(run.platform, "machine", lambda: machine)
    monkeypatch.setattr(run, "sys", SimpleNamespace(version_info=version, version="3.x"))
    assert bool(run.unsupported()) == refused

    project = tomllib.loads((run.ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    mac = {"sys_platform": "darwin", "platform_machine": machine}
    numba = [each for each in map(Requirement, project["dependencies"]) if each.name == "numba"]
    numba = [each.specifier for each in numba if not each.marker or each.marker.evaluate(mac)]
    assert all("0.62.1" in each for each in numba)
    assert all("0.63" in each for each in numba) == (machine == "arm64")
