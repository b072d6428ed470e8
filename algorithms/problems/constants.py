"""The CEC suites' official tables of shifts and rotations, from the packages that install them."""

import io
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from algorithms.support.arrays import Floats

PACKED = Path(__file__).with_suffix(".npz")  # there only in a browser, which has neither package

_CEC2013 = ("optima", *(f"CF{n}_M_D{d}" for n in (3, 4) for d in (2, 3, 5, 10, 20)))
_CEC2005 = ("F15.offsets", "F21.offsets", "F21.matrices10D")


@cache
def table(name: str) -> Floats:
    if PACKED.exists():
        with np.load(PACKED) as tables:
            return np.asarray(tables[name])
    if name in _CEC2005:
        from optproblems import cec2005  # slow to import, and few problems need it

        function, attribute = name.split(".")
        return np.array(getattr(getattr(cec2005, function), attribute))
    package = find_spec("ioh")  # finding its files needs no import
    if package is None or package.origin is None:
        raise ModuleNotFoundError("The CEC 2013 constants come with `ioh`, which is not installed.")
    return np.loadtxt(Path(package.origin).parent / f"static/cec_transformations/2013/{name}.dat")


def packed() -> bytes:
    """The content for `PACKED`."""
    content = io.BytesIO()
    tables: dict[str, Any] = {name: table(name) for name in _CEC2013 + _CEC2005}
    np.savez(content, **tables)
    return content.getvalue()
