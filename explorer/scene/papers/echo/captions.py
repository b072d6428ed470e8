"""A frame of Echo in words. They suit peaks and pits alike."""

from algorithms.optimizers.echo.events import (
    Began,
    Ended,
    Predicted,
    Sampled,
    Strides,
    Surveyed,
    Swept,
    Walked,
)
from explorer.scene.scene import Moment
from explorer.scene.words import count, number, sentence

ORIGINS = {  # of a local search, by the move that began it
    "restart": "a restart",
    "between": "a survey among the known optima",
    "recombine": "a prediction that narrowly missed",
    "sweep": "a sweep along the axes",
    "hop": "a hop away from a known optimum",
    "walk": "a walk on a lattice",
}


def caption(moment: Moment) -> str:
    snapshot, points = moment.snapshot, count(len(moment.snapshot.population), "point")
    assert snapshot.archive is not None
    if moment.generation == 0:
        ours = "Echo is our own method, not a paper's, and is not peer reviewed."
        return f"{ours} It begins with a survey of {points}."
    if snapshot.phase == "end":
        answer = count(len(snapshot.archive), "optimum", "optima")
        local = len(snapshot.details.met) - len(snapshot.archive)
        others = f", and it met {count(local, 'local one')} on the way" * (local > 0)
        return f"The budget is spent. The answer is {answer}{others}."
    for event in snapshot.events:
        match event:
            case Surveyed(starts=starts):
                among = " among the known optima" * (snapshot.details.move == "between")
                return (
                    f"A survey of {points}{among}. {sentence(count(len(starts), 'good one'))} "
                    f"{'lies' if len(starts) == 1 else 'lie'} outside the known optima's basins."
                )
            case Predicted(hit=hit):
                hits = count(int(hit.sum()), "is a new optimum", "are new optima")
                outcome = hits if hit.any() else "None is a new optimum"
                return f"The known optima predict {points}, for one evaluation each. {outcome}."
            case Swept(dips=dips):
                return (
                    f"A sweep tries {points} along the axes through an optimum, and closes in on "
                    f"{count(len(dips), 'other good place')}."
                )
            case Strides(strides=strides, accepted=accepted):
                these = "this stride" if len(strides) == 1 else f"these {len(strides)} strides"
                return (
                    f"Do the local optima repeat along {these}? A test on {points} says "
                    f"{'yes' if accepted else 'no'}."
                )
            case Walked(origin=origin, target=target):
                then = "stays where it is" if (origin == target).all() else "moves on"
                return (
                    f"A walk tries {points} on the lattice, skips the ground between, and {then}."
                )
            case Ended():
                return f"{searcher(moment)} {ending(event)}."
    return _searching(moment)


def searcher(moment: Moment) -> str:
    species = moment.snapshot.species
    return f"Search {species[0]}" if species is not None and len(species) else "A search"


def ending(event: Ended) -> str:
    """Completes "Search 7 …"."""
    if event.ending == "known":
        return "is stopped early, since it is heading for an optimum that is known"
    how = {
        "converged": "converges on",
        "hopeless": "could never match the best at its pace, and gives up at",
        "stalled": "stops gaining at",
    }[event.ending]
    where = {
        "best": "the best point so far",
        "global": "a new optimum, as good as the best",
        "local": "a local optimum",
        "known": "an optimum that is known already",
        "nothing": "a place with no value",
    }[event.fate]
    return f"{how} {where}"


def _searching(moment: Moment) -> str:
    members, how = moment.snapshot.population, "The ground is smooth, so it steps by BFGS"
    for sampled in moment.events(Sampled):
        how = f"CMA-ES draws {count(len(members), 'point')} in generation {sampled.generation + 1}"
    if moment.events(Began):
        return f"{searcher(moment)} sets out, after {ORIGINS[moment.snapshot.details.move]}. {how}."
    best = members.valid().best_first().cost[:1]
    reached = "".join(f" is at {number(moment.problem.sign * cost)}" for cost in best)
    return f"{searcher(moment)}{reached or ' finds no value'}. {how}."
