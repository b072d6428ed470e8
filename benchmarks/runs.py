"""Whole runs against scipy, pymoo and `ioh`, and what recording adds."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from pymoo.algorithms.soo.nonconvex.ga_niching import NicheGA
from pymoo.core.problem import Problem as PymooProblem
from pymoo.optimize import minimize
from scipy.optimize import differential_evolution

from algorithms import get_problem, solve
from algorithms.support.arrays import Floats
from benchmarks.kernels import per_point
from benchmarks.measuring import PAPERS, Row, seconds
from explorer.player.packing import Pack
from explorer.scene.landscape import plane_of
from explorer.viewing.recording import Recording

F7 = get_problem("cec2013/F7")
SUITE = [get_problem(f"cec2013/F{number}") for number in range(1, 21)]


def vincent(columns: Floats) -> Floats:
    return -np.sin(10 * np.log(columns)).mean(axis=0)


def scipy_per_evaluation(generations: int = 500) -> float:
    run = partial(
        differential_evolution, vincent, F7.bounds, popsize=50, maxiter=generations, tol=0,
        atol=-1, polish=False, vectorized=True, updating="deferred", seed=1,
    )  # fmt: skip
    return seconds(run) / (100 * (run().nit + 1))


class PymooVincent(PymooProblem):
    def _evaluate(self, x: Floats, out: dict[str, Floats], *_: object, **__: object) -> None:
        out["F"] = vincent(x.T)


def pymoo_per_evaluation(budget: int = 10_000) -> float:
    problem = PymooVincent(n_var=2, n_obj=1, xl=0.25, xu=10)
    run = partial(minimize, problem, NicheGA(pop_size=100), ("n_eval", budget), seed=1)
    return seconds(run, repeat=1) / budget


def measure() -> Iterator[Row]:
    scipy, pymoo = scipy_per_evaluation(), pymoo_per_evaluation()
    targets = dict.fromkeys(PAPERS, 4) | dict.fromkeys(
        ("de-inrand-1r", "de-nrand-1", "crowding-de"), 10
    )
    solving = {name: seconds(partial(solve, name, F7, 1), repeat=5) for name in targets}
    for name, target in targets.items():
        ours = solving[name] / F7.budget
        work = f"`{name}` on F7, {ours * 1e6:.2g} µs an evaluation: scipy {scipy * 1e6:.2g}"
        yield Row(work, scipy / ours, target)
    slowest = max(solving.values()) / F7.budget
    yield Row(
        f"The slowest of those against pymoo's `NicheGA`, {pymoo * 1e6:.3g} µs", pymoo / slowest
    )

    evaluating = sum(per_point(n, 100)[1] * p.budget for n, p in enumerate(SUITE, start=1))
    solve("echo", SUITE[-1], 1)  # loads its kernels
    passes = {
        name: sum(seconds(partial(solve, name, problem, 1), repeat=1) for problem in SUITE)
        for name in (*PAPERS, "echo")
    }
    for name, ours in passes.items():
        work = f"`{name}` on F1 to F20, {ours:.2g} s: `ioh` only evaluating, {evaluating:.3g} s"
        yield Row(work, evaluating / ours, 5)
    yield Row("Time of `echo` there, against `tdme`", passes["echo"] / passes["tdme"], None, 2)

    for name in PAPERS:
        recording = seconds(lambda name=name: Recording(name, F7, 1).advance())
        yield Row(f"Recording `{name}` on F7, against `solve`", recording / solving[name], None, 3)
    rate = min(frames_a_second(name) for name in PAPERS)
    yield Row(
        "Marks and captions for the frames shown, slowest of the five", rate, unit=" frames/s"
    )


def frames_a_second(name: str) -> float:
    recording, pack = Recording(name, F7, 1).advance(), Pack(plane_of(F7))
    frames = range(len(recording) // 2, len(recording))[:200]
    return len(frames) / seconds(lambda: [pack.frame(recording, i) for i in frames], repeat=1)
