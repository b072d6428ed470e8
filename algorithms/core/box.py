"""Reading the search box as people write it."""

from collections.abc import Iterable
from numbers import Real
from typing import Any

import numpy as np

from algorithms.support.arrays import Floats


def read_bounds(bounds: Any) -> Floats:
    """(D, 2) floats from pairs, from a lone pair, or from anything with `lb` and `ub`."""
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        bounds = np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
    pairs = _items(bounds)
    if pairs is None:
        raise TypeError(f"bounds must be one (low, high) pair per variable, not {bounds!r}.")
    if not pairs:
        raise ValueError("bounds is empty: give a (low, high) pair for variable x1, and so on.")
    if len(pairs) == 2 and all(isinstance(end, Real) for end in pairs):
        pairs = [pairs]
    return np.array([_read_pair(pair, variable) for variable, pair in enumerate(pairs)])


def _read_pair(pair: object, variable: int) -> tuple[float, float]:
    where = f"The bounds of variable x{variable + 1} (bounds[{variable}])"
    ends = _items(pair)
    if ends is None or len(ends) != 2 or not all(isinstance(end, Real) for end in ends):
        raise ValueError(f"{where} must be two numbers (low, high), not {pair!r}.")
    try:
        low, high = float(ends[0]), float(ends[1])
    except OverflowError:
        raise ValueError(f"{where} must be finite, and within about 1e308.") from None
    if not np.isfinite(high - low):
        raise ValueError(f"{where} must be finite, not ({low:g}, {high:g}).")
    if low > high:
        raise ValueError(f"{where} are reversed: low {low:g} is above high {high:g}.")
    return low, high


def _items(thing: object) -> list[Any] | None:
    if isinstance(thing, np.ndarray):
        thing = thing.tolist()
    if isinstance(thing, str | bytes | dict | set) or not isinstance(thing, Iterable):
        return None
    return list(thing)
