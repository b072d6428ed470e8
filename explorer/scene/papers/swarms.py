"""The niching particle swarms: particles in flight, their personal bests and their leaders."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from algorithms.core.events import Births
from algorithms.optimizers.rivals.swarm import Flight
from explorer.scene import common
from explorer.scene.marks import Balls, Layer, Lines, Mark
from explorer.scene.papers.updates import swarms as updates
from explorer.scene.scene import Moment, Scene
from explorer.scene.words import count

# fmt: off
RADII = Layer(
    "radii", "Niche radius", "Personal bests this near to a seed belong to its species.",
    "region", "species", 1, fill=0.08)
LEADERS = Layer(
    "leaders", "Leaders", "From each personal best to the one that its particle follows.",
    "line", "violet", 1, on=False, in_hand=True)
FLIGHTS = Layer(
    "flights", "Flights", "Each particle's last move.", "arrow", "muted", 0.8, on=False,
    in_hand=True)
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


def _scene(name: str, leader: str, choice: updates.Choice, *layers: Layer) -> Scene:
    layers = (*layers, LEADERS, FLIGHTS, PARTICLES, BESTS)
    return Scene(
        (name,), layers, caption, marks, updates.code(leader), update=updates.teller(choice)
    )


SCENES = (
    _scene("r2pso", "better of it and the next on the ring", updates.on_ring(2, overlap=True)),
    _scene("r3pso", "best of it and its ring neighbours", updates.on_ring(3, overlap=True)),
    _scene("r2pso-lhc", "the better of its pair", updates.on_ring(2, overlap=False)),
    _scene("r3pso-lhc", "the best of its trio", updates.on_ring(3, overlap=False)),
    _scene("fer-pso", "most fitness gained per distance", updates.by_ratio),
    _scene("spso", "best seed within r, or else itself", updates.by_radius, RADII),
)
