import tracemalloc
from dataclasses import dataclass
from itertools import islice

import pytest

from algorithms import get_problem, list_algorithms, list_problems, register
from algorithms.core.registry import get_algorithm
from algorithms.running.driver import Run
from explorer.viewing import limits
from explorer.viewing.links import read_link
from explorer.viewing.subject import subject_of
from explorer.viewing.view import View


def wide(dimension):
    return f"problem=formula&formula=x1&bounds={','.join(['0:1'] * dimension)}"


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("algorithm=species-de&problem=cec2013/F20&budget=2000000&p1.population_size=20000"
         "&p1.species_size=1000&p1.radius=0", "species_size 1,000 in 20D.* 38,400 MB"),
        (f"algorithm=iwo-delta-de&{wide(250)}&p1.population_size=10000&p1.seeds_per_plant=100",
         "seeds_per_plant 100 in 250D"),
        (f"algorithm=iwo-delta-de&{wide(250)}&budget=400000&p1.seeds_per_plant=100",
         "population_size 1,000"),  # a default
        (f"algorithm=iwo-delta-de&{wide(50)}&budget=2000000&p1.selection=false", "points kept"),
        ("algorithm=de-inrand-1r&p1.population_size=20000&p1.ring_radius=250", "ring_radius"),
        ("algorithm=ncde&problem=cec2013/F20&p1.population_size=20000", "9,600 million"),
    ],
)  # fmt: skip
def test_a_refusal_names_the_counts(link, words):
    with pytest.raises(ValueError, match=words):
        limits.check_served(read_link(link))


def test_a_race_adds_up():
    limits.check_served(read_link("algorithm=ncde,de&p1.population_size=16000"))
    with pytest.raises(ValueError, match="NCDE and its rivals"):
        limits.check_served(
            read_link("algorithm=de,ncde&p1.population_size=15000&p2.population_size=16000")
        )


@pytest.mark.usefixtures("own_registry")
def test_a_user_s_algorithm_is_held_to_the_same_rule():
    @dataclass(frozen=True)
    class Params:
        hives: int = 10
        bees: int = 5000
        max_iter: int = 100_000

    register("bees", lambda *_: iter(()), Params)
    limits.check_served(read_link("algorithm=bees"))
    with pytest.raises(ValueError, match="bees 5,000 and hives 900"):
        limits.check_served(read_link("algorithm=bees&p1.hives=900"))


@pytest.mark.parametrize("name", list_algorithms())
def test_a_full_race_of_defaults_is_allowed_on_the_widest_problem(name):
    widest = max(list_problems(), key=lambda each: get_problem(each).dimension)
    lanes = [(name, {})] * 4
    limits.check_served(View.checked(lanes, subject_of(widest), budget=limits.SERVED_BUDGET))


@pytest.mark.slow
@pytest.mark.parametrize("name", list_algorithms())
def test_the_estimate_covers_what_the_first_generations_take(name):
    chosen = {"population_size": 600, "large_size": 600, "radius": 0, "neighbourhood": 1}
    chosen = {key: value for key, value in chosen.items() if key in get_algorithm(name).parameters}
    problem = read_link(wide(60)).subject.problem
    list(islice(Run(name, problem, 1, 100_000, chosen).snapshots(), 4))  # loads the kernels
    run = Run(name, problem, 1, 100_000, chosen)
    tracemalloc.start()
    for _ in islice(run.snapshots(), 4):
        pass
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < limits.demand(run).memory
