"""A user's code that extends the package: a file, or an installed plug-in."""

import hashlib
import json
import os
import sys
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass, field
from importlib import metadata
from pathlib import Path
from types import ModuleType

GROUP = "niching.algorithms"  # of entry points
VARIABLE = "NICHING_LOAD"  # the files that a parent process has loaded, as a JSON list
LOADED = "niching_loaded_"  # so that a file called random.py takes no module's place


@dataclass(frozen=True)
class Script:
    """It can carry its text, so that a worker on another machine runs the very same code."""

    path: str
    source: bytes | None = field(default=None, repr=False)  # None to read it when it is run

    @classmethod
    def at(cls, path: str | os.PathLike[str]) -> "Script":
        file = Path(path).expanduser().absolute()
        if file.suffix == ".ipynb":
            raise ImportError(f"{path} is a notebook. Copy its algorithm to a .py file.")
        with _blaming(str(path)):
            return cls(str(file), file.read_bytes())

    def run(self) -> None:
        source = Script.at(self.path).source if self.source is None else self.source
        module = ModuleType(LOADED + hashlib.sha256(os.fsencode(self.path)).hexdigest()[:12])
        module.__file__ = self.path
        sys.modules[module.__name__] = module  # dataclasses look their annotations up there
        if (folder := str(Path(self.path).parent)) not in sys.path:
            sys.path.append(folder)  # last: it may import its neighbours, and they shadow nothing
        with _blaming(str(self)):
            exec(compile(source or b"", self.path, "exec"), vars(module))

    def __str__(self) -> str:
        return Path(self.path).name


@dataclass(frozen=True)
class PlugIn:
    """An entry point: a module that registers as it is imported, or a function that does."""

    name: str
    target: str

    def run(self) -> None:
        with _blaming(str(self)):
            loaded = metadata.EntryPoint(self.name, self.target, GROUP).load()
            if not isinstance(loaded, ModuleType):
                loaded()

    def __str__(self) -> str:
        return f"The plug-in {self.name} ({self.target})"


Extension = Script | PlugIn


def at_start() -> list[Extension]:
    """The installed plug-ins, then the files that the parent process passed on."""
    plug_ins = sorted({(point.name, point.value) for point in metadata.entry_points(group=GROUP)})
    files = json.loads(os.environ.get(VARIABLE) or "[]")
    return [*(PlugIn(*each) for each in plug_ins), *map(Script, files)]


def pass_on(scripts: Iterable[Script]) -> None:
    os.environ[VARIABLE] = json.dumps([script.path for script in scripts])


def place_of(error: BaseException) -> str:
    """The last line of a loaded file that an error passed through, or "" if there is none."""
    places = [
        f"{Path(frame.f_code.co_filename).name}, line {line}"
        for frame, line in traceback.walk_tb(error.__traceback__)
        if str(frame.f_globals.get("__name__")).startswith(LOADED)
    ]
    return places[-1] if places else ""


@contextmanager
def _blaming(culprit: str) -> Iterator[None]:
    try:
        with redirect_stdout(sys.stderr):  # stdout may be a table or JSON
            yield
    except (Exception, SystemExit) as error:
        cause = f"{type(error).__name__}: {error}"
        if isinstance(error, OSError) and error.strerror and not place_of(error):
            cause = error.strerror
        place = f"{place_of(error)}: ".removeprefix(": ")
        raise ImportError(f"{culprit} cannot be loaded. {place}{cause.rstrip('.')}.") from error
