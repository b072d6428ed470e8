"""The problems of Wehr and Saleska (2024): their suite of 86, and those of their Table 6.

Twenty of the 86 are the CEC 2013 problems, and keep their names. `PAPER_PROBLEMS` lists them all.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from algorithms.problems import classics
from algorithms.problems.benchmark import Benchmark
from algorithms.problems.functions import tdme_functions as functions
from algorithms.problems.suites import cec2013
from algorithms.support.arrays import Floats

SOURCE = "Wehr and Saleska (2024), Evolutionary Computation 32(4), doi:10.1162/evco_a_00337"
ACCURACY = 1e-5
RULE = "hill-valley"

EXPANDED_BOXES = {1: (-10, 20), 2: (-5, 25), 3: (-25, 5), 4: (-25, 5)}
SCALABLE = {  # kind, half the box, the optimum's coordinate, the shift in category C
    "Griewank": (functions.GRIEWANK, 600, 0.0, 300.0),
    "Rosenbrock": (functions.ROSENBROCK, 30, 1.0, 10.0),
    "Schwefel": (functions.SCHWEFEL, 500, 420.96874635998205, 0.0),
}
KOWALIK_MINIMUM = (0.192833453, 0.1908362388, 0.1231172963, 0.13576599), 3.074859878056066e-4
SHEKEL_MINIMA = {  # by the number of wells
    5: ((4.0000371528, 4.0001332766, 4.0000371528, 4.0001332766), -10.153199679058227),
    7: ((4.0005729162, 4.0006893662, 3.9994897089, 3.9996061589), -10.40294056681866),
    10: ((4.0007465316, 4.0005929341, 3.999663398, 3.9995098006), -10.536409816692043),
}


class PaperProblem(NamedTuple):
    name: str  # for `get_problem`
    category: str  # "A", "B" or "C"; "" for a problem of Table 6 that is not among the 86
    budget: int  # the paper's, which on F1 to F5 is four times the CEC suite's


def _budget(dimension: int) -> int:
    return 200_000 if dimension <= 2 else 400_000


def _problem(
    title: str,
    fun: Callable[[Floats], Floats],
    box: tuple[float, float],
    optima: ArrayLike,
    value: float,
    name: str,
    maximize: bool = False,
) -> Benchmark:
    points = np.atleast_2d(optima)
    dimension = points.shape[1]
    return Benchmark(
        name, title, fun, [box] * dimension, maximize=maximize, optima=points, optimum_value=value,
        budget=_budget(dimension), source=SOURCE, rule=RULE, accuracy=ACCURACY,
    )  # fmt: skip


def _classic(title: str, dimension: int, name: str) -> Benchmark:
    shubert = title == "Shubert"
    it = classics.shubert(dimension).upside_down() if shubert else classics.vincent(dimension)
    return _problem(title, it.fun, it.bounds[0], it.optima, it.value, name, True)


def _composed(number: int, expanded: bool, dimension: int, name: str) -> Benchmark:
    fun, optima = cec2013.composition(number, dimension)
    title = f"CF{number}, expanded" if expanded else f"CF{number}"
    box = EXPANDED_BOXES[number] if expanded else (-5, 5)
    return _problem(title, fun, box, optima, 0.0, name, True)


def _plain(title: str, dimension: int, name: str) -> Benchmark:
    kind, reach, optimum, _ = SCALABLE[title]
    fun = partial(functions.scalable, kind, 0.0, False)
    return _problem(title, fun, (-reach, reach), [optimum] * dimension, 0.0, name)


def _reflected(title: str, dimension: int, name: str) -> Benchmark:
    kind, reach, optimum, shift = SCALABLE[title]
    fun = partial(functions.scalable, kind, shift, True)
    optima = np.outer((-1, 1), [optimum + shift] * dimension)
    return _problem(f"Biased reflected {title}", fun, (-reach, reach), optima, 0.0, name)


def _rotated(title: str, dimension: int, name: str) -> Benchmark:
    """The paper's shift and rotation are random and unpublished, so these are our own draw."""
    fun, reach = (functions.ackley, 32.0) if title == "Ackley" else (functions.rastrigin, 5.12)
    fixed = np.random.RandomState(dimension)  # the one stream that numpy promises never to change
    shift = fixed.uniform(-0.8 * reach, 0.8 * reach, dimension)
    q, r = np.linalg.qr(fixed.standard_normal((dimension, dimension)))
    rotation = q * np.sign(np.diag(r))  # uniform among the orthogonal matrices
    return _problem(
        f"Rotated shifted {title}", lambda x: fun((x - shift) @ rotation),
        (-reach, reach), shift, 0.0, name,
    )  # fmt: skip


def _rows() -> Iterator[tuple[str, str, int, str, Callable[[str], Benchmark]]]:
    """The paper's title, our name, dimension, category and builder of each problem of its own."""
    for title in ("Shubert", "Vincent"):
        for d in (4, 5, 6):
            yield title, title.lower(), d, "A", partial(_classic, title, d)
    for n in EXPANDED_BOXES:
        for d in (2, 3, 5, 10, 20):
            if (n, d) not in cec2013.COMPOSED.values():
                yield f"CF{n}", f"cf{n}", d, "A", partial(_composed, n, False, d)
        for d in (2, 3, 5, 10, 20):
            yield f"CF{n} Expanded", f"cf{n}-expanded", d, "A", partial(_composed, n, True, d)
    for title in SCALABLE:
        for d in (2, 5, 10, 20, 50):
            yield title, title.lower(), d, "B", partial(_plain, title, d)
    for title in SCALABLE:
        for d in (2, 5, 10, 20, 50):
            stem = f"biased-reflected-{title.lower()}"
            yield f"Biased Reflected {title}", stem, d, "C", partial(_reflected, title, d)

    for title, d in (("Ackley", 10), ("Ackley", 30), ("Rastrigin", 10)):
        yield f"RRS {title}", f"rotated-{title.lower()}", d, "", partial(_rotated, title, d)
    yield "Schwefel", "schwefel", 30, "", partial(_plain, "Schwefel", 30)
    row = "Schwefel's problem 2.21", functions.largest_coordinate, (-100, 100), [0.0] * 30, 0.0
    yield "Schwefel's Problem 2.21", "schwefel-2-21", 30, "", partial(_problem, *row)
    kowalik = partial(_problem, "Kowalik", functions.kowalik, (-5, 5), *KOWALIK_MINIMUM)
    yield "Kowalik", "kowalik", 4, "", kowalik
    for wells, minimum in SHEKEL_MINIMA.items():
        fun = partial(functions.shekel, wells)
        shekel = partial(_problem, f"Shekel with {wells} wells", fun, (0, 10), *minimum)
        yield f"Shekel 4D-{wells}", f"shekel-{wells}", 4, "", shekel


PROBLEMS = {f"tdme/{stem}-{d}d": build for _, stem, d, _, build in _rows()}

_CEC_DIMENSIONS = (1, 1, 1, 2, 2, 2, 2, 3, 3, 2, *(d for _, d in cec2013.COMPOSED.values()))

PAPER_PROBLEMS = {  # by their labels in the published tables
    **{
        name: PaperProblem(name, "A", _budget(d))
        for name, d in zip(cec2013.PROBLEMS, _CEC_DIMENSIONS, strict=True)
    },
    **{
        f"{title} {d}D": PaperProblem(f"tdme/{stem}-{d}d", category, _budget(d))
        for title, stem, d, category, _ in _rows()
    },
}
