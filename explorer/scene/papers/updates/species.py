"""Species DE and NSDE: a trial is bred within a species, and must then be among the fittest."""

from dataclasses import replace

import numpy as np

from algorithms.core.events import Births, Trials
from algorithms.optimizers.rivals.ncde import Params as NeighbourhoodParams
from algorithms.optimizers.rivals.species_de import Species
from explorer.scene.beat import Beat, Term
from explorer.scene.marks import Balls, Hulls, Mark
from explorer.scene.papers.updates.de import START, teller
from explorer.scene.scene import Line, Moment
from explorer.scene.slow import trial
from explorer.scene.slow.cast import Role, compared, distance, group, member, region
from explorer.scene.slow.trial import Trial

_DONORS = "The base a, and b and c, are drawn from that species alone."


@teller
def by_radius(moment: Moment, one: Trial) -> list[Beat]:
    species: Species = moment.snapshot.details
    homes, x = moment.events(Births)[0].origins, one.parent
    assert homes is not None
    known = len(one.pool) - len(homes)
    if one.index < known:  # the seeds are best first
        reached = ((species.seeds - x.x) ** 2).sum(axis=1) <= species.radius**2
        place = species.seeds[reached.argmax()]
        text = "The member x belongs to the species of s, the best seed within the radius r."
    else:
        place = homes[one.index - known]
        text = "The species of the seed s was too small, so x was placed at random within r of it."
    seed = member(
        "s", one.pool, int((one.pool.x == place).all(axis=1).argmax()), "accent", "square"
    )
    reach = Balls(region("accent"), place[None], species.radius)
    within = compared(distance(x, seed), Term("r", species.radius, "accent"))
    beats = [
        Beat("species", "Species", text, [reach, seed.dot, x.ringed, x.dot], [within], shot="all"),
        replace(one.parents(_DONORS), backdrop=[reach]),
        *one.breeding(),
        *one.selection(),
    ]
    winner = one.trial if one.won else x
    if one.won and winner.cost == seed.cost:
        text = "But u only equals its seed's value, so it makes way for a random point."
        same = compared(winner.worth(one.sign), seed.worth(one.sign))
        return [*beats, Beat("copy", "A copy", text, [seed.dot, winner.crossed], [same])]
    kept = (moment.snapshot.population.x == winner.x).all(axis=1).any()
    return [*beats, _ranking(moment, winner, bool(kept), "survival", "the best NP of all species")]


def _by_size(moment: Moment, one: Trial) -> list[Beat]:
    size = NeighbourhoodParams(**moment.parameters).neighbours
    first = one.index - one.index % size
    members, x = one.pool[first : first + size], one.parent
    seed = member("s", members, 0, "accent", "square")
    area: list[Mark] = [Hulls(region("accent"), [members.x]), group(members, "accent")]
    text = (
        f"The seed s, the best member that was left, took its {len(members) - 1} nearest with it."
    )
    beats = [
        Beat("species", "Species", text, [*area, seed.dot, x.ringed, x.dot]),
        replace(one.parents(_DONORS), backdrop=area),
        *one.breeding(),
    ]
    if one.trial.cost == seed.cost:
        text = "The trial u only equals its seed's value, so a random point takes its place."
        same = compared(one.trial.worth(one.sign), seed.worth(one.sign))
        return [*beats, Beat("copy", "A copy", text, [seed.dot, one.trial.crossed], [same])]
    among = "the fitter half of all members and trials"
    return [*beats, _ranking(moment, one.trial, one.won, "verdict", among)]


by_size = teller(_by_size, "clip")


def _ranking(moment: Moment, point: Role, kept: bool, key: str, among: str) -> Beat:
    survivors, sign = moment.snapshot.population, moment.problem.sign
    last = member("last kept", survivors, int(np.argmax(survivors.cost)), "muted")
    fate = "is among them, and stays" if kept else "is not among them, and goes"
    marks: list[Mark] = [point.ringed, point.dot] if kept else [point.crossed]
    sums = [compared(point.worth(sign), last.worth(sign))]
    return Beat(key, "Survival", f"Only {among} survive. {point.tag} {fate}.", marks, sums)


RADIUS_CODE = (
    START,
    Line("Repeat:"),
    Line("Best first, join a seed in reach or be one", 1, beats=("species",)),
    Line("Fill small species with random points", 1),
    Line("For every member x:", 1),
    *trial.code(2, "Draw a, b and c from its species"),
    *trial.selection_code(2),
    Line("Swap copies of a seed for random points", 1, beats=("copy",)),
    Line("Keep the best NP of all", 1, (Trials,), ("survival",)),
)
SIZE_CODE = (
    START,
    Line("Repeat:"),
    Line("Form species: the best left, and its nearest", 1, beats=("species",)),
    Line("For every member x:", 1),
    *trial.code(2, "Draw a, b and c from its species", repair="Cut u off at the bounds"),
    Line("If u ties with the seed, try a random point", 2, beats=("copy",)),
    Line("Keep the fitter half of members and trials", 1, (Trials,), ("verdict",)),
)
