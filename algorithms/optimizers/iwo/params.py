"""IWO-δ-DE's parameters, and the settings that its paper gives every algorithm on its problems."""

import math
from dataclasses import dataclass

from algorithms.core.parameters import Setting, parameter

_POPULATIONS = {  # Table 3, whose second f14 is read as f21, and section 6
    **{f"iwo/f{n}": 50 for n in (*range(1, 11), 14, *range(16, 21))},
    **{f"iwo/CF{n}": 600 for n in range(1, 10)},
    "iwo/f11": 100, "iwo/f12": 500, "iwo/f13": 1000, "iwo/f15": 600, "iwo/f21": 600,
    "iwo/dielectric": 100,
}  # fmt: skip

_RADII = {  # Table 4, column r
    **{f"iwo/f{n}": 0.5 for n in (1, 2, 3, 8, 9, 10, 14, *range(16, 21))},
    **{f"iwo/f{n}": 0.01 for n in (4, 5, 6, 7)},
    **{f"iwo/f{n}": 0.2 for n in (11, 12, 13)},
    **{f"iwo/CF{n}": 1.0 for n in range(1, 10)},
    "iwo/f15": 1.0, "iwo/f21": 1.0,
}  # fmt: skip


def side(setting: Setting) -> float:
    """The root mean square of the box's sides, to which all the paper's lengths are scaled."""
    return setting.diagonal / math.sqrt(setting.dimension)


def population_size(setting: Setting) -> int:
    """The paper's size; on other problems, its ratio to the budget on f12 and f13."""
    return _POPULATIONS.get(setting.problem, min(max(setting.budget // 400, 50), 1000))


def delta(setting: Setting) -> float:
    if setting.problem == "iwo/dielectric":
        return 0.5  # section 6
    return (side(setting) / 50 + side(setting) / 10) / 2  # equation 7


def niche_radius(setting: Setting) -> float:
    """The radius that the paper gives its rivals; on other problems, δ."""
    return _RADII.get(setting.problem, delta(setting))


# fmt: off
@dataclass(frozen=True)
class Params:
    population_size: int = parameter(population_size, "The number of plants.", low=1)
    delta: float = parameter(
        delta, "δ: plants this near to a group's first plant join that group.", low=0)
    iwo_share: float = parameter(
        0.8, "The share of the budget for the weeds. DE has the rest.", low=0, high=1)
    seeds_per_plant: int = parameter(5, "q: the seeds that a plant sows at once.", low=1, high=100)
    seeding: str = parameter(
        "equal", "All plants sow q seeds, or as in classic IWO the best q and the worst none.",
        choices=("equal", "by-fitness"))
    selection: bool = parameter(
        True, "If off, every seed becomes a plant and the colony grows, as in Figure 1.")
    sigma_max: float = parameter(
        lambda setting: side(setting) / 10, "σ at the start: how far seeds scatter.", low=0)
    sigma_min: float = parameter(
        lambda setting: side(setting) / 200, "σ at the end of the weed stage.", low=0)
    exponent: float = parameter(9.0, "pow: the higher, the sooner σ shrinks.", low=0, high=100)
    mutation: str = parameter(
        "rand", "DE's base: a random member of the group (section 4.3), or its best (Table 1).",
        choices=("rand", "best"))
    box: str = parameter(
        "all-members", "Who spans the box that holds a group's mutants.",
        choices=("all-members", "farthest-pair"))
    rival: str = parameter(
        "parent", "Whom a DE trial meets: its parent (Table 1), or its group's nearest member.",
        choices=("parent", "nearest"))
    scale: float = parameter(0.2, "F: the share of a difference vector to add.", low=0, high=2)
    crossover: float = parameter(
        0.9, "Cr: the chance that a gene comes from the mutant.", low=0, high=1)
# fmt: on
