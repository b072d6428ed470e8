"""A hill-valley test, as points on the map and as a profile of the ground between its ends."""

import numpy as np

from algorithms.core.events import Probes
from algorithms.core.population import Population
from algorithms.core.problem import Problem
from algorithms.support.arrays import Floats
from explorer.scene.beat import Beat, Equation, Profile, Term
from explorer.scene.marks import Colour, Mark
from explorer.scene.slow.cast import Role, compared, group, link
from explorer.scene.words import count

SAMPLES = 81  # of the profile's curve, which the search itself never sees


def ends(tests: Probes, row: int, tags: str = "pq") -> tuple[Role, Role]:
    assert tests.costs is not None
    a = Role(tags[0], tests.a[row], float(tests.costs[0][row]))
    return a, Role(tags[1], tests.b[row], float(tests.costs[2][row]), "accent", "diamond")


def recorded(
    problem: Problem, tests: Probes, row: int, tags: str = "pq", *, strict: bool = False
) -> Beat:
    assert tests.costs is not None
    probes = Population(tests.points[row], tests.costs[1][row])
    return test(problem, *ends(tests, row, tags), probes, bool(tests.same_basin[row]), strict)


def test(
    problem: Problem, a: Role, b: Role, probes: Population, same: bool, strict: bool = False
) -> Beat:
    """The usual rule compares the probes with the worse end, and the `strict` one in turn."""
    assert a.cost is not None and b.cost is not None
    costs, sign = np.array([a.cost, *probes.cost, b.cost]), problem.sign
    values = np.where(costs < np.inf, sign * costs, np.nan)
    colours: list[Colour] = [a.colour, "violet", b.colour]
    colours[1:2] = [colours[1]] * len(probes)
    barrier = "ridge" if sign > 0 else "valley"
    where = f"{count(len(probes), 'probe')} between {a.tag} and {b.tag}"
    sums: list[Equation] = []
    worst, level = 1 + int(probes.cost.argmax()), None
    if strict:
        found = (
            "never gets better again once it has got worse" if same else "gets worse, then better"
        )
        text = f"Along {where}, the value {found}"
    else:
        worse = a if a.cost >= b.cost else b
        level = float(values[0 if worse is a else -1])
        name = "f(probe)" if len(probes) == 1 else "f(worst probe)"
        sums = [compared(Term(name, values[worst], "violet"), worse.worth(sign))]
        text = f"Of {where}, {'none' if same else 'one'} is worse than both ends"
        if len(probes) == 1:
            text = f"A probe between {a.tag} and {b.tag} is {'not ' * same}worse than both ends"
    text += ": they share a basin." if same else f": a {barrier} parts them."
    if (probes.cost == np.inf).any():
        text += " With no value, or no budget left, a probe counts as the worst."

    span = b.x - a.x
    at = np.linspace(0, 1, len(costs))
    if span @ span > 0:
        at[1:-1] = (probes.x - a.x) @ span / (span @ span)
    caption = f"The ground from {a.tag} to {b.tag}. The search sees only the dots."
    curve = _ground(problem, a.x + np.linspace(0, 1, SAMPLES)[:, None] * span)
    profile = Profile(caption, curve, at, values, colours, (a.tag, b.tag), level)
    marks: list[Mark] = [
        link(a, b, "violet", solid=same),
        group(probes, "violet", "diamond", 4.5, 1),
        a.dot,
    ]
    return Beat("test", "Hill-valley test", text, [*marks, b.dot], sums, profile, shot="test")


def _ground(problem: Problem, x: Floats) -> Floats:
    try:
        with np.errstate(all="ignore"):
            values = problem(np.clip(x, *problem.bounds.T))
    except Exception:  # a user's function may fail where the search never went
        return np.full(len(x), np.nan)
    return np.where(np.isfinite(values), values, np.nan)
