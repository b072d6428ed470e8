"""Same hill or not? The operators that the algorithms use, applied to the reader's own points."""

import numpy as np

from algorithms import Objective, Population, Problem, peaks_problem
from algorithms.operators.hill_valley import hill_valley, no_ridge
from algorithms.operators.nearest_better import cut_long_edges, nearest_better_tree
from algorithms.support.arrays import Floats
from explorer.lessons.sandbox import Label, Picture, Sandbox, Slider
from explorer.scene.marks import Layer, Lines, Mark, Outlines, Points
from explorer.scene.words import count

PATH = Layer("path", "", "", "line", "ink", 1.4, dash="dotted")
HIGH_PROBES = Layer("high", "Probe", "", "diamond", "violet", 5)
LOW_PROBES = Layer("low", "Probe below both ends", "", "triangle", "bad", 6)
PROFILE = Layer("profile", "", "", "region", "muted", 1.2, fill=0.2)
ENDS = Layer("ends", "", "", "circle", "ink", 4)
LOWER_END = Layer("level", "Height of the lower end", "", "line", "bad", 1.4, dash="dashed")

SPECIES = Layer("species", "Species", "", "species", "species", 15)
KEPT = Layer("kept", "Link to the nearest better point", "", "arrow", "ink", 1.6)
CUT = Layer("cut", "Cut link", "", "arrow", "bad", 1.6, dash="dashed")
KEPT_BARS = Layer("kept-bars", "", "", "line", "muted", 9)
CUT_BARS = Layer("cut-bars", "", "", "line", "bad", 9)
LIMIT = Layer("limit", "", "", "line", "ink", 1.2, dash="dotted")

CLEARANCE = 0.04  # between an arrow and the middle of a handle, which would hide its head

_ROW = peaks_problem([(0.17, 0.8, 1, 0.08), (0.5, 0.8, 1, 0.08), (0.83, 0.8, 1, 0.08)])
_THREE = peaks_problem([(0.2, 0.76, 1, 0.15), (0.8, 0.78, 0.9, 0.13), (0.27, 0.2, 0.8, 0.13)])
_THREE.title = "Three hills"
_SAMPLE = [
    (0.21, 0.75), (0.1, 0.68), (0.29, 0.85), (0.12, 0.87), (0.33, 0.66),
    (0.79, 0.79), (0.89, 0.71), (0.7, 0.69), (0.87, 0.91),
    (0.26, 0.21), (0.15, 0.14), (0.38, 0.12), (0.41, 0.28),
]  # fmt: skip


def hill_valley_test() -> Sandbox:
    """Two points to drag, over three hills in a row and one that bends."""
    land = Problem(_row_and_crescent, [(0, 1)] * 2, True, True, name="Four hills")
    probes = Slider("probes", "Probes", 1, 9, 1, 1)
    return Sandbox(land, [(0.15, 0.76), (0.5, 0.84)], [probes], _test_pair)


def nearest_better_clustering() -> Sandbox:
    """Thirteen points to drag, over three hills."""
    phi = Slider("phi", "φ: cut links over this many means", 0.5, 4, 0.1, 2)
    probes = Slider("probes", "Probes to confirm a cut", 0, 5, 1, 0)
    return Sandbox(_THREE, _SAMPLE, [phi, probes], _cluster)


def _row_and_crescent(x: Floats) -> Floats:
    """The crescent is one hill: along its crest it rises all the way to its middle."""
    across = x[:, 0] - 0.5
    off_crest = x[:, 1] - (0.14 + 2.4 * across**2)
    crescent = np.exp(-((off_crest / 0.1) ** 2) / 2 - (across / 0.3) ** 4 / 2 - across**2)
    return np.maximum(_ROW(x), crescent)


def _test_pair(problem: Problem, x: Floats, probes: float) -> Picture:
    objective = Objective(problem, 2 + int(probes))
    ends = objective.evaluate(x)
    test = hill_valley(objective, ends[:1], ends[1:], int(probes), no_ridge)
    tried, heights, level = test.points[0], problem(test.points[0]), problem(x).min()
    low = heights < level
    if test.same_basin[0]:
        verdict, reason = "Same hill", "No probe is lower than both ends."
    else:
        verdict = "Different hills"
        reason = f"{count(int(low.sum()), 'probe')} of {len(low)} fell below both ends."

    along = np.linspace(0, 1, 121)
    profile = np.column_stack((along, problem(np.linspace(x[0], x[1], len(along)))))
    side_on = np.column_stack((np.arange(1, len(low) + 1) / (len(low) + 1), heights))
    return Picture(
        verdict, reason, ["A", "B"],
        [Lines(PATH, x[:1], x[1:]), Points(HIGH_PROBES, tried[~low]),
         Points(LOW_PROBES, tried[low])],
        "The ground from A to B",
        [Outlines(PROFILE, [np.vstack(([0, 0], profile, [1, 0]))]), _rule(LOWER_END, level),
         Points(ENDS, profile[[0, -1]]), Points(HIGH_PROBES, side_on[~low]),
         Points(LOW_PROBES, side_on[low])],
        [Label(0, 0, "A"), Label(1, 0, "B")],
        (HIGH_PROBES, LOW_PROBES, LOWER_END),
    )  # fmt: skip


def _cluster(problem: Problem, x: Floats, phi: float, probes: float) -> Picture:
    objective = Objective(problem, len(x) * (1 + int(probes)))
    given = objective.evaluate(x)
    order = given.cost.argsort(kind="stable")
    members: Population = given[order]
    tree = nearest_better_tree(members.x)

    def apart(follower: int, root: int) -> bool:
        a, b = members[[follower]], members[[tree.leaders[follower]]]
        return not (probes and hill_valley(objective, a, b, int(probes), no_ridge).same_basin[0])

    forest = cut_long_edges(tree, phi, apart=apart)
    species, lengths, cut = forest.species(), tree.lengths[1:], forest.leaders[1:] < 0
    limit = phi * lengths.mean()
    reason = f"Of {len(cut)} links, {int(cut.sum()) or 'none'} {'were' if cut.sum() > 1 else 'was'}"
    spared = int((lengths > limit).sum() - cut.sum())
    reason += " cut." + (f" The probes saved {count(spared, 'long link')}." if spared else "")

    tails, heads = members.x[1:], members.x[tree.leaders[1:]]
    inset = (heads - tails) * (CLEARANCE / np.maximum(lengths, 2 * CLEARANCE))[:, None]
    tails, heads = tails + inset, heads - inset
    scale = max(lengths.max(), limit, CLEARANCE)
    feet = np.column_stack((np.linspace(0.02, 0.98, len(cut)), np.zeros(len(cut))))
    tops = np.column_stack((feet[:, 0], lengths / scale))
    return Picture(
        count(int(species.max()) + 1, "species", "species"), reason,
        [str(rank + 1) for rank in order.argsort()],
        [Lines(KEPT, tails[~cut], heads[~cut]), Lines(CUT, tails[cut], heads[cut]),
         Points(SPECIES, members.x, species)],
        "The length of each point's link",
        [Lines(KEPT_BARS, feet[~cut], tops[~cut]), Lines(CUT_BARS, feet[cut], tops[cut]),
         _rule(LIMIT, limit / scale)],
        [*(Label(float(foot), 0, str(rank)) for rank, foot in enumerate(feet[:, 0], start=2)),
         Label(0.85, float(limit / scale), "φ × mean")],
        (SPECIES, KEPT, CUT),
    )  # fmt: skip


def _rule(layer: Layer, height: float) -> Mark:
    return Lines(layer, np.array([[0, height]]), np.array([[1, height]]))
