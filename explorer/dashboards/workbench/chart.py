"""The widget that shows the figure, reports clicks on it, and keeps a sweep going."""

from pathlib import Path
from typing import Any

import anywidget
import traitlets

_HERE = Path(__file__).parent


class Chart(anywidget.AnyWidget):
    """Its script sends `{"turn": n}` while `turn` is not 0, and `{"run": [column, seed]}`."""

    _esm = _HERE / "chart.js"
    _css = _HERE / "workbench.css"

    picture = traitlets.Dict(dict[str, Any](svg="", runs=[])).tag(sync=True)
    chosen = traitlets.List(traitlets.Int()).tag(sync=True)  # the column and seed to ring
    width = traitlets.Int(720).tag(sync=True)  # in pixels, as the browser finds it
    turn = traitlets.Int(0).tag(sync=True)
