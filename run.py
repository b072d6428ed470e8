"""Set up and start Niching Explorer. This file needs the standard library only.

python run.py           serve the dashboard, and open it
python run.py test      run the tests; further arguments go to pytest
python run.py quick     run those for daily work, in under a minute
python run.py check     run the linters and type checkers
python run.py bench     run the benchmarks
python run.py conda     build environment.yml with micromamba, and play the explorer from it
python run.py hub       run the lessons under a JupyterHub on loopback
python run.py ...       any `niching` command, such as `lab` or `list`
"""

from __future__ import annotations  # so that an old Python gets as far as being told so

import hashlib
import os
import platform
import shutil
import signal
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

TASKS = {  # the extra that each needs, and what it runs
    "test": ("test", ["explorer.server.warm", "pytest -n 2 --dist worksteal"]),
    "quick": ("test", ["explorer.server.warm", "pytest -n 2 --dist worksteal --quick"]),
    "check": ("dev", ["ruff check .", "ruff format --check .", "mypy", "lint-imports"]),
    "bench": ("bench", ["explorer.server.warm", "benchmarks"]),
    "hub": ("hub", ["explorer.server.warm", "pytest tests/browser/test_hub.py"]),
}
SCRIPTS = {"lint-imports"}  # which `python -m` cannot start
NPM_TASKS = {"check": ["run", "check"], "test": ["test"], "quick": ["test"]}
INCLUDED = {"test": ["video"], "dev": ["test", "video"], "hub": ["test", "video"]}  # extras
PLAYS = "tests/browser/test_servers.py::test_a_token_is_asked_for_once"


def install(extra: str) -> None:
    """Make .venv and install into it, unless that was done for this pyproject.toml, here."""
    digest = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = VENV / f"installed-{extra}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return
    print("Installing into .venv. This happens once, and takes a few minutes.", flush=True)
    if not PYTHON.exists() or not any(VENV.glob("installed-*")):
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    # Node would take JupyterLab's scripts in here for modules, as our own package.json says.
    (VENV / "package.json").write_text("{}")
    # An older wheel is better than a newer source that needs a compiler.
    command = [str(PYTHON), "-m", "pip", "install", "--quiet", "--prefer-binary", "--editable"]
    subprocess.run([*command, f".[{extra}]"], cwd=ROOT, check=True)
    for included in {extra, *INCLUDED.get(extra, [])}:
        (VENV / f"installed-{included}").write_text(digest)


def javascript(arguments: list[str]) -> int | str:
    """Run npm with these arguments, once the packages of this package.json are installed."""
    if not (npm := shutil.which("npm")):
        if os.environ.get("CI"):
            return "npm is missing, and CI may not skip the JavaScript checks."
        print("Skipping the JavaScript checks: npm is not on the PATH.", flush=True)
        return 0
    wanted, stamp = (ROOT / "package.json").read_bytes(), ROOT / "node_modules" / ".installed"
    if not stamp.exists() or stamp.read_bytes() != wanted:
        if code := subprocess.call([npm, "install", "--no-package-lock", "--no-audit"], cwd=ROOT):
            return code
        stamp.parent.mkdir(exist_ok=True)
        stamp.write_bytes(wanted)
    return subprocess.call([npm, *arguments], cwd=ROOT)


def conda() -> int | str:
    """In a folder that is removed afterwards, so that each check meets today's packages."""
    if not (micromamba := shutil.which("micromamba")):
        return "This task needs micromamba on the PATH."
    variables = {**os.environ, "CI": "true", "PYTHONPATH": ""}  # CI: fail without a browser
    with tempfile.TemporaryDirectory() as folder:
        prefix = ["--prefix", str(Path(folder, "env"))]
        channel = ["--override-channels", "--channel", "conda-forge"]
        python = [micromamba, "run", *prefix, "python", "-m"]
        for command in (
            [micromamba, "create", "--yes", "--quiet", *prefix, *channel, "-f", "environment.yml"],
            [*python, "pip", "install", "--quiet", "pytest", "playwright"],
            [*python, "pytest", PLAYS],
        ):
            if code := subprocess.call(command, cwd=ROOT, env=variables):
                return code
    return 0


def install_hub_proxy() -> int | str:
    """JupyterHub's proxy is a Node program. Finding it is what makes the hub's test run."""
    if not (npm := shutil.which("npm")):
        return "This task needs npm on the PATH, for JupyterHub's proxy."
    folder = VENV / "hub"
    os.environ["HUB_PROXY"] = str(folder / "node_modules" / ".bin" / "configurable-http-proxy")
    options = ["--prefix", str(folder), "--no-package-lock", "--no-audit"]
    return subprocess.call([npm, "install", *options, "configurable-http-proxy"])


def unsupported() -> str | None:
    version = sys.version.split()[0]
    if sys.version_info < (3, 11):  # noqa: UP036
        return f"Niching Explorer needs Python 3.11 or newer. This is {version}."
    if (platform.system(), platform.machine()) == ("Darwin", "x86_64") and sys.version_info >= (
        3,
        14,
    ):
        return f"On an Intel Mac, numba needs Python 3.11 to 3.13. This is {version}."
    return None


def call(arguments: list[str], folder: Path | None = None) -> int:
    name, *rest = arguments
    python = [str(PYTHON), *([] if folder else ["-P"])]  # import nothing from the user's folder
    program = [str(PYTHON.with_name(name))] if name in SCRIPTS else [*python, "-m", name]
    with subprocess.Popen([*program, *rest], cwd=folder) as child:
        signal.signal(signal.SIGINT, lambda *_: None)  # the child hears Ctrl-C too, and decides
        signal.signal(signal.SIGTERM, lambda *_: child.terminate())
        return child.wait()


def main(arguments: list[str]) -> int | str:
    task, rest = (arguments[0] if arguments else ""), arguments[1:]
    if task == "conda":
        return conda()
    if cause := unsupported():
        return cause
    extra, commands = TASKS.get(task, ("video", []))
    try:
        install(extra)
    except (OSError, subprocess.CalledProcessError) as error:
        return f"Could not install into {VENV}: {error}"
    except KeyboardInterrupt:
        return 130
    if not commands:
        return call(["explorer", *arguments])
    if task == "hub" and (failure := install_hub_proxy()):
        return failure
    for command in commands:
        if code := call(command.split() + (rest if command == commands[-1] else []), ROOT):
            return code
    # Arguments choose among Python's tests, and ask for those alone.
    return javascript(NPM_TASKS[task]) if task in NPM_TASKS and not rest else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
