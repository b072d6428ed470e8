"""Questions about how a run turns out, on a problem with known optima."""

from dataclasses import replace

import numpy as np

from algorithms.scoring.rules import known_optima
from algorithms.scoring.tracker import Tracker
from algorithms.support.arrays import Bools, Floats
from explorer.lessons.questions.round import (
    Count,
    Round,
    Still,
    film,
    frames,
    lettered,
    nearest,
    shown,
)
from explorer.scene import common
from explorer.scene.marks import Mark, Points
from explorer.scene.words import count, number
from explorer.viewing.recording import Recording

ACCURACIES = (0.1, 0.01, 0.001)
STAR = replace(common.FOUND, fill=0.9)  # it may lie over a crowd
MOST_HILLS = 8  # to choose among


def abandoned(run: Recording, frame: int) -> list[Round]:
    peaks, _ = known_optima(run.problem)
    if len(peaks) > MOST_HILLS:
        raise ValueError(f"{len(peaks)} hills are too many to choose among: {MOST_HILLS} at most.")

    def members(at: int) -> Points:
        x = run.moments[at].snapshot.population.x
        return Points(common.POPULATION, x, nearest(x, peaks))

    def crowds(at: int) -> list[int]:
        return [*map(int, np.bincount(nearest(members(at).x, peaks), minlength=len(peaks)))]

    last = next((at for at in frames(run, frame) if 0 in crowds(at)), frame)
    if last == frame or crowds(last).count(0) > 1:
        return []
    start, lost = crowds(frame), crowds(last).index(0)
    choice, letters = lettered(peaks, lost, [count(size, "member") for size in start])
    why = "and no hill had fewer. Few members supply few bases, so few trials land there"
    if start[lost] > min(start):
        why = (
            f"and {letters[int(np.argmin(start))]} only {min(start)}. Numbers are not everything: "
            "a hill lasts for as long as one member on it goes unbeaten"
        )
    stills = []
    for at in film(frame, last):
        sizes = (
            f"{letter} {size}" for letter, size in sorted(zip(letters, crowds(at), strict=True))
        )
        stills.append(Still([members(at)], f"Generation {at}:  {' · '.join(sizes)}"))
    return [
        Round(
            "Each member has the colour of the peak nearest to it.",
            "Which hill will be the first to lose all its members?",
            choice,
            stills,
            f"Hill {choice.label} is empty in generation {last}. It had {start[lost]}, {why}.",
        )
    ]


def held(run: Recording, frame: int) -> list[Round]:
    (peaks, _), last = known_optima(run.problem), len(run.advance()) - 1
    if frame >= last:
        return []
    stills = [
        Still(
            [*_scored(peaks, run.held(at)), *shown(run, at)],
            f"{run.moments[at].evaluations:,} evaluations: {count(run.found[at], 'peak')} held",
        )
        for at in film(frame, last)
    ]
    start, end = (run.moments[at].snapshot.everyone() for at in (frame, last))
    crowds, found = np.bincount(nearest(end.x, peaks)), run.found[last]
    sharing = (
        f"the most crowded hill has {crowds.max()}" if crowds.max() > 1 else "no two share one"
    )
    return [
        Round(
            f"{run.run.algorithm.title} has {count(len(start), 'member')} and "
            f"{run.run.budget:,} evaluations. Each ring is a peak.",
            f"How many of the {len(peaks)} peaks will it hold at the end?",
            Count(found, len(peaks)),
            stills,
            f"It ends with {count(found, 'peak')} (★). Its {count(len(end), 'member')} stand on "
            f"{count(int(np.count_nonzero(crowds)), 'hill')}, and {sharing}.",
        )
    ]


def accuracy(run: Recording, frame: int) -> list[Round]:
    """One round for each accuracy, all on the run's last frame."""
    (peaks, least), problem = known_optima(run.problem), run.problem
    end = run.advance().moments[-1].snapshot
    members = end.everyone()
    gaps = np.full(len(peaks), np.inf)
    np.minimum.at(gaps, nearest(members.x, peaks), members.cost)
    gaps -= least
    scene, rounds = shown(run, len(run) - 1), []
    for level in ACCURACIES:
        found = Tracker(problem, level).held(end)
        facts = [
            f"The {which} falls short by {number(pick(gaps[among]), 2)}."
            for which, pick, among in (
                ("poorest peak that counts (★)", np.max, found),
                ("best peak that does not count", np.min, ~found & (gaps < np.inf)),
            )
            if among.any()
        ]
        note = f"Accuracy {number(level)}"
        rounds.append(
            Round(
                f"This is the end of one run of {run.run.algorithm.title}. A peak counts if a "
                "member's height falls short of it by no more than the accuracy.",
                f"How many peaks count as found at an accuracy of {number(level)}?",
                Count(int(found.sum()), len(peaks)),
                [Still(scene, note), Still([*scene, *_scored(peaks, found)], note)],
                " ".join([f"The score is {found.sum()} of {len(peaks)}.", *facts]),
            )
        )
    return rounds


def _scored(peaks: Floats, found: Bools) -> list[Mark]:
    return [Points(common.MISSED, peaks[~found]), Points(STAR, peaks[found])]
