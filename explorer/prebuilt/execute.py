"""Runs one notebook in this process, which `notebook.prebuild` starts, and keeps what it shows."""

import base64
import io
import json
import sys
import traceback
import warnings
from collections.abc import Callable
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

import ipywidgets
from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from algorithms.core.registry import get_algorithm, list_algorithms
from explorer.prebuilt.files import Files
from explorer.prebuilt.widgets import Recorder

WIDGET = "application/x-widget"
PICTURES = {"image/svg+xml": "svg", "image/png": "png", "image/jpeg": "jpg"}

Output = dict[str, Any]


class _Hook(DisplayHook):
    def write_output_prompt(self) -> None:
        pass

    def write_format_data(self, format_dict: Any, md_dict: Any = None) -> None:
        self.shell.display_pub.publish(format_dict, md_dict)  # type: ignore[union-attr]

    def finish_displayhook(self) -> None:
        self._is_active = False


class _Publisher(DisplayPublisher):
    show: Callable[[dict[str, Any], dict[str, Any]], None]

    def publish(self, data: Any, metadata: Any = None, *_: Any, **__: Any) -> None:
        self.show(data, metadata or {})


class _Shell(InteractiveShell):
    def enable_gui(self, gui: str | None = None) -> None:
        """pyplot asks for an event loop, and a picture needs none."""

    def showtraceback(self, *_: Any, **__: Any) -> None:
        """The build reports it."""


class Notebook:
    def __init__(self, recorder: Recorder) -> None:
        self._recorder = recorder
        self._outputs: list[Output] = []
        self._printed = io.StringIO()
        config = Config({"HistoryManager": {"enabled": False}})
        shell: Any = _Shell.instance(
            config=config, displayhook_class=_Hook, display_pub_class=_Publisher
        )
        self._shell, shell.display_pub.show = shell, self._show
        formatter, usual = shell.display_formatter, shell.display_formatter.format
        formatter.format = lambda thing, **options: (
            ({WIDGET: thing}, {})
            if isinstance(thing, ipywidgets.Widget)
            else usual(thing, **options)
        )

    def run(self, source: str) -> dict[str, Any]:
        """A cell's outputs, and the algorithms that it registers."""
        self._outputs, before = [], [*map(get_algorithm, list_algorithms())]
        with redirect_stdout(self._printed):
            self._shell.run_cell(source, store_history=True).raise_error()
        self._flush()
        outputs = [each for output in self._outputs for each in self._record(output)]
        names = [name for name in list_algorithms() if get_algorithm(name) not in before]
        return {"outputs": outputs, "registers": names}

    def _record(self, output: Output) -> list[Output]:
        """Once its cell has ended, as that may change a widget after showing it."""
        return self._recorder.outputs(output[WIDGET]) if WIDGET in output else [output]

    def _flush(self) -> None:
        if text := self._printed.getvalue():
            self._outputs.append({"kind": "text", "text": text})
            self._printed.seek(self._printed.truncate(0))

    def _show(self, data: dict[str, Any], metadata: dict[str, Any]) -> None:
        self._flush()
        picture = next((kind for kind in PICTURES if kind in data), None)
        if WIDGET in data:
            self._outputs.append({WIDGET: data[WIDGET]})
        elif "text/html" in data:
            self._outputs.append({"kind": "html", "text": data["text/html"]})
        elif "text/markdown" in data:
            self._outputs.append({"kind": "markdown", "text": data["text/markdown"]})
        elif picture:
            content = data[picture]
            if isinstance(content, str) and PICTURES[picture] != "svg":
                content = base64.b64decode(content)
            file = self._recorder.files.add(content, PICTURES[picture])
            shown = {**metadata.get(picture, {}), "text": data.get("text/plain", "")}
            self._outputs.append({**shown, "kind": "picture", "file": file})
        elif "text/plain" in data:
            self._outputs.append({"kind": "text", "text": data["text/plain"]})


def main() -> None:
    """Takes its job on stdin, and writes each cell's result, or the first error, to a file."""
    job = json.load(sys.stdin)
    warnings.simplefilter("ignore")
    notebook = Notebook(Recorder(Files(Path(job["files"])), job["seconds"], job["suffix"]))
    done: dict[str, Any] = {"cells": []}
    try:
        for source in job["cells"]:
            done["cells"].append(notebook.run(source))
        text = json.dumps(done)
    except (Exception, SystemExit) as error:
        cause = traceback.format_exception_only(error)[-1 - len(getattr(error, "__notes__", ()))]
        text = json.dumps({"at": len(done["cells"]), "error": cause.strip()})
    Path(job["result"]).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
