"""What one visitor to a served page may ask for. Each limit is above any paper's setting."""

from algorithms.core.parameters import whole_number
from algorithms.core.registry import get_algorithm
from explorer.viewing.view import View

SERVED_BUDGET = 2_000_000
SERVED_COUNT = 20_000  # for a population, or any other parameter that counts things


def check_served(view: View) -> None:
    if view.budget is not None:
        whole_number(view.budget, "budget", 1, SERVED_BUDGET)
    for lane in view.lanes:
        kinds = get_algorithm(lane.algorithm).parameters
        for key, value in lane.parameters.items():
            if kinds[key].kind is int:
                whole_number(value, f"On a served page, {key}", high=SERVED_COUNT)
