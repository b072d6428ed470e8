"""Runs one notebook in this process, which `notebook.Execution` starts, and keeps what it shows."""

import base64
import io
import json
import os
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
from explorer.prebuilt.notebook import RESULT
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
    """Takes its job on stdin. Writes a line to stdout for each cell, until the first error."""
    job = json.load(sys.stdin)
    results = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # for whatever else is printed
    warnings.simplefilter("ignore")
    notebook = Notebook(Recorder(Files(Path(job["files"])), job["seconds"], job["suffix"]))

    def report(result: dict[str, Any]) -> None:
        results.write(b"\n" + RESULT + json.dumps(result).encode() + b"\n")
        results.flush()

    try:
        for source in job["cells"]:
            report(notebook.run(source))
    except (Exception, SystemExit) as error:
        cause = traceback.format_exception_only(error)[-1 - len(getattr(error, "__notes__", ()))]
        report({"error": cause.strip()})


if __name__ == "__main__":
    main()
