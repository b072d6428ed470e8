"""TDME's constants, which its paper keeps the same on every problem."""

from dataclasses import dataclass

from algorithms.core.parameters import parameter


@dataclass(frozen=True)
class Params:
    large_size: int = parameter(24, "Members of the first species, which has the whole box.", low=4)
    small_size: int = parameter(8, "Members of later species, unless large ones do better.", low=4)
    margin: float = parameter(
        0.2, "How much farther from its own seed than from another a member may be.", low=0, high=10
    )
    ghost_lifetime: int = parameter(
        4, "Cohorts for which a new ghost seed lasts.", low=0, high=1000
    )
    tolerance: float = parameter(1e-5, "Values this close count as equally good.", low=0)
    stagnation_generations: int = parameter(
        100, "Generations over which a species must show progress.", low=1, high=10_000
    )
    closeness: float = parameter(
        0.1, "An end point is tested against a logged one this near, as a share of the diagonal.",
        low=0, high=1,
    )  # fmt: skip
