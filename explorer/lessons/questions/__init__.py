"""Predict, then see: questions that a run answers."""

import warnings
from collections.abc import Callable
from typing import NamedTuple

from algorithms import Problem
from algorithms.core.parameters import whole_number
from algorithms.support.names import match_name
from algorithms.support.progress import compile_notice
from explorer.lessons.questions import one_update, outcomes, species
from explorer.lessons.questions.round import Round
from explorer.lessons.questions.widget import Question
from explorer.viewing.recording import Recording

SEEDS_A_ROUND = 10  # not every run has a moment that makes a fair and legible question


class Kind(NamedTuple):
    rounds: Callable[[Recording, int], list[Round]]  # of one run, from a frame on
    algorithms: tuple[str, ...] = ()  # none, if it suits any


KINDS = {
    "mutant": Kind(one_update.mutant, ("de", "crowding-de", "de-nrand-1", "de-inrand-1r")),
    "rival": Kind(one_update.rival, ("crowding-de",)),
    "base": Kind(one_update.base, ("de-inrand-1r",)),
    "cluster": Kind(one_update.cluster, ("hillvallea",)),
    "echo": Kind(one_update.echo, ("echo",)),
    "extinct": Kind(species.extinct, ("species-de",)),
    "groups": Kind(species.groups, ("iwo-delta-de",)),
    "potential": Kind(species.potential, ("nsama", "nsama-1", "nsama-2")),
    "stopped": Kind(species.stopped, ("tdme",)),
    "abandoned": Kind(outcomes.abandoned, ("de",)),
    "held": Kind(outcomes.held),
    "accuracy": Kind(outcomes.accuracy),
}


def ask(
    question: str,
    algorithm: str,
    problem: Problem | str,
    budget: int | None = None,
    *,
    seed: int = 1,
    frame: int = 1,
    rounds: int = 3,
    **parameters: object,
) -> Question:
    """A picture from a run. The reader predicts what happens next, and then sees it.

    Args:
        question: What to ask: a key of `KINDS`, such as "mutant" or "held".
        algorithm: As for `solve`. Most questions are about one algorithm's own step.
        problem: As for `solve`, with two variables.
        budget: As for `solve`.
        seed: Of the first run. Further rounds come from the seeds after it.
        frame: Where in each run to begin looking for a moment to ask about.
        rounds: How many times to ask, at most.
        **parameters: For the algorithm.
    """
    name = match_name(question, KINDS, "question")
    kind, wanted = KINDS[name], whole_number(rounds, "rounds", 1, 20)
    seed, frame = whole_number(seed, "seed", 0), whole_number(frame, "frame", 0)
    found: list[Round] = []
    for each in range(seed, seed + SEEDS_A_ROUND * wanted):
        run = Recording(algorithm, problem, each, budget, parameters)
        if kind.algorithms and run.run.algorithm.name not in kind.algorithms:
            suited = ", ".join(kind.algorithms)
            raise ValueError(f"The question {name!r} is about {suited}, not {algorithm}.")
        if run.problem.dimension != 2:
            raise ValueError(f"A question needs 2 variables, not {run.problem.dimension}.")
        with compile_notice(), warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            length = len(run.advance(frames=frame + 1))
            found += kind.rounds(run, frame) if frame < length else []
        if run.error is not None:
            raise run.error
        if len(found) >= wanted:
            break
    if not found:
        raise ValueError(
            f"No run with a seed from {seed} to {each} has a moment for the question {name!r}. "
            "Try an earlier frame, a larger budget or another problem."
        )
    return Question(run.problem, found[:wanted])
