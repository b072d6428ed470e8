"""scipy's methods for the same job. A peer has found an answer once it calls the function there."""

import warnings
from contextlib import suppress
from typing import Any

import numpy as np
from scipy.optimize import minimize, shgo
from scipy.spatial import QhullError

from algorithms.support.arrays import Floats
from benchmarks.finding.case import Case

SHGO_CALLS = 20_000


class _Spent(Exception):
    pass


class Watch:
    """Counts the calls of a case's function, until each answer has been touched."""

    def __init__(self, case: Case, limit: float = np.inf) -> None:
        self.case, self.limit, self.calls = case, limit, 0
        self.first = np.full(len(case.answer), np.inf)
        self._points = []

    def __call__(self, points: Floats) -> Any:
        if self.calls >= self.limit:
            raise _Spent
        self.calls += len(points)
        self._points.append(points.copy())
        return self.case.fun(points)

    def one(self, x: Floats) -> float:
        """For scipy, which knows neither roots nor whole numbers."""
        value = self(np.where(self.case.options.get("integrality", False), np.rint(x), x)[None])
        return float(np.square(value).sum() if self.case.roots else value[0])

    def found(self) -> float:
        """The share of the answers that were touched."""
        points = np.vstack(self._points) if self._points else np.empty((0, len(self.case.bounds)))
        for start in range(0, len(points), 2000):
            if not np.isinf(self.first).any():
                break
            near = self.case.matches(points[start : start + 2000])
            calls = self.calls - len(points) + start + near.argmax(axis=0) + 1
            self.first = np.minimum(self.first, np.where(near.any(axis=0), calls, np.inf))
        self._points = []
        return np.isfinite(self.first).mean() if len(self.first) else 1.0


def restarts(case: Case, seed: int, calls: int) -> Watch:
    """L-BFGS-B from uniform starts, or SLSQP under constraints, until it has all or no calls."""
    watch, rng = Watch(case, calls), np.random.default_rng(seed)
    constraints = case.options.get("constraints", ())
    with suppress(_Spent), warnings.catch_warnings(action="ignore"):
        while watch.found() < 1:
            minimize(
                watch.one, rng.uniform(*np.transpose(case.bounds)), bounds=case.bounds,
                method="SLSQP" if constraints else "L-BFGS-B", constraints=constraints,
            )  # fmt: skip
    return watch


def simplicial(case: Case) -> Watch:
    """`shgo` on Sobol points: fewer in many variables, where triangulating them is slow."""
    watch, dimension = Watch(case, SHGO_CALLS), len(case.bounds)
    # A box of very unequal sides cannot be triangulated, and then `shgo` has what it has.
    with suppress(_Spent, QhullError), warnings.catch_warnings(action="ignore"):
        shgo(
            watch.one, case.bounds, constraints=case.options.get("constraints"),
            n=512 if dimension < 4 else 64, sampling_method="sobol",
        )  # fmt: skip
    return watch
