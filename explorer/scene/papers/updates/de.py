"""Plain and Crowding DE, DE/inrand, DE/nrand, NCDE and DELS: they differ in donors and rivals."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from algorithms.core.events import Trials
from algorithms.optimizers.rivals.dels import Mutations
from algorithms.optimizers.rivals.ncde import Params as NeighbourhoodParams
from explorer.scene.beat import Beat, Pick, Ring, Term, Update, equation
from explorer.scene.marks import Mark
from explorer.scene.scene import Line, Moment, Teller
from explorer.scene.slow import trial
from explorer.scene.slow.cast import compared, distance, group, link, member
from explorer.scene.slow.contest import Repair
from explorer.scene.slow.trial import Recipe, Trial
from explorer.scene.words import number

START = Line("Scatter the members at random", 0, ("start",))
EACH = Line("Repeat, for every member x:")
NEAREST = "the member nearest to u"
CROWDING = "The trial u meets the member that is nearest to it, so it cannot empty another peak."
ONE, TWO = "Mutant v = a + F·(b − c)", "Mutant v = a + F·(b − c) + F·(e − g)"


def teller(beats: Callable[[Moment, Trial], list[Beat]], repair: Repair = "reflect") -> Teller:
    """For a DE whose F and CR are its parameters `scale` and `crossover`."""

    def tell(history: Sequence[Moment], pick: Pick) -> Update | None:
        moment = history[-1]
        for trials in moment.events(Trials):
            recipe = Recipe([moment.parameters["scale"]], moment.parameters["crossover"], repair)
            one = Trial(moment, trials, trial.choose(trials, pick), recipe)
            return one.update(beats(moment, one))
        return None

    return tell


def _random_parents(one: Trial) -> Beat:
    return one.parents("For the member x, three others are drawn at random: a base a, and b and c.")


@teller
def plain(moment: Moment, one: Trial) -> list[Beat]:
    return [_random_parents(one), *one.breeding(), *one.selection()]


@teller
def crowding(moment: Moment, one: Trial) -> list[Beat]:
    return [_random_parents(one), *one.breeding(), *one.selection(CROWDING)]


@teller
def nearest_base(moment: Moment, one: Trial) -> list[Beat]:
    donors = "b and c" if len(one.pairs) == 1 else "b, c, e and g"
    parents = one.parents(f"The donors {donors} are drawn at random from the whole population.")
    return [_neighbours(moment, one), parents, *one.breeding(), *one.selection()]


def _neighbours(moment: Moment, one: Trial) -> Beat:
    x, base, listed = one.parent, one.base, moment.snapshot.details.listed
    marks: list[Mark] = [link(x, base, "accent", solid=True), x.ringed, x.dot, base.dot]
    if listed is None:
        text = "Of all the other members, the one nearest to x is its base a."
        return Beat("base", "Base", text, marks, [equation(distance(x, base))], shot="base")
    chosen = int(moment.events(Trials)[0].donors[one.index, 0])
    rows = sorted({*listed[one.index].tolist()})
    others = [member("n", one.pool, row, "muted") for row in rows if row != chosen]
    others.sort(key=lambda other: float(np.linalg.norm(other.x - x.x)))
    on_ring = "ring_radius" in moment.parameters
    columns = 0 if on_ring else int(listed[0, 3])  # the member below the first
    text = (
        f"Member {one.index + 1} looks only at its {len(rows)} neighbours on a "
        f"{'ring' if on_ring else 'grid'} of indices, wherever they stand. "
        "The nearest is its base a."
    )
    behind: list[Mark] = [mark for n in others for mark in (link(x, n), n._replace(tag="").dot)]
    sums = [compared(distance(x, base), distance(x, n)) for n in others[:1]]
    inset = Ring(len(one.pool), one.index, rows, chosen, columns)
    named = [n.dot for n in others[:1]]
    return Beat("base", "Neighbours", text, [*behind, *named, *marks], sums, inset, shot="base")


def _among_neighbours(moment: Moment, one: Trial) -> list[Beat]:
    size = NeighbourhoodParams(**moment.parameters).neighbours
    gaps = np.linalg.norm(one.pool.x - one.parent.x, axis=1)
    gaps[one.index] = np.inf
    near = group(one.pool[np.argsort(gaps, kind="stable")[:size]], "accent")
    text = f"The neighbourhood of x is the {size} members nearest to it."
    reach = equation(Term("m", size, "accent"))
    marks: list[Mark] = [near, one.parent.ringed, one.parent.dot]
    parents = one.parents("The base a, and b and c, are drawn from these, so steps suit this peak.")
    return [
        Beat("neighbours", "Neighbours", text, marks, [reach]),
        replace(parents, backdrop=[near]),
        *one.breeding(),
        *one.selection(CROWDING),
    ]


neighbourhood = teller(_among_neighbours, "clip")


def local_selection(history: Sequence[Moment], pick: Pick) -> Update | None:
    moment = history[-1]
    for trials, kinds in zip(moment.events(Trials), moment.events(Mutations), strict=True):
        row = trial.choose(trials, pick)
        local, chance = kinds.local[row], moment.parameters["local_chance"]
        one = Trial(moment, trials, row, Recipe([moment.parameters["scale"] if local else 1], None))
        kind = "a short local step" if local else "a global leap, with F = 1"
        text = (
            "The member x is its own base a, and b and c are drawn at random. "
            f"With chance {number(chance if local else 1 - chance, 3)}, it takes {kind}."
        )
        rival, verdict = one.selection()
        rival = replace(rival, text="There is no crossover, so the trial u is v. It meets only x.")
        return one.update([one.parents(text), *one.breeding(), rival, verdict])
    return None


def plain_code(rival: str = "") -> tuple[Line, ...]:
    breeding = trial.code(1, "Draw a, b and c at random")
    return (START, EACH, *breeding, *trial.selection_code(1, rival))


def nearest_base_code(base: str, differences: int) -> tuple[Line, ...]:
    donors, mutant = ("b and c", ONE) if differences == 1 else ("b, c, e and g", TWO)
    return (
        START,
        EACH,
        Line(f"Base a = {base}", 1, beats=("base",)),
        *trial.code(1, f"Draw {donors} at random", mutant=mutant),
        *trial.selection_code(1),
    )


NEIGHBOURHOOD_CODE = (
    START,
    EACH,
    Line("Find its m nearest members", 1, beats=("neighbours",)),
    *trial.code(1, "Draw a, b and c from them", repair="Cut u off at the bounds"),
    *trial.selection_code(1, NEAREST),
)
LOCAL_SELECTION_CODE = (
    START,
    EACH,
    Line("Draw b and c; F = 1, except with chance PX", 1, beats=("parents",)),
    Line("Trial u = x + F·(b − c)", 1, beats=("difference", "mutant")),
    Line("Mirror u back into the box", 1, beats=("repair",)),
    *trial.selection_code(1),
)
