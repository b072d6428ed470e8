"""Nearest-better clustering (Preuss 2010), with a least species size (Lin, Luo and Xu 2021).

Link each member to the nearest better one. Links are short on a hillside and long between hills,
so cutting the long ones leaves a tree on each hill:

    members = members.best_first()
    species = cut_long_edges(nearest_better_tree(members.x), phi=2).species()
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from algorithms.operators.neighbours import nearest_better
from algorithms.support.arrays import Floats, Ints


class Forest(NamedTuple):
    """Trees over members that are sorted best first, so each leader comes before its followers."""

    leaders: Ints  # whom each member follows; -1 for a root, the best of its tree
    lengths: Floats  # of the edge to that leader; 0 for a root

    def species(self) -> Ints:
        """Each member's tree, numbered from 0 in the order of the roots."""
        is_root = self.leaders < 0
        above = np.where(is_root, np.arange(len(is_root)), self.leaders)
        while not is_root[above].all():
            above = above[above]
        numbers: Ints = (is_root.cumsum() - 1)[above]
        return numbers

    def subtree_sizes(self) -> list[int]:
        """How many members hang from each one, itself included."""
        leaders, sizes = self.leaders.tolist(), [1] * len(self.leaders)
        for member in reversed(range(len(leaders))):
            if leaders[member] >= 0:
                sizes[leaders[member]] += sizes[member]
        return sizes


def nearest_better_tree(x: Floats) -> Forest:
    """The one tree over all the points (n, D), which must be sorted best first."""
    leaders = nearest_better(x)
    return Forest(leaders, np.linalg.norm(x - x[leaders.clip(0)], axis=1))


def cut_long_edges(
    forest: Forest,
    phi: float,
    minsize: int = 1,
    apart: Callable[[int, int], bool] = lambda follower, root: True,
) -> Forest:
    """Cut, longest first, the edges that are over `phi` times the mean edge of their tree.

    An edge stays if either part would have fewer than `minsize` members, or if `apart`, given its
    follower and the root above it, says no. Line numbers are those of EODE's Algorithm 1.
    """
    tree = forest.species()
    edges = np.maximum(np.bincount(tree) - 1, 1)
    mean = np.bincount(tree, forest.lengths) / edges  # line 3
    follow = forest.subtree_sizes()  # line 4
    long = np.flatnonzero(forest.lengths > phi * mean[tree])  # line 7
    leaders = forest.leaders.tolist()
    for follower in long[np.argsort(-forest.lengths[long], kind="stable")].tolist():  # line 5
        if follow[follower] < minsize:  # line 10
            continue
        path = [leaders[follower]]
        while leaders[path[-1]] >= 0:
            path.append(leaders[path[-1]])
        root = path[-1]  # line 9
        if follow[root] - follow[follower] >= minsize and apart(follower, root):  # lines 11, 12
            leaders[follower] = -1  # line 13
            for member in path:  # lines 15 to 17
                follow[member] -= follow[follower]
    kept = np.array(leaders, np.int64)
    return Forest(kept, np.where(kept < 0, 0.0, forest.lengths))
