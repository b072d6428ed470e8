"""One particle's flight: its leader, the pulls on it, and its new personal best."""

from collections.abc import Callable, Sequence

import numpy as np

from algorithms.core.events import Births
from algorithms.optimizers.rivals.ring_pso import neighbourhoods
from algorithms.optimizers.rivals.swarm import Flight
from explorer.scene.beat import Beat, Pick, Ring, Term, Update, equation
from explorer.scene.marks import Balls, Mark
from explorer.scene.scene import Line, Moment, Teller
from explorer.scene.slow import contest
from explorer.scene.slow.cast import (
    Role,
    arrow,
    bars,
    clarity,
    compared,
    distance,
    group,
    link,
    member,
    region,
)

# Given a particle's row, its personal best and its leader's: how that leader was chosen.
Choice = Callable[[Moment, Flight, int, Role, Role], Beat]


def teller(choice: Choice) -> Teller:
    def tell(history: Sequence[Moment], pick: Pick) -> Update | None:
        moment = history[-1]
        for flight, moved in zip(moment.events(Flight), moment.events(Births), strict=True):
            bests, now = flight.bests, moved.offspring
            telling = clarity(flight.particles.x, bests.x, bests.x[flight.leaders], now.x)
            row = pick.row(telling + flight.improved, now.x, bests.x, flight.particles.x)
            own = member("p", bests, row, "accent", "diamond")
            leader = member("l", bests, flight.leaders[row], "bad", "triangle")
            new, won = member("u", now, row, "good"), bool(flight.improved[row])
            beats = [
                choice(moment, flight, row, own, leader),
                *_flight(moment, flight, row, own, leader),
                contest.verdict(new, own, won, moment.problem.sign),
            ]
            return Update(
                f"The flight of particle {row + 1}", beats, bests, (new if won else own).x
            )
        return None

    return tell


def _flight(moment: Moment, flight: Flight, row: int, own: Role, leader: Role) -> list[Beat]:
    x, (low, high) = member("x", flight.particles, row), moment.problem.bounds.T
    strengths = moment.parameters["acceleration"] * flight.chances(row)
    pulls, sums = [], []
    for name, strength, best in zip(("₁", "₂"), strengths, (own, leader), strict=True):
        pulls.append(Term(f"pull{name}", strength * (best.x - x.x), best.colour))
        factor = Term(f"R{name}", strength)
        sums.append(equation(pulls[-1], "=", factor, "·", "(", best.term, "−", x.term, ")"))
    cast = [x.dot, own.dot, leader.dot]
    # On a curve the arrows would hide one another, so each is level with what pulls.
    tugs = [
        arrow(x._replace(cost=best.cost), x.x + np.asarray(pull.value), pull.colour)
        for pull, best in zip(pulls, (own, leader), strict=True)
    ]
    text = (
        "The particle is at x. It is pulled towards its own best p and its leader's l, "
        "by a random strength R in each variable."
    )
    pulling = Beat("pulls", "Pulls", text, [link(x, own), link(x, leader), *tugs, *cast], sums)

    damping, old = moment.parameters["constriction"], Term("v", flight.velocity[row], "muted")
    chain: list[Mark] = []
    tip = x
    for part, level in zip((old, *pulls), (x, own, leader), strict=True):  # tip to tail
        end = tip.x + damping * np.asarray(part.value)
        chain.append(
            arrow(tip._replace(cost=level.cost), end, part.colour, "χ·v" if part is old else "")
        )
        tip = tip._replace(x=end)
    wanted = Term("v′", tip.x - x.x, "violet")
    total = equation(
        wanted, "=", Term("χ", damping), "·", "(", old, "+", pulls[0], "+", pulls[1], ")"
    )
    text = "Its old velocity v and both pulls are added up, and damped by χ."
    marks: list[Mark] = [*chain, arrow(x, tip.x, "violet", "v′"), *cast]
    steering = Beat("velocity", "Velocity", text, marks, [total])

    velocity = np.clip(tip.x - x.x, low - high, high - low)
    landing = Role("u", x.x + velocity, x.cost, "good")
    mending = contest.repair(landing, low, high, "reflect")
    if not mending:
        landing = landing._replace(cost=float(moment.events(Births)[0].offspring.cost[row]))
    text = "The new velocity carries it to u."
    if (velocity != tip.x - x.x).any():
        text = "The new velocity, cut down to the width of the box, carries it to u."
    move = equation(landing.term, "=", x.term, "+", wanted._replace(value=velocity))
    marks = [arrow(x, landing.x, "violet"), *cast, landing.dot]
    return [pulling, steering, Beat("move", "Move", text, marks, [move]), *mending]


def _leads(own: Role, leader: Role) -> list[Mark]:
    return [link(own, leader, "bad", solid=True), own.ringed, own.dot, leader.dot]


def on_ring(size: int, overlap: bool) -> Choice:
    def choice(moment: Moment, flight: Flight, row: int, own: Role, leader: Role) -> Beat:
        listed = neighbourhoods(len(flight.bests), size, overlap)[row]
        others, chosen = sorted({*listed.tolist()} - {row}), int(flight.leaders[row])
        whom = "the next particle" if size == 2 else "its two neighbours"
        whom = (
            f"{whom} on a ring of indices" if overlap else f"its own {('pair', 'trio')[size - 2]}"
        )
        best = "None is better, so it leads itself" if chosen == row else "The best is its leader l"
        text = f"Particle {row + 1} compares its personal best p with {whom}. {best}."
        marks: list[Mark] = [group(flight.bests[others], "muted", size=6), *_leads(own, leader)]
        sums = [compared(leader.worth(moment.problem.sign), own.worth(moment.problem.sign))]
        ring = Ring(len(flight.bests), row, others, chosen)
        return Beat("leader", "Leader", text, marks, sums, ring, shot="leader")

    return choice


def by_ratio(moment: Moment, flight: Flight, row: int, own: Role, leader: Role) -> Beat:
    bests, chosen = flight.bests, int(flight.leaders[row])
    gaps = np.linalg.norm(bests.x - own.x, axis=1)
    ratios = np.where(gaps > 0, (bests.cost[row] - bests.cost) / gaps, np.nan)
    text = "The leader l is the personal best that gains most on p for its distance from p."
    gain = Term("gain", bests.cost[row] - bests.cost[chosen], "bad")
    sums = equation(Term("FER", ratios[chosen], "bad"), "=", gain, "/", distance(own, leader))
    order = np.argsort(gaps, kind="stable")
    place = int((order == chosen).argmax())
    inset = bars("Gain per distance, nearest first", ratios[order], {place: "bad"})
    return Beat("leader", "Leader", text, _leads(own, leader), [sums], inset, shot="leader")


def by_radius(moment: Moment, flight: Flight, row: int, own: Role, leader: Role) -> Beat:
    radius = moment.parameters["radius"]
    text = "The leader l is the best seed within the radius r of the personal best p."
    if flight.leaders[row] == row:
        text = "No better seed is within the radius r of p, so it is a seed and leads itself."
    marks: list[Mark] = [Balls(region("bad"), leader.x[None], radius), *_leads(own, leader)]
    sums = [compared(distance(own, leader), Term("r", radius, "bad"))]
    return Beat("leader", "Leader", text, marks, sums, shot="leader")


def code(leader: str) -> tuple[Line, ...]:
    return (
        Line("Scatter the particles at random", 0, ("start",)),
        Line("Repeat, for every particle x:"),
        Line(f"Leader l = {leader}", 1, beats=("leader",)),
        Line("Pull it towards its own best p, and l", 1, beats=("pulls",)),
        Line("Velocity v′ = χ·(v + both pulls)", 1, beats=("velocity",)),
        Line("Move to u = x + v′", 1, beats=("move",)),
        Line("Mirror u back into the box", 1, beats=("repair",)),
        Line("If u is better than p, it becomes p", 1, (Flight,), ("verdict",)),
    )
