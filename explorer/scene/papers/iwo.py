"""IWO-δ-DE: seeds scattering inside σ, the δ groups and their boxes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from algorithms.core.events import Births, Trials
from algorithms.optimizers.iwo.events import Contests, Grouped, Groups, Scatter
from explorer.scene import common
from explorer.scene.marks import Balls, Boxes, Layer, Lines, Mark, Points
from explorer.scene.papers.updates import iwo as updates
from explorer.scene.scene import Moment, Scene
from explorer.scene.words import count, number

# fmt: off
SIGMA = Layer(
    "sigma", "Scatter σ",
    "One standard deviation of a plant's seeds. In a crowd it is drawn around only a few.",
    "region", "good", 0.6, fill=0.07)
DELTA = Layer(
    "delta", "Reach δ", "All free plants within δ of a group's first plant joined that group.",
    "region", "species", 1, fill=0.05, dash="dashed")
BOXES = Layer(
    "boxes", "Group boxes", "A group's mutants are kept inside its box, which never moves.",
    "region", "species", 1.2, fill=0.18)
SEEDS = replace(
    common.BIRTHS, label="Seeds", shape="circle", colour="good", size=1.6,
    help="The seeds just sown; at selection, only the best of each plant.")
MOVES = replace(
    common.MOVES, label="Replacements", colour="ink",
    help="From each replaced plant to the seed or trial that replaced it.")
PLANTS = replace(
    common.POPULATION, label="Plants",
    help="The colony. After the grouping, each group has its own colour and shape.")
# fmt: on
MOST_CIRCLES, MOST_BANDS = 50, 3  # of σ; more would hide the picture


def marks(moment: Moment) -> Iterator[Mark]:
    details, plants = moment.snapshot.details, moment.snapshot.population.x
    if isinstance(details, Scatter):
        most = MOST_BANDS if moment.problem.dimension == 1 else MOST_CIRCLES
        yield Balls(SIGMA, plants[:most], details.sigma)
    if isinstance(details, Groups):
        yield Boxes(BOXES, details.low, details.high, np.arange(len(details.sizes)))
    for contests in moment.events(Contests):
        won = contests.won
        yield Points(SEEDS, contests.seeds.x, cost=contests.seeds.cost)
        yield Lines(MOVES, contests.plants.x[contests.rivals[won]], contests.seeds.x[won])
    for grouped in moment.events(Grouped):
        yield Balls(DELTA, grouped.founders, grouped.delta, np.arange(len(grouped.founders)))


def caption(moment: Moment) -> str:
    details, plants = moment.snapshot.details, count(len(moment.snapshot.population), "plant")
    for sown in moment.events(Births):
        seeds = f"{count(len(sown.offspring), 'seed')}, scattered by σ = {number(details.sigma, 3)}"
        if moment.snapshot.phase == "grow":
            return f"The colony sows {seeds}. With no selection, it grows to {plants}."
        return f"The colony of {plants} sows {seeds}."
    for contests in moment.events(Contests):
        won = int(contests.won.sum())
        return (
            f"Each plant's best seed meets the plant nearest to it. {won or 'None'} of "
            f"{len(contests.won):,} {'was' if won < 2 else 'were'} fitter and took its place."
        )
    for grouped in moment.events(Grouped):
        text = (
            f"The weeds stop. Plants within δ = {number(grouped.delta, 3)} of a first plant are "
            f"grouped, which makes {count(len(details.sizes), 'group')}."
        )
        alone = int((details.sizes == 1).sum())
        return f"{text} {count(alone, 'group')} of one cannot evolve." if alone else text
    for trials in moment.events(Trials):
        better = int((trials.offspring.cost < trials.pool.cost).sum())
        return (
            f"DE runs inside {count(len(details.sizes), 'group')}, crossing each mutant with one "
            f"of its group's best. It improved {count(better, 'plant')} of {len(trials.won):,}."
        )
    return f"The colony starts as {plants}, scattered at random."


SCENES = (
    Scene(
        ("iwo-delta-de",),
        (SIGMA, DELTA, BOXES, common.LOSERS, SEEDS, MOVES, PLANTS),
        caption,
        marks,
        updates.CODE,
        update=updates.update,
        milestones={Grouped: "Grouping by δ"},
    ),
)
