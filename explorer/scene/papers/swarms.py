"""The niching particle swarms: particles in flight, their personal bests and their leaders."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from algorithms.core.events import Births
from algorithms.optimizers.rivals.swarm import Flight
from explorer.scene import common
from explorer.scene.marks import Balls, Layer, Lines, Mark
from explorer.scene.scene import Line, Moment, Scene
from explorer.scene.words import count

# fmt: off
RADII = Layer(
    "radii", "Niche radius", "Personal bests this near to a seed belong to its species.",
    "region", "species", 1, fill=0.08)
LEADERS = Layer(
    "leaders", "Leaders", "From each personal best to the one that its particle follows.",
    "line", "accent", 0.8)
FLIGHTS = Layer(
    "flights", "Flights", "Each particle's last move.", "arrow", "muted", 0.8, on=False)
PARTICLES = replace(
    common.BIRTHS, label="Particles", size=2.5, help="Where the particles are now.")
BESTS = replace(
    common.POPULATION, label="Personal bests", help="The best point that each particle has seen.")
# fmt: on


def marks(moment: Moment) -> Iterator[Mark]:
    snapshot = moment.snapshot
    for moved in moment.events(Births):
        assert moved.origins is not None
        yield Lines(FLIGHTS, moved.origins, moved.offspring.x)
    for flight in moment.events(Flight):
        x = snapshot.population.x
        yield Lines(LEADERS, x, x[flight.leaders])
        if snapshot.species is not None:
            seeds = np.unique(flight.leaders[snapshot.species >= 0])
            yield Balls(RADII, x[seeds], snapshot.details.radius, snapshot.species[seeds])


def caption(moment: Moment) -> str:
    particles = count(len(moment.snapshot.population), "particle")
    for flight in moment.events(Flight):
        leaders = count(len(np.unique(flight.leaders)), "leader")
        improved = int(flight.improved.sum()) or "None"
        return f"The swarm of {particles} follows {leaders}. {improved} found a new personal best."
    return f"The swarm starts as {particles}, scattered at random."


def _scene(name: str, *choice: str, layers: tuple[Layer, ...] = ()) -> Scene:
    steps = (
        *choice,
        "Pull it towards its own best and its leader's",
        "Damp its velocity by χ, and move it",
        "Remember the place if it is a personal best",
    )
    code = (
        Line("Scatter the particles at random", 0, ("start",)),
        Line("Repeat, for every particle:"),
        *(Line(text, 1, (Flight,)) for text in steps),
    )
    return Scene((name,), (*layers, LEADERS, FLIGHTS, PARTICLES, BESTS), caption, marks, code)


SCENES = (
    _scene("r2pso", "Leader = better of it and the next on the ring"),
    _scene("r3pso", "Leader = best of it and its ring neighbours"),
    _scene("r2pso-lhc", "Leader = the better of its pair"),
    _scene("r3pso-lhc", "Leader = the best of its trio"),
    _scene("fer-pso", "Leader = most fitness gained per distance"),
    _scene("spso", "Leader = best seed within r, or else itself", layers=(RADII,)),
)
