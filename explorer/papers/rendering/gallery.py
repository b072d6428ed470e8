"""Each paper's figures by name: a caption, and how to draw it."""

from collections.abc import Callable

from explorer.drawing.print_figure import PrintFigure
from explorer.papers.comparing.comparison import Comparison
from explorer.papers.rendering import from_one_run, from_store

Drawing = tuple[str, Callable[[Comparison], PrintFigure]]

_EODE_GENERATIONS = {  # by problem, in the order of Figures 5 to 28
    2: (1, 2, 3), 4: (1, 5, 9), 6: (1, 2, 3), 7: (1, 8, 15),
    10: (1, 5, 11), 11: (1, 8, 14), 12: (1, 5, 11), 13: (1, 5, 11),
}  # fmt: skip


def _still(caption: str, draw: Callable[..., PrintFigure], *arguments: object) -> Drawing:
    return f"{caption} (seed {from_one_run.SEED})", lambda _: draw(*arguments)


_AGREEMENT = {
    "Agreement": ("Every comparable peak ratio, ours against theirs", from_store.agreement),
    "By problem": ("Peak ratio on each problem, ours against theirs", from_store.by_problem),
}

# fmt: off
FIGURES: dict[str, dict[str, Drawing]] = {
    "de-inrand": {
        **_AGREEMENT,
        "Figure 1": ("Mean number of optima held at 1e-4", from_store.inrand_convergence),
        "Figure 2": ("Mean number of optima found at 1e-4, by population size",
                     from_store.inrand_population),
        "Figure 3": ("Optima found at 1e-4, by ring radius: mean and standard deviation",
                     from_store.inrand_radius),
    },
    "tdme": {
        **_AGREEMENT,
        "Figure 1": _still("TDME's territories and ghosts on CF1 in 2D",
                           from_one_run.tdme_territories),
        "Figure 2": ("TDME against HillVallEA, on each problem where either finds an optimum",
                     from_store.tdme_histogram),
    },
    "eode": {
        **_AGREEMENT,
        "Figures 2 to 4": _still("EODE's first generation on F11", from_one_run.eode_stages),
        **{
            f"Figures {5 + 3 * i} to {7 + 3 * i}":
                _still(f"EODE on F{number}", from_one_run.eode_generations, number, generations)
            for i, (number, generations) in enumerate(_EODE_GENERATIONS.items())
        },
    },
    "nsama": {
        **_AGREEMENT,
        "Convergence": ("NSAMA and its ablations: mean number of optima held at 1e-4",
                        from_store.nsama_convergence),
    },
    "iwo-delta-de": {
        **_AGREEMENT,
        "Figure 1": _still("A colony with selection switched off", from_one_run.iwo_colony),
        "Figure 2": _still("IWO-δ-DE on f6", from_one_run.iwo_progress, "iwo/f6", (5000, 10_000)),
        "Figure 3": _still("IWO-δ-DE on f8", from_one_run.iwo_progress, "iwo/f8", (0, 10_000)),
        "Figure 5": ("The dielectric composite problem", lambda _: from_one_run.iwo_dielectric()),
        "Figure 6": _still("IWO-δ-DE on the dielectric composite problem",
                           from_one_run.iwo_progress, "iwo/dielectric", (0, 3000, 7500, 10_000)),
    },
    "echo": {
        "Convergence": ("Mean number of optima held at 1e-4", from_store.echo_convergence),
        "Ablation": ("What each move is worth: the means with it switched off, and their intervals",
                     from_store.echo_ablation),
    },
    "cec2013": {
        "Convergence": ("Mean number of optima held at 1e-4", from_store.cec_convergence),
        "Ranks": ("Ranks over the twenty problems", from_store.cec_ranks),
    },
}
# fmt: on
