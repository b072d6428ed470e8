"""NSAMA's settings. Each ablation has those of the strategies that it keeps."""

from dataclasses import dataclass

from algorithms.core.parameters import Setting, parameter

_SIZES = [80] * 5 + [100, 300, 300, 300, 100] + [200] * 10
TABLE_1 = {f"cec2013/F{n}": size for n, size in enumerate(_SIZES, start=1)}


def paper_population(setting: Setting) -> int:
    """Table 1, which the paper's rivals share. Elsewhere, its sizes for like budgets."""
    if setting.problem.startswith("nsama/"):
        return 100
    return TABLE_1.get(setting.problem, 80 if setting.budget <= 50_000 else 200)


@dataclass(frozen=True)
class NichingParams:
    population_size: int = parameter(paper_population, "The members that breed.", low=5)
    niche_size: int = parameter(5, "w: the members of a niche, its seed included.", low=4, high=100)
    memory_size: int = parameter(
        100, "L: the generations whose successful F and CR are remembered.", low=1, high=1000
    )


@dataclass(frozen=True)
class CompetitionParams(NichingParams):
    fitness: str = parameter(
        "raw", "The fitness in equation 1: as it is, or shifted so that the worst is zero.",
        choices=("raw", "shifted"),
    )  # fmt: skip


@dataclass(frozen=True)
class ArchiveParams(CompetitionParams):
    archive_ratio: float = parameter(
        1.0, "The size of the supporting archive, in populations.", low=0, high=10
    )


@dataclass(frozen=True)
class Params(ArchiveParams):
    local_steps: int = parameter(3, "Trials for each seed in a local search.", low=0, high=100)
    local_scale: float = parameter(1e-4, "The scale of the local search's Cauchy steps.", low=0)
