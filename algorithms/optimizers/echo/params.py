"""Echo's settings, which are the same on every problem. The switches serve the ablation."""

from dataclasses import dataclass

from algorithms.core.parameters import parameter


@dataclass(frozen=True)
class Params:
    sample_size: int = parameter(16, "Points for each variable in the smallest survey.", low=1)
    tolerance: float = parameter(
        1e-9, "Values count as equal within this share of the function's relief.", low=0, high=0.1
    )
    scatter: bool = parameter(True, "Start searches in the places that known optima leave free.")
    shun: bool = parameter(True, "Evolve on the function with the known optima divided out.")
    between: bool = parameter(True, "Start searches among the known optima, too.")
    recombine: bool = parameter(True, "Predict optima from those that are known.")
    sweep: bool = parameter(True, "Look along each axis through a local optimum.")
    hop: bool = parameter(True, "Search next to a local optimum for a deeper one.")
    walk: bool = parameter(True, "Learn the strides between pits, and walk down their lattice.")
    newton: bool = parameter(True, "Descend by BFGS where the ground is smooth.")
