"""Set up and start Niching Explorer. This file needs the standard library only.

python run.py           serve the dashboard, and open it
python run.py test      run the tests; further arguments go to pytest
python run.py quick     run those for daily work, in under a minute
python run.py check     run the linters and type checkers
python run.py bench     run the benchmarks
python run.py ...       any `niching` command, such as `lab` or `list`
"""

import hashlib
import os
import signal
import subprocess
import sys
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
}
SCRIPTS = {"lint-imports"}  # which `python -m` cannot start


def install(extra: str) -> None:
    """Make .venv and install into it, unless that was done for this pyproject.toml, here."""
    digest = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = VENV / f"installed-{extra}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return
    print("Installing into .venv. This happens once, and takes a few minutes.", flush=True)
    if not PYTHON.exists() or not any(VENV.glob("installed-*")):
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    command = [str(PYTHON), "-m", "pip", "install", "--quiet", "--editable", f".[{extra}]"]
    subprocess.run(command, cwd=ROOT, check=True)
    for included in {extra, *{"test": ["video"], "dev": ["test", "video"]}.get(extra, [])}:
        (VENV / f"installed-{included}").write_text(digest)


def call(arguments: list[str], folder: Path | None = None) -> int:
    name, *rest = arguments
    program = [str(PYTHON.with_name(name))] if name in SCRIPTS else [str(PYTHON), "-m", name]
    with subprocess.Popen([*program, *rest], cwd=folder) as child:
        signal.signal(signal.SIGINT, lambda *_: None)  # the child hears Ctrl-C too, and decides
        signal.signal(signal.SIGTERM, lambda *_: child.terminate())
        return child.wait()


def main(arguments: list[str]) -> int | str:
    if sys.version_info < (3, 11):  # noqa: UP036
        return f"Niching Explorer needs Python 3.11 or newer. This is {sys.version.split()[0]}."
    extra, commands = TASKS.get(arguments[0] if arguments else "", ("video", []))
    try:
        install(extra)
    except (OSError, subprocess.CalledProcessError) as error:
        return f"Could not install into {VENV}: {error}"
    except KeyboardInterrupt:
        return 130
    if not commands:
        return call(["explorer", *arguments])
    for command in commands:
        if code := call(command.split() + (arguments[1:] if command == commands[-1] else []), ROOT):
            return code
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
