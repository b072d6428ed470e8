"""EODE's parameters (Tables 1 and 2)."""

from dataclasses import dataclass

from algorithms.core.parameters import Setting, parameter

REVISION = 2  # revision 1 is second_cut="all"
LEAST_SPECIES = 5  # minsize of the second level, and the five donors of a mutation

# Table 1. For F17 it prints 2000, but the result that it leads to is Table 4's for 1000.
_SIZES = (*[250] * 5, 2000, 2000, 3000, 4000, *[1000] * 10, 800)
POPULATION_SIZES = {f"cec2013/F{number}": size for number, size in enumerate(_SIZES, 1)}


def _population_size(setting: Setting) -> int:
    """Elsewhere, as on most of Table 1: one member for 200 evaluations, up to 1000."""
    return POPULATION_SIZES.get(setting.problem, min(max(setting.budget // 200, 20), 1000))


@dataclass(frozen=True)
class Params:
    population_size: int = parameter(
        _population_size, "NP: the members of all species together.", low=LEAST_SPECIES
    )
    phi1: float = parameter(
        1.0, "φ1: an edge may be cut if it is over this many mean edges long.", low=0, high=10
    )
    phi2: float = parameter(1.0, "φ2: the same, for the second cut, in a species.", low=0, high=10)
    max_generations: int = parameter(
        lambda setting: 40 if setting.dimension <= 10 else 60,
        "MaxGen: the generations of DE between one clustering and the next.", low=1, high=1000,
    )  # fmt: skip
    jumping_from: float = parameter(
        0.67, "Opposition starts when JR = Gen/MaxGen reaches this.", low=0, high=1
    )
    jumping_to: float = parameter(1.0, "Opposition stops when JR passes this.", low=0, high=1)
    second_cut: str = parameter(
        "large", "Which species are cut again: those of average size or more, or all.",
        choices=("large", "all"),
    )  # fmt: skip
    minsize_counts: str = parameter(
        "outer", "Minsize grows with each clustering (outer), or each generation of DE (inner).",
        choices=("outer", "inner"),
    )  # fmt: skip
    restarts: str = parameter(
        "always", "Stuck members restart in any generation, or only in those with opposition.",
        choices=("always", "with-opposition"),
    )  # fmt: skip

    def __post_init__(self) -> None:
        if self.jumping_from > self.jumping_to:
            raise ValueError(
                f"jumping_from ({self.jumping_from:g}) must not be above "
                f"jumping_to ({self.jumping_to:g})."
            )
