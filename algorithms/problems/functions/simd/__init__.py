"""Arithmetic on several points at once: LLVM's vectors in a kernel, and arrays without numba."""

from typing import TYPE_CHECKING

from algorithms.support.compiled import COMPILED

if TYPE_CHECKING or COMPILED:
    from algorithms.problems.functions.simd.vectors import *  # noqa: F403
else:
    from algorithms.problems.functions.simd.arrays import *  # noqa: F403
