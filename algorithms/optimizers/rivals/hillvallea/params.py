"""HillVallEA's constants, which are the same on every problem."""

from dataclasses import dataclass

from algorithms.core.parameters import parameter


@dataclass(frozen=True)
class Params:
    population_size: int = parameter(64, "N: the points that the first restart samples.", low=4)
    population_growth: float = parameter(
        2.0, "What multiplies N after a restart that finds nothing new.", low=1, high=10
    )
    cluster_size: float = parameter(
        0.8, "Members of a core search at first, as a share of AMaLGaM's usual 10√D.",
        low=0.1, high=100,
    )  # fmt: skip
    cluster_growth: float = parameter(
        1.1, "What multiplies that share after a restart that finds nothing new.", low=1, high=10
    )
    selection: float = parameter(
        0.35, "τ: the best share of the sample, which is clustered.", low=0.01, high=1
    )
    rejection: float = parameter(
        0.9, "The chance of refusing a sample in the midst of an earlier cluster.", low=0, high=0.99
    )
    tolerance: float = parameter(1e-5, "Values this close count as equally good.", low=0)
