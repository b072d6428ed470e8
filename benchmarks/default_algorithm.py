"""python -m benchmarks.default_algorithm [ALGORITHM ...]: what `find_optima` costs an algorithm.

It is given a bare function, its box and CEC 2013's budget. The algorithm also runs alone, on the
named problem. It prints a Markdown table of peak ratios over the suite's five accuracies.
"""

import sys
from time import process_time

import numpy as np

from algorithms import count_optima, find_optima, get_problem, solve

GROUPS = {"F1–F5": range(1, 6), "F6–F10": range(6, 11), "F11–F15": range(11, 16),
          "F16–F20": range(16, 21)}  # fmt: skip
ACCURACIES = (1e-1, 1e-2, 1e-3, 1e-4, 1e-5)
SEEDS = (1, 2, 3)


def trial(algorithm: str, number: int, seed: int, alone: bool) -> tuple[float, int]:
    """The peak ratio, and how many points were no global optimum."""
    problem = get_problem(f"cec2013/F{number}")
    if alone:
        result = solve(algorithm, problem, seed)
    else:
        result = find_optima(
            problem.__call__, problem.bounds, problem.maximize, problem.budget, seed,
            algorithm=algorithm, vectorized=True,
        )  # fmt: skip
    counts = [count_optima(problem, result.x, accuracy) for accuracy in ACCURACIES]
    return np.mean(counts) / len(problem.optima), len(result.x) - counts[2]


def row(algorithm: str, alone: bool) -> str:
    trial(algorithm, 4, 0, alone)  # compiles
    start = process_time()
    groups = np.array(
        [[trial(algorithm, n, seed, alone) for n in numbers for seed in SEEDS]
         for numbers in GROUPS.values()]
    )  # fmt: skip
    seconds = (process_time() - start) / len(SEEDS)
    ratios = [*groups[..., 0].mean(axis=1), groups[..., 0].mean()]
    name = f"`{algorithm}` {'alone' if alone else 'in `find_optima`'}"
    cells = [name, *(f"{ratio:.3f}" for ratio in ratios), f"{groups[..., 1].sum():.0f}"]
    return f"| {' | '.join(cells)} | {seconds:.0f} |"


if __name__ == "__main__":
    headings = ["Algorithm", *GROUPS, "All", "Other points", "CPU seconds a pass"]
    print(f"| {' | '.join(headings)} |\n{'|---' * len(headings)}|")
    for name in sys.argv[1:] or ["echo"]:
        for alone in (True, False):
            print(row(name, alone), flush=True)
