"""The papers' figures that show a single run. Each is drawn from a fresh run with seed 1."""

from collections.abc import Sequence

import numpy as np
from matplotlib.colors import BoundaryNorm

from algorithms.core.problem import Problem
from algorithms.optimizers.tdme.events import Seeded
from algorithms.problems import get_problem
from explorer.drawing.frame_grid import Still, frame_grid
from explorer.drawing.print_figure import THEME, PrintFigure, name_panel
from explorer.viewing.recording import Recording

SEED = 1
MEMBERS = ("population", "missed", "found")
DIELECTRIC = ("Concentration f", "Permittivity ε₁")
TERRITORIES = (
    "population", "territories", "ghost-land", "seeds", "passing-ghosts", "ghosts", "archive",
)  # fmt: skip


def tdme_territories() -> PrintFigure:
    """The first cohort that has all that the paper's picture has."""
    run = Recording("tdme", "cec2013/F11", SEED, 50_000).advance()
    frame, seeded = next(
        (frame, event)
        for frame, moment in enumerate(run.moments)
        for event in moment.snapshot.events
        if isinstance(event, Seeded) and event.live >= 2 and event.ghosts
    )
    title = f"Cohort {seeded.cohort}, after {run.moments[frame].evaluations:,} evaluations"
    return frame_grid(run, [Still(frame, title)], TERRITORIES, columns=1)


def eode_stages() -> PrintFigure:
    run = Recording("eode", "cec2013/F11", SEED).advance()
    balanced = next(i for i, m in enumerate(run.moments) if m.snapshot.phase == "balance")
    frames = [
        Still(0, "2: the random start"),
        Still(balanced, "3: species, after balancing"),
        Still(_generation_ends(run)[1], "4: after DE and local search"),
    ]
    return frame_grid(run, frames, MEMBERS)


def eode_generations(number: int, generations: Sequence[int]) -> PrintFigure:
    """The ends of the paper's three generations, or of the nearest that the budget allows."""
    run = Recording("eode", f"cec2013/F{number}", SEED).advance()
    ends = _generation_ends(run)
    last, wanted = max(ends), generations[-1]
    if last < wanted:
        generations = (
            (1, min(generations[1], (last + 2) // 2), last) if last > 2 else range(last + 1)
        )
    frames = [Still(ends[n], f"Generation {n}" if n else "The start") for n in generations]
    if last < wanted:
        frames[-1] = Still(ends[last], f"Generation {last}, the last (paper: {wanted})")
    return frame_grid(run, frames, (*MEMBERS, "archive"))


def iwo_colony() -> PrintFigure:
    """The paper names no function. On a bowl, the weeds nearest to the middle sow the most."""
    bowl = Problem(lambda x: (x**2).sum(axis=1), [(-20, 20)] * 2, vectorized=True)
    parameters = {
        "population_size": 10, "seeds_per_plant": 3, "seeding": "by-fitness", "selection": False,
        "sigma_max": 1, "sigma_min": 1,
    }  # fmt: skip
    run = Recording("iwo-delta-de", bowl, SEED, 100_000, parameters).advance(frames=7)
    frames = [
        Still(n, f"Generation {n}: {len(run.moments[n].snapshot.population):,} weeds")
        for n in (0, 1, 3, 4, 5, 6)
    ]
    return frame_grid(run, frames, ("population",))


def iwo_progress(problem: str, evaluations: Sequence[int]) -> PrintFigure:
    run = Recording("iwo-delta-de", problem, SEED).advance()
    frames = []
    for count in evaluations:
        frame = run.frame_at(count)
        title = f"After {run.moments[frame].evaluations:,} evaluations" if count else "At the start"
        frames.append(Still(frame, title))
    names = DIELECTRIC if problem == "iwo/dielectric" else ("$x_1$", "$x_2$")
    return frame_grid(run, frames, MEMBERS, len(frames), names)


def iwo_dielectric() -> PrintFigure:
    problem = get_problem("iwo/dielectric")
    share, permittivity = np.meshgrid(
        *np.linspace(problem.bounds[:, 0], problem.bounds[:, 1], 300).T
    )
    values = problem(np.column_stack((share.ravel(), permittivity.ravel()))).reshape(share.shape)
    figure = PrintFigure()
    (ax,) = figure.panels(1, 1, 0.4)
    levels = (0, 0.03, 0.1, 0.2, 0.4, 0.8, 1.6, 3.2, 6.4)
    even = BoundaryNorm(levels, 256)
    bands = ax.contourf(share, permittivity, values, levels, cmap="Blues", norm=even)
    figure.colorbar(bands, ax=ax, label="Objective", format="%g", ticks=levels)
    e = permittivity[:, 0]
    ax.plot(e / (3 * (e - 1)), e, color=THEME["bad"], label="The minima: f = ε₁ / (3ε₁ − 3)")
    ax.set(xlabel=DIELECTRIC[0], ylabel=DIELECTRIC[1])
    name_panel(ax, "|ε₁ / (f + ε₁(1 − f)) − 1.5|")
    figure.key(ax.get_lines())
    return figure


def _generation_ends(run: Recording) -> dict[int, int]:
    """The last frame of each pass of EODE's outer loop."""
    details = (moment.snapshot.details for moment in run.moments)
    return {each.generation: frame for frame, each in enumerate(details) if each is not None}
