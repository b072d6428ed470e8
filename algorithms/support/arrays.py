"""Names for the arrays that pass between modules."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

AnyArray = TypeVar("AnyArray", bound=NDArray[Any])


def read_only(array: AnyArray) -> AnyArray:
    """A view that cannot be written through.

    The array itself stays writeable, because numba compiles a kernel again for a read-only one.
    """
    view = array.view()
    view.flags.writeable = False
    return view
