"""EODE's species: an edge of the tree is cut or spared, and the pieces are made equal."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from algorithms.core.events import Births, Probes
from algorithms.optimizers.eode.events import Balanced, Clustered
from algorithms.support.arrays import Floats, Ints
from explorer.scene.beat import Beat, Pick, Term, Update, equation
from explorer.scene.marks import Layer, Lines, Mark
from explorer.scene.scene import Moment
from explorer.scene.slow import hill_valley
from explorer.scene.slow.cast import KEY, Role, arrow, bars, compared, distance, group, link, member
from explorer.scene.words import count

_TREE = Layer(KEY, "", "", "line", "muted", 0.8)


def cutting(moment: Moment, tree: Clustered, pick: Pick) -> Update | None:
    members, (tests,), sign = moment.snapshot.population, moment.events(Probes), moment.problem.sign
    if len(members) < 2:
        return None
    lengths = np.linalg.norm(members.x - members.x[tree.leaders.clip(0)], axis=1)
    telling = (tree.cut_at > 0) + lengths / max(2 * lengths.max(), 1e-300)
    row = 1 + pick.row(telling[1:], members.x[1:])  # the best member has no edge
    p, q = member("p", members, row), member("q", members, tree.leaders[row], "bad")
    edge: list[Mark] = [link(p, q, "bad", solid=True), p.dot, q.dot]
    text = "Each member is linked to the nearest one that is better. For p, that is q."
    beats = [
        Beat("link", "Link", text, edge, [compared(q.worth(sign), p.worth(sign))]),
        _length(moment, tree, lengths, row, distance(p, q), edge),
    ]
    tested = np.flatnonzero((tests.a == p.x).all(axis=1)) if lengths[row] else np.empty(0, int)
    for test in tested[-1:]:
        beat = hill_valley.recorded(moment.problem, tests, test, "ps")
        beats.append(
            replace(beat, text=f"s is the best member of their tree. {beat.text}", shot="")
        )

    species = moment.snapshot.species
    assert species is not None
    own = members[species == species[row]]
    marks: list[Mark] = [group(own, "good", fill=1), *edge]
    if tree.cut_at[row]:
        text = f"The edge is cut, and p becomes the seed of a species of {len(own):,}."
        rest = group(members[species == species[tree.leaders[row]]], "accent", fill=1)
        marks = [rest, marks[0], link(p, q, "bad"), p.dot, q.dot]
    elif len(tested) or beats[1].title == "Short":
        text = f"So the edge stays, and p is in one species with q, of {len(own):,} members."
    else:
        text = (
            "But the edge stays untested: the species, or one of its two parts, would be too small."
        )
    beats.append(Beat("cut", "Cut" if tree.cut_at[row] else "No cut", text, marks))
    forest = Lines(_TREE, members.x[1:], members.x[tree.leaders[1:]])
    beats = [replace(beat, backdrop=[forest]) for beat in beats]
    return Update("One edge of the nearest-better tree", beats, members, p.x)


def _length(
    moment: Moment, tree: Clustered, lengths: Floats, row: int, own: Term, edge: list[Mark]
) -> Beat:
    """Line 7 of Algorithm 1, at the level that cut the edge, or else at the first that could."""
    edges, level = np.arange(1, len(lengths)), 1
    long = lengths[row] > moment.parameters["phi1"] * lengths[edges].mean()
    if tree.cut_at[row] == 2 or not long:
        roots = _roots(np.where(tree.cut_at == 1, -1, tree.leaders))
        edges, level = np.flatnonzero((roots == roots[row]) & (roots != np.arange(len(roots)))), 2
    phi, mean = moment.parameters[f"phi{level}"], lengths[edges].mean()
    long = lengths[row] > phi * mean
    among = "all edges" if level == 1 else "its species' edges, after the first round of cuts"
    text = (
        f"The edge is {'long' if long else 'short'} beside the mean of {among}. "
        f"Edges are short on a hillside, and long between hills."
    )
    sums = equation(own, ">" if long else "≤", Term("φ", phi), "·", Term("mean edge", mean))
    order = edges[np.argsort(-lengths[edges], kind="stable")]
    place = int((order == row).argmax())
    inset = bars("Edges, longest first", lengths[order], {place: "bad"}, phi * mean)
    return Beat("long", "Long" if long else "Short", text, edge, [sums], inset)


def _roots(leaders: Ints) -> Ints:
    above = np.where(leaders < 0, np.arange(len(leaders)), leaders)
    while (above[above] != above).any():
        above = above[above]
    return above


def balancing(history: Sequence[Moment], balanced: Balanced, pick: Pick) -> Update | None:
    moment, before = history[-1], history[-2].snapshot
    beats = []
    if history[-2].generation == moment.generation - 1 and before.species is not None:
        sizes = np.sort(np.unique(before.species, return_counts=True)[1])[::-1]
        text = (
            f"The cuts left {count(len(sizes), 'species', 'species')}, of {sizes[-1]:,} to "
            f"{sizes[0]:,} members. Each is now brought to {balanced.size}."
        )
        inset = bars("Members of each species", sizes.astype(float), {}, balanced.size)
        beats.append(Beat("sizes", "Sizes", text, [group(before.population, "muted")], (), inset))
    if len(balanced.added):
        seeds = np.vstack([b.origins for b in moment.events(Births) if b.origins is not None])
        row = pick.row(np.linalg.norm(balanced.added.x - seeds, axis=1), balanced.added.x, seeds)
        new = member("u", balanced.added, row, "good")
        seed = Role("s", seeds[row], None, "accent", "square")
        brood = balanced.added[(seeds == seed.x).all(axis=1)]
        text = (
            f"A small species gains {count(len(brood), 'member')}, drawn around its seed s from a "
            "Gaussian that is shaped like its best members."
        )
        sums = equation(new.term, "=", seed.term, "+", Term("step", new.x - seed.x, "violet"))
        marks: list[Mark] = [group(brood, "good"), arrow(seed, new.x, "violet"), seed.dot, new.dot]
        beats.append(Beat("grow", "Grow", text, marks, [sums], shot="grow"))
    if len(balanced.removed):
        text = f"Large species lose their worst members, {len(balanced.removed):,} in all."
        beats.append(Beat("trim", "Trim", text, [group(balanced.removed, "bad", "cross", 4, 1)]))
    return Update("Balancing the species", beats, before.population) if beats else None
